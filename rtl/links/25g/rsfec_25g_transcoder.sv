// From four scrambled blocks, or the marker's slot, to a group of 257 bits, in 2 clocks. Unless all
// are data, four flags go in front, and what follows moves up into the place of the first control
// block's second nibble.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_transcoder (
    input wire clk,
    input wire rst,

    input wire         in_marker,
    input wire         in_valid,
    input wire [  7:0] in_header,
    input wire [255:0] in_data,

    output logic         valid,
    output logic [256:0] group
);

  logic sorted, marker;
  logic [255:0] payloads;
  logic [3:0] flags;
  logic [3:0] moved;  // what comes before this block's second nibble moves up

  wire [3:0] is_data = {in_header[7], in_header[5], in_header[3], in_header[1]};
  wire invalid = !(&(is_data ^ {in_header[6], in_header[4], in_header[2], in_header[0]}));
  wire [3:0] only_data_before = {&is_data[2:0], &is_data[1:0], is_data[0], 1'b1};

  wire [255:0] moves = {56'b0, {64{moved[3]}}, {64{moved[2]}}, {64{moved[1]}}, {8{moved[0]}}};
  wire [256:0] transcoded = {moves & {payloads[251:0], flags} | ~moves & payloads, !moved[0]};

  always_ff @(posedge clk) begin
    {valid, sorted} <= rst ? 2'b00 : {sorted, in_valid || in_marker};
    {marker, payloads} <= {in_marker, in_data};
    flags <= invalid ? 4'b1111 : is_data;
    moved <= invalid ? 4'b0001 : &is_data ? 4'b0000 : only_data_before;

    if (marker) group <= {rsfec_25g_pkg::MARKER_PAD, rsfec_25g_pkg::MARKER};
    else group <= transcoded ^ 257'(transcoded[12:8]);
  end

endmodule

`default_nettype wire
