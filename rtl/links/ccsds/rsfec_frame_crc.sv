// Checks the frame error control field, x^16 + x^12 + x^5 + 1, in the first `length` bytes of a block.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_frame_crc #(
    parameter integer LENGTH = 892  // at most
) (
    input wire clk,
    input wire enable,
    input wire [10:0] length,

    input  wire       first_soon,  // a clock before the block's first byte
    input  wire [7:0] data,
    input  wire       last,
    output logic      wrong        // from then until the next block's last byte
);

  localparam integer C = rsfec_pkg::index_bits(LENGTH + 1);

  logic [15:0] crc;
  logic [C-1:0] count;
  logic in_frame;

  function automatic [15:0] byte_later(input [15:0] now);
    integer i;
    begin
      byte_later = now;
      for (i = 0; i < 8; i = i + 1) byte_later = byte_later << 1 ^ 16'h1021 & {16{byte_later[15]}};
    end
  endfunction

  always_ff @(posedge clk)
    if (enable) begin
      crc <= first_soon ? 16'hffff : in_frame ? byte_later(crc ^ {data, 8'h00}) : crc;
      count <= first_soon ? {C{1'b0}} : count + 1'b1;
      in_frame <= first_soon || (in_frame && count != C'(length - 11'd1));
      if (last) wrong <= crc != 0;
    end

endmodule

`default_nettype wire
