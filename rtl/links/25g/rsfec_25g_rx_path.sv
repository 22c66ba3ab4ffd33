// All of rsfec_25g_rx, with the ports that rsfec_25g_sublayer needs besides. It is internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_rx_path #(
    parameter integer MARKER_SPACING = 1024  // codewords, 2..1024; a link partner needs 1024
) (
    input wire clk,
    input wire rst,

    input wire [159:0] line_data,  // bit 0 first, at any offset
    input wire         unmarked,   // the blocks of a failed word keep their headers

    // Four blocks, the first in the low bits, on 20 clocks in 33. They are zeros without lock.
    output logic [255:0] pcs_data,
    output logic [  7:0] pcs_header,
    output logic         pcs_valid,
    output logic         locked,

    // Of the words in lock, since reset. They wrap.
    output wire [31:0] corrected_words,
    output wire [31:0] failed_words,
    output wire [31:0] symbol_errors,

    // What those grow by in this clock.
    output wire       count_corrected,
    output wire       count_failed,
    output wire [3:0] count_symbols
);

  generate
    if (MARKER_SPACING < 2 || MARKER_SPACING > 1024) begin : g_illegal
      rsfec_error_MARKER_SPACING_must_be_2_to_1024 refuse ();
    end
  endgenerate

  // 1. Codewords, and their messages.
  wire flush, word_taken, word_valid, message_valid, message_last, fail;
  wire [159:0] word, message;
  wire [2:0] corrected;

  rsfec_25g_aligner #(.MARKER_SPACING(MARKER_SPACING)) aligner (
      .clk(clk), .rst(rst), .line_data(line_data), .word_taken(word_taken),
      .flush(flush), .valid(word_valid), .beat(word)
  );
  rsfec_prompt_decoder decoder (
      .clk(clk), .rst(flush), .in_valid(word_valid), .in_data(word),
      .valid(message_valid), .last(message_last), .fail(fail), .corrected(corrected), .data(message)
  );

  // 2. Groups, and what is to become of each.
  wire group_soon, carries, leaves_room, first_soon, last_soon, live;
  wire group_valid, spoil_first, spoil_last;
  wire [256:0] group;

  rsfec_25g_rx_gearbox gearbox (
      .clk(clk), .rst(flush), .in_valid(message_valid), .beat(message),
      .group_soon(group_soon), .group(group)
  );
  rsfec_25g_monitor #(.MARKER_SPACING(MARKER_SPACING)) monitor (
      .clk(clk), .rst(rst), .flush(flush),
      .in_valid(message_valid), .in_last(message_last), .in_data(message[119:0]),
      .in_fail(fail), .in_corrected({1'b0, corrected}), .unmarked(unmarked),
      .group_soon(group_soon), .carries(carries), .leaves_room(leaves_room),
      .spoil_first(first_soon), .spoil_last(last_soon), .live(live), .word_taken(word_taken),
      .count_corrected(count_corrected), .count_failed(count_failed), .count_symbols(count_symbols),
      .corrected_words(corrected_words), .failed_words(failed_words), .symbol_errors(symbol_errors)
  );
  rsfec_delay #(.WIDTH(3), .CLOCKS(3)) tag_delay (
      .clk(clk), .flush(flush), .enable(1'b1),
      .x({carries, first_soon, last_soon}), .delayed({group_valid, spoil_first, spoil_last})
  );

  // 3. Blocks, with idles in the markers' place.
  wire sent_valid, plain_valid, room, filled_valid, scrambled_valid;
  wire [7:0] sent_header, plain_header, filled_header, scrambled_header;
  wire [255:0] sent_data, plain_data, filled_data, scrambled_data;

  rsfec_25g_untranscoder untranscoder (
      .clk(clk), .rst(flush),
      .in_valid(group_valid), .group(group), .spoil_first(spoil_first), .spoil_last(spoil_last),
      .valid(sent_valid), .header(sent_header), .data(sent_data)
  );
  rsfec_25g_descrambler descrambler (
      .clk(clk), .rst(flush), .in_valid(sent_valid), .in_header(sent_header), .in_data(sent_data),
      .valid(plain_valid), .header(plain_header), .data(plain_data)
  );
  rsfec_delay #(.CLOCKS(3 + 3 + 1 + 1)) room_delay (
      .clk(clk), .flush(flush), .enable(1'b1), .x(leaves_room), .delayed(room)
  );
  rsfec_25g_inserter inserter (
      .clk(clk), .rst(flush), .room(room),
      .in_valid(plain_valid), .in_header(plain_header), .in_data(plain_data),
      .valid(filled_valid), .header(filled_header), .data(filled_data)
  );
  rsfec_25g_scrambler scrambler (
      .clk(clk), .rst(flush),
      .in_valid(filled_valid), .in_header(filled_header), .in_data(filled_data),
      .valid(scrambled_valid), .header(scrambled_header), .data(scrambled_data)
  );

  // 4. Without lock the PCS gets invalid headers at the same pace, and so reports a fault. The
  // pace first makes up for the beats that lock left it ahead or behind.
  logic [4:0] owed;  // signed
  wire shown, due, unused_end;
  wire [7:0] unused_bits;

  rsfec_delay #(.CLOCKS(4 + 3 + 1 + 3 + 2)) live_delay (
      .clk(clk), .flush(rst || flush), .enable(1'b1), .x(live), .delayed(shown)
  );
  rsfec_25g_cadence pace (
      .clk(clk), .clear(rst), .step(1'b1), .used(unused_bits), .ends(due), .last(unused_end)
  );

  wire shows = !rst && shown && (locked || scrambled_valid);
  wire paced = owed == 0 ? due : !owed[4];
  wire sends = shows ? scrambled_valid : paced;

  always_ff @(posedge clk) begin
    pcs_valid <= !rst && sends;
    owed <= rst ? 5'd0 : owed + 5'(due) - 5'(sends);
    {locked, pcs_header, pcs_data} <= shows ? {1'b1, scrambled_header, scrambled_data} : 265'b0;
  end

endmodule

`default_nettype wire
