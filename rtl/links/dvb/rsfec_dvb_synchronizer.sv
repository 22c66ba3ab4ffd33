// Cuts the late stream of rsfec_dvb_sync_search into slots of 204 upright bytes. It moves to a new
// place only when the last sync byte was missing, and gives up at the twelfth in a row.
//
// A packet is spread over 12 slots, and starts in the oldest. So as each slot ends, the sync bytes
// as they came already tell that packet's place in its group of eight.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_dvb_synchronizer (
    input wire clk,
    input wire rst,

    input wire        in_valid,
    input wire        ended,
    input wire [15:0] pair,
    input wire [ 7:0] syncs,
    input wire        found,
    input wire [ 2:0] found_shift,
    input wire        found_inverted,

    output logic       moved,  // the bytes after this clock have a new alignment
    output logic       valid,
    output logic       last,
    output logic [7:0] data,

    // Of the packet that the slot completes, from the clock after `last`.
    output logic       fresh,    // there was no lock before it
    output logic       certain,  // with has_phase: it is a packet even if it fails, and not noise
    output logic       has_phase,
    output logic [2:0] phase,

    output logic locked,
    output logic inverted,
    output logic missed
);

  logic [2:0] shift;
  logic [3:0] misses;
  logic has_missed, last_chance;  // they are not 0, and they are 11
  logic [7:0] index;
  logic at_start, at_end;

  logic valid_soon, first_soon, last_soon, first, acquired, was_unlocked;
  logic [15:0] held;
  logic [11:0] had_sync, led_group;  // the newest slot in bit 0

  wire confirms = found && locked && at_start && found_shift == shift;
  wire tempts = found && (!locked || has_missed);
  wire moves = tempts && !confirms;
  wire starts = tempts || at_start;
  wire absent = locked && at_start && !syncs[shift];
  wire missing = absent && !moves;
  wire stays = locked && !(absent && last_chance);
  wire locked_next = moves || stays;

  localparam [15:0] SEVERAL = 16'hfee8;  // the nibbles with more than one bit set

  // {whether exactly one of the eight packets from this one on leads a group, this one's phase}
  function automatic [3:0] phase_of(input [7:0] leads);
    integer i;
    logic [3:0] sum;
    logic several;
    begin
      sum = 0;
      several = (leads[7:4] != 0 && leads[3:0] != 0) || SEVERAL[leads[7:4]] || SEVERAL[leads[3:0]];
      for (i = 0; i < 8; i = i + 1) sum = sum | {1'b1, 3'(8 - i)} & {4{leads[7-i]}};
      phase_of = sum & {4{!several}};
    end
  endfunction

  always_ff @(posedge clk) begin
    if (in_valid) begin
      locked <= locked_next;
      if (tempts || confirms) {shift, inverted} <= {found_shift, found_inverted};
      // A gate, which synthesis makes no slow reset of.
      if (starts) misses <= (misses + 1'b1) & {4{missing}};
      if (starts) {has_missed, last_chance} <= {missing, missing && misses == 10};
      index <= starts ? 8'd1 : index + 1'b1;
      at_end <= !starts && index == 202;
      at_start <= at_end && !moves;
    end
    moved <= in_valid && moves;
    acquired <= in_valid && moves && !locked;
    missed <= in_valid && missing;
    valid_soon <= in_valid && locked_next;
    first_soon <= in_valid && (moves || (stays && at_start));
    last_soon <= in_valid && locked && at_end && !moves;
    held <= pair;

    {valid, first, last} <= {valid_soon, first_soon, last_soon};
    data <= 8'(held >> shift) ^ {8{inverted}};

    if (moved) {had_sync, led_group} <= 0;
    else if (first) begin
      had_sync <= {had_sync[10:0], data == 8'h47 || data == 8'hb8};
      led_group <= {led_group[10:0], data == 8'hb8};
    end
    was_unlocked <= acquired || (was_unlocked && !last);
    if (last) begin
      {fresh, certain} <= {was_unlocked, &had_sync[11:10]};
      {has_phase, phase} <= phase_of(led_group[11:4]);
    end

    if (rst || ended) {locked, inverted} <= 0;
    if (rst) {moved, missed, valid_soon, last_soon, valid, last} <= 0;
  end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) begin
      armed <= 1;
    end else if (armed && locked) begin
      assert (at_end == (index == 203) && at_start == (index == 204));
      assert (has_missed == (misses != 0) && last_chance == (misses == 11) && misses < 12);
    end
`endif

endmodule

`default_nettype wire
