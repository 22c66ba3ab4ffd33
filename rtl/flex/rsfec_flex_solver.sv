// The flex decoder's second stage: the solver, and the place where a solution waits while a longer
// word is searched. If one place is enough, the solver stops and keeps it. Otherwise it goes into a
// queue in RAM.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_flex_solver #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer PARITY = 16,
    parameter integer ERASURES = 0,
    parameter integer MAX_ERRORS = 8,
    parameter integer DEGREE = 8,
    parameter integer FOLD = 12,
    parameter integer QUEUE_BITS = 0,  // address bits, or 0 for no queue
    parameter integer TAG_BITS = 1,
    // Derived; leave these alone.
    parameter integer D = rsfec_pkg::index_bits(DEGREE + 1),
    parameter integer R = rsfec_pkg::index_bits(PARITY + 1),
    parameter integer E = rsfec_pkg::index_bits(PARITY + 2)
) (
    input wire clk,
    input wire rst,
    input wire flush,
    input wire enable,
    input wire enable_next,

    input  wire                start_soon,
    input  wire [PARITY*M-1:0] syndromes,
    input  wire [PARITY*M-1:0] erasure_locators,
    input  wire [       E-1:0] erasure_count,
    input  wire [       R-1:0] parity,
    input  wire [TAG_BITS-1:0] in_tag,
    output wire                taken,

    // The solution stays until `load`, and the tag until `pop`, 2 clocks later.
    output wire                    offered,
    output wire [(DEGREE+1)*M-1:0] locator,
    output wire [    DEGREE*M-1:0] evaluator,
    output wire [           D-1:0] degree,
    output wire                    hopeless,
    output wire [    TAG_BITS-1:0] tag,
    input  wire                    load,
    input  wire                    pop
);

  localparam integer WIDTH = (2 * DEGREE + 1) * M + D + 1;

  wire running, running_next, done_soon, done;
  wire [WIDTH-1:0] solution;

  rsfec_berlekamp_massey #(
      .M(M), .POLY(POLY), .PARITY(PARITY), .ERASURES(ERASURES), .FOLD(FOLD), .FLEX(1),
      .MAX_ERRORS(MAX_ERRORS), .DEGREE(DEGREE)
  ) solver (
      .clk(clk), .flush(flush), .enable(running), .enable_next(running_next),
      .start_soon(start_soon), .parity(parity), .syndromes(syndromes),
      .erasure_locators(erasure_locators), .erasure_count(erasure_count),
      .any_erased(erasure_count != 0), .done_soon(done_soon), .done(done),
      .locator(solution[0+:(DEGREE+1)*M]), .evaluator(solution[(DEGREE+1)*M+:DEGREE*M]),
      .degree(solution[WIDTH-1-D+:D]), .hopeless(solution[WIDTH-1])
  );

  generate
    if (QUEUE_BITS == 0) begin : g_held
      logic waiting;
      logic unheld;  // enable && !waiting, as a register because it drives the whole solver

      wire unused = &{done, pop};
      wire waiting_next = !flush && (enable ? done_soon || (waiting && !load) : waiting);

      always_ff @(posedge clk) {waiting, unheld} <= {waiting_next, running_next};

      assign {running, running_next} = {unheld, rst || (enable_next && !waiting_next)};
      assign {offered, taken} = {waiting, load};
      assign {tag, hopeless, degree, evaluator, locator} = {in_tag, solution};

`ifdef RSFEC_ASSERT
      logic armed = 0;
      always @(posedge clk)
        if (rst || flush) begin
          armed <= 1;
        end else if (armed) begin
          assert (unheld == (enable && !waiting));
          assert (!(enable && load) || waiting);  // only a finished solution is taken
        end
`endif
    end else begin : g_queued
      wire unused = &{rst, done_soon, load};

      rsfec_word_queue #(.WIDTH(TAG_BITS + WIDTH), .ADDRESS_BITS(QUEUE_BITS)) solutions (
          .clk(clk), .flush(flush), .enable(enable), .push(done), .entry({in_tag, solution}),
          .pop(pop), .valid(offered), .oldest({tag, hopeless, degree, evaluator, locator})
      );

      assign {running, running_next, taken} = {enable, enable_next, done};
    end
  endgenerate

endmodule

`default_nettype wire
