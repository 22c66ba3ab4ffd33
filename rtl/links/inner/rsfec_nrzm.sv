// NRZ-M, in which a 1 changes the level: from bits to levels, or back.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_nrzm #(
    parameter integer DECODE = 0
) (
    input  wire clk,
    input  wire restart,  // the level before the next bit is 0
    input  wire step,
    input  wire x,
    output wire y
);

  logic level;

  assign y = x ^ level;

  always_ff @(posedge clk)
    if (restart) level <= 0;
    else if (step) level <= DECODE != 0 ? x : y;

endmodule

`default_nettype wire
