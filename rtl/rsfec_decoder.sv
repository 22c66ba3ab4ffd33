// Reed-Solomon decoder, AXI4-Stream. See docs/cores.md for its use and docs/architecture.md for why
// it is built this way.
//
// Once a frame is in, each stage takes a fixed number of clocks, and one enable stops them all when
// the sink stalls. So the stages need no handshakes, and the buffers are sized at elaboration.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_decoder #(
    parameter integer M = 8,            // bits in a symbol, 3..12
    parameter integer POLY = 'h11d,     // primitive polynomial of the field
    parameter integer FCR = 0,          // the generator's roots are alpha^(PRIM * (FCR + i))
    parameter integer PRIM = 1,         // root step, coprime to 2^M - 1
    parameter integer N = 255,          // symbols in a word
    parameter integer K = 239,          // symbols in a message
    parameter integer DUAL_BASIS = 0,   // symbols are in the CCSDS dual basis
    parameter integer INTERLEAVE = 1,   // words in a block
    parameter integer LANES = 1,        // symbols in a beat, the first in the low bits
    parameter integer ERASURES = 0,     // honour s_axis_tuser
    parameter integer KEEP_PARITY = 0,  // send whole words, not messages
    parameter integer CUT_THROUGH = 0,  // lowest latency; status on the last beat only
    parameter integer BACKPRESSURE = 1  // honour m_axis_tready
) (
    input wire clk,
    input wire rst,

    input  wire [LANES*M-1:0] s_axis_tdata,
    input  wire [  LANES-1:0] s_axis_tkeep,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               s_axis_tlast,
    input  wire [  LANES-1:0] s_axis_tuser,   // erasure flags

    output wire [LANES*M-1:0] m_axis_tdata,
    output wire [  LANES-1:0] m_axis_tkeep,
    output wire               m_axis_tvalid,
    input  wire               m_axis_tready,
    output wire               m_axis_tlast,

    // {corrected, fail} for each word in the beat
    output wire [(LANES<INTERLEAVE?LANES:INTERLEAVE)*(1+$clog2(N-K+1))-1:0] m_axis_tuser
);

  localparam integer BROKEN_RULE =
      rsfec_pkg::broken_rule(M, POLY, FCR, PRIM, N, K, DUAL_BASIS, INTERLEAVE, LANES);

  genvar g;
  generate
    if (BROKEN_RULE != 0) begin : g_illegal
      rsfec_refuse #(.RULE(BROKEN_RULE)) refuse ();
    end else begin : g_core
      localparam integer PARITY = N - K;
      localparam integer DEGREE = rsfec_pkg::locator_degree(PARITY, ERASURES);
      // A beat has GROUPS words side by side: lane l is in group l mod GROUPS. Either a word has
      // several lanes, or several words take turns in one.
      localparam integer GROUPS = rsfec_pkg::min(LANES, INTERLEAVE);
      localparam integer WORD_LANES = LANES / GROUPS, TURNS = INTERLEAVE / GROUPS;
      localparam integer BEATS = rsfec_pkg::ceil_div(N, WORD_LANES);
      localparam integer FRAME = BEATS * TURNS;
      localparam integer WIDE = WORD_LANES > 1 ? 1 : 0;  // a register more in each adder tree
      localparam integer EARLY = CUT_THROUGH != 0 && INTERLEAVE == 1 ? 1 : 0;  // send in the search
      localparam integer A = rsfec_pkg::index_bits(FRAME);
      localparam integer D = rsfec_pkg::index_bits(DEGREE + 1);
      localparam integer E = rsfec_pkg::index_bits(PARITY + 2);
      localparam integer X = rsfec_pkg::extent_bits(FRAME, LANES);
      localparam integer USER_BITS = 1 + $clog2(PARITY + 1);

      // The fewest multipliers that finish a word in a word's time, and no idle rows. A wide core
      // folds at least once: two half arrays have the multipliers of a whole one, on shorter paths.
      localparam integer CELLS = rsfec_pkg::solver_cells(PARITY, DEGREE);
      localparam integer MAX_FOLD =
          CUT_THROUGH != 0 ? 1 : rsfec_pkg::max(1 + WIDE, (BEATS - 1) / PARITY);
      localparam integer FOLD = rsfec_pkg::ceil_div(CELLS, rsfec_pkg::ceil_div(CELLS, MAX_FOLD));
      localparam integer SOLVE = PARITY * FOLD + 1;
      localparam integer SOLVERS = rsfec_pkg::ceil_div(SOLVE, BEATS);

      // In clocks. The scan keeps step with the sums if EARLY, else with the errors.
      localparam integer ROOT_LAG = EARLY != 0 ? 0 : 2 + WIDE;
      localparam integer SOLVED_TO_SCAN = 1 + WIDE + ROOT_LAG;
      localparam integer FRAME_TO_SCAN =
          (TURNS > 1 ? N + 2 : 0) + 1 + 2 * WIDE + SOLVE + SOLVED_TO_SCAN;
      localparam integer FRAME_TO_READ = FRAME_TO_SCAN + (EARLY != 0 ? 0 : FRAME) + WIDE + 1;
      localparam integer SLOT_BITS = $clog2(FRAME_TO_READ / FRAME + 2);
      localparam integer ERROR_SLOT_BITS = 1 + WIDE;

      // Reset raises the enable, so the stages between the framer and the output register can reset
      // one clock later, under the enable. Their registers then need no enable-or-reset net.
      wire enable, enable_next;
      logic flush;
      always_ff @(posedge clk) flush <= rst;

      rsfec_framing_check #(.LENGTH(N * INTERLEAVE), .LANES(LANES)) framing (
          .clk(clk), .rst(rst),
          .tkeep(s_axis_tkeep), .tvalid(s_axis_tvalid), .tready(s_axis_tready), .tlast(s_axis_tlast)
      );

      // 1. From symbols to syndromes.
      wire frame_offered, frame_last, syndromes_soon;
      wire [SLOT_BITS-1:0] frame_slot;
      wire [A-1:0] frame_index;
      wire [X-1:0] frame_extent;
      wire [GROUPS*PARITY*M-1:0] syndromes, erasure_locators;
      wire [GROUPS*E-1:0] erasure_count;
      wire [GROUPS-1:0] any_erased;

      rsfec_input_stage #(
          .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .PARITY(PARITY),
          .DUAL_BASIS(DUAL_BASIS), .INTERLEAVE(INTERLEAVE), .LANES(LANES), .ERASURES(ERASURES),
          .SLOT_BITS(SLOT_BITS)
      ) input_stage (
          .clk(clk), .rst(rst), .flush(flush), .enable(enable), .enable_next(enable_next),
          .tdata(s_axis_tdata), .tkeep(s_axis_tkeep), .tvalid(s_axis_tvalid),
          .tready(s_axis_tready), .tlast(s_axis_tlast), .tuser(s_axis_tuser),
          .frame_offered(frame_offered), .frame_slot(frame_slot), .frame_index(frame_index),
          .frame_last(frame_last), .frame_extent(frame_extent),
          .syndromes_soon(syndromes_soon), .syndromes(syndromes),
          .erasure_locators(erasure_locators), .erasure_count(erasure_count),
          .any_erased(any_erased)
      );

      // 2. From syndromes to the locator and the evaluator.
      wire [GROUPS-1:0] done, hopeless;
      wire [GROUPS*(DEGREE+1)*M-1:0] locator;
      wire [GROUPS*DEGREE*M-1:0] evaluator;
      wire [GROUPS*D-1:0] degree;
      wire solved = done[0], unused = &done;

      for (g = 0; g < GROUPS; g++) begin : g_group
        rsfec_solver_bank #(
            .M(M), .POLY(POLY), .PARITY(PARITY), .ERASURES(ERASURES), .FOLD(FOLD),
            .SOLVERS(SOLVERS), .TURNS(TURNS)
        ) solver_bank (
            .clk(clk), .flush(flush), .enable(enable), .enable_next(enable_next),
            .start_soon(syndromes_soon), .syndromes(syndromes[g*PARITY*M+:PARITY*M]),
            .erasure_locators(erasure_locators[g*PARITY*M+:PARITY*M]),
            .erasure_count(erasure_count[g*E+:E]), .any_erased(any_erased[g]),
            .done(done[g]), .locator(locator[g*(DEGREE+1)*M+:(DEGREE+1)*M]),
            .evaluator(evaluator[g*DEGREE*M+:DEGREE*M]), .degree(degree[g*D+:D]),
            .hopeless(hopeless[g])
        );
      end

      // 3. From those to the error at each position, and the verdict.
      wire scan_valid, released, judged;
      wire [ERROR_SLOT_BITS-1:0] scan_slot;
      wire [A-1:0] scan_index;
      wire [LANES*M-1:0] line_errors;
      wire [X-1:0] released_extent;
      wire [GROUPS*(D+1)-1:0] status, held_status;

      rsfec_search_stage #(
          .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .PARITY(PARITY), .DUAL_BASIS(DUAL_BASIS),
          .INTERLEAVE(INTERLEAVE), .LANES(LANES), .ERASURES(ERASURES), .BEATS(BEATS), .EARLY(EARLY),
          .ROOT_LAG(ROOT_LAG), .SOLVED_TO_SCAN(SOLVED_TO_SCAN), .FRAME_TO_SCAN(FRAME_TO_SCAN),
          .SLOT_BITS(ERROR_SLOT_BITS)
      ) search_stage (
          .clk(clk), .flush(flush), .enable(enable),
          .frame_last(frame_last), .frame_extent(frame_extent),
          .solved(solved), .locator(locator), .evaluator(evaluator), .degree(degree),
          .hopeless(hopeless),
          .scan_valid(scan_valid), .scan_slot(scan_slot), .scan_index(scan_index),
          .line_errors(line_errors), .released(released), .released_extent(released_extent),
          .judged(judged), .status(status)
      );

      // 4. The stored symbols plus the errors.
      rsfec_output_stage #(
          .M(M), .N(N), .K(K), .INTERLEAVE(INTERLEAVE), .LANES(LANES), .KEEP_PARITY(KEEP_PARITY),
          .EARLY(EARLY), .STATUS_BITS(GROUPS * (D + 1)), .FRAME_TO_READ(FRAME_TO_READ),
          .SLOT_BITS(SLOT_BITS), .ERROR_SLOT_BITS(ERROR_SLOT_BITS)
      ) output_stage (
          .clk(clk), .rst(rst), .flush(flush), .enable(enable), .enable_next(enable_next),
          .frame_offered(frame_offered), .frame_slot(frame_slot), .frame_index(frame_index),
          .symbols(s_axis_tdata),
          .scan_valid(scan_valid), .scan_slot(scan_slot), .scan_index(scan_index),
          .line_errors(line_errors), .released(released), .released_extent(released_extent),
          .judged(judged), .status(status),
          .tdata(m_axis_tdata), .tkeep(m_axis_tkeep), .tvalid(m_axis_tvalid),
          .tready(m_axis_tready || BACKPRESSURE == 0), .tlast(m_axis_tlast), .tuser(held_status)
      );

      for (g = 0; g < GROUPS; g++) begin : g_status
        assign m_axis_tuser[g*USER_BITS+:USER_BITS] = USER_BITS'(held_status[g*(D+1)+:D+1]);
      end

`ifdef RSFEC_ASSERT
      logic armed = 0;
      always @(posedge clk)
        if (rst) begin
          armed <= 1;
        end else if (armed) begin
          assert (enable || !flush);  // the late reset needs it
          assert (flush || done == {GROUPS{solved}});  // the groups keep in step
        end
`endif
    end
  endgenerate

endmodule

`default_nettype wire
