// Puts eight columns together as four blocks, in 2 clocks: the splitter's inverse. Two columns that
// no block can hold become an error block, whose header is invalid if theirs was.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_joiner (
    input wire clk,
    input wire rst,

    input wire                               in_valid,
    input wire                               starved,   // take every column as invalid
    input wire [8*rsfec_25g_pkg::COLUMN-1:0] columns,

    output logic         valid,
    output logic [  7:0] header,
    output logic [255:0] data
);

  localparam integer COLUMN = rsfec_25g_pkg::COLUMN;
  localparam [255:0] FORMATS = rsfec_25g_pkg::FORMATS;

  // 0 if no control block has these kinds.
  function automatic [7:0] type_of(input [2:0] first, input [2:0] second);
    integer f;
    begin
      type_of = 0;
      for (f = 1; f < 16; f = f + 1) begin
        type_of = type_of |
            FORMATS[16*f+8+:8] & {8{FORMATS[16*f+4+:3] == first && FORMATS[16*f+:3] == second}};
      end
    end
  endfunction

  // Whether any block has these kinds, on a shorter path than through its type.
  function automatic go_together(input [2:0] first, input [2:0] second);
    if (first[2]) go_together = second == rsfec_25g_pkg::CONTROL[2:0];
    else if (first == rsfec_25g_pkg::DATA[2:0]) go_together = second[2] || second == first;
    else if (first == rsfec_25g_pkg::START[2:0]) go_together = second == rsfec_25g_pkg::DATA[2:0];
    else go_together = !second[2] && second != rsfec_25g_pkg::DATA[2:0];
  endfunction

  function automatic [55:0] fields(input [2:0] kind, input [31:0] first, input [31:0] second);
    integer n;
    begin
      if (kind == rsfec_25g_pkg::DATA[2:0]) fields = {second, first[23:0]};
      else if (kind == rsfec_25g_pkg::CONTROL[2:0]) fields = {second[27:0], first[27:0]};
      else if (!kind[2]) fields = {second[23:0], second[27:24], first[27:0]};
      else begin
        fields = {second[27:4], first};
        for (n = 0; n < 3; n = n + 1) if (n < kind[1:0]) fields[32+8*n+:8] = second[8*n+:8];
      end
    end
  endfunction

  logic sorted;
  always_ff @(posedge clk) {valid, sorted} <= rst ? 2'b00 : {sorted, in_valid};

  genvar b;
  generate
    for (b = 0; b < 4; b = b + 1) begin : g_block
      wire [COLUMN-1:0] one = columns[2*b*COLUMN+:COLUMN], other = columns[(2*b+1)*COLUMN+:COLUMN];
      wire [3:0] first_kind = one[32+:4], second_kind = other[32+:4];
      wire [7:0] found = type_of(first_kind[2:0], second_kind[2:0]);
      wire both_data = first_kind[2:0] == rsfec_25g_pkg::DATA[2:0] && first_kind == second_kind;

      logic [31:0] first, second;
      logic [7:0] block_type;
      logic [2:0] kind;  // the second column's
      logic is_data, is_error, is_invalid;

      always_ff @(posedge clk) begin
        {first, second, block_type, kind} <= {one[31:0], other[31:0], found, second_kind[2:0]};
        is_data <= both_data;
        is_error <= starved || first_kind[3] || second_kind[3] ||
            !go_together(first_kind[2:0], second_kind[2:0]);
        is_invalid <= starved ||
            first_kind == rsfec_25g_pkg::INVALID || second_kind == rsfec_25g_pkg::INVALID;

        if (is_invalid) header[2*b+:2] <= 2'b00;
        else if (is_data && !is_error) header[2*b+:2] <= rsfec_25g_pkg::DATA_HEADER;
        else header[2*b+:2] <= rsfec_25g_pkg::CONTROL_HEADER;

        if (is_error) data[64*b+:64] <= rsfec_25g_pkg::ERROR_BLOCK;
        else if (is_data) data[64*b+:64] <= {second, first};
        else data[64*b+:64] <= {fields(kind, first, second), block_type};
      end
    end
  endgenerate

endmodule

`default_nettype wire
