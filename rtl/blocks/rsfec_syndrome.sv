// The word's value at each root of the generator, by Horner's rule. They are complete in the one
// clock after `finishing`: 1 clock after the last beat, or 3 with several lanes.
//
// With several lanes the word's x^0 is the centre lane of its last beat, and each lane is first
// multiplied by its power of the middle root. Both keep the exponents of the wide sums small.
//
// NEWTON, for one lane, gives the word's divided differences at those roots instead. The first r
// are zero exactly if the first r syndromes are, and take less logic.
//
// COPY keeps the running sums apart from the result, so that a reset can clear them between words.
// That saves a gate in every bit, for twice the flip-flops.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_syndrome #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer FCR = 0,
    parameter integer PRIM = 1,
    parameter integer PARITY = 16,
    parameter integer LANES = 1,
    parameter integer NEWTON = 0,
    parameter integer COPY = 0
) (
    input wire clk,
    input wire flush,
    input wire enable,
    input wire enable_next,

    input wire               valid_soon,  // valid, one enabled clock ahead
    input wire               valid,
    input wire               last,
    input wire [LANES*M-1:0] data,

    output wire                 finishing,
    output logic [PARITY*M-1:0] syndromes
);

  localparam integer WIDE = LANES > 1 ? 1 : 0;
  localparam integer CENTRE = rsfec_pkg::centre_lane(LANES);
  localparam integer MIDDLE = PARITY / 2;
  localparam integer GROUP = 64 / M;  // lanes whose bits three levels of 4-input LUTs can add

  logic first;  // the next beat starts a word
  logic [PARITY*M-1:0] copy;
  wire [PARITY*M-1:0] sums = COPY != 0 ? copy : syndromes;
  logic accumulate;  // enable && beat_valid, as a register because it drives every syndrome

  // Each beat's own value at each root.
  wire twisted_valid, twisted_last, beat_valid;
  wire [LANES*M-1:0] twisted, twisted_next;
  wire [PARITY*M-1:0] beat_values, scaled;

  rsfec_delay #(.WIDTH(2), .CLOCKS(WIDE)) early_flags (
      .clk(clk), .flush(flush), .enable(enable), .x({valid, last}),
      .delayed({twisted_valid, twisted_last})
  );
  rsfec_delay #(.WIDTH(2), .CLOCKS(WIDE)) flags (
      .clk(clk), .flush(flush), .enable(enable), .x({twisted_valid, twisted_last}),
      .delayed({beat_valid, finishing})
  );
  rsfec_delay #(.WIDTH(LANES * M), .CLOCKS(WIDE)) twist (
      .clk(clk), .flush(1'b0), .enable(enable), .x(twisted_next), .delayed(twisted)
  );

  genvar l, i;
  generate
    for (l = 0; l < LANES; l++) begin : g_lane
      rsfec_gf_mul_power #(
          .M(M), .POLY(POLY), .PRIM(PRIM), .EXPONENT((FCR + MIDDLE) * (CENTRE - l))
      ) multiply (.x(data[l*M+:M]), .product(twisted_next[l*M+:M]));
    end

    for (i = 0; i < PARITY; i++) begin : g_root
      if (LANES == 1) begin : g_narrow
        assign beat_values[i*M+:M] = twisted;
      end else begin : g_wide
        rsfec_gf_series #(
            .M(M), .POLY(POLY), .PRIM(PRIM), .TERMS(LANES), .GROUP(GROUP),
            .FIRST((i - MIDDLE) * CENTRE), .STEP(MIDDLE - i)
        ) series (.clk(clk), .enable(enable), .x(twisted), .sum(beat_values[i*M+:M]));
      end

      rsfec_gf_mul_power #(.M(M), .POLY(POLY), .PRIM(PRIM), .EXPONENT((FCR + i) * LANES)) multiply (
          .x(sums[i*M+:M]), .product(scaled[i*M+:M])
      );
    end
  endgenerate

  wire first_next = flush || (beat_valid ? finishing : first);
  wire beat_valid_soon = WIDE != 0 ? twisted_valid : valid_soon;

  wire [PARITY*M-1:0] starts = NEWTON != 0 ? (PARITY * M)'(beat_values[M-1:0]) : beat_values;
  wire [PARITY*M-1:0] addends =
      NEWTON != 0 ? (PARITY * M)'({sums, beat_values[M-1:0]}) : beat_values;

  always_ff @(posedge clk) begin
    accumulate <= enable_next && (enable ? beat_valid_soon : beat_valid);
    if (accumulate) syndromes <= first && COPY == 0 ? starts : addends ^ scaled;
    if (enable && first_next) copy <= 0;
    else if (accumulate) copy <= addends ^ scaled;
    if (enable) first <= first_next;
  end

endmodule

`default_nettype wire
