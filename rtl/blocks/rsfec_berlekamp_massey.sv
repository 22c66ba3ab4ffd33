// Key-equation solver: Berlekamp-Massey on the array of Sarwate and Shanbhag ("High-speed
// architectures for Reed-Solomon decoders", 2001), but with Massey's division, so that a cell has
// one multiplier and not two.
//
//   cells = syndromes + x^(PARITY + DEGREE), inverse = 0, slack = 0
//   PARITY times, with quotient = cells[0] * inverse and swap = cells[0] != 0 and slack >= 0:
//     cells[i]     <- cells[i+1] + quotient * auxiliary[i]
//     auxiliary[i] <- swap ? cells[i+1] : auxiliary[i]
//     inverse      <- swap ? 1 / cells[0] : inverse
//     slack        <- swap ? -slack - 1 : slack + 1
//
// The cells hold locator * (syndromes + x^(PARITY + DEGREE)), less the terms already used, and end
// as the evaluator with the locator above it. That evaluator is the part of locator * syndromes
// from x^PARITY up. Each erasure takes one iteration first, with its locator as the quotient and the
// cells as the auxiliary array.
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
    parameter integer TURNS = 1,  // of interleaved words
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
  localparam integer LEAD = rsfec_pkg::quotient_lead(M, FOLD, TURNS);

  logic [M*M-1:0] held;      // the quotient
  wire  [M*M-1:0] quotient;  // as multiples
  logic           foreseen;  // swap
  logic [  S-1:0] slack;     // iterations - 2 * errors, not counting erasures; signed

  logic                erasing;
  logic                more;     // the next iteration is an erasure's too
  logic [PARITY*M-1:0] pending;  // erasures' locators
  logic [       E-1:0] erasures;

  // From the folding, below.
  wire                      start, renew;      // the next clock begins the first iteration, or any
  wire                      fresh, leading;
  wire [             I-1:0] iteration;         // from 2 with ERASURES
  wire [         ROW*M-1:0] above, auxiliary;  // cells[i+1] and auxiliary[i], for the i of this row
  wire [             M-1:0] upcoming, coming;  // cells[0] of the next iteration
  wire [(2*DEGREE+1)*M-1:0] solution;

  // The recurrence: what it does to a row.
  wire [ROW*M-1:0] updates;

  genvar i;
  generate
    for (i = 0; i < ROW; i++) begin : g_cell
      rsfec_gf_select #(.M(M)) multiply (
          .multiples(quotient), .y(auxiliary[i*M+:M]), .product(updates[i*M+:M])
      );
    end
  endgenerate

  // Unfolded, the discrepancy comes straight from a multiplier, too late to be tested as well.
  wire swap = FOLD == 1 ? !erasing && solution[M-1:0] != 0 && !slack[S-1] : foreseen;

  // What it does once an iteration.
  wire [M-1:0] divided;
  wire unused = &{above, solution[DEGREE*M+:M]};

  rsfec_solver_divider #(.M(M), .POLY(POLY), .FOLD(FOLD), .LEAD(LEAD)) divider (
      .clk(clk), .enable(enable), .start(start), .fresh(fresh), .leading(leading), .swap(swap),
      .upcoming(upcoming), .discrepancy(solution[M-1:0]), .coming(FOLD == 1 ? above[M-1:0] : coming),
      .quotient(quotient[M-1:0]), .divided(divided)
  );

  wire erasing_next = ERASURES != 0 && (start ? any_erased : more);
  wire [PARITY*M-1:0] pending_now = start ? erasure_locators : pending;
  wire [M-1:0] factor = erasing_next ? pending_now[M-1:0] : start ? {M{1'b0}} : divided;
  wire [M*M-1:0] multiples;
  wire [S-1:0] flips;  // all of slack's bits on a swap, else those that adding 1 would
  // Unfolded, swap comes late. An adder keeps synthesis from putting more than a choice behind it.
  wire [S-1:0] slack_next =
      start ? {S{1'b0}} : FOLD > 1 ? slack ^ flips : swap ? ~slack : slack + S'(!erasing);

  generate
    for (i = 0; i < S; i++) begin : g_slack
      assign flips[i] = swap || (!erasing && &(slack | {S{1'b1}} << i));
    end
  endgenerate

  // Unfolded, the divider has the longer path, so the multiples are made behind the register.
  rsfec_gf_multiples #(.M(M), .POLY(POLY)) shift (
      .x(FOLD == 1 ? held[M-1:0] : factor), .multiples(multiples)
  );
  assign quotient = FOLD == 1 ? multiples : held;

  always_ff @(posedge clk) begin
    if (renew) begin
      held <= FOLD == 1 ? (M * M)'(factor) : multiples;
      foreseen <= !erasing_next && upcoming != 0 && !slack_next[S-1];
      slack <= slack_next;
      erasing <= erasing_next;
      more <= ERASURES != 0
              && (start ? erasure_count >> 1 != 0 : more && iteration != I'(erasures));
      pending <= pending_now >> M;
    end
    if (enable && start) erasures <= ERASURES != 0 ? erasure_count : {E{1'b0}};
  end

  // The locator's constant term is 1.
  assign {locator, evaluator} = {solution[(DEGREE+1)*M+:DEGREE*M], M'(1), solution[DEGREE*M-1:0]};

  wire [S:0] iterations = FLEX != 0 ? (S + 1)'(parity) : (S + 1)'(PARITY);
  wire overerased = FLEX != 0 ? (S + 1)'(erasures) > iterations : &(erasures | ~(E'(PARITY + 1)));
  wire capped = MAX_ERRORS < PARITY / 2
                && iterations > (S + 1)'(erasures) + (S + 1)'(slack) + (S + 1)'(2 * MAX_ERRORS);
  assign degree = D'((iterations + (S + 1)'(erasures)) >> 1) - D'(slack >> 1);
  assign hopeless = slack[S-1] || overerased || capped;

  // The folding: it keeps the two arrays, and brings their rows past the multipliers in turn.
  rsfec_solver_fold #(
      .M(M), .PARITY(PARITY), .ERASURES(ERASURES), .FOLD(FOLD), .ROW(ROW), .FLEX(FLEX),
      .DEGREE(DEGREE), .LEAD(LEAD), .TURNS(TURNS)
  ) fold (
      .clk(clk), .flush(flush), .enable(enable), .enable_next(enable_next),
      .start_soon(start_soon), .parity(parity), .syndromes(syndromes), .erasing(erasing),
      .start(start), .renew(renew), .fresh(fresh), .leading(leading), .iteration(iteration),
      .finishing(done_soon), .done(done),
      .above(above), .auxiliary(auxiliary), .updates(updates), .swap(swap),
      .upcoming(upcoming), .coming(coming), .solution(solution)
  );

endmodule

`default_nettype wire
