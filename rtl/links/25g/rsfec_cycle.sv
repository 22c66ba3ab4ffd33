// Counts from 0 to COUNT - 1, round and round. COUNT is 2 or more.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cycle #(
    parameter integer COUNT = 33,
    parameter integer START = 0,  // below COUNT - 1
    // Derived; leave it alone.
    parameter integer I = rsfec_pkg::index_bits(COUNT)
) (
    input  wire          clk,
    input  wire          clear,
    input  wire          step,
    output logic [I-1:0] index,
    output logic         last
);

  always_ff @(posedge clk)
    if (clear) begin
      index <= I'(START);
      last  <= 0;
    end else if (step) begin
      index <= last ? {I{1'b0}} : index + 1'b1;
      last  <= index == I'(COUNT - 2);
    end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (clear) begin
      armed <= 1;
    end else if (armed) begin
      assert (last == (index == I'(COUNT - 1)));
    end
`endif

endmodule

`default_nettype wire
