// The 25G receiver's decoder, which is internal. Its words are whole beats and come back to back, and
// go out with their parity. A word that fails goes out as it came, so its verdict must come first.
//
// The search for errors runs forwards. Beside it, twice as many lanes only count the roots in the
// last two thirds of the word. So the verdict takes a third of a word's time, where rsfec_decoder
// takes a whole one.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_prompt_decoder #(
    parameter integer M = 10,
    parameter integer POLY = 'h409,  // the roots are alpha^0 and up
    parameter integer N = 528,       // a multiple of 3 * LANES, and 9 * LANES at least
    parameter integer K = 514,
    parameter integer LANES = 16,
    // Derived; leave it alone.
    parameter integer D = rsfec_pkg::index_bits((N - K) / 2 + 1)
) (
    input wire clk,
    input wire rst,  // must follow the last beat

    input wire               in_valid,
    input wire [LANES*M-1:0] in_data,

    output logic               valid,
    output wire                last,
    output logic               fail,
    output logic [      D-1:0] corrected,
    output logic [LANES*M-1:0] data
);

  localparam integer PARITY = N - K, DEGREE = PARITY / 2, BEATS = N / LANES, THIRD = BEATS / 3;
  localparam integer SOLVE = 2 * PARITY + 1, LATENCY = BEATS + 2 + SOLVE + THIRD + 7;
  localparam integer E = rsfec_pkg::index_bits(PARITY + 2);

  // 1. Syndromes, and from them the locator and the evaluator.
  wire word_ends, syndromes_soon, solved, hopeless;
  wire [rsfec_pkg::index_bits(BEATS)-1:0] unused_index, unused_place;
  wire [PARITY*M-1:0] syndromes;
  wire [(DEGREE+1)*M-1:0] locator;
  wire [DEGREE*M-1:0] evaluator;
  wire [D-1:0] degree;

  rsfec_cycle #(.COUNT(BEATS)) beats_in (
      .clk(clk), .clear(rst), .step(in_valid), .index(unused_index), .last(word_ends)
  );
  rsfec_syndrome #(.M(M), .POLY(POLY), .PARITY(PARITY), .LANES(LANES)) syndrome (
      .clk(clk), .flush(rst), .enable(1'b1), .enable_next(1'b1),
      .valid_soon(1'b0), .valid(in_valid), .last(word_ends), .data(in_data),
      .finishing(syndromes_soon), .syndromes(syndromes)
  );
  rsfec_solver_bank #(
      .M(M), .POLY(POLY), .PARITY(PARITY), .FOLD(2), .SOLVERS(rsfec_pkg::ceil_div(SOLVE, BEATS))
  ) solver_bank (
      .clk(clk), .flush(rst), .enable(1'b1), .enable_next(1'b1),
      .start_soon(syndromes_soon), .syndromes(syndromes),
      .erasure_locators({PARITY * M{1'b0}}), .erasure_count({E{1'b0}}), .any_erased(1'b0),
      .done(solved), .locator(locator), .evaluator(evaluator), .degree(degree), .hopeless(hopeless)
  );

  // 2. The errors, and the roots further on.
  wire [LANES*M-1:0] even, odd, numerator, errors;
  wire [2*LANES*M-1:0] further;
  wire [LANES-1:0] root, unused_nonzero;
  logic [2*LANES-1:0] further_root;

  rsfec_chien #(
      .M(M), .POLY(POLY), .PARITY(PARITY), .DEGREE(DEGREE), .LANES(LANES), .BEATS(BEATS), .FORWARD(1)
  ) chien (
      .clk(clk), .enable(1'b1), .load(solved), .locator(locator), .evaluator(evaluator),
      .even(even), .odd(odd), .numerator(numerator)
  );
  rsfec_chien_sum #(
      .M(M), .POLY(POLY), .TERMS(DEGREE + 1), .FIRST(-(DEGREE / 2)), .LANES(2 * LANES), .BEATS(THIRD),
      .FORWARD(1), .EARLIER(rsfec_pkg::centre_lane(LANES) + 1)
  ) scout (.clk(clk), .enable(1'b1), .load(solved), .coefficients(locator), .sums(further));

  genvar l;
  generate
    for (l = 0; l < LANES; l++) begin : g_lane
      rsfec_forney #(.M(M), .POLY(POLY), .EXTRA(1), .IN_RAM(1)) forney (
          .clk(clk), .enable(1'b1),
          .even(even[l*M+:M]), .odd(odd[l*M+:M]), .numerator(numerator[l*M+:M]),
          .root(root[l]), .nonzero(unused_nonzero[l]), .error(errors[l*M+:M])
      );
      always_ff @(posedge clk)
        further_root[2*l+:2] <= {further[(2*l+1)*M+:M] == 0, further[2*l*M+:M] == 0};
    end
  endgenerate

  // 3. The verdict.
  wire first_third, last_third, late_hopeless, judged, failed, unused_take;
  wire [D-1:0] late_degree, count;

  rsfec_delay #(.CLOCKS(3)) first_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(solved), .delayed(first_third)
  );
  rsfec_delay #(.CLOCKS(THIRD - 1)) last_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(first_third), .delayed(last_third)
  );
  rsfec_delay #(.WIDTH(D + 1), .CLOCKS(5)) findings_delay (
      .clk(clk), .flush(1'b0), .enable(1'b1), .x({degree, hopeless}),
      .delayed({late_degree, late_hopeless})
  );
  rsfec_verdict #(.DEGREE(DEGREE), .LANES(3 * LANES)) verdict (
      .clk(clk), .flush(rst), .enable(1'b1),
      .first(first_third), .last(last_third), .block_last(last_third), .too_short(1'b0),
      .inside_block({3 * LANES{1'b1}}), .root({further_root, root}), .nonzero({3 * LANES{1'b0}}),
      .take(unused_take), .in_degree(late_degree), .in_hopeless(late_hopeless),
      .done(judged), .fail(failed), .corrected(count)
  );

  // 4. The word plus its errors. A RAM's output is slow, so each has a register behind it.
  wire [LANES*M-1:0] stored_word, stored_errors;
  logic [LANES*M-1:0] received, late_errors;

  rsfec_ram_delay #(.WIDTH(LANES * M), .CLOCKS(LATENCY - 2)) word_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(in_data), .delayed(stored_word)
  );
  rsfec_ram_delay #(.WIDTH(LANES * M), .CLOCKS(THIRD - 1)) error_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(errors), .delayed(stored_errors)
  );
  rsfec_cycle #(.COUNT(BEATS)) beats_out (
      .clk(clk), .clear(rst), .step(valid), .index(unused_place), .last(last)
  );

  always_ff @(posedge clk) begin
    {received, late_errors} <= {stored_word, stored_errors};
    valid <= !rst && (valid || judged);
    {fail, corrected} <= {failed, count};
    data <= failed ? received : received ^ late_errors;
  end

endmodule

`default_nettype wire
