// A delay of CLOCKS enabled clocks, 2 or more, in block RAM.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_ram_delay #(
    parameter integer WIDTH = 16,
    parameter integer CLOCKS = 8
) (
    input  wire             clk,
    input  wire             flush,
    input  wire             enable,
    input  wire [WIDTH-1:0] x,
    output wire [WIDTH-1:0] delayed
);

  localparam integer A = rsfec_pkg::index_bits(CLOCKS);

  logic [A-1:0] read_address, write_address;

  always_ff @(posedge clk)
    if (enable) begin
      read_address  <= flush ? {A{1'b0}} : read_address + 1'b1;
      write_address <= flush ? A'(CLOCKS - 1) : write_address + 1'b1;
    end

  rsfec_word_buffer #(.WIDTH(WIDTH), .ADDRESS_BITS(A)) buffer (
      .clk(clk),
      .write(enable), .write_address(write_address), .write_data(x),
      .read(enable), .read_address(read_address), .read_data(delayed)
  );

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (flush && enable) begin
      armed <= 1;
    end else if (armed) begin
      assert (write_address == read_address + A'(CLOCKS - 1));
    end
`endif

endmodule

`default_nettype wire
