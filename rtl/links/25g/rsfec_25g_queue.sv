// From the PCS's time to the line's. Once it first holds PRIMED beats, it gives 20 slots in every
// 33 clocks for good, and the first of every SLOTS is the marker's. If it runs empty or full it
// starts to fill anew, and its slots are starved meanwhile.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_queue #(
    parameter integer SLOTS = 20480,
    parameter integer WIDTH = 288
) (
    input wire clk,
    input wire rst,

    input wire             in_valid,
    input wire [WIDTH-1:0] in_beat,

    output logic             marker,
    output logic             valid,    // any other slot
    output logic             starved,  // `beat` means nothing
    output wire  [WIDTH-1:0] beat,
    output logic             slipped   // it ran empty or full
);

  localparam integer PRIMED = 2, FULL = 15;

  logic started, flowing, marker_due, marker_soon, wanted;
  logic [3:0] write_address, read_address;

  wire group_ends, period_ends, unused_last;
  wire [7:0] unused_bits;
  wire [rsfec_pkg::index_bits(SLOTS)-1:0] unused_index;
  wire [FULL-1:0] level;
  wire unused = &level;

  wire slot = started && group_ends;
  wire reads = wanted && flowing;
  wire empties = rst || slipped;

  rsfec_25g_cadence cadence (
      .clk(clk), .clear(rst), .step(started),
      .used(unused_bits), .ends(group_ends), .last(unused_last)
  );
  rsfec_cycle #(.COUNT(SLOTS)) period (
      .clk(clk), .clear(rst), .step(slot), .index(unused_index), .last(period_ends)
  );
  rsfec_tally #(.MOST(FULL)) filling (
      .clk(clk), .clear(empties), .up(in_valid), .down(reads), .above(level)
  );
  rsfec_word_buffer #(.WIDTH(WIDTH), .ADDRESS_BITS(4)) buffer (
      .clk(clk), .write(1'b1), .write_address(write_address), .write_data(in_beat),
      .read(1'b1), .read_address(read_address), .read_data(beat)
  );

  always_ff @(posedge clk) begin
    if (in_valid) write_address <= write_address + 1'b1;
    if (reads) read_address <= read_address + 1'b1;
    if (level[PRIMED-1]) {started, flowing} <= 2'b11;
    slipped <= (reads && !level[0]) || (in_valid && level[FULL-1]);
    if (empties) {write_address, read_address, flowing, slipped} <= 0;

    if (slot) marker_due <= period_ends;
    {marker_soon, wanted} <= {slot && marker_due, slot && !marker_due};
    {marker, valid} <= {marker_soon, wanted};
    starved <= !flowing || !level[0] || slipped;
    if (rst) {marker_due, started, marker_soon, wanted, marker, valid} <= 6'b100000;
  end

endmodule

`default_nettype wire
