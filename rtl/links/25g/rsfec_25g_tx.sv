// The transmit half of the 25G Ethernet RS-FEC sublayer, IEEE 802.3 Clause 108: from a PCS's
// scrambled blocks to the line. See docs/ethernet.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_tx #(
    parameter integer MARKER_SPACING = 1024  // codewords, 2..1024; a link partner needs 1024
) (
    input wire clk,
    input wire rst,

    // Four blocks, the first in the low bits, on 20 clocks in 33.
    input  wire [255:0] pcs_data,
    input  wire [  7:0] pcs_header,
    input  wire         pcs_valid,
    output logic        pcs_pace,    // high that often, for a PCS that has no pace of its own

    output logic [159:0] line_data,   // bit 0 first
    output logic         line_valid,  // rises with the first codeword, and stays
    output wire          slipped      // blocks came too fast or too slowly, and some are lost
);

  localparam integer BEAT = 8 * rsfec_25g_pkg::COLUMN;

  generate
    if (MARKER_SPACING < 2 || MARKER_SPACING > 1024) begin : g_illegal
      rsfec_error_MARKER_SPACING_must_be_2_to_1024 refuse ();
    end
  endgenerate

  // 1. In the PCS's time: make room for the markers.
  wire plain_valid, split_valid, kept_valid;
  wire [7:0] plain_header, spare;
  wire [255:0] plain_data;
  wire [BEAT-1:0] split, kept;

  rsfec_25g_descrambler descrambler (
      .clk(clk), .rst(rst), .in_valid(pcs_valid), .in_header(pcs_header), .in_data(pcs_data),
      .valid(plain_valid), .header(plain_header), .data(plain_data)
  );
  rsfec_25g_splitter splitter (
      .clk(clk), .rst(rst), .in_valid(plain_valid), .in_header(plain_header), .in_data(plain_data),
      .valid(split_valid), .columns(split), .spare(spare)
  );
  rsfec_25g_deleter #(.BEATS(20 * MARKER_SPACING)) deleter (
      .clk(clk), .rst(rst), .forgive(slipped),
      .in_valid(split_valid), .in_columns(split), .spare(spare), .valid(kept_valid), .columns(kept)
  );

  // 2. In the line's time: blocks again, and then groups.
  wire queued_marker, queued_valid, starved, joined_valid, marker, scrambled_valid, group_valid;
  wire [BEAT-1:0] queued;
  wire [7:0] joined_header, scrambled_header;
  wire [255:0] joined_data, scrambled_data;
  wire [256:0] group;

  rsfec_25g_queue #(.SLOTS(20 * MARKER_SPACING), .WIDTH(BEAT)) queue (
      .clk(clk), .rst(rst), .in_valid(kept_valid), .in_beat(kept),
      .marker(queued_marker), .valid(queued_valid), .starved(starved), .beat(queued),
      .slipped(slipped)
  );
  rsfec_25g_joiner joiner (
      .clk(clk), .rst(rst), .in_valid(queued_valid), .starved(starved), .columns(queued),
      .valid(joined_valid), .header(joined_header), .data(joined_data)
  );
  rsfec_25g_scrambler scrambler (
      .clk(clk), .rst(rst),
      .in_valid(joined_valid), .in_header(joined_header), .in_data(joined_data),
      .valid(scrambled_valid), .header(scrambled_header), .data(scrambled_data)
  );
  rsfec_delay #(.CLOCKS(4)) marker_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(queued_marker), .delayed(marker)
  );
  rsfec_25g_transcoder transcoder (
      .clk(clk), .rst(rst), .in_marker(marker),
      .in_valid(scrambled_valid), .in_header(scrambled_header), .in_data(scrambled_data),
      .valid(group_valid), .group(group)
  );

  // 3. Codewords. The parity fills a message's last beat, so the encoder's input never waits.
  wire message_valid, message_last, word_valid;
  wire [159:0] message, word;

  rsfec_25g_tx_gearbox gearbox (
      .clk(clk), .rst(rst), .in_valid(group_valid), .group(group),
      .valid(message_valid), .last(message_last), .beat(message)
  );
  rsfec_prompt_encoder encoder (
      .clk(clk), .rst(rst), .in_valid(message_valid), .in_last(message_last), .in_data(message),
      .valid(word_valid), .data(word)
  );

  wire due, unused_end;
  wire [7:0] unused_bits;

  rsfec_25g_cadence pace (
      .clk(clk), .clear(rst), .step(1'b1), .used(unused_bits), .ends(due), .last(unused_end)
  );

  always_ff @(posedge clk) begin
    pcs_pace <= !rst && due;
    {line_valid, line_data} <= rst || !word_valid ? 161'b0 : {1'b1, word};
  end

endmodule

`default_nettype wire
