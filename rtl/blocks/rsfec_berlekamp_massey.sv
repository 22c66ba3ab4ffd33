// Key-equation solver: reformulated inversionless Berlekamp-Massey (RiBM; Sarwate and Shanbhag,
// "High-speed architectures for Reed-Solomon decoders", 2001).
//
//   cells = syndromes + x^(PARITY + DEGREE), auxiliary = 0, scale = 1, slack = 0
//   PARITY times, with discrepancy = cells[0] and swap = discrepancy != 0 and slack >= 0:
//     cells[i]     <- scale * cells[i+1] + discrepancy * auxiliary[i]
//     auxiliary[i] <- swap ? cells[i+1] : auxiliary[i]
//     scale        <- swap ? discrepancy : scale
//     slack        <- swap ? -slack - 1 : slack + 1
//
// The cells hold locator * (syndromes + x^(PARITY + DEGREE)), less the terms already used, and end
// as the evaluator with the locator above it. That evaluator is the part of locator * syndromes
// from x^PARITY up, and the two share a scale factor. Each erasure takes one iteration first, with
// its locator as the discrepancy and the cells as the auxiliary array.
//
// An iteration takes FOLD clocks, a row of ROW cells in each. The inputs are read one clock after
// `start_soon`. `done` comes PARITY * FOLD + 1 clocks after that; the next inputs may come with it.
//
// With FLEX, `parity` stands for PARITY in all of that. It must stay until `done`, and the
// syndromes from there up must be zero.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_berlekamp_massey #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer PARITY = 16,
    parameter integer ERASURES = 0,
    parameter integer FOLD = 1,
    parameter integer FLEX = 0,
    parameter integer MAX_ERRORS = PARITY / 2,
    // Without ERASURES, as low as MAX_ERRORS.
    parameter integer DEGREE = rsfec_pkg::locator_degree(PARITY, ERASURES),
    // Derived; leave these alone.
    parameter integer R = rsfec_pkg::index_bits(PARITY + 1),
    parameter integer D = rsfec_pkg::index_bits(DEGREE + 1),
    parameter integer E = rsfec_pkg::index_bits(PARITY + 2)
) (
    input wire clk,
    input wire flush,
    input wire enable,
    input wire enable_next,

    input wire                start_soon,
    input wire [       R-1:0] parity,
    input wire [PARITY*M-1:0] syndromes,
    input wire [PARITY*M-1:0] erasure_locators,
    input wire [       E-1:0] erasure_count,
    input wire                any_erased,     // that count is not 0

    output wire                    done_soon,
    output wire                    done,
    output wire [(DEGREE+1)*M-1:0] locator,
    output wire [    DEGREE*M-1:0] evaluator,
    output wire [           D-1:0] degree,    // the roots that the locator must have
    output wire                    hopeless   // 2 * errors + erasures > PARITY, or too many errors
);

  localparam integer ROW = rsfec_pkg::ceil_div(rsfec_pkg::solver_cells(PARITY, DEGREE), FOLD);
  localparam integer I = rsfec_pkg::index_bits(PARITY);
  localparam integer S = R + 1;
  // In a long fold without erasures a swap is a write enable, which takes no gate in any bit.
  localparam integer ON_SWAP = FOLD >= 9 && ERASURES == 0 ? 1 : 0;

  // Most bits of a set of multiples repeat one of the multiple before. Reading them there leaves
  // their own registers unused, which synthesis does not find out in a loop.
  localparam [M-1:0] OWN = {POLY[M-1:1], 1'b0};

  function automatic [M*M-1:0] shared(input [M*M-1:0] bits);
    integer i;
    logic [M-1:0] multiple;
    begin
      multiple = bits[M-1:0];
      shared   = bits;
      for (i = 1; i < M; i = i + 1) begin
        multiple = (bits[i*M+:M] & OWN) | ({multiple[M-2:0], multiple[M-1]} & ~OWN);
        shared[i*M+:M] = multiple;
      end
    end
  endfunction

  logic [M*M-1:0] discrepancy, kept_scale;  // as multiples
  wire  [M*M-1:0] scale = shared(kept_scale);
  logic           foreseen;  // swap
  logic [  S-1:0] slack;     // iterations - 2 * errors, not counting erasures; signed

  logic                erasing;
  logic                more;     // the next iteration is an erasure's too
  logic [PARITY*M-1:0] pending;  // erasures' locators
  logic [       E-1:0] erasures;

  // From the folding, below.
  wire                  start, renew;      // the next clock begins the first iteration, or any
  wire                  rescale;           // renew, but with ON_SWAP only at a start or a swap
  wire [         I-1:0] iteration;         // from 2 with ERASURES
  wire [     ROW*M-1:0] above, auxiliary;  // cells[i+1] and auxiliary[i], for the i of this row
  wire [         M-1:0] lowest_next;       // cells[0] of the next iteration, if not the first
  wire [2*DEGREE*M-1:0] solution;          // from cells[1] up

  // The recurrence: what it does to a row.
  wire [ROW*M-1:0] scaled, updates;

  genvar i;
  generate
    for (i = 0; i < ROW; i++) begin : g_cell
      rsfec_gf_select #(.M(M)) by_scale (
          .multiples(scale), .y(above[i*M+:M]), .product(scaled[i*M+:M])
      );
      rsfec_gf_select #(.M(M)) by_discrepancy (
          .multiples(discrepancy), .y(auxiliary[i*M+:M]), .product(updates[i*M+:M])
      );
    end
  endgenerate

  // Unfolded, the discrepancy comes straight from a multiplier, too late to be tested as well.
  wire swap = FOLD == 1 ? !erasing && discrepancy[M-1:0] != 0 && !slack[S-1] : foreseen;
  wire [ROW*M-1:0] auxiliary_next = swap || ON_SWAP != 0 ? above : auxiliary;

  // What it does once an iteration.
  wire erasing_next = ERASURES != 0 && (start ? any_erased : more);
  wire [PARITY*M-1:0] pending_now = start ? erasure_locators : pending;
  wire [M-1:0] at_start = ERASURES != 0 && any_erased ? erasure_locators[M-1:0] : syndromes[M-1:0];
  wire [M-1:0] later = ERASURES != 0 && more ? pending[M-1:0] : lowest_next;
  wire [M-1:0] upcoming = start ? at_start : later;
  wire [M*M-1:0] discrepancy_next, unity;
  // Written with gates, not as a choice, so that synthesis leaves it in the registers' own idle
  // LUTs and makes no slow control net of it.
  wire [M*M-1:0] scale_next =
      ON_SWAP != 0 ? discrepancy : discrepancy & {M * M{swap}} | scale & {M * M{!swap}};
  wire [S-1:0] flips;  // all of slack's bits on a swap, else those that adding 1 would
  // Unfolded, swap comes late. An adder keeps synthesis from putting more than a choice behind it.
  wire [S-1:0] slack_next =
      start ? {S{1'b0}} : FOLD > 1 ? slack ^ flips : swap ? ~slack : slack + S'(!erasing);

  generate
    for (i = 0; i < S; i++) begin : g_slack
      assign flips[i] = swap || (!erasing && &(slack | {S{1'b1}} << i));
    end
  endgenerate

  rsfec_gf_multiples #(.M(M), .POLY(POLY)) shift (.x(upcoming), .multiples(discrepancy_next));
  rsfec_gf_multiples #(.M(M), .POLY(POLY)) shift_one (.x(M'(1)), .multiples(unity));

  always_ff @(posedge clk) begin
    if (renew) begin
      discrepancy <= discrepancy_next;
      foreseen <= !erasing_next && upcoming != 0 && !slack_next[S-1];
      slack <= slack_next;
      erasing <= erasing_next;
      more <= ERASURES != 0
              && (start ? erasure_count >> 1 != 0 : more && iteration != I'(erasures));
      pending <= pending_now >> M;
    end
    if (rescale) kept_scale <= start ? unity : scale_next;
    if (enable && start) erasures <= ERASURES != 0 ? erasure_count : {E{1'b0}};
  end

  // Cell 0 is also in the discrepancy register; reading it there leaves its own one unused.
  assign {locator, evaluator} = {solution, discrepancy[M-1:0]};

  wire [S:0] iterations = FLEX != 0 ? (S + 1)'(parity) : (S + 1)'(PARITY);
  wire overerased = FLEX != 0 ? (S + 1)'(erasures) > iterations : &(erasures | ~(E'(PARITY + 1)));
  wire capped = MAX_ERRORS < PARITY / 2
                && iterations > (S + 1)'(erasures) + (S + 1)'(slack) + (S + 1)'(2 * MAX_ERRORS);
  assign degree = D'((iterations + (S + 1)'(erasures)) >> 1) - D'(slack >> 1);
  assign hopeless = slack[S-1] || overerased || capped;

  // The folding: it keeps the two arrays, and brings their rows past the multipliers in turn.
  rsfec_solver_fold #(
      .M(M), .PARITY(PARITY), .ERASURES(ERASURES), .FOLD(FOLD), .ROW(ROW), .FLEX(FLEX),
      .DEGREE(DEGREE), .ON_SWAP(ON_SWAP)
  ) fold (
      .clk(clk), .flush(flush), .enable(enable), .enable_next(enable_next),
      .start_soon(start_soon), .parity(parity), .syndromes(syndromes), .erasing(erasing),
      .start(start), .renew(renew), .rescale(rescale), .iteration(iteration),
      .finishing(done_soon), .done(done),
      .above(above), .auxiliary(auxiliary),
      .scaled(scaled), .updates(updates), .auxiliary_next(auxiliary_next), .swap(swap),
      .lowest_next(lowest_next), .solution(solution)
  );

endmodule

`default_nettype wire
