// Holds interleaved frames end to end in a ring, which is no longer than the decoder's latency.
// The oldest frame is read from 1 clock after `start`, and its data comes 2 clocks later.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_ring_buffer #(
    parameter integer WIDTH = 8,
    parameter integer FRAME = 510,
    parameter integer DEPTH = 1500,
    // Derived; leave it alone.
    parameter integer A = rsfec_pkg::index_bits(FRAME)
) (
    input wire clk,
    input wire rst,
    input wire flush,
    input wire enable,

    input wire             write,
    input wire [WIDTH-1:0] write_data,

    input  wire             start,
    input  wire [    A-1:0] read_index,  // counts the clocks since then
    output wire [WIDTH-1:0] data
);

  localparam integer B = rsfec_pkg::index_bits(DEPTH);

  logic [B-1:0] write_address, read_address;
  logic write_wraps, read_wraps;  // the address is DEPTH - 1
  logic reading;                  // the whole frame, even if only a part of it goes out

  always_ff @(posedge clk) begin
    if (rst) begin
      {write_address, write_wraps} <= 0;
    end else if (enable && write) begin
      write_address <= write_wraps ? {B{1'b0}} : write_address + 1'b1;
      write_wraps <= write_address == B'(DEPTH - 2);
    end

    if (enable) begin
      if (reading) begin
        read_address <= read_wraps ? {B{1'b0}} : read_address + 1'b1;
        read_wraps <= read_address == B'(DEPTH - 2);
      end
      reading <= start || (reading && read_index != A'(FRAME - 1));
      if (flush) {read_address, read_wraps, reading} <= 0;
    end
  end

  rsfec_frame_buffer #(.WIDTH(WIDTH), .ADDRESS_BITS(B), .DEPTH(DEPTH)) frames (
      .clk(clk), .enable(enable), .write(1'b1),
      .write_address(write_address), .write_data(write_data),
      .read_address(read_address), .data(data)
  );

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst || flush) begin
      armed <= 1;
    end else if (armed && enable) begin
      assert (write_wraps == (write_address == B'(DEPTH - 1)));
      assert (read_wraps == (read_address == B'(DEPTH - 1)));
      assert (!start || !reading || read_index == A'(FRAME - 1));  // frames are read one at a time
    end
`endif

endmodule

`default_nettype wire
