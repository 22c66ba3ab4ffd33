// rsfec_cadu_encoder with the inner code behind it: frames in, pairs of symbols out.
// See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_inner_encoder #(
    parameter integer POLY = 'h187,
    parameter integer FCR = 112,
    parameter integer PRIM = 11,
    parameter integer N = 255,
    parameter integer K = 223,
    parameter integer DUAL_BASIS = 1,
    parameter integer INTERLEAVE = 4,
    parameter integer RANDOMIZER = 255,
    parameter integer INNER = 1,  // the rate is INNER / (INNER + 1): 1, 2, 3, 5 or 7
    parameter integer NRZM = 0
) (
    input wire clk,
    input wire rst,

    input  wire [7:0] s_axis_tdata,
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire       s_axis_tlast,

    output wire [1:0] m_axis_tdata,  // {Q, I}
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready
);

  wire [7:0] data;
  wire valid, ready, unused_last;

  rsfec_cadu_encoder #(
      .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
      .INTERLEAVE(INTERLEAVE), .RANDOMIZER(RANDOMIZER)
  ) outer (
      .clk(clk), .rst(rst),
      .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
      .s_axis_tlast(s_axis_tlast),
      .m_axis_tdata(data), .m_axis_tvalid(valid), .m_axis_tready(ready), .m_axis_tlast(unused_last)
  );

  rsfec_inner_encoder #(.INNER(INNER), .INVERT_G2(32'(INNER == 1))) inner (
      .clk(clk), .rst(rst), .rate(3'd0), .nrzm(NRZM != 0),
      .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready)
  );

endmodule

`default_nettype wire
