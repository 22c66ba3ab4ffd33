// A FIFO between two clocks, in block RAM. It has no reset, so that either side can be reset, or lose
// its clock, alone. Any state is a legal one: on a part whose registers have no initial value it
// starts with up to twice its depth of arbitrary beats.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_crossing_fifo #(
    parameter integer WIDTH = 8,
    parameter integer ADDRESS_BITS = 8  // 4 at least
) (
    input  wire             in_clk,
    input  wire [WIDTH-1:0] in_beat,
    input  wire             in_valid,
    output wire             in_ready,
    output wire             in_empty,  // the RAM is, if no beat came in the last 2 clocks

    input  wire             clk,
    output wire [WIDTH-1:0] beat,
    output wire             valid,
    input  wire             ready,
    output wire             crowded  // it is half full
);

  localparam integer A = ADDRESS_BITS;

  (* no_rw_check, ramstyle = "no_rw_check", syn_ramstyle = "no_rw_check" *)
  logic [WIDTH-1:0] crossing_memory[0:(1<<A)-1];
  logic [WIDTH-1:0] crossing_fetched, shown_beat;
  logic [A:0] written = 0, read = 0, used = 0, stored = 0;
  logic room = 0, fetched = 0, shown = 0;
  wire [A:0] written_seen, read_seen;

  wire write = in_valid && room;
  wire move = ready || !shown;
  wire fetch = read != written_seen && (move || !fetched);

  rsfec_gray_crossing #(.WIDTH(A + 1)) writes (
      .in_clk(in_clk), .in_count(written), .clk(clk), .count(written_seen)
  );
  rsfec_gray_crossing #(.WIDTH(A + 1)) reads (
      .in_clk(clk), .in_count(read), .clk(in_clk), .count(read_seen)
  );

  always_ff @(posedge in_clk) begin
    if (write) crossing_memory[written[A-1:0]] <= in_beat;
    if (write) written <= written + 1'b1;
    used <= written - read_seen;
    room <= !used[A] && !(&used[A-1:2]);  // the last four places allow for its being late
  end

  always_ff @(posedge clk) begin
    if (fetch) crossing_fetched <= crossing_memory[read[A-1:0]];
    if (fetch) read <= read + 1'b1;
    stored <= written_seen - read;
    fetched <= fetch || (fetched && !move);
    shown <= fetched || !move;
    if (move) shown_beat <= crossing_fetched;
  end

  assign {in_ready, in_empty} = {room, used == 0};
  assign {beat, valid, crowded} = {shown_beat, shown, stored >> (A - 1) != 0};

endmodule

`default_nettype wire
