// Finds up to two errors in a whole word, from 4 or 5 syndromes, in Peterson's closed form. With
// errors of values Y at the locators X, syndrome j is the sum of Y X^j, and each error has
//
//   D X^2 + A X + B = 0, where D = S1^2 + S0 S2, A = S1 S2 + S0 S3, B = S2^2 + S1 S3
//   Y = (S0 X + S1) D / A + S0
//
// With one error D and A are 0, its locator has S0 X + S1 = 0, and Y is S0. A fifth syndrome must
// follow from the others. The word is good if it holds as many roots as there are errors.
//
// Each of the 5 bits of CUTS puts a register behind one of the numbered steps.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_two_errors #(
    parameter integer M = 4,
    parameter integer POLY = 'h13,
    parameter integer PLACES = 15,  // the message's first
    parameter integer K = 11,
    parameter integer CHECKS = 4,
    parameter [PLACES*M-1:0] LOCATORS = 0,
    parameter [PLACES*M-1:0] SCALES = 0,  // from Y to the error
    parameter integer CUTS = 0
) (
    input wire                clk,
    input wire                enable,
    input wire [CHECKS*M-1:0] syndromes,

    output wire [K*M-1:0] errors,  // zeros if it fails
    output wire           fail,
    output wire [    1:0] corrected
);

  function automatic [M-1:0] times(input [M-1:0] x, input [M-1:0] y);
    integer b;
    logic [M-1:0] multiple;
    begin
      times = 0;
      multiple = x;
      for (b = 0; b < M; b = b + 1) begin
        times = times ^ (multiple & {M{y[b]}});
        multiple = (multiple << 1) ^ ({M{multiple[M-1]}} & POLY[M-1:0]);
      end
    end
  endfunction

  // The power 2^M - 2, which is 0 for 0.
  function automatic [M-1:0] inverse_of(input [M-1:0] x);
    integer i;
    logic [M-1:0] square;
    begin
      square = times(x, x);
      inverse_of = square;
      for (i = 2; i < M; i = i + 1) begin
        square = times(square, square);
        inverse_of = times(inverse_of, square);
      end
    end
  endfunction

  // 0. The polynomial for two errors.
  wire [M-1:0] s0, s1, s2, s3, unused_s4, d, a, b, t0, t1, t2, t3, t4;
  assign {unused_s4, s3, s2, s1, s0} = (5 * M)'(syndromes);

  rsfec_delay #(.WIDTH(8 * M), .CLOCKS(CUTS >> 0 & 1)) products_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x({times(s1, s1) ^ times(s0, s2), times(s1, s2) ^ times(s0, s3),
          times(s2, s2) ^ times(s1, s3), (5 * M)'(syndromes)}),
      .delayed({d, a, b, t4, t3, t2, t1, t0})
  );

  // 1. The polynomial to use, and whether all the syndromes fit it.
  wire two = d != 0;
  wire [M-1:0] rest = two ? times(d, t4) ^ times(a, t3) ^ times(b, t2) : times(t0, t4) ^ times(t2, t2);
  wire fits = (two || (t0 != 0 && a == 0)) && (CHECKS == 4 || rest == 0);
  wire [3*M-1:0] polynomial;
  wire [M-1:0] inverse, d0, d1, u0;
  wire [2:0] flags, root_flags;  // {damaged, fits, two}

  rsfec_delay #(.WIDTH(7 * M + 3), .CLOCKS(CUTS >> 1 & 1)) polynomial_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x({d, two ? {a, b} : {t0, t1}, inverse_of(a), times(d, t0), times(d, t1), t0,
          {t4, t3, t2, t1, t0} != 0, fits, two}),
      .delayed({polynomial, inverse, d0, d1, u0, flags})
  );

  // 2. Its roots, and the line on which the values lie.
  wire [PLACES-1:0] roots, late_roots;
  wire [2*M-1:0] line;
  wire [K*M-1:0] values, late_values, judged_values;

  rsfec_delay #(.WIDTH(PLACES + 2 * M + 3), .CLOCKS(CUTS >> 2 & 1)) roots_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x({roots, times(inverse, d0), times(inverse, d1) ^ u0, flags}),
      .delayed({late_roots, line, root_flags})
  );

  genvar p;
  generate
    for (p = 0; p < PLACES; p++) begin : g_place
      localparam [M-1:0] X = LOCATORS[p*M+:M], SCALE = SCALES[p*M+:M];
      localparam [M-1:0] SQUARE = times(X, X), SLOPE = times(X, SCALE);
      wire [M-1:0] sum;

      rsfec_gf_mul_const #(.M(M), .POLY(POLY), .TERMS(3), .FACTORS({SQUARE, X, M'(1)})) evaluate (
          .x(polynomial), .product(sum)
      );
      assign roots[p] = sum == 0;

      if (p < K) begin : g_message
        wire [M-1:0] value;
        rsfec_gf_mul_const #(.M(M), .POLY(POLY), .TERMS(2), .FACTORS({SLOPE, SCALE})) scale (
            .x(line), .product(value)
        );
        assign values[p*M+:M] = value & {M{late_roots[p]}};
      end
    end
  endgenerate

  // 3. The errors, and the number of roots, which is at most two. 4. The verdict.
  wire any, odd, damaged, late_fits, late_two;
  wire good = late_fits && any && odd != late_two;
  wire late_good;

  rsfec_delay #(.WIDTH(K * M + 5), .CLOCKS(CUTS >> 3 & 1)) values_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x({values, late_roots != 0, ^late_roots, root_flags}),
      .delayed({late_values, any, odd, damaged, late_fits, late_two})
  );
  rsfec_delay #(.WIDTH(K * M + 4), .CLOCKS(CUTS >> 4 & 1)) verdict_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x({late_values, good, damaged && !good, good && late_two, good && !late_two}),
      .delayed({judged_values, late_good, fail, corrected})
  );

  assign errors = judged_values & {K * M{late_good}};

endmodule

`default_nettype wire
