// A whole word's syndromes at once. Each group of symbols is summed with weights that are close to 1,
// and so take few gates, and then multiplied by a scale of its own.
//
// Bit 0 of CUTS puts a register behind the groups, and bit 1 behind the syndromes.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_word_syndromes #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer LENGTH = 10,
    parameter integer CHECKS = 2,
    parameter integer GROUP = 4,
    parameter integer GROUPS = 3,
    parameter [CHECKS*LENGTH*M-1:0] WEIGHTS = 0,  // check by check
    parameter [CHECKS*GROUPS*M-1:0] SCALES = 0,
    parameter integer CUTS = 0
) (
    input  wire                clk,
    input  wire                enable,
    input  wire [LENGTH*M-1:0] word,
    output wire [CHECKS*M-1:0] syndromes
);

  wire [CHECKS*GROUPS*M-1:0] parts, late_parts;
  wire [CHECKS*M-1:0] sums;

  genvar j, g;
  generate
    for (j = 0; j < CHECKS; j++) begin : g_check
      for (g = 0; g < GROUPS; g++) begin : g_group
        localparam integer SIZE = rsfec_pkg::min(GROUP, LENGTH - g * GROUP);
        rsfec_gf_mul_const #(
            .M(M), .POLY(POLY), .TERMS(SIZE), .FACTORS(WEIGHTS[(j*LENGTH+g*GROUP)*M+:SIZE*M])
        ) weigh (.x(word[g*GROUP*M+:SIZE*M]), .product(parts[(j*GROUPS+g)*M+:M]));
      end
      rsfec_gf_mul_const #(
          .M(M), .POLY(POLY), .TERMS(GROUPS), .FACTORS(SCALES[j*GROUPS*M+:GROUPS*M])
      ) scale (.x(late_parts[j*GROUPS*M+:GROUPS*M]), .product(sums[j*M+:M]));
    end
  endgenerate

  rsfec_delay #(.WIDTH(CHECKS * GROUPS * M), .CLOCKS(CUTS >> 0 & 1)) parts_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x(parts),
      .delayed(late_parts)
  );
  rsfec_delay #(.WIDTH(CHECKS * M), .CLOCKS(CUTS >> 1 & 1)) sums_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x(sums),
      .delayed(syndromes)
  );

endmodule

`default_nettype wire
