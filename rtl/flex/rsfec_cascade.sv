// The flex encoder's datapath for over 16 parity symbols. The generator is a product of factors
// x + root, so the filter that turns a quotient into a codeword is a cascade of one section for each
// root (Fettweis and Hassner, "A combined Reed-Solomon encoder and syndrome generator with small
// hardware overhead", 1992).
//
// Section i holds the codeword divided by the factors from i up. Leaving out the upper sections
// gives a shorter generator with the same constant multipliers. Parity is what holds the quotient,
// in section 0, at zero.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_cascade #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer FCR = 0,
    parameter integer PRIM = 1,
    parameter integer PARITY = 16,
    // Derived; leave it alone.
    parameter integer R = rsfec_pkg::index_bits(PARITY + 1)
) (
    input  wire         clk,
    input  wire         step,
    input  wire         first,       // of a word, whose parity count is read
    input  wire         clear,       // no more of this word follows
    input  wire [R-1:0] parity,
    input  wire [M-1:0] message,
    input  wire         is_message,
    output wire [M-1:0] codeword     // the symbol of the latest step
);

  localparam integer GROUPS = rsfec_pkg::ceil_div(PARITY, 4);

  // A section's value is its carry plus the base of its group of four, which keeps the sums short.
  logic [  PARITY-1:0] active;
  logic [PARITY*M-1:0] carry;
  logic [GROUPS*M-1:0] base;

  function automatic [PARITY*M-1:0] carries(input [PARITY*M-1:0] terms);
    integer j;
    begin
      carries = terms;
      for (j = PARITY - 1; j > 0; j = j - 1)
        if (j % 4 != 0) carries[(j-1)*M+:M] = carries[(j-1)*M+:M] ^ carries[j*M+:M];
    end
  endfunction

  // The codeword plus the groups above. Parity is the sum of all groups, which leaves the others.
  function automatic [GROUPS*M-1:0] bases(input [PARITY*M-1:0] sums, input [M-1:0] x, input given);
    integer g, h;
    for (g = 0; g < GROUPS; g = g + 1) begin
      bases[g*M+:M] = x & {M{given}};
      for (h = 0; h < GROUPS; h = h + 1)
        bases[g*M+:M] = bases[g*M+:M] ^ (sums[4*h*M+:M] & {M{given == (h > g)}});
    end
  endfunction

  wire [PARITY*M-1:0] products;

  genvar i;
  generate
    for (i = 0; i < PARITY; i++) begin : g_section
      rsfec_gf_mul_power #(.M(M), .POLY(POLY), .PRIM(PRIM), .EXPONENT(FCR + i)) multiply (
          .x((carry[i*M+:M] ^ base[i/4*M+:M]) & {M{active[i]}}), .product(products[i*M+:M])
      );
    end
  endgenerate

  wire [PARITY*M-1:0] carry_next = carries(products);

  always_ff @(posedge clk)
    if (step) begin
      active <= clear ? {PARITY{1'b0}} : first ? ~({PARITY{1'b1}} << parity) : active;
      carry <= carry_next;
      base <= bases(carry_next, message, is_message);
    end

  assign codeword = base[(GROUPS-1)*M+:M];

endmodule

`default_nettype wire
