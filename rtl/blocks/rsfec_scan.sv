// Follows the Chien search through a frame: which beat it is at, from 1 clock after `start`, and
// one clock later which of that beat's lanes lie inside the block that came in.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_scan #(
    parameter integer BEATS = 255,  // in a word
    parameter integer INTERLEAVE = 1,
    parameter integer LANES = 1,
    parameter integer FORWARD = 0,
    parameter integer SLOT_BITS = 1,
    // Derived; leave these alone.
    parameter integer FRAME = BEATS * INTERLEAVE,
    parameter integer A = rsfec_pkg::index_bits(FRAME),
    parameter integer L = rsfec_pkg::index_bits(LANES)
) (
    input wire clk,
    input wire flush,
    input wire enable,

    input  wire         start,         // of each word
    output wire         block_start,   // this start takes the inputs below
    input  wire [A-1:0] in_last_beat,
    input  wire [L-1:0] in_last_lane,
    input  wire         in_too_short,

    output logic         valid,
    output logic         first,       // of a word
    output logic         last,        // of a word
    output wire          block_last,
    output logic [A-1:0] index,       // in the frame
    output logic [A-1:0] last_beat,
    output logic [L-1:0] last_lane,
    output logic         too_short,

    output logic [SLOT_BITS-1:0] slot,  // counts frames
    output logic [    LANES-1:0] inside_block
);

  localparam integer W = rsfec_pkg::index_bits(INTERLEAVE);
  localparam [LANES-1:0] LANE_0 = 1;

  logic [W-1:0] next_word;

  wire [W-1:0] word = INTERLEAVE == 1 ? {W{1'b0}} : next_word;
  assign block_start = start && word == 0;
  assign block_last = last && word == 0;

  // Going backwards a word ends in beat 0 of its own, which is one of the frame's first INTERLEAVE.
  // A table compares the low bits, which keeps a carry chain out of this path.
  localparam [(4<<W)-1:0] NEAR = (4 << W)'({2 * INTERLEAVE{1'b1}});
  wire [W+1:0] low_index = (W + 2)'(index);
  wire near_start = index == A'(low_index) && NEAR[low_index];
  wire last_soon = FORWARD != 0 ? index == A'(BEATS - 2)
                 : INTERLEAVE == 1 ? index == 1 : near_start;

  // A borrow and a gate, as synthesis makes `>` of an equality too, and a choice into a slow reset.
  wire [A:0] beats_left = {1'b0, last_beat} - {1'b0, index};
  wire unused = &beats_left[A-1:0];
  // Going back a beat at a time needs no borrow: the scan is inside once it has met the last beat.
  wire reached = FORWARD == 0 && INTERLEAVE == 1 ? index == last_beat || (inside_block[0] && !first)
                                                 : !beats_left[A];
  wire [LANES-1:0] last_lanes = ~(~LANE_0 << last_lane);

  always_ff @(posedge clk)
    if (enable) begin
      first <= start;
      if (FORWARD != 0) index <= start ? {A{1'b0}} : index + 1'b1;
      else index <= start ? A'(FRAME - INTERLEAVE) + A'(word) : index - A'(INTERLEAVE);
      if (block_start) begin
        last_beat <= in_last_beat;
        last_lane <= in_last_lane;
        too_short <= in_too_short;
      end
      inside_block <= {LANES{reached}} & (last_lanes | {LANES{index != last_beat}});

      valid <= start || (valid && !last);
      last  <= start ? BEATS == 1 : valid && !last && last_soon;
      if (start) next_word <= word == W'(INTERLEAVE - 1) ? {W{1'b0}} : word + 1'b1;
      slot <= slot + SLOT_BITS'(block_last);
      if (flush) {valid, first, last, next_word, slot} <= 0;
    end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (flush && enable) begin
      armed <= 1;
    end else if (armed && enable) begin
      assert (!start || !valid || last);  // a word is searched before the next one starts
    end
`endif

endmodule

`default_nettype wire
