// rsfec_dvb_encoder with the inner code behind it: packets in, pairs of symbols out.
// See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_dvb_inner_encoder #(
    parameter integer INNER = 1  // the rate is INNER / (INNER + 1): 1, 2, 3, 5 or 7
) (
    input wire clk,
    input wire rst,

    input  wire [7:0] s_axis_tdata,
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire       s_axis_tuser,

    output wire [1:0] m_axis_tdata,  // {Q, I}
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,

    output wire skipped
);

  wire [7:0] data;
  wire valid, ready, unused_last;

  rsfec_dvb_encoder outer (
      .clk(clk), .rst(rst),
      .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
      .s_axis_tuser(s_axis_tuser), .skipped(skipped),
      .m_axis_tdata(data), .m_axis_tvalid(valid), .m_axis_tready(ready), .m_axis_tlast(unused_last)
  );

  rsfec_inner_encoder #(.INNER(INNER)) inner (
      .clk(clk), .rst(rst), .rate(3'd0), .nrzm(1'b0),
      .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready)
  );

endmodule

`default_nettype wire
