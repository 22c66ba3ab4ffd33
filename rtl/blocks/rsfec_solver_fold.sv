// The folding of rsfec_berlekamp_massey: its schedule, and its two arrays as rings of FOLD rows
// that move down one row a clock, past ROW multipliers.
//
// The quotient is zero until a swap has filled the auxiliary array. Massey's algorithm allows that,
// and it saves the top cell and any means to load or clear the array.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_solver_fold #(
    parameter integer M = 8,
    parameter integer PARITY = 16,
    parameter integer ERASURES = 0,
    parameter integer FOLD = 1,
    parameter integer ROW = 24,
    parameter integer FLEX = 0,
    parameter integer LEAD = 0,
    parameter integer TURNS = 1,
    parameter integer DEGREE = rsfec_pkg::locator_degree(PARITY, ERASURES),
    // Derived; leave these alone.
    parameter integer R = rsfec_pkg::index_bits(PARITY + 1),
    parameter integer I = rsfec_pkg::index_bits(PARITY)
) (
    input wire clk,
    input wire flush,
    input wire enable,
    input wire enable_next,

    input wire                start_soon,
    input wire [       R-1:0] parity,
    input wire [PARITY*M-1:0] syndromes,
    input wire                erasing,

    output logic         start,
    output logic         renew,      // enable && boundary, as a register because of its fan-out
    output logic         fresh,      // an iteration's first clock
    output logic         leading,    // the one that is LEAD before its last
    output logic [I-1:0] iteration,
    output wire          finishing,
    output logic         done,

    // A row, and what the recurrence makes of it: the new cells are above + updates.
    output wire [ROW*M-1:0] above,
    output wire [ROW*M-1:0] auxiliary,
    input  wire [ROW*M-1:0] updates,
    input  wire             swap,

    // The next iteration's cells[0], in the clock before it, and while `leading`.
    output wire [             M-1:0] upcoming,
    output wire [             M-1:0] coming,
    output wire [(2*DEGREE+1)*M-1:0] solution
);

  localparam integer CELLS = ROW * FOLD;
  localparam integer TAIL = CELLS - ROW;
  localparam integer FIRST = ERASURES != 0 ? 2 : 0;  // which saves the solver an adder
  localparam integer P = rsfec_pkg::index_bits(FOLD);

  // The schedule.
  logic         busy;
  logic [P-1:0] ahead;            // the phase, which is the row at the multipliers, in two clocks
  logic         wrap_soon, wrap;  // the last two phases of an iteration
  logic         restart;          // this is the first iteration, or follows an erasure's
  logic [R-1:0] left;             // with FLEX: the iterations after this one
  logic         none_left;

  wire boundary = start || wrap;
  wire third_last = FOLD > 2 && ahead == P'(FOLD - 1);
  wire wrap_next = FOLD == 1 || (!start && wrap_soon);
  wire restart_next = start || (wrap ? erasing : restart);
  wire [R-1:0] to_do = start ? parity : left;
  assign finishing = busy && wrap && (FLEX != 0 ? none_left : iteration == I'(FIRST + PARITY - 1));

  always_ff @(posedge clk) begin
    if (enable) begin
      start <= !flush && start_soon;
      busy <= !flush && (start || (busy && !finishing));
      done <= !flush && finishing;
      ahead <= start ? P'(2) : third_last ? {P{1'b0}} : ahead + 1'b1;
      wrap_soon <= boundary ? FOLD == 2 : third_last;
      wrap <= wrap_next;
      restart <= restart_next;
      fresh <= boundary;
      leading <= ahead == P'(FOLD - LEAD);
    end
    renew <= enable_next && (enable ? start_soon || wrap_next : boundary);
    if (renew) iteration <= start ? I'(FIRST) : iteration + 1'b1;
    if (renew) {left, none_left} <= {to_do - 1'b1, to_do == 1};
  end

  // The cells. In a folded array the top row is the sum of two registers, which takes the adder
  // out of the path.
  logic [CELLS*M-1:0] ring;
  logic [  ROW*M-1:0] addend;
  logic [      M-1:0] upper;  // cells[ROW], but zero in the last phase, when that is cell 0

  wire [(CELLS+1)*M-1:0] marker;  // x^(parity + DEGREE)

  genvar i;
  generate
    for (i = 0; i <= CELLS; i++) begin : g_marker
      localparam integer FITS = i > DEGREE && i <= DEGREE + PARITY ? 1 : 0;
      wire marked = FLEX != 0 ? FITS != 0 && parity == R'(i - DEGREE) : i == PARITY + DEGREE;
      assign marker[i*M+:M] = M'(marked);
    end
  endgenerate

  wire [CELLS*M-1:0] cells = ring ^ ((CELLS * M)'(addend) << TAIL * M);
  wire [(CELLS+1)*M-1:0] loaded = marker | ((CELLS + 1) * M)'(syndromes);
  wire [CELLS*M-1:0] moved = (CELLS * M)'({above ^ updates, cells} >> ROW * M);
  wire [(ROW+1)*M-1:0] window_next = start ? loaded[(ROW+1)*M-1:0] : ((ROW + 1) * M)'(moved);
  wire unused = &loaded[CELLS*M+:M];

  always_ff @(posedge clk)
    if (enable) begin
      if (start) ring <= loaded[CELLS*M-1:0];
      else ring <= FOLD == 1 ? moved : (CELLS * M)'({above, cells} >> ROW * M);
      addend <= start || FOLD == 1 ? {ROW * M{1'b0}} : updates;
      if (wrap_next) upper <= restart_next ? marker[CELLS*M+:M] : {M{1'b0}};
      else upper <= window_next[ROW*M+:M];
    end

  assign above = (ROW * M)'({upper, cells[ROW*M-1:0]} >> M);
  assign upcoming = window_next[M-1:0];
  assign coming = moved[LEAD*ROW*M+:M];
  assign solution = cells[0+:(2*DEGREE+1)*M];

  // The auxiliary array. It is only a delay, so a long one goes into RAM, where a swap is a write
  // enable; less readily if interleaving needs the RAM. Its last row is a register if that must take
  // the cells, for an erasure, or is too wide for a short way from RAM to the multipliers.
  localparam integer LAST = ERASURES != 0 || ROW * M > 16 ? 1 : 0;
  // Unfolded, the top cell only ever takes the marker, unless it takes the cells.
  localparam [ROW*M-1:0] USED = {ROW * M{1'b1}} >> (FOLD == 1 && ERASURES == 0 ? M - 1 : 0);
  wire [ROW*M-1:0] returning;

  generate
    if (FOLD >= (TURNS > 1 ? 9 : 7)) begin : g_ram
      logic [P-1:0] phase, phase_next;
      always_ff @(posedge clk)
        if (enable) {phase, phase_next} <= start ? {P'(0), P'(1)} : {phase_next, ahead};

      rsfec_word_buffer #(.WIDTH(ROW * M), .ADDRESS_BITS(P)) rows (
          .clk(clk),
          .write(enable && swap), .write_address(LAST != 0 ? phase : phase_next), .write_data(above),
          .read(enable), .read_address(ahead), .read_data(returning)
      );
    end else begin : g_registers
      // Gates, not a choice, so that synthesis leaves them in the registers' own idle LUTs and makes
      // no slow control net of them.
      rsfec_delay #(.WIDTH(ROW * M), .CLOCKS(FOLD - LAST)) rows (
          .clk(clk), .flush(1'b0), .enable(enable),
          .x(above & {ROW * M{swap}} | auxiliary & {ROW * M{!swap}}), .delayed(returning)
      );
    end
  endgenerate

  rsfec_delay #(.WIDTH(ROW * M), .CLOCKS(LAST)) last_row (
      .clk(clk), .flush(1'b0), .enable(enable),
      .x(ERASURES != 0 && restart_next ? window_next[ROW*M-1:0] : returning & USED), .delayed(auxiliary)
  );

endmodule

`default_nettype wire
