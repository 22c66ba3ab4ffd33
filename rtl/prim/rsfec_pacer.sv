// The handshakes of a pipeline that moves only with its input, and gives each beat's result LATENCY
// beats later. After a last beat it runs on for that long by itself, and then flushes. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_pacer #(
    parameter integer LATENCY = 8,
    parameter integer WIDTH = 1
) (
    input wire clk,
    input wire rst,

    input  wire in_valid,
    output wire in_ready,
    input  wire in_last,

    output wire  load,    // the pipeline's input register takes the port's data,
    output logic closed,  // or a filler if this is high
    output logic enable,  // the pipeline takes what that register holds,
    output logic flush,   // or is reset if this is high too
    output logic primed,  // `result` belongs to a beat

    input  wire [WIDTH-1:0] result,
    output wire [WIDTH-1:0] out_data,
    output wire             out_valid,
    input  wire             out_ready,
    output wire             out_last
);

  localparam integer C = rsfec_pkg::index_bits(LATENCY);

  logic held, held_is_last, draining;
  logic [C-1:0] filled, drained;
  wire load_next;

  assign in_ready = load && !closed;
  wire take = in_valid && in_ready;
  wire held_next = load ? take || draining : held;
  wire drain_ends = drained == C'(LATENCY - 1);
  wire ends = rst || (enable && held_is_last);

  rsfec_skid #(.WIDTH(WIDTH + 1)) skid (
      .clk(clk), .rst(rst), .in_valid(held && primed), .in_beat({held_is_last, result}),
      .ready(load), .ready_next(load_next),
      .valid(out_valid), .beat({out_last, out_data}), .sink_ready(out_ready)
  );

  always_ff @(posedge clk) begin
    flush <= ends;
    enable <= ends || (load_next && held_next);
    held <= held_next;
    closed <= rst || (closed ? !flush : take && in_last);
    if (load) begin
      held_is_last <= draining && drain_ends;
      drained <= draining ? drained + 1'b1 : {C{1'b0}};
      draining <= draining ? !drain_ends : take && in_last;
    end
    if (enable) begin
      filled <= flush ? {C{1'b0}} : filled + 1'b1;
      primed <= !flush && (primed || filled == C'(LATENCY - 1));
    end
    if (rst) {held, held_is_last, draining} <= 0;
  end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) begin
      armed <= 1;
    end else if (armed) begin
      assert (enable == (flush || (load && held)));
      assert (closed || !(draining || flush));
    end
`endif

endmodule

`default_nettype wire
