// DVB's energy dispersal, 1 + x^14 + x^15. At each sync byte it jumps to where the sequence stands
// in that packet of the group, so a receiver can start with any of the eight.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_dvb_dispersal (
    input  wire       clk,
    input  wire       step,
    input  wire       sync,   // with step: the mask is then for the byte after it
    input  wire [2:0] phase,  // the packet's place in its group
    output wire [7:0] mask
);

  // The 15 bits of the sequence from byte 188 * phase on.
  localparam [8*16-1:0] SEEDS = 128'h1405_2821_6f5a_0d08_1608_0e97_4fa6_01fb;

  rsfec_randomizer #(.WIDTH(15), .LAGS('h6000)) generator (
      .clk(clk), .step(step), .load(sync), .seed(SEEDS[{phase, 4'b0}+:15]), .mask(mask)
  );

endmodule

`default_nettype wire
