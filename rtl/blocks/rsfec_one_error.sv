// Finds one error in a whole word, from 2 or 3 syndromes, and only detects from 1. With an error of
// value Y at the locator X, syndrome j is Y X^j. So the error is where S1 = X S0, which needs no
// division, and a third syndrome must have S0 S2 = S1^2.
//
// Each X is split into a small and a large step, X = NEAR / FAR, so that the test is
// FAR S1 = NEAR S0. The positions then share a few constant multipliers.
//
// Bit 0 of CUTS puts a register behind those, and bit 1 behind the tests.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_one_error #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer PLACES = 10,  // that have a locator, the message's first
    parameter integer K = 8,
    parameter integer CHECKS = 2,
    parameter integer SEPARATE = 0,  // each check symbol shows in its own syndrome alone
    parameter integer VALUE = 0,     // the error is this syndrome times its place's scale
    parameter [PLACES*M-1:0] NEAR = 0,
    parameter [PLACES*M-1:0] FAR = 0,
    parameter [PLACES*M-1:0] SCALES = 0,
    parameter integer CUTS = 0
) (
    input wire                clk,
    input wire                enable,
    input wire [CHECKS*M-1:0] syndromes,

    output wire [K*M-1:0] errors,  // zeros if it fails
    output wire           fail,
    output wire           corrected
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

  wire [M-1:0] s0, s1, s2;
  assign {s2, s1, s0} = (3 * M)'(syndromes);

  wire [2:0] nonzero = {s2 != 0, s1 != 0, s0 != 0};
  wire in_check = SEPARATE != 0 && CHECKS > 1 && (nonzero == 1 || nonzero == 2 || nonzero == 4);
  wire single = CHECKS == 2 || (CHECKS == 3 && nonzero[0] && times(s0, s2) == times(s1, s1));

  wire [PLACES*M-1:0] near, far, late_near, late_far;
  wire [PLACES-1:0] hits, late_hits;
  wire [M+1:0] carried;
  wire [M-1:0] value;
  wire late_single, damaged, late_in_check;

  rsfec_delay #(.WIDTH(2 * PLACES * M + M + 3), .CLOCKS(CUTS >> 0 & 1)) steps_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x({near, far, single, syndromes[VALUE*M+:M], nonzero != 0, in_check}),
      .delayed({late_near, late_far, late_single, carried})
  );
  rsfec_delay #(.WIDTH(PLACES + M + 2), .CLOCKS(CUTS >> 1 & 1)) hits_cut (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x({hits, carried}),
      .delayed({late_hits, value, damaged, late_in_check})
  );

  genvar p;
  generate
    for (p = 0; p < PLACES; p++) begin : g_place
      rsfec_gf_mul_const #(.M(M), .POLY(POLY), .FACTORS(NEAR[p*M+:M])) small_step (
          .x(s0), .product(near[p*M+:M])
      );
      rsfec_gf_mul_const #(.M(M), .POLY(POLY), .FACTORS(FAR[p*M+:M])) large_step (
          .x(s1), .product(far[p*M+:M])
      );
      assign hits[p] = late_single && late_near[p*M+:M] == late_far[p*M+:M];
    end

    for (p = 0; p < K; p++) begin : g_message
      wire [M-1:0] error;
      rsfec_gf_mul_const #(.M(M), .POLY(POLY), .FACTORS(SCALES[p*M+:M])) scale (
          .x(value), .product(error)
      );
      assign errors[p*M+:M] = error & {M{late_hits[p]}};
    end
  endgenerate

  wire found = late_hits != 0 || late_in_check;
  assign {fail, corrected} = {damaged && !found, damaged && found};

endmodule

`default_nettype wire
