// From a link transmitter's bytes to pairs of symbols, through NRZ-M and the convolutional code.
// See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_inner_encoder #(
    parameter integer INNER = 1,
    parameter integer INVERT_G2 = 0
) (
    input wire clk,
    input wire rst,
    input wire [2:0] rate,  // in place of an INNER of 0
    input wire nrzm,

    input  wire [7:0] s_axis_tdata,  // the first bit at the top
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,

    output wire [1:0] m_axis_tdata,  // the first symbol lowest
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready
);

  logic [7:0] bits, left;  // a 1 for each bit that is left, from the top
  wire ready, level;

  assign s_axis_tready = ready && !left[6];

  rsfec_nrzm levels (.clk(clk), .restart(rst), .step(ready && left[7]), .x(bits[7]), .y(level));

  rsfec_convolutional_encoder #(.INNER(INNER), .INVERT_G2(INVERT_G2)) encoder (
      .clk(clk), .rst(rst), .rate(rate),
      .s_axis_tdata(nrzm ? level : bits[7]), .s_axis_tvalid(left[7]), .s_axis_tready(ready),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready)
  );

  always_ff @(posedge clk) begin
    if (ready) {bits, left} <= left[6] ? {bits << 1, left << 1} : {s_axis_tdata, {8{s_axis_tvalid}}};
    if (rst) left <= 0;
  end

endmodule

`default_nettype wire
