// The CCSDS randomizers.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_randomizer (
    input  wire       clk,
    input  wire [1:0] kind,     // 0 for none, 1 for the period of 255 bits, 2 for 131071
    input  wire       step,
    input  wire       restart,  // with step
    output wire [7:0] mask
);

  wire [7:0] short_mask, long_mask;

  rsfec_randomizer #(.WIDTH(8), .LAGS('h95)) short_period (
      .clk(clk), .step(step), .load(restart), .seed(8'hff), .mask(short_mask)
  );
  rsfec_randomizer #(.WIDTH(17), .LAGS('h10004)) long_period (
      .clk(clk), .step(step), .load(restart), .seed(17'h038e3), .mask(long_mask)
  );

  assign mask = short_mask & {8{kind[0]}} | long_mask & {8{kind[1]}};

endmodule

`default_nettype wire
