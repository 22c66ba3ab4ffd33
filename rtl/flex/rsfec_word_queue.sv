// A queue in block RAM with an entry for each word. An entry is `valid` 2 clocks after its push, or
// after the pop of the one before. The caller sizes it, so it has no full flag.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_word_queue #(
    parameter integer WIDTH = 8,
    parameter integer ADDRESS_BITS = 4  // it holds one entry less than they count
) (
    input  wire              clk,
    input  wire              flush,
    input  wire              enable,
    input  wire              push,
    input  wire  [WIDTH-1:0] entry,
    input  wire              pop,
    output logic             valid,
    output wire  [WIDTH-1:0] oldest
);

  logic [ADDRESS_BITS-1:0] write_address, read_address;

  always_ff @(posedge clk)
    if (enable) begin
      write_address <= flush ? {ADDRESS_BITS{1'b0}} : write_address + ADDRESS_BITS'(push);
      read_address <= flush ? {ADDRESS_BITS{1'b0}} : read_address + ADDRESS_BITS'(pop);
      valid <= !flush && !pop && read_address != write_address;
    end

  // The free place is written on every clock, and the address moves on once the real entry is in.
  rsfec_word_buffer #(.WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS)) buffer (
      .clk(clk), .write(enable), .write_address(write_address), .write_data(entry),
      .read(enable), .read_address(read_address), .read_data(oldest)
  );

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (flush && enable) begin
      armed <= 1;
    end else if (armed && enable) begin
      // the caller gave it enough places
      assert (!push || pop || write_address + 1'b1 != read_address);
      assert (!pop || write_address != read_address);
    end
`endif

endmodule

`default_nettype wire
