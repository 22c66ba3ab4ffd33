// The flex encoder's datapath for up to 16 parity symbols: long division by a generator that each
// word takes from a table. The latest quotient symbol is kept as its multiples, and what it adds to
// the remainder is added a step late, which keeps the loop short.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_tap_divider #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer FCR = 0,
    parameter integer PRIM = 1,
    parameter integer PARITY = 16,
    // Derived; leave it alone.
    parameter integer I = rsfec_pkg::index_bits(PARITY)
) (
    input  wire          clk,
    input  wire          step,
    input  wire          first,       // of a word, whose parity count is read
    input  wire  [I-1:0] parity,      // without its top bit, if only PARITY has that
    input  wire  [M-1:0] message,
    input  wire          is_message,
    output logic [M-1:0] codeword     // the symbol of the latest step
);

  localparam integer BITS = PARITY * M;
  localparam integer BETA = rsfec_pkg::power(M, POLY, PRIM, 1);
  localparam integer FIRST_ROOT = rsfec_pkg::power(M, POLY, PRIM, FCR);

  function automatic [M-1:0] times(input [M-1:0] x, input [M-1:0] y);
    integer b;
    begin
      times = 0;
      for (b = M - 1; b >= 0; b = b - 1)
        times = (times << 1) ^ ({M{times[M-1]}} & POLY[M-1:0]) ^ (x & {M{y[b]}});
    end
  endfunction

  // Each without its leading 1, and at the top of its row.
  function automatic [(BITS<<I)-1:0] generators(input [M-1:0] first_root);
    integer r, i;
    logic [BITS+M-1:0] g;
    logic [M-1:0] root;
    begin
      generators = 0;
      g = 0;
      g[BITS] = 1;
      root = first_root;
      for (r = 1; r <= PARITY; r = r + 1) begin
        for (i = 0; i < PARITY; i = i + 1) g[i*M+:M] = g[i*M+:M] ^ times(g[(i+1)*M+:M], root);
        generators[r%(1<<I)*BITS+:BITS] = g[BITS-1:0];
        root = times(root, BETA[M-1:0]);
      end
    end
  endfunction

  localparam [(BITS<<I)-1:0] GENERATORS = generators(FIRST_ROOT[M-1:0]);

  logic [BITS-1:0] taps, carry;
  logic [M*M-1:0] quotient;
  wire [M*M-1:0] quotient_next;
  wire [BITS-1:0] products;
  wire [BITS-1:0] remainder = carry ^ products;
  wire [M-1:0] top = remainder[BITS-1-:M];

  genvar i;
  generate
    for (i = 0; i < PARITY; i++) begin : g_tap
      rsfec_gf_select #(.M(M)) multiply (
          .multiples(quotient), .y(taps[i*M+:M]), .product(products[i*M+:M])
      );
    end
  endgenerate

  rsfec_gf_multiples #(.M(M), .POLY(POLY)) shift (
      .x(message ^ (top & {M{!first}})), .multiples(quotient_next)
  );

  always_ff @(posedge clk)
    if (step) begin
      if (first) taps <= GENERATORS[parity*BITS+:BITS];
      carry <= first ? {BITS{1'b0}} : remainder << M;
      quotient <= is_message ? quotient_next : {M * M{1'b0}};
      codeword <= is_message ? message : top;
    end

endmodule

`default_nettype wire
