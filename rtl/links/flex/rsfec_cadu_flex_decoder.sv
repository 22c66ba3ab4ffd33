// CCSDS receiver that is set at run time, AXI4-Stream: hard bits or soft symbols in, transfer frames
// out. See docs/board.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_flex_decoder #(
    parameter integer MAX_DEPTH = 8,    // 1..8
    parameter integer WITH_E16 = 1,     // 0 leaves that code out
    parameter integer WITH_E8 = 1,
    parameter integer WITH_INNER = 1,   // 0 leaves the inner code out
    parameter integer WITH_MARKER = 1,  // 0 takes the standard marker alone
    parameter integer SOFT_BITS = 4,
    parameter integer TRACEBACK = 128
) (
    input wire clk,
    input wire rst,

    // Read on the last clock of a reset.
    input wire [30:0] settings,
    input wire [31:0] marker,

    input  wire [(SOFT_BITS > 4 ? 2*SOFT_BITS : 8)-1:0] s_axis_tdata,  // a byte, or a pair {Q, I}

    input  wire s_axis_tvalid,
    output wire s_axis_tready,
    input  wire s_axis_tuser,  // the last beat of a capture

    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire       m_axis_tlast,

    output wire [20+$clog2(32*MAX_DEPTH+1):0] m_axis_tuser,  // {position, corrected, fail}

    output wire        locked,
    output wire        inverted,
    output wire [23:0] frames,
    output wire [23:0] failed_frames,
    output wire [23:0] corrected_bytes,
    output wire [23:0] missed_syncs,
    output wire [ 4:0] alignment,
    output wire [23:0] wrong_symbols,

    output wire receiving,  // a frame has begun, and is not complete
    output wire busy,       // a complete frame, or the end of a capture, is still inside
    output wire refused     // the settings are illegal, and the core stays in reset
);

  logic coded;
  logic [3:0] ends;  // of captures, on their way to the synchronizer
  wire [30:0] chosen;
  wire [31:0] chosen_marker;
  wire holding, ready, working, ended;
  // Index 0 is the line's without the inner code, and 1 with it.
  wire [1:0] in_ready, valid, last;
  wire [2*8-1:0] data;
  wire [2*5-1:0] advance;

  wire reset = rst || holding;
  wire [2:0] rate = chosen[rsfec_link_pkg::INNER+:3];
  wire pairs = chosen[rsfec_link_pkg::PAIRS], nrzm = chosen[rsfec_link_pkg::NRZM];
  wire closes = s_axis_tvalid && s_axis_tready && s_axis_tuser;

  assign s_axis_tready = in_ready[coded] && !holding;
  assign busy = !holding && (working || ends != 0);

  rsfec_cadu_setup #(
      .MAX_DEPTH(MAX_DEPTH), .WITH_E16(WITH_E16), .WITH_E8(WITH_E8), .WITH_INNER(WITH_INNER),
      .WITH_MARKER(WITH_MARKER)
  ) setup (
      .clk(clk), .rst(rst), .in_settings(settings), .in_marker(marker),
      .settings(chosen), .marker(chosen_marker), .holding(holding), .refused(refused)
  );

  rsfec_line_bytes #(.SOFT_BITS(SOFT_BITS)) plain (
      .clk(clk), .rst(reset), .pairs(pairs), .nrzm(nrzm),
      .in_byte(s_axis_tdata[7:0]), .in_pair(s_axis_tdata[2*SOFT_BITS-1:0]),
      .in_valid(s_axis_tvalid && !coded), .in_ready(in_ready[0]), .in_last(s_axis_tuser),
      .data(data[0+:8]), .valid(valid[0]), .ready(ready), .last(last[0]), .advance(advance[0+:5])
  );

  generate
    if (WITH_INNER != 0) begin : g_inner
      rsfec_inner_decoder #(
          .INNER(0), .INVERT_G2(1), .SOFT_BITS(SOFT_BITS), .TRACEBACK(TRACEBACK), .COUNTS(1)
      ) inner (
          .clk(clk), .rst(reset), .rate(rate), .nrzm(nrzm), .mirrored(chosen[rsfec_link_pkg::MIRRORED]),
          .s_axis_tdata(s_axis_tdata[2*SOFT_BITS-1:0]), .s_axis_tvalid(s_axis_tvalid && coded),
          .s_axis_tready(in_ready[1]), .s_axis_tlast(s_axis_tuser),
          .m_axis_tdata(data[8+:8]), .m_axis_tvalid(valid[1]), .m_axis_tready(ready),
          .m_axis_tlast(last[1]), .advance(advance[5+:5]),
          .alignment(alignment), .wrong_symbols(wrong_symbols)
      );
    end else begin : g_no_inner
      assign {in_ready[1], data[8+:8], valid[1], last[1], advance[5+:5], alignment, wrong_symbols} = 0;
    end
  endgenerate

  rsfec_cadu_receiver #(
      .INTERLEAVE(MAX_DEPTH), .POSITION_BITS(20), .CODES(32'(WITH_E16 != 0) + 2 * 32'(WITH_E8 != 0)),
      .ANY_MARKER(WITH_MARKER)
  ) outer (
      .clk(clk), .rst(reset), .settings(chosen), .marker(chosen_marker),
      .s_axis_tdata(data[8*coded+:8]), .s_axis_tvalid(valid[coded]), .s_axis_tready(ready),
      .s_axis_tuser(last[coded]), .advance(coded ? advance[5+:5] : advance[0+:5]),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tlast(m_axis_tlast), .m_axis_tuser(m_axis_tuser),
      .locked(locked), .inverted(inverted), .frames(frames), .failed_frames(failed_frames),
      .corrected_bytes(corrected_bytes), .missed_syncs(missed_syncs),
      .receiving(receiving), .working(working), .ended(ended)
  );

  always_ff @(posedge clk) begin
    coded <= WITH_INNER != 0 && rate != 0;
    if (closes != ended) ends <= closes ? ends + 1'b1 : ends - 1'b1;
    if (reset) ends <= 0;
  end

endmodule

`default_nettype wire
