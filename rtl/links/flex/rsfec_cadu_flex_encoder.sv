// CCSDS transmitter that is set at run time, AXI4-Stream: transfer frames in, bytes or pairs of symbols
// out. See docs/board.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_flex_encoder #(
    parameter integer MAX_DEPTH = 8,    // 1..8
    parameter integer WITH_E16 = 1,     // 0 leaves that code out
    parameter integer WITH_E8 = 1,
    parameter integer WITH_INNER = 1,   // 0 leaves the inner code out
    parameter integer WITH_MARKER = 1   // 0 takes the standard marker alone
) (
    input wire clk,
    input wire rst,

    // Read on the last clock of a reset.
    input wire [30:0] settings,
    input wire [31:0] marker,

    input  wire [7:0] s_axis_tdata,  // a frame ends at the length that is set
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,

    output wire [7:0] m_axis_tdata,  // a byte, or a pair {Q, I}
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,

    output wire busy,    // a complete frame is still inside
    output wire refused  // the settings are illegal, and the core stays in reset
);

  logic coded;
  logic [2:0] frames;  // complete, and not yet past the framer
  logic [4:0] calm;    // clocks since then with nothing to send, up to 16
  wire [30:0] chosen;
  wire [31:0] chosen_marker;
  wire [7:0] word, message, block_data, data, plain_data;
  wire [10:0] block, frame, unused_reach;
  wire holding, codec_ready, frame_ends, block_valid, block_ready, block_last, valid, last, room;
  wire [1:0] ready, line_valid, pair, unused_status;  // index 1 is with the inner code
  wire unused_ready;

  wire reset = rst || holding;
  wire [2:0] rate = chosen[rsfec_link_pkg::INNER+:3];
  wire pairs = chosen[rsfec_link_pkg::PAIRS], nrzm = chosen[rsfec_link_pkg::NRZM];
  wire enters = s_axis_tvalid && s_axis_tready && frame_ends, leaves = valid && ready[coded] && last;

  assign s_axis_tready = codec_ready && !holding;
  assign busy = frames != 0 || !calm[4];

  rsfec_cadu_setup #(
      .MAX_DEPTH(MAX_DEPTH), .WITH_E16(WITH_E16), .WITH_E8(WITH_E8), .WITH_INNER(WITH_INNER),
      .WITH_MARKER(WITH_MARKER)
  ) setup (
      .clk(clk), .rst(rst), .in_settings(settings), .in_marker(marker),
      .settings(chosen), .marker(chosen_marker), .holding(holding), .refused(refused)
  );

  rsfec_cadu_sizes sizes (
      .clk(clk), .settings(chosen), .word(word), .message(message), .block(block), .frame(frame),
      .reach(unused_reach)
  );

  rsfec_depth_codec #(
      .DECODER(0), .MAX_DEPTH(MAX_DEPTH), .CODES(32'(WITH_E16 != 0) + 2 * 32'(WITH_E8 != 0)), .W(1)
  ) codec (
      .clk(clk), .rst(reset), .depth(chosen[rsfec_link_pkg::DEPTH+:4]), .e8(chosen[rsfec_link_pkg::E8]),
      .dual(chosen[rsfec_link_pkg::DUAL_BASIS]),
      .in_word(message), .in_block(frame), .out_word(word), .out_block(block),
      .in_data(s_axis_tdata), .in_valid(s_axis_tvalid), .in_ready(codec_ready), .in_last(frame_ends),
      .data(block_data), .valid(block_valid), .ready(block_ready), .last(block_last),
      .status(unused_status)
  );

  rsfec_cadu_framer framer (
      .clk(clk), .rst(reset), .randomizer_kind(chosen[rsfec_link_pkg::RANDOMIZER+:2]),
      .marker(chosen_marker),
      .in_data(block_data), .in_valid(block_valid), .in_ready(block_ready), .in_last(block_last),
      .data(data), .valid(valid), .ready(ready[coded]), .last(last)
  );

  rsfec_line_beats plain (
      .clk(clk), .rst(reset), .pairs(pairs), .nrzm(nrzm),
      .in_data(data), .in_valid(valid && !coded), .in_ready(ready[0]),
      .data(plain_data), .valid(line_valid[0]), .ready(room)
  );

  generate
    if (WITH_INNER != 0) begin : g_inner
      rsfec_inner_encoder #(.INNER(0), .INVERT_G2(1)) inner (
          .clk(clk), .rst(reset), .rate(rate), .nrzm(nrzm),
          .s_axis_tdata(data), .s_axis_tvalid(valid && coded), .s_axis_tready(ready[1]),
          .m_axis_tdata(pair), .m_axis_tvalid(line_valid[1]), .m_axis_tready(room)
      );
    end else begin : g_no_inner
      assign {ready[1], line_valid[1], pair} = 0;
    end
  endgenerate

  rsfec_skid #(.WIDTH(8)) skid (
      .clk(clk), .rst(reset), .in_valid(|line_valid), .in_beat(coded ? 8'(pair) : plain_data),
      .ready(room), .ready_next(unused_ready),
      .valid(m_axis_tvalid), .beat(m_axis_tdata), .sink_ready(m_axis_tready)
  );

  always_ff @(posedge clk) begin
    coded <= WITH_INNER != 0 && rate != 0;
    if (enters != leaves) frames <= enters ? frames + 1'b1 : frames - 1'b1;
    calm <= frames != 0 || m_axis_tvalid ? 5'd0 : calm + 5'(!calm[4]);
    if (reset) {frames, calm} <= 8'd16;
  end

endmodule

`default_nettype wire
