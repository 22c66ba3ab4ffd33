// Cuts four descrambled blocks into eight columns, in 2 clocks, and finds those that can be spared:
// idles after idles or after a sequence ordered set, and the second of two such sets. So the four
// idles after a frame always stay.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_splitter (
    input wire clk,
    input wire rst,

    input wire         in_valid,
    input wire [  7:0] in_header,
    input wire [255:0] in_data,

    output logic                               valid,
    output logic [8*rsfec_25g_pkg::COLUMN-1:0] columns,
    output logic [                        7:0] spare
);

  localparam integer COLUMN = rsfec_25g_pkg::COLUMN;

  function automatic [31:0] first_bits(input [7:0] pair, input [39:0] payload);
    begin
      first_bits = pair == {2{rsfec_25g_pkg::DATA}} ? payload[31:0] : payload[39:8];
      if (pair[7:4] == rsfec_25g_pkg::START) first_bits[27:24] = 0;
    end
  endfunction

  // A terminate has a blank nibble more in a first half, after its octets. An ordered set has its
  // code after them, and not before.
  function automatic [31:0] second_bits(input [2:0] kind, input [31:0] half);
    reg [31:0] rotated;
    integer n;
    begin
      second_bits = half;
      rotated = {4'h0, half[7:4], half[31:8]};
      for (n = 0; n < 7; n = n + 1) begin
        if (kind[2] ? n < 2 * kind[1:0] : kind[1]) second_bits[4*n+:4] = rotated[4*n+:4];
        else if (kind[2] && n == 2 * kind[1:0]) second_bits[4*n+:4] = 0;
        else if (kind != rsfec_25g_pkg::DATA[2:0]) second_bits[4*n+:4] = half[4*n+4+:4];
      end
    end
  endfunction

  logic sorted;
  logic [255:0] payloads;
  logic [31:0] pairs;       // each block's kinds
  logic [7:0] blank, code;  // a column's characters are all idle; its ordered set is no sequence
  logic was_idle, was_sequence;

  wire [7:0] idle, is_sequence;
  wire [7:0] after_idle = {idle[6:0], was_idle}, after_sequence = {is_sequence[6:0], was_sequence};

  genvar b;
  generate
    for (b = 0; b < 4; b = b + 1) begin : g_block
      wire [63:0] arriving = in_data[64*b+:64], payload = payloads[64*b+:64];
      wire [3:0] first = pairs[8*b+4+:4], second = pairs[8*b+:4];

      assign idle[2*b+:2] =
          blank[2*b+:2] & {second == rsfec_25g_pkg::CONTROL, first == rsfec_25g_pkg::CONTROL};
      assign is_sequence[2*b+:2] =
          ~code[2*b+:2] & {second == rsfec_25g_pkg::ORDERED, first == rsfec_25g_pkg::ORDERED};

      always_ff @(posedge clk) begin
        pairs[8*b+:8] <= rsfec_25g_pkg::kinds_of(in_header[2*b+:2], arriving[7:0]);
        blank[2*b+:2] <= {arriving[63:36] == 0, arriving[35:8] == 0};
        code[2*b+:2] <= {arriving[39:36] != 0, arriving[35:32] != 0};
        columns[2*b*COLUMN+:2*COLUMN] <= {
          second, second_bits(second[2:0], payload[63:32]),
          first, first_bits({first, second}, payload[39:0])
        };
      end
    end
  endgenerate

  always_ff @(posedge clk) begin
    {valid, sorted} <= rst ? 2'b00 : {sorted, in_valid};
    payloads <= in_data;
    spare <= idle & (after_idle | after_sequence) | is_sequence & after_sequence;
    if (rst) {was_idle, was_sequence} <= 0;
    else if (sorted) {was_idle, was_sequence} <= {idle[7], is_sequence[7]};
  end

endmodule

`default_nettype wire
