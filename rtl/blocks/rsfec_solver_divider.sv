// The solver's division: the next iteration's discrepancy over the one of the latest swap, or 0 if
// there has been none. It is ready in an iteration's last clock, so the array never waits for it.
// The inverse comes from a ROM, and the fold decides how it is multiplied.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_solver_divider #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer FOLD = 1,
    parameter integer LEAD = 0
) (
    input wire clk,
    input wire enable,
    input wire start,
    input wire fresh,
    input wire leading,
    input wire swap,

    input  wire [M-1:0] upcoming,     // this iteration's discrepancy, in the clock before it,
    input  wire [M-1:0] discrepancy,  // and in its first
    input  wire [M-1:0] coming,       // the next one's, while `leading`; unfolded, cells[1]
    input  wire [M-1:0] quotient,     // this iteration's
    output wire [M-1:0] divided
);

  localparam integer SERIAL = LEAD > 2 ? 1 : 0;

  wire [M-1:0] looked_up;
  wire unused = &{fresh, leading, quotient};

  rsfec_gf_inv #(.M(M), .POLY(POLY), .IN_RAM(1)) invert (
      .clk(clk), .enable(enable && (SERIAL == 0 || (fresh && swap))),
      .x(SERIAL != 0 ? discrepancy : upcoming), .inverse(looked_up)
  );

  generate
    if (SERIAL != 0) begin : g_serial
      // Horner's rule, on the discrepancy's top bits first. The ROM's own register keeps the inverse.
      localparam integer STEPS = LEAD - 1, DIGIT = rsfec_pkg::ceil_div(M, STEPS);
      logic [STEPS*DIGIT-1:0] digits;
      logic [M-1:0] sum;
      logic swapped;
      wire [M-1:0] shifted, term;

      rsfec_gf_mul_power #(.M(M), .POLY(POLY), .EXPONENT(DIGIT)) shift (.x(sum), .product(shifted));
      rsfec_gf_mul #(.M(M), .POLY(POLY)) multiply (
          .x(looked_up), .y(M'(digits[STEPS*DIGIT-1-:DIGIT])), .product(term)
      );

      always_ff @(posedge clk)
        if (enable) begin
          swapped <= !start && (swapped || swap);
          digits <= leading ? (STEPS * DIGIT)'(coming) & {STEPS * DIGIT{swapped}} : digits << DIGIT;
          sum <= leading ? {M{1'b0}} : shifted ^ term;
        end
      assign divided = sum;
    end else if (FOLD > 1) begin : g_parallel
      logic [M-1:0] inverse;
      logic [M*M-1:0] multiples;  // of `coming`
      wire [M*M-1:0] multiples_next;
      wire [M-1:0] product;

      rsfec_gf_multiples #(.M(M), .POLY(POLY)) shift (.x(coming), .multiples(multiples_next));
      rsfec_gf_select #(.M(M)) multiply (.multiples(multiples), .y(inverse), .product(product));
      rsfec_delay #(.WIDTH(M), .CLOCKS(LEAD - 1)) result (
          .clk(clk), .flush(1'b0), .enable(enable), .x(product), .delayed(divided)
      );

      always_ff @(posedge clk) begin
        if (enable) multiples <= multiples_next;
        if (enable && (start || (fresh && swap))) inverse <= start ? {M{1'b0}} : looked_up;
      end
    end else begin : g_unfolded
      // The next discrepancy is cells[1] + quotient * auxiliary[0], and comes too late. So each term
      // is divided apart. On a swap, the quotient over the discrepancy is the old inverse.
      logic [M*M-1:0] inverse, ratio;  // as multiples; the ratio is auxiliary[0] * inverse
      wire [M*M-1:0] inverse_next, ratio_next;
      wire [M-1:0] by_old, by_new, update;

      rsfec_gf_select #(.M(M)) old_product (.multiples(inverse), .y(coming), .product(by_old));
      rsfec_gf_mul #(.M(M), .POLY(POLY)) new_product (.x(coming), .y(looked_up), .product(by_new));
      rsfec_gf_select #(.M(M)) multiply (.multiples(ratio), .y(quotient), .product(update));
      rsfec_gf_multiples #(.M(M), .POLY(POLY)) shift (.x(looked_up), .multiples(inverse_next));
      rsfec_gf_multiples #(.M(M), .POLY(POLY)) shift_ratio (.x(by_new), .multiples(ratio_next));

      always_ff @(posedge clk)
        if (enable && (start || swap))
          {inverse, ratio} <= start ? {2 * M * M{1'b0}} : {inverse_next, ratio_next};
      assign divided = swap ? by_new ^ ratio[M-1:0] : by_old ^ update;
    end
  endgenerate

endmodule

`default_nettype wire
