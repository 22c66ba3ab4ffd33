// A core's output register. `ready` is itself a register and is the clock enable of all that comes
// before; the spare register catches the beat that is on its way when the sink stalls.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_skid #(
    parameter integer WIDTH = 8,
    parameter integer WIDE = 0,       // keep a copy of ready, which a large core places far away
    parameter integer LATE_RESET = 0  // the source resets a clock after rst
) (
    input  wire              clk,
    input  wire              rst,
    input  wire              in_valid,
    input  wire  [WIDTH-1:0] in_beat,
    output logic             ready,
    output wire              ready_next,
    output logic             valid,
    output logic [WIDTH-1:0] beat,
    input  wire              sink_ready
);

  logic [WIDTH-1:0] spare;  // holds a beat exactly when ready is low
  logic stalled;            // the copy; inverted, or synthesis would merge the two
  logic was_reset;

  wire empty = WIDE != 0 ? !stalled : ready;
  wire move = sink_ready || !valid;
  wire offered = in_valid || !empty;
  wire ignored = LATE_RESET != 0 && was_reset;
  // After a reset `move` is high and `beat` is zero, so the long paths can do without was_reset.
  assign ready_next = rst || move || !offered;

  always_ff @(posedge clk) begin
    was_reset <= rst;
    ready <= ready_next;
    stalled <= !ready_next;
    if (empty) spare <= in_beat;
    valid <= !rst && (!move || (offered && !ignored));
    if (rst || (move && offered)) beat <= rst || ignored ? {WIDTH{1'b0}} : empty ? in_beat : spare;
  end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) begin
      armed <= 1;
    end else if (armed) begin
      assert (stalled == !ready);
      assert (ready || valid);  // the spare register fills only behind a beat
    end
`endif

endmodule

`default_nettype wire
