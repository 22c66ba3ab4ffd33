// A line with no inner code: bytes through NRZ-M to bytes, or to pairs of symbols. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_line_beats (
    input wire clk,
    input wire rst,
    input wire pairs,
    input wire nrzm,

    input  wire [7:0] in_data,
    input  wire       in_valid,
    output wire       in_ready,

    output wire [7:0] data,  // a pair has its first symbol lowest
    output logic      valid,
    input  wire       ready
);

  logic [7:0] levels;
  logic [1:0] left;  // pairs after this one
  logic level;

  function automatic [7:0] changed(input [7:0] bits, input start);
    integer i;
    for (i = 0; i < 8; i = i + 1) changed[i] = start ^ (^(bits >> i));
  endfunction

  wire [7:0] following = nrzm ? changed(in_data, level) : in_data;

  assign in_ready = ready && left == 0;
  assign data = pairs ? {6'd0, levels[6], levels[7]} : levels;

  always_ff @(posedge clk) begin
    if (in_ready) {valid, levels, left} <= {in_valid, following, {2{in_valid && pairs}}};
    else if (ready) {levels, left} <= {levels << 2, left - 1'b1};
    if (in_valid && in_ready) level <= following[0];
    if (rst) {valid, left, level} <= 0;
  end

endmodule

`default_nettype wire
