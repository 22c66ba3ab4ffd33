// The sum of coefficients[i] * z^(FIRST + i * STEP) at every position of a frame, a beat a clock,
// where z is the inverse of the position's locator. The first beat's sums come 2 clocks after
// `load`, or 3 with several lanes.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_chien_sum #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer PRIM = 1,
    parameter integer TERMS = 2,
    parameter integer FIRST = 0,
    parameter integer STEP = 1,
    parameter integer LANES = 1,
    parameter integer BEATS = 255,
    parameter integer FORWARD = 0,  // from the first beat; from the last, z starts at 1 for free
    parameter integer COMMON = 0,   // each lane takes z^COMMON out of its sum: smaller exponents
    parameter integer EARLIER = 0   // with FORWARD, it starts that many positions earlier
) (
    input  wire                clk,
    input  wire                enable,
    input  wire                load,
    input  wire  [TERMS*M-1:0] coefficients,
    output logic [LANES*M-1:0] sums
);

  logic [TERMS*M-1:0] terms;  // at the beat's centre lane
  wire [TERMS*M-1:0] loaded, stepped;
  wire [LANES*M-1:0] sums_next;

  genvar i;
  generate
    for (i = 0; i < TERMS; i++) begin : g_term
      localparam integer STRIDE = (FIRST + i * STEP) * LANES;
      localparam integer START = (FIRST + i * STEP) * (LANES * (1 - BEATS) - EARLIER);

      rsfec_gf_mul_power #(
          .M(M), .POLY(POLY), .PRIM(PRIM), .EXPONENT(FORWARD != 0 ? START : 0)
      ) start (.x(coefficients[i*M+:M]), .product(loaded[i*M+:M]));
      rsfec_gf_mul_power #(
          .M(M), .POLY(POLY), .PRIM(PRIM), .EXPONENT(FORWARD != 0 ? STRIDE : -STRIDE)
      ) step (.x(terms[i*M+:M]), .product(stepped[i*M+:M]));
    end
  endgenerate

  genvar l;
  generate
    if (LANES == 1) begin : g_narrow
      rsfec_gf_mul_const #(.M(M), .POLY(POLY), .TERMS(TERMS), .FACTORS({TERMS{M'(1)}})) add (
          .x(terms), .product(sums_next)
      );
    end else begin : g_wide
      for (l = 0; l < LANES; l++) begin : g_lane
        localparam integer OFFSET = l - rsfec_pkg::centre_lane(LANES);
        wire [M-1:0] part;
        rsfec_gf_series #(
            .M(M), .POLY(POLY), .PRIM(PRIM), .TERMS(TERMS), .GROUP(4),
            .FIRST((FIRST - COMMON) * OFFSET), .STEP(STEP * OFFSET)
        ) series (.clk(clk), .enable(enable), .x(terms), .sum(part));
        rsfec_gf_mul_power #(.M(M), .POLY(POLY), .PRIM(PRIM), .EXPONENT(COMMON * OFFSET)) multiply (
            .x(part), .product(sums_next[l*M+:M])
        );
      end
    end
  endgenerate

  always_ff @(posedge clk)
    if (enable) begin
      terms <= load ? loaded : stepped;
      sums  <= sums_next;
    end

endmodule

`default_nettype wire
