// Takes a count to another clock. It may step by one on each clock of its own, and arrives a clock of
// its own and 3 of the other later. The constraints find its registers by name.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_gray_crossing #(
    parameter integer WIDTH = 8
) (
    input wire             in_clk,
    input wire [WIDTH-1:0] in_count,

    input  wire             clk,
    output wire [WIDTH-1:0] count
);

  logic [WIDTH-1:0] crossing_gray = 0, binary = 0;
  (* ASYNC_REG = "TRUE", syn_preserve = 1 *) logic [WIDTH-1:0] crossing_caught = 0;
  (* ASYNC_REG = "TRUE", syn_preserve = 1 *) logic [WIDTH-1:0] settled = 0;

  always_ff @(posedge in_clk) crossing_gray <= in_count ^ (WIDTH'({1'b0, in_count} >> 1));

  integer i;
  always_ff @(posedge clk) begin
    {crossing_caught, settled} <= {crossing_gray, crossing_caught};
    for (i = 0; i < WIDTH; i = i + 1) binary[i] <= ^(settled >> i);
  end

  assign count = binary;

endmodule

`default_nettype wire
