// Finds DVB's sync bytes, 204 bytes apart, at any bit and in either polarity. Each bit position has
// a score in RAM: up for 0x47, down for its inverse 0xb8, otherwise towards zero. The stream goes
// on ten slots late, so a score of 4 finds its slots from their very start.
//
// After a capture's last byte, the input waits while those ten slots go out.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_dvb_sync_search (
    input wire clk,
    input wire rst,
    input wire room,  // what follows can take the bytes that are on their way, and two more

    input  wire       in_valid,
    output wire       in_ready,
    input  wire [7:0] in_data,
    input  wire       in_final,

    output wire        valid,
    output wire        ended,
    output wire [15:0] pair,   // the late stream: the byte before, and this one
    output wire [ 7:0] syncs,  // for each shift, whether that pair holds a sync byte

    output logic       found,  // ten slots on, this byte has a high score
    output logic [2:0] shift,
    output logic       inverted
);

  localparam integer SLOT = 204, DELAY = 10 * SLOT;

  function automatic [7:0] places_of(input [7:0] value, input [15:0] bits);
    integer s;
    for (s = 0; s < 8; s = s + 1) places_of[s] = 8'(bits >> s) == value;
  endfunction

  // Sign and magnitude; the magnitude stops at 5.
  function automatic [3:0] rescored(input [3:0] score, input up, input down);
    if (score[2:0] == 0) rescored = {down, 2'b0, up || down};
    else if (score[3] ? down : up) rescored = {score[3], score[2] ? 3'd5 : score[2:0] + 3'd1};
    else rescored = {score[3], score[2:0] - 3'd1};
  endfunction

  // As a tree: synthesis would leave a chain of choices as deep as it is written.
  function automatic [4:0] first_high(input [31:0] all);
    integer s, span;
    logic [39:0] best;
    begin
      for (s = 0; s < 8; s = s + 1) best[s*5+:5] = {all[s*4+2], 3'(s), all[s*4+3]};
      for (span = 1; span < 8; span = 2 * span)
        for (s = 0; s < 8; s = s + 2 * span) if (!best[s*5+4]) best[s*5+:5] = best[(s+span)*5+:5];
      first_high = best[4:0] & {5{best[4]}};
    end
  endfunction

  logic [10:0] place, drained;
  logic [7:0] column;
  logic has_room;   // `room` comes from far away
  logic was_reset;  // there is room, though `room` does not yet say so
  logic primed, late, draining, clear;

  assign in_ready = has_room && !draining && !clear;
  wire step = draining ? has_room : in_ready && in_valid;
  wire column_ends = column == 8'(SLOT - 1);

  logic [15:0] early_pair, late_pair;
  logic was_primed, leaves;
  logic [7:0] up, down;
  logic [31:0] old_scores, scores;
  wire [31:0] stored_scores;
  wire [7:0] late_byte, store_column;
  wire store, scoring;

  rsfec_word_buffer #(.WIDTH(8), .ADDRESS_BITS(11)) stream_buffer (
      .clk(clk),
      .write(step), .write_address(place), .write_data(in_data),
      .read(1'b1), .read_address(place - 11'(DELAY)), .read_data(late_byte)
  );
  rsfec_word_buffer #(.WIDTH(32), .ADDRESS_BITS(8)) score_buffer (
      .clk(clk),
      .write(store), .write_address(store_column), .write_data(scores),
      .read(1'b1), .read_address(column), .read_data(stored_scores)
  );

  rsfec_delay #(.WIDTH(10), .CLOCKS(3)) store_delay (
      .clk(clk), .flush(rst), .enable(1'b1),
      .x({step, !draining, column}), .delayed({store, scoring, store_column})
  );
  rsfec_delay #(.CLOCKS(3)) valid_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(leaves), .delayed(valid)
  );
  rsfec_delay #(.CLOCKS(4)) end_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(clear), .delayed(ended)
  );
  rsfec_delay #(.WIDTH(24), .CLOCKS(2)) pair_delay (
      .clk(clk), .flush(1'b0), .enable(1'b1),
      .x({late_pair, places_of(8'h47, late_pair) | places_of(8'hb8, late_pair)}),
      .delayed({pair, syncs})
  );

  integer s;
  always_ff @(posedge clk) begin
    was_reset <= rst;
    has_room <= !rst && (room || was_reset);
    clear <= !rst && draining && has_room && drained == 11'(DELAY - 1);
    if (rst || clear) {place, column, primed, late, early_pair} <= 0;
    else if (step) begin
      place <= place + 1'b1;
      column <= column_ends ? 8'd0 : column + 1'b1;
      primed <= primed || column_ends;
      late <= late || place == 11'(DELAY - 1);
      early_pair <= {early_pair[7:0], in_data};
    end
    drained <= draining ? drained + 11'(has_room) : 11'd0;
    draining <= !rst && (step ? (draining ? drained != 11'(DELAY - 1) : in_final) : draining);
    was_primed <= primed;
    leaves <= !rst && step && late;

    up <= places_of(8'h47, early_pair);
    down <= places_of(8'hb8, early_pair);
    old_scores <= was_primed ? stored_scores : 32'b0;
    if (leaves) late_pair <= {late_pair[7:0], late_byte};
    else if (!was_primed) late_pair <= 0;

    for (s = 0; s < 8; s = s + 1) scores[s*4+:4] <= rescored(old_scores[s*4+:4], up[s], down[s]);
    {found, shift, inverted} <= scoring ? first_high(scores) : 5'b0;
  end

endmodule

`default_nettype wire
