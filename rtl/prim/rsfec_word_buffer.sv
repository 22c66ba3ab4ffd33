// Block RAM with one write port and one registered read port. The decoder never uses what it reads
// from the address that it is writing, so synthesis needs no bypass.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_word_buffer #(
    parameter integer WIDTH = 8,
    parameter integer ADDRESS_BITS = 8,
    parameter integer DEPTH = 1 << ADDRESS_BITS  // a read past it gives anything
) (
    input  wire                     clk,
    input  wire                     write,
    input  wire  [ADDRESS_BITS-1:0] write_address,
    input  wire  [       WIDTH-1:0] write_data,
    input  wire                     read,
    input  wire  [ADDRESS_BITS-1:0] read_address,
    output logic [       WIDTH-1:0] read_data
);

  // "No bypass" for Yosys, Quartus, Synplify and Vivado, in that order.
  (* no_rw_check, ramstyle = "no_rw_check", syn_ramstyle = "no_rw_check",
     rw_addr_collision = "no" *)
  logic [WIDTH-1:0] memory[0:DEPTH-1];

  always_ff @(posedge clk) begin
    if (write) memory[write_address] <= write_data;
    if (read) read_data <= memory[read_address];
  end

endmodule

`default_nettype wire
