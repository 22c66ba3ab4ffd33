// As many key-equation solvers as line rate needs, taking words in turn.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_solver_bank #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer PARITY = 16,
    parameter integer ERASURES = 0,
    parameter integer FOLD = 1,
    parameter integer SOLVERS = 1,
    parameter integer TURNS = 1,
    // Derived; leave these alone.
    parameter integer DEGREE = rsfec_pkg::locator_degree(PARITY, ERASURES),
    parameter integer D = rsfec_pkg::index_bits(DEGREE + 1),
    parameter integer E = rsfec_pkg::index_bits(PARITY + 2)
) (
    input wire clk,
    input wire flush,
    input wire enable,
    input wire enable_next,

    input wire                start_soon,
    input wire [PARITY*M-1:0] syndromes,
    input wire [PARITY*M-1:0] erasure_locators,
    input wire [       E-1:0] erasure_count,
    input wire                any_erased,

    output wire                    done,
    output wire [(DEGREE+1)*M-1:0] locator,
    output wire [    DEGREE*M-1:0] evaluator,
    output wire [           D-1:0] degree,
    output wire                    hopeless
);

  localparam integer R = rsfec_pkg::index_bits(PARITY + 1);
  localparam integer WIDTH = 1 + D + (2 * DEGREE + 1) * M;

  logic [SOLVERS-1:0] turn;  // one-hot

  always_ff @(posedge clk)
    if (enable) begin
      if (start_soon) turn <= SOLVERS'({turn, turn[SOLVERS-1]});
      if (flush) turn <= 1;
    end

  wire [SOLVERS-1:0] finished;
  wire [SOLVERS*WIDTH-1:0] results;

  genvar i;
  generate
    for (i = 0; i < SOLVERS; i++) begin : g_solver
      wire unused;
      rsfec_berlekamp_massey #(
          .M(M), .POLY(POLY), .PARITY(PARITY), .ERASURES(ERASURES), .FOLD(FOLD), .TURNS(TURNS)
      ) solver (
          .clk(clk), .flush(flush), .enable(enable), .enable_next(enable_next),
          .start_soon(start_soon && (SOLVERS == 1 || turn[i])), .parity(R'(PARITY)),
          .syndromes(syndromes), .erasure_locators(erasure_locators),
          .erasure_count(erasure_count), .any_erased(any_erased),
          .done_soon(unused), .done(finished[i]),
          .locator(results[i*WIDTH+:(DEGREE+1)*M]),
          .evaluator(results[i*WIDTH+(DEGREE+1)*M+:DEGREE*M]),
          .degree(results[i*WIDTH+WIDTH-1-D+:D]),
          .hopeless(results[i*WIDTH+WIDTH-1])
      );
    end
  endgenerate

  function automatic [WIDTH-1:0] pick(input [SOLVERS*WIDTH-1:0] all, input [SOLVERS-1:0] chosen);
    integer s;
    begin
      pick = all[0+:WIDTH];
      for (s = 1; s < SOLVERS; s = s + 1) if (chosen[s]) pick = all[s*WIDTH+:WIDTH];
    end
  endfunction

  assign done = |finished;
  assign {hopeless, degree, evaluator, locator} = pick(results, finished);

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (flush && enable) begin
      armed <= 1;
    end else if (armed) begin
      assert (turn != 0 && (turn & (turn - 1'b1)) == 0);
      assert ((finished & (finished - 1'b1)) == 0);  // one solver finishes at a time
    end
`endif

endmodule

`default_nettype wire
