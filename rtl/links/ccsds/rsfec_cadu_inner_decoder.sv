// rsfec_cadu_decoder with the inner decoder ahead of it: pairs of soft symbols in, frames out.
// See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_inner_decoder #(
    parameter integer POLY = 'h187,
    parameter integer FCR = 112,
    parameter integer PRIM = 11,
    parameter integer N = 255,
    parameter integer K = 223,
    parameter integer DUAL_BASIS = 1,
    parameter integer INTERLEAVE = 4,
    parameter integer RANDOMIZER = 255,
    parameter integer TOLERANCE = 3,
    parameter integer FLYWHEEL = 3,
    parameter integer DROP_FAILED = 0,
    parameter integer CRC = 0,
    parameter integer INNER = 1,  // the rate is INNER / (INNER + 1): 1, 2, 3, 5 or 7
    parameter integer NRZM = 0,
    parameter integer SOFT_BITS = 4,
    parameter integer TRACEBACK = 128,
    parameter integer POSITION_BITS = 0
) (
    input wire clk,
    input wire rst,
    input wire mirrored,  // I and Q are a mirror image; read at rate 5/6 only

    input  wire [2*SOFT_BITS-1:0] s_axis_tdata,  // {Q, I}; signed, and positive is 1
    input  wire                   s_axis_tvalid,
    output wire                   s_axis_tready,
    input  wire                   s_axis_tuser,  // the last pair of a capture; tie low on a live link

    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire       m_axis_tlast,

    output wire [POSITION_BITS+$clog2((N-K)*INTERLEAVE+1):0] m_axis_tuser,

    output wire        locked,
    output wire        inverted,
    output wire [23:0] frames,
    output wire [23:0] failed_frames,
    output wire [23:0] corrected_bytes,
    output wire [23:0] missed_syncs,
    output wire [ 4:0] alignment,
    output wire [23:0] wrong_symbols
);

  wire [7:0] data;
  wire [4:0] advance;
  wire [2:0] unused;
  wire valid, ready, last;

  rsfec_inner_decoder #(
      .INNER(INNER), .INVERT_G2(32'(INNER == 1)), .SOFT_BITS(SOFT_BITS), .TRACEBACK(TRACEBACK),
      .COUNTS(POSITION_BITS)
  ) inner (
      .clk(clk), .rst(rst), .rate(3'd0), .nrzm(NRZM != 0), .mirrored(mirrored),
      .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
      .s_axis_tlast(s_axis_tuser),
      .m_axis_tdata(data), .m_axis_tvalid(valid), .m_axis_tready(ready), .m_axis_tlast(last),
      .advance(advance), .alignment(alignment), .wrong_symbols(wrong_symbols)
  );

  rsfec_cadu_receiver #(
      .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
      .INTERLEAVE(INTERLEAVE), .RANDOMIZER(RANDOMIZER), .TOLERANCE(TOLERANCE), .FLYWHEEL(FLYWHEEL),
      .DROP_FAILED(DROP_FAILED), .CRC(CRC), .INNER(INNER), .POSITION_BITS(POSITION_BITS)
  ) outer_receiver (
      .clk(clk), .rst(rst), .settings(31'd0), .marker(rsfec_link_pkg::MARKER),
      .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready), .s_axis_tuser(last),
      .advance(advance),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tlast(m_axis_tlast), .m_axis_tuser(m_axis_tuser),
      .locked(locked), .inverted(inverted), .frames(frames), .failed_frames(failed_frames),
      .corrected_bytes(corrected_bytes), .missed_syncs(missed_syncs),
      .receiving(unused[0]), .working(unused[1]), .ended(unused[2])
  );

endmodule

`default_nettype wire
