// Whether these bits are a marker with no more wrong nibbles than it may have, 2 clocks later.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_likeness (
    input  wire         clk,
    input  wire  [55:0] bits,
    output logic        resembles
);

  wire [55:0] differs = (bits ^ rsfec_25g_pkg::MARKER[55:0]) & rsfec_25g_pkg::COMPARED;

  // Counts are thermometers, which need no adders: bit i says that more than i are wrong.
  function automatic [2:0] of_three(input [11:0] nibbles);
    reg a, b, c;
    begin
      {a, b, c} = {|nibbles[0+:4], |nibbles[4+:4], |nibbles[8+:4]};
      of_three = {a && b && c, (a && b) || (a && c) || (b && c), a || b || c};
    end
  endfunction

  function automatic [5:0] of_six(input [2:0] x, input [2:0] y);
    of_six = 6'(y) | {6{x[0]}} & 6'({y, 1'b1}) | {6{x[1]}} & 6'({y, 2'b11}) | {6{x[2]}} & {y, 3'b111};
  endfunction

  function automatic too_many(input [5:0] x, input [5:0] y);
    integer i;
    begin
      too_many = x[rsfec_25g_pkg::WRONG_NIBBLES] || y[rsfec_25g_pkg::WRONG_NIBBLES];
      for (i = 0; i < rsfec_25g_pkg::WRONG_NIBBLES; i = i + 1)
        too_many = too_many || (x[i] && y[rsfec_25g_pkg::WRONG_NIBBLES-1-i]);
    end
  endfunction

  logic [5:0] low, high;
  wire unused = &differs[31:24];

  always_ff @(posedge clk) begin
    low <= of_six(of_three(differs[0+:12]), of_three(differs[12+:12]));
    high <= of_six(of_three(differs[32+:12]), of_three(differs[44+:12]));
    resembles <= !too_many(low, high);
  end

endmodule

`default_nettype wire
