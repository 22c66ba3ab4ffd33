// Holds the errors of two interleaved frames, one being read while the search writes the other.
//
// Slot 0 runs down from the middle of the RAM and slot 1 up, and the first N places of each are the
// same ones. The search goes backwards through a word, so it takes N clocks to reach the places
// that the reader leaves in its first N. Only the KEPT places that go out are stored.
//
// `start` comes with a frame's last write. That frame is read from 1 clock later, and its data
// comes 2 clocks after that.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_mirror_buffer #(
    parameter integer WIDTH = 8,
    parameter integer N = 255,
    parameter integer FRAME = 510,
    parameter integer KEPT = 478,
    // Derived; leave it alone.
    parameter integer A = rsfec_pkg::index_bits(FRAME)
) (
    input wire clk,
    input wire enable,

    input wire             write,
    input wire             slot,
    input wire [    A-1:0] index,
    input wire [WIDTH-1:0] write_data,

    input  wire             start,
    output wire [WIDTH-1:0] data
);

  localparam integer DOWN_FROM = KEPT - 1;
  localparam integer UP_FROM = KEPT - rsfec_pkg::min(N, KEPT);
  localparam integer DEPTH = UP_FROM + KEPT;
  localparam integer B = rsfec_pkg::index_bits(DEPTH);

  // A write lands a clock late. The frame's last is to its last word, which is not read first.
  logic storing, upwards;
  logic [B-1:0] write_address, read_address;
  logic [WIDTH-1:0] stored;

  always_ff @(posedge clk)
    if (enable) begin
      storing <= write && {1'b0, index} < (A + 1)'(KEPT);
      // DOWN_FROM - index is DOWN_FROM + 1 + ~index, so one adder serves both slots.
      write_address <= B'(slot ? UP_FROM : DOWN_FROM + 1) + (B'(index) ^ {B{!slot}});
      stored <= write_data;
      if (start) upwards <= slot;
      if (start) read_address <= B'(slot ? UP_FROM : DOWN_FROM);
      else read_address <= read_address + (upwards ? B'(1) : {B{1'b1}});
    end

  rsfec_frame_buffer #(.WIDTH(WIDTH), .ADDRESS_BITS(B), .DEPTH(DEPTH)) frames (
      .clk(clk), .enable(enable), .write(storing),
      .write_address(write_address), .write_data(stored),
      .read_address(read_address), .data(data)
  );

endmodule

`default_nettype wire
