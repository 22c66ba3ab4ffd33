// x times 1, alpha, ..., alpha^(M-1): the half of a multiplier that sees one operand only.
// Multipliers with a common operand share it, and most of its bits are copies of each other.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_gf_multiples #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d
) (
    input  wire [  M-1:0] x,
    output wire [M*M-1:0] multiples
);

  function automatic [2*M*M-1:0] powers(input [M-1:0] poly);
    integer i;
    logic [M-1:0] power;
    begin
      power = 1;
      for (i = 0; i < 2 * M; i = i + 1) begin
        powers[i*M+:M] = power;
        power = (power << 1) ^ ({M{power[M-1]}} & poly);
      end
    end
  endfunction

  localparam [2*M*M-1:0] POWERS = powers(POLY[M-1:0]);

  // Each bit is a sum of bits of x. Synthesis would leave a chain of shifts as deep as it is written.
  function automatic [M*M-1:0] sums(input [M-1:0] value);
    integer i;
    begin
      sums = 0;
      for (i = 0; i < M; i = i + 1) sums = sums ^ (POWERS[i*M+:M*M] & {M * M{value[i]}});
    end
  endfunction

  assign multiples = sums(x);

endmodule

`default_nettype wire
