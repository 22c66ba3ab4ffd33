// Reed-Solomon decoder, AXI4-Stream. See docs/cores.md for its use and docs/architecture.md for why
// it is built this way.
//
// Once a frame is in, each stage takes a fixed number of clocks, and one enable stops them all when
// the sink stalls. So the stages need no handshakes, and the buffers are sized at elaboration.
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
    parameter integer CUT_THROUGH = 0   // lowest latency; status on the last beat only
) (
    input wire clk,
    input wire rst,

    input  wire [LANES*M-1:0] s_axis_tdata,
    input  wire [  LANES-1:0] s_axis_tkeep,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               s_axis_tlast,
    input  wire [  LANES-1:0] s_axis_tuser,   // erasure flags

    output wire [      LANES*M-1:0] m_axis_tdata,
    output wire [        LANES-1:0] m_axis_tkeep,
    output wire                     m_axis_tvalid,
    input  wire                     m_axis_tready,
    output wire                     m_axis_tlast,
    output wire [  $clog2(N-K+1):0] m_axis_tuser    // {corrected, fail}
);

  localparam integer BROKEN_RULE =
      rsfec_pkg::broken_rule(M, POLY, FCR, PRIM, N, K, DUAL_BASIS, INTERLEAVE, LANES, ERASURES);

  if (BROKEN_RULE != 0) begin : g_illegal
    rsfec_refuse #(.RULE(BROKEN_RULE)) refuse ();
  end else begin : g_core
    // Sizes.
    localparam integer PARITY = N - K;
    localparam integer DEGREE = rsfec_pkg::locator_degree(PARITY, ERASURES);
    localparam integer BEATS = rsfec_pkg::ceil_div(N, LANES);
    localparam integer FRAME = BEATS * INTERLEAVE;
    localparam integer WIDE = LANES > 1 ? 1 : 0;  // a register more in each adder tree
    localparam integer EARLY = CUT_THROUGH != 0 && INTERLEAVE == 1 ? 1 : 0;  // send while searching
    localparam integer A = rsfec_pkg::index_bits(FRAME);
    localparam integer L = rsfec_pkg::index_bits(LANES);
    localparam integer D = rsfec_pkg::index_bits(DEGREE + 1);
    localparam integer E = rsfec_pkg::index_bits(PARITY + 2);
    localparam integer STATUS_BITS = 1 + $clog2(PARITY + 1);

    // The fewest multipliers that finish a word in a word's time, and no idle rows. A wide core
    // folds at least once: two half arrays have the multipliers of a whole one, on shorter paths.
    localparam integer CELLS = rsfec_pkg::solver_cells(PARITY, ERASURES);
    localparam integer MAX_FOLD =
        CUT_THROUGH != 0 ? 1 : rsfec_pkg::max(1 + WIDE, (BEATS - 1) / PARITY);
    localparam integer FOLD = rsfec_pkg::ceil_div(CELLS, rsfec_pkg::ceil_div(CELLS, MAX_FOLD));
    localparam integer SOLVE = PARITY * FOLD + 1;
    localparam integer SOLVERS = rsfec_pkg::ceil_div(SOLVE, BEATS);

    // The schedule, in clocks. The scan keeps step with the sums if EARLY, else with the errors.
    localparam integer ROOT_LAG = EARLY != 0 ? 0 : 2 + WIDE;
    localparam integer SOLVED_TO_SCAN = 1 + WIDE + ROOT_LAG;
    localparam integer FRAME_TO_SCAN =
        (INTERLEAVE > 1 ? N + 2 : 0) + 1 + 2 * WIDE + SOLVE + SOLVED_TO_SCAN;
    localparam integer FRAME_TO_READ = FRAME_TO_SCAN + (EARLY != 0 ? 0 : FRAME) + WIDE + 1;
    localparam integer SLOT_BITS = $clog2(FRAME_TO_READ / FRAME + 2);
    localparam integer ERROR_SLOT_BITS = 1 + WIDE;

    // Reset raises the enable, so the stages between the framer and the output register can reset
    // one clock later, under the enable. Their registers then need no enable-or-reset net.
    wire enable, enable_next;
    logic flush;
    always_ff @(posedge clk) flush <= rst;

    // Input.
    wire padding, frame_offered, frame_valid, frame_last, frame_erased, frame_too_short;
    wire [SLOT_BITS-1:0] frame_slot;
    wire [A-1:0] frame_index, frame_last_beat;
    wire [L-1:0] frame_last_lane;
    wire [LANES*M-1:0] frame_data;

    assign s_axis_tready = enable && !padding;

    rsfec_framer #(
        .M(M), .DUAL_BASIS(DUAL_BASIS), .LENGTH(N * INTERLEAVE), .PARITY(PARITY * INTERLEAVE),
        .LANES(LANES), .SLOT_BITS(SLOT_BITS)
    ) framer (
        .clk(clk), .rst(rst), .enable(enable),
        .tdata(s_axis_tdata), .tkeep(s_axis_tkeep), .tvalid(s_axis_tvalid), .tlast(s_axis_tlast),
        .tuser(ERASURES != 0 && |s_axis_tuser),
        .padding(padding), .slot(frame_slot), .index(frame_index), .offered(frame_offered),
        .valid(frame_valid), .last(frame_last), .data(frame_data), .erased(frame_erased),
        .last_beat(frame_last_beat), .last_lane(frame_last_lane), .too_short(frame_too_short)
    );

    wire word_valid_soon, word_valid, word_last, word_erased;
    wire [LANES*M-1:0] word_data;

    if (INTERLEAVE > 1) begin : g_interleaved
      localparam integer WIDTH = LANES * M + (ERASURES != 0 ? 1 : 0);
      wire unused = frame_offered;
      wire [WIDTH-1:0] symbol;
      rsfec_deinterleaver #(.WIDTH(WIDTH), .N(N), .INTERLEAVE(INTERLEAVE)) deinterleaver (
          .clk(clk), .flush(flush), .enable(enable),
          .in_valid(frame_valid), .in_last(frame_last),
          .in_data(WIDTH'({frame_erased, frame_data})),
          .valid_soon(word_valid_soon), .valid(word_valid), .last(word_last), .data(symbol)
      );
      assign {word_erased, word_data} = (LANES * M + 1)'(symbol);
    end else begin : g_plain
      rsfec_delay #(.WIDTH(2), .CLOCKS(WIDE)) mark_delay (
          .clk(clk), .flush(flush), .enable(enable),
          .x({frame_valid, frame_last}), .delayed({word_valid, word_last})
      );
      assign word_valid_soon = WIDE != 0 ? frame_valid : frame_offered;
      assign {word_erased, word_data} = {frame_erased, frame_data};
    end

    // Syndromes and erasures.
    wire syndromes_soon;
    wire [PARITY*M-1:0] syndromes, erasure_locators;
    wire [E-1:0] erasure_count;

    rsfec_syndrome #(
        .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .PARITY(PARITY), .LANES(LANES)
    ) syndrome (
        .clk(clk), .flush(flush), .enable(enable), .enable_next(enable_next),
        .valid_soon(word_valid_soon), .valid(word_valid), .last(word_last), .data(word_data),
        .finishing(syndromes_soon), .syndromes(syndromes)
    );

    if (ERASURES != 0) begin : g_erasures
      rsfec_erasure_list #(.M(M), .POLY(POLY), .PRIM(PRIM), .N(N), .PARITY(PARITY)) erasure_list (
          .clk(clk), .flush(flush), .enable(enable),
          .valid(word_valid), .last(word_last), .erased(word_erased),
          .locators(erasure_locators), .count(erasure_count)
      );
    end else begin : g_errors_only
      wire unused = word_erased;
      assign {erasure_locators, erasure_count} = 0;
    end

    // Key equation.
    wire solved, hopeless;
    wire [(DEGREE+1)*M-1:0] locator;
    wire [DEGREE*M-1:0] evaluator;
    wire [D-1:0] degree;

    rsfec_solver_bank #(
        .M(M), .POLY(POLY), .PARITY(PARITY), .ERASURES(ERASURES), .FOLD(FOLD), .SOLVERS(SOLVERS)
    ) solver_bank (
        .clk(clk), .flush(flush), .enable(enable), .enable_next(enable_next),
        .start_soon(syndromes_soon), .syndromes(syndromes),
        .erasure_locators(erasure_locators), .erasure_count(erasure_count),
        .done(solved), .locator(locator), .evaluator(evaluator), .degree(degree),
        .hopeless(hopeless)
    );

    // Error positions and values.
    wire [LANES*M-1:0] even, odd, numerator, errors, line_errors;
    wire [LANES-1:0] root, nonzero;

    rsfec_chien #(
        .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .PARITY(PARITY), .DEGREE(DEGREE),
        .LANES(LANES), .BEATS(BEATS), .FORWARD(EARLY)
    ) chien (
        .clk(clk), .enable(enable), .load(solved), .locator(locator), .evaluator(evaluator),
        .even(even), .odd(odd), .numerator(numerator)
    );

    for (genvar l = 0; l < LANES; l++) begin : g_lane
      rsfec_forney #(.M(M), .POLY(POLY), .EXTRA(WIDE)) forney (
          .clk(clk), .enable(enable),
          .even(even[l*M+:M]), .odd(odd[l*M+:M]), .numerator(numerator[l*M+:M]),
          .root(root[l]), .nonzero(nonzero[l]), .error(errors[l*M+:M])
      );
    end

    rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(1), .LANES(LANES)) to_line (
        .x(errors), .converted(line_errors)
    );

    // Verdict.
    wire scan_start, block_start, scan_valid, scan_first, scan_last, block_last;
    wire [ERROR_SLOT_BITS-1:0] scan_slot;
    wire [A-1:0] scan_index, queued_last_beat, scan_last_beat;
    wire [L-1:0] queued_last_lane, scan_last_lane;
    wire queued_too_short, scan_too_short;
    wire [LANES-1:0] inside_block, late_root, late_nonzero;
    wire take, queued_hopeless, judged, fail;
    wire [D-1:0] queued_degree, corrected;

    rsfec_delay #(.CLOCKS(SOLVED_TO_SCAN)) start_delay (
        .clk(clk), .flush(flush), .enable(enable), .x(solved), .delayed(scan_start)
    );

    rsfec_delay #(.WIDTH(2 * LANES), .CLOCKS(ROOT_LAG)) root_delay (
        .clk(clk), .flush(1'b0), .enable(enable),
        .x({root, nonzero}), .delayed({late_root, late_nonzero})
    );

    rsfec_tag_queue #(
        .WIDTH(A + L + 1), .DEPTH(rsfec_pkg::ceil_div(FRAME_TO_SCAN, FRAME))
    ) extents (
        .clk(clk), .flush(flush), .enable(enable),
        .push(frame_last), .tag({frame_last_beat, frame_last_lane, frame_too_short}),
        .pop(block_start), .oldest({queued_last_beat, queued_last_lane, queued_too_short})
    );

    rsfec_tag_queue #(
        .WIDTH(D + 1), .DEPTH(rsfec_pkg::ceil_div(SOLVED_TO_SCAN + 2 + WIDE, BEATS))
    ) findings (
        .clk(clk), .flush(flush), .enable(enable),
        .push(solved), .tag({degree, hopeless}), .pop(take),
        .oldest({queued_degree, queued_hopeless})
    );

    rsfec_scan #(
        .BEATS(BEATS), .INTERLEAVE(INTERLEAVE), .LANES(LANES), .FORWARD(EARLY),
        .SLOT_BITS(ERROR_SLOT_BITS)
    ) scan (
        .clk(clk), .flush(flush), .enable(enable),
        .start(scan_start), .block_start(block_start), .in_last_beat(queued_last_beat),
        .in_last_lane(queued_last_lane), .in_too_short(queued_too_short),
        .valid(scan_valid), .first(scan_first), .last(scan_last), .block_last(block_last),
        .index(scan_index), .last_beat(scan_last_beat), .last_lane(scan_last_lane),
        .too_short(scan_too_short), .slot(scan_slot), .inside_block(inside_block)
    );

    rsfec_verdict #(
        .DEGREE(DEGREE), .ERASURES(ERASURES), .INTERLEAVE(INTERLEAVE), .LANES(LANES)
    ) verdict (
        .clk(clk), .flush(flush), .enable(enable),
        .first(scan_first), .last(scan_last), .block_last(block_last), .too_short(scan_too_short),
        .inside_block(inside_block), .root(late_root), .nonzero(late_nonzero),
        .take(take), .in_degree(queued_degree), .in_hopeless(queued_hopeless),
        .done(judged), .fail(fail), .corrected(corrected)
    );

    // Output.
    wire read_start, read_too_short, read_valid, read_last, read_refused;
    wire [SLOT_BITS-1:0] read_slot;
    wire [A-1:0] read_last_beat, read_index;
    wire [L-1:0] read_last_lane;
    wire [LANES-1:0] read_keep;
    wire [LANES*M-1:0] received, read_errors;

    rsfec_delay #(.WIDTH(A + L + 2), .CLOCKS(WIDE)) read_delay (
        .clk(clk), .flush(flush), .enable(enable),
        .x(EARLY != 0 ? {scan_start, queued_last_beat, queued_last_lane, queued_too_short}
                      : {block_last, scan_last_beat, scan_last_lane, scan_too_short}),
        .delayed({read_start, read_last_beat, read_last_lane, read_too_short})
    );

    rsfec_readout #(
        .FRAME(FRAME), .DROP(KEEP_PARITY != 0 ? 0 : PARITY * INTERLEAVE), .LANES(LANES),
        .SLOT_BITS(SLOT_BITS)
    ) readout (
        .clk(clk), .flush(flush), .enable(enable),
        .start(read_start), .last_beat(read_last_beat), .last_lane(read_last_lane),
        .too_short(read_too_short), .slot(read_slot), .index(read_index),
        .valid(read_valid), .last(read_last), .keep(read_keep), .refused(read_refused)
    );

    // It stores the input on every clock; an index moves on once its real beat is in.
    rsfec_frame_buffer #(.WIDTH(LANES * M), .ADDRESS_BITS(SLOT_BITS + A)) received_buffer (
        .clk(clk), .enable(enable), .write(1'b1),
        .write_address({frame_slot, frame_index}), .write_data(s_axis_tdata),
        .read_address({read_slot, read_index}), .data(received)
    );

    if (EARLY != 0) begin : g_early
      wire unused = &{scan_valid, scan_slot, scan_index};
      assign read_errors = line_errors;
    end else begin : g_buffered
      rsfec_frame_buffer #(.WIDTH(LANES * M), .ADDRESS_BITS(ERROR_SLOT_BITS + A)) error_buffer (
          .clk(clk), .enable(enable), .write(scan_valid),
          .write_address({scan_slot, scan_index}), .write_data(line_errors),
          .read_address({read_slot[ERROR_SLOT_BITS-1:0], read_index}), .data(read_errors)
      );
    end

    wire out_valid, out_last;
    wire [LANES-1:0] out_keep, held_keep;
    wire [LANES*M-1:0] out_data;
    wire [D:0] out_status, held_status;

    rsfec_corrector #(.M(M), .LANES(LANES), .STATUS_BITS(D + 1), .EARLY(EARLY)) corrector (
        .clk(clk), .flush(flush), .enable(enable),
        .in_valid(read_valid), .in_last(read_last), .in_keep(read_keep), .refused(read_refused),
        .received(received), .errors(read_errors), .judged(judged), .in_status({corrected, fail}),
        .valid(out_valid), .last(out_last), .keep(out_keep), .data(out_data), .status(out_status)
    );

    rsfec_skid #(.WIDTH(D + 2 + LANES + LANES * M), .WIDE(WIDE), .LATE_RESET(1)) skid (
        .clk(clk), .rst(rst),
        .in_valid(out_valid), .in_beat({out_status, out_last, out_keep, out_data}),
        .ready(enable), .ready_next(enable_next),
        .valid(m_axis_tvalid), .beat({held_status, m_axis_tlast, held_keep, m_axis_tdata}),
        .sink_ready(m_axis_tready)
    );

    assign m_axis_tkeep = held_keep | LANES'(1);
    assign m_axis_tuser = STATUS_BITS'(held_status);
  end

endmodule

`default_nettype wire
