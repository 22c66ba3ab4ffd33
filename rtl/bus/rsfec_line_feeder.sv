// Takes a line to the clock of a receiver's core, and feeds that. It holds the latest beat back, so that
// it can end the capture with it: when the line goes quiet, when it breaks, or for a change of settings.
// After the last two it lets the core drain, and restarts it. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_line_feeder #(
    parameter integer WIDTH = 8,
    parameter integer DRAIN = 8  // the clocks that the core may work on without saying `busy`
) (
    input  wire             line_clk,
    input  wire             line_rst,
    input  wire [WIDTH-1:0] line_data,
    input  wire             line_valid,
    output wire [     31:0] line_position,

    input wire        clk,
    input wire        rst,
    input wire [31:0] quiet,
    input wire        change,  // restart, unless a frame is arriving

    output logic            restart,  // the core's reset
    output wire [WIDTH-1:0] data,
    output wire             valid,
    input  wire             ready,
    output wire             last,
    input  wire             busy,

    output logic [31:0] origin,  // the position of the first beat since the restart
    output logic [31:0] now,     // and of the latest

    // Events.
    output logic fed_beat,
    output logic skipped_beat,
    output logic broke
);

  localparam [1:0] RUN = 0, CLOSE = 1, EMPTY = 2;
  localparam integer D = rsfec_pkg::index_bits(DRAIN) + 1;

  logic [31:0] position = 0;
  logic gap = 0;  // beats were lost before the next one, or the line was reset
  wire line_room, unused_empty;

  always_ff @(posedge line_clk) begin
    position <= line_rst ? 32'd0 : position + 32'(line_valid);
    gap <= line_rst || (line_valid ? !line_room : gap);
  end
  assign line_position = position;

  logic [1:0] state;
  logic [WIDTH-1:0] held;
  logic [31:0] silence;
  logic [D-1:0] drained;
  logic holds, fed, heard, expired, closes;
  wire [WIDTH-1:0] head;
  wire [31:0] head_position;
  wire head_valid, head_gap, crowded, room, unused_ready;

  wire running = state == RUN, breaks = running && head_valid && head_gap && fed;
  wire take = running && room && head_valid && !(head_gap && fed);
  // While the core drains, the line waits in the FIFO for as long as there is room to spare.
  wire skip = state == EMPTY && crowded;

  rsfec_crossing_fifo #(.WIDTH(WIDTH + 33)) fifo (
      .in_clk(line_clk), .in_beat({gap, position, line_data}), .in_valid(line_valid && !line_rst),
      .in_ready(line_room), .in_empty(unused_empty),
      .clk(clk), .beat({head_gap, head_position, head}), .valid(head_valid), .ready(take || skip),
      .crowded(crowded)
  );

  rsfec_skid #(.WIDTH(WIDTH + 1)) skid (
      .clk(clk), .rst(rst), .in_valid(holds && (take || closes)), .in_beat({closes, held}),
      .ready(room), .ready_next(unused_ready), .valid(valid), .beat({last, data}), .sink_ready(ready)
  );

  always_ff @(posedge clk) begin
    if (take) {held, now} <= {head, head_position};
    if (take && !fed) origin <= head_position;
    holds <= take || (holds && !(closes && room));
    fed <= take || (fed && !restart);

    heard <= head_valid;
    silence <= heard ? 32'd0 : silence + 1'b1;
    expired <= quiet != 0 && silence >= quiet && !heard && !head_valid;
    closes <= holds && !take && (state == CLOSE || expired || closes) && !(closes && room);

    drained <= state != EMPTY || valid ? {D{1'b0}} : drained + D'(!drained[D-1]);
    restart <= state == EMPTY && drained[D-1] && !busy && !restart;
    if (running && (breaks || change)) state <= CLOSE;
    if (state == CLOSE && !holds) state <= EMPTY;
    if (restart) state <= RUN;

    {fed_beat, skipped_beat, broke} <= {take, skip && head_valid, breaks};
    if (rst) {state, holds, closes, restart, fed_beat, skipped_beat, broke} <= {EMPTY, 6'b001000};
    if (rst) {fed, silence} <= 0;
  end

endmodule

`default_nettype wire
