// The example of docs/blocks/: the RS(7,3) message 1 2 3 through both cores, with 5 added to its
// second symbol and 6 to its fifth. scripts/flows/fpga/blocks.py prints signals from it.
module trace_tb;

  logic clk = 0, rst = 1;
  integer clock = -2;
  always #1 clk = !clk;
  always @(posedge clk) rst <= 0;
  always @(posedge clk) clock <= clock + 1;

  wire [2:0] sent;
  wire valid, ready, last;

  rsfec_encoder #(.M(3), .POLY('hb), .N(7), .K(3)) encoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(3'(clock + 1)), .s_axis_tkeep(1'b1), .s_axis_tvalid(clock >= 0 && clock < 3),
      .s_axis_tlast(1'b0),
      .m_axis_tdata(sent), .m_axis_tvalid(valid), .m_axis_tready(ready), .m_axis_tlast(last)
  );

  wire [2:0] noise = clock == 3 ? 5 : clock == 6 ? 6 : 0;

  rsfec_decoder #(.M(3), .POLY('hb), .N(7), .K(3)) decoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(sent ^ noise), .s_axis_tkeep(1'b1), .s_axis_tvalid(valid),
      .s_axis_tready(ready), .s_axis_tlast(last), .s_axis_tuser(1'b0), .m_axis_tready(1'b1)
  );

  // The arithmetic on its own, over every x.
  wire [2:0] x = 3'(clock);
  rsfec_gf_mul #(.M(3), .POLY('hb)) mul (.x(x), .y(3'd6));
  rsfec_gf_mul_power #(.M(3), .POLY('hb), .EXPONENT(-1)) mul_power (.x(x));
  rsfec_gf_inv #(.M(3), .POLY('hb)) inv (.clk(clk), .enable(1'b1), .x(x));

  initial #80 $finish;

endmodule
