// Counts through the beats of a block that go out, from 1 clock after `start`. Each beat's flags
// follow 2 clocks after its index, as the buffered data does.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_readout #(
    parameter integer FRAME = 255,  // beats
    parameter integer DROP = 16,    // symbols left off the end of a block that holds a message
    parameter integer LANES = 1,
    parameter integer SLOT_BITS = 2,
    // Derived; leave these alone.
    parameter integer A = rsfec_pkg::index_bits(FRAME),
    parameter integer L = rsfec_pkg::index_bits(LANES)
) (
    input wire clk,
    input wire flush,
    input wire enable,

    input wire         start,
    input wire [A-1:0] last_beat,
    input wire [L-1:0] last_lane,
    input wire         too_short,

    output logic [SLOT_BITS-1:0] slot,  // counts frames
    output logic [        A-1:0] index,

    output logic             valid,
    output logic             last,
    output logic [LANES-1:0] keep,
    output logic             refused  // too_short
);

  localparam integer DROP_BEATS = DROP / LANES;
  localparam integer DROP_LANES = DROP % LANES;
  localparam [LANES-1:0] LANE_0 = 1;

  logic         active;
  logic [A-1:0] end_beat;
  logic [L-1:0] end_lane;
  logic         whole;
  logic read_valid, read_last, read_refused;
  logic [L-1:0] read_lane;

  wire borrow = DROP_LANES != 0 && last_lane <= L'(DROP_LANES - 1);
  wire [A-1:0] beats_dropped = too_short ? {A{1'b0}} : A'(borrow ? DROP_BEATS + 1 : DROP_BEATS);
  wire [L-1:0] lanes_dropped = too_short ? {L{1'b0}} : L'(borrow ? DROP_LANES - LANES : DROP_LANES);
  wire ends = index == end_beat;

  always_ff @(posedge clk)
    if (enable) begin
      index <= start ? {A{1'b0}} : index + 1'b1;
      if (start) begin
        end_beat <= last_beat - beats_dropped;
        end_lane <= last_lane - lanes_dropped;
        whole <= too_short;
      end
      read_last <= ends;
      read_lane <= end_lane;
      read_refused <= whole;
      last <= read_last;
      keep <= read_last ? ~(~LANE_0 << read_lane) : {LANES{1'b1}};
      refused <= read_refused;

      active <= !flush && (start || (active && !ends));
      read_valid <= !flush && active;
      valid <= !flush && read_valid;
      slot <= flush ? {SLOT_BITS{1'b1}} : slot + SLOT_BITS'(start);
    end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (flush && enable) begin
      armed <= 1;
    end else if (armed && enable) begin
      assert (!start || !active || ends);  // a block is out before the next one starts
    end
`endif

endmodule

`default_nettype wire
