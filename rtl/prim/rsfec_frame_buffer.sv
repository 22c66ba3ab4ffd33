// A word buffer under the decoder's enable, with a register behind the slow output of the RAM:
// data comes 2 clocks after its address.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_frame_buffer #(
    parameter integer WIDTH = 8,
    parameter integer ADDRESS_BITS = 10,
    parameter integer DEPTH = 1 << ADDRESS_BITS
) (
    input  wire                     clk,
    input  wire                     enable,
    input  wire                     write,
    input  wire  [ADDRESS_BITS-1:0] write_address,
    input  wire  [       WIDTH-1:0] write_data,
    input  wire  [ADDRESS_BITS-1:0] read_address,
    output logic [       WIDTH-1:0] data
);

  wire [WIDTH-1:0] read_data;

  rsfec_word_buffer #(.WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS), .DEPTH(DEPTH)) buffer (
      .clk(clk),
      .write(enable && write), .write_address(write_address), .write_data(write_data),
      .read(enable), .read_address(read_address), .read_data(read_data)
  );

  always_ff @(posedge clk) if (enable) data <= read_data;

endmodule

`default_nettype wire
