// rsfec_dvb_decoder with the inner decoder ahead of it: pairs of soft symbols in, packets out.
// See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_dvb_inner_decoder #(
    parameter integer DROP_FAILED = 0,
    parameter integer INNER = 1,  // the rate is INNER / (INNER + 1): 1, 2, 3, 5 or 7
    parameter integer SOFT_BITS = 4,
    parameter integer TRACEBACK = 128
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

    output wire [5:0] m_axis_tuser,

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
  wire [4:0] unused_advance;
  wire valid, ready, last;

  rsfec_inner_decoder #(
      .INNER(INNER), .SOFT_BITS(SOFT_BITS), .TRACEBACK(TRACEBACK)
  ) inner (
      .clk(clk), .rst(rst), .rate(3'd0), .nrzm(1'b0), .mirrored(mirrored),
      .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
      .s_axis_tlast(s_axis_tuser),
      .m_axis_tdata(data), .m_axis_tvalid(valid), .m_axis_tready(ready), .m_axis_tlast(last),
      .advance(unused_advance), .alignment(alignment), .wrong_symbols(wrong_symbols)
  );

  rsfec_dvb_decoder #(.DROP_FAILED(DROP_FAILED)) outer (
      .clk(clk), .rst(rst),
      .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready), .s_axis_tuser(last),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tlast(m_axis_tlast), .m_axis_tuser(m_axis_tuser),
      .locked(locked), .inverted(inverted), .frames(frames), .failed_frames(failed_frames),
      .corrected_bytes(corrected_bytes), .missed_syncs(missed_syncs)
  );

endmodule

`default_nettype wire
