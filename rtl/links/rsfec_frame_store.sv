// A ring that holds blocks of `length` bytes back until they are committed, so that a false start
// never reaches the decoder. A block's bytes leave with no gap but for the sink's.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_frame_store #(
    parameter integer LENGTH = 204,  // at most
    parameter integer SLACK = 0  // the bytes of the next block that may come before the commit
) (
    input wire clk,
    input wire rst,
    input wire [10:0] length,

    input  wire       write,
    input  wire [7:0] write_data,
    input  wire       keep,     // with a block's last byte
    input  wire       discard,  // forget the bytes since then
    input  wire       commit,   // the oldest kept block may leave; at most 15 may wait
    output logic      room,     // for 13 more bytes at least

    input  wire       ready,
    output wire       valid,
    output wire [7:0] data
);

  localparam integer A = rsfec_pkg::index_bits(LENGTH + SLACK + 32);
  localparam integer I = rsfec_pkg::index_bits(LENGTH);

  logic [A-1:0] write_address, block_address, read_address;
  logic [A-5:0] used;  // in sixteens
  logic [I-1:0] index;
  logic [3:0] waiting;
  logic any_waits, block_ends, valid_soon;
  wire [7:0] read_data;
  wire enable, unused_ready, unused_valid;

  wire step = enable && any_waits;

  rsfec_word_buffer #(.WIDTH(8), .ADDRESS_BITS(A)) buffer (
      .clk(clk),
      .write(write), .write_address(write_address), .write_data(write_data),
      .read(enable), .read_address(read_address), .read_data(read_data)
  );

  // Gaps go through it as beats, so that its enables depend on little but `ready`.
  rsfec_skid #(.WIDTH(9)) skid (
      .clk(clk), .rst(rst), .in_valid(1'b1), .in_beat({valid_soon, read_data}), .ready(enable),
      .ready_next(unused_ready), .valid(unused_valid), .beat({valid, data}), .sink_ready(ready)
  );

  always_ff @(posedge clk) begin
    if (discard && !keep) write_address <= block_address;
    else if (write) write_address <= write_address + 1'b1;
    if (keep) block_address <= write_address + 1'b1;
    used <= (A - 4)'(A'(write_address - read_address) >> 4);
    room <= !(&used);

    if (commit != (step && block_ends)) waiting <= commit ? waiting + 1'b1 : waiting - 1'b1;
    any_waits <= commit || (any_waits && !(step && block_ends && waiting == 1));
    if (step) begin
      read_address <= read_address + 1'b1;
      index <= block_ends ? {I{1'b0}} : index + 1'b1;
      block_ends <= index == I'(length - 11'd2);
    end
    if (enable) valid_soon <= step;
    if (rst) begin
      {write_address, block_address, read_address, used, room} <= 0;
      {waiting, any_waits, index, block_ends, valid_soon} <= 0;
    end
  end

endmodule

`default_nettype wire
