// Tries the code's parity check on the signs of the last symbols, as it ends at each symbol of a pair,
// and as they came or swapped. The votes come two clocks after their pair. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_alignment_votes #(
    parameter integer INNER = 1,  // 0 for any
    parameter integer SOFT_BITS = 4
) (
    input wire clk,
    input wire flush,
    input wire enable,
    input wire [2:0] inner,

    input wire [2*SOFT_BITS-1:0] pair,
    input wire                   blank,

    // Vote 2 * lane + swapped is {the check fails, how sure its weakest symbol is, 0 to 3}.
    output wire [4*3-1:0] votes
);

  localparam integer SPAN = (7 * (INNER != 0 ? INNER + 1 : 8) + 3) / 2 * 2;

  // At rate 1/2 it is the generators that change places, and at the others I and Q.
  function automatic [SPAN-1:0] taps_of(input integer rate, input [55:0] check, input integer newest,
                                        input integer swapped);
    integer age;
    begin
      taps_of = 0;
      for (age = 0; age < 7 * (rate + 1); age = age + 1)
        taps_of[rate == 1 ? newest + (age ^ swapped) : (newest + age) ^ swapped] = check[age];
    end
  endfunction

  // Whether the symbol's size, at four soft bits, rounds to `level` or more. A hard bit has level 1.
  function automatic reaches(input [SOFT_BITS-1:0] symbol, input integer level);
    reg [SOFT_BITS-1:0] least;
    begin
      least = SOFT_BITS'((((2 * level - 1) << SOFT_BITS) + 31) / 32);
      reaches = SOFT_BITS == 1 ? level == 1 : symbol >= least && symbol <= -least;
    end
  endfunction

  wire [SOFT_BITS-1:0] first = pair[0+:SOFT_BITS], second = pair[SOFT_BITS+:SOFT_BITS];

  // The newest is lowest. Each check has an even number of symbols, so either sign may count as 1.
  logic [SPAN-1:0] signs;
  wire [SPAN-1:0] sure[1:3];

  always_ff @(posedge clk)
    if (enable) signs <= flush ? {SPAN{1'b0}} : {signs[SPAN-3:0], first[SOFT_BITS-1], second[SOFT_BITS-1]};

  genvar i, r;
  generate
    for (i = 1; i <= 3; i = i + 1) begin : g_level
      logic [SPAN-1:0] reached;
      wire [1:0] newest = blank ? 2'b0 : {reaches(first, i), reaches(second, i)};
      always_ff @(posedge clk) if (enable) reached <= flush ? {SPAN{1'b0}} : {reached[SPAN-3:0], newest};
      assign sure[i] = reached;
    end
    for (i = 0; i < 4; i = i + 1) begin : g_vote
      logic [2:0] vote;
      wire [8*4-1:0] findings;  // for each rate, {the check fails, its symbols reach each level}
      wire [3:0] found = findings[4*inner+:4];
      wire [1:0] level = found[2] ? 2'd3 : found[1] ? 2'd2 : 2'(found[0]);

      for (r = 0; r < 8; r = r + 1) begin : g_rate
        if (INNER != 0 ? r == INNER : rsfec_inner_pkg::is_rate(r)) begin : g_built
          localparam [SPAN-1:0] TAPS = taps_of(r, rsfec_inner_pkg::parity_check(r), 1 - i / 2, i % 2);
          assign findings[4*r+:4] =
              {^(signs & TAPS), &(sure[3] | ~TAPS), &(sure[2] | ~TAPS), &(sure[1] | ~TAPS)};
        end else begin : g_absent
          assign findings[4*r+:4] = 0;
        end
      end
      always_ff @(posedge clk) if (enable) vote <= flush ? 3'd0 : {found[3], level};
      assign votes[3*i+:3] = vote;
    end
  endgenerate

endmodule

`default_nettype wire
