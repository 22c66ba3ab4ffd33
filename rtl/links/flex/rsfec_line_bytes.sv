// A line with no inner code: bytes, or the signs of pairs of symbols, through NRZ-M to bytes. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_line_bytes #(
    parameter integer SOFT_BITS = 4
) (
    input wire clk,
    input wire rst,
    input wire pairs,
    input wire nrzm,

    input  wire [            7:0] in_byte,
    input  wire [2*SOFT_BITS-1:0] in_pair,
    input  wire                   in_valid,
    output wire                   in_ready,
    input  wire                   in_last,

    output logic [7:0] data,
    output logic       valid,
    input  wire        ready,
    output logic       last,    // levels of 0 fill this byte
    output logic [4:0] advance  // the symbols in it
);

  logic [7:0] held;
  logic [1:0] count;
  logic level;

  function automatic is_one(input [SOFT_BITS-1:0] symbol);
    is_one = symbol != 0 && (SOFT_BITS == 1 || !symbol[SOFT_BITS-1]);
  endfunction

  wire [7:0] signs = {is_one(in_pair[0+:SOFT_BITS]), is_one(in_pair[SOFT_BITS+:SOFT_BITS]), 6'd0};
  wire [7:0] levels = pairs ? held | signs >> {count, 1'b0} : in_byte;
  wire take = in_valid && in_ready, whole = !pairs || &count || in_last;

  assign in_ready = ready || !valid;

  always_ff @(posedge clk) begin
    if (take) {held, count} <= whole ? 10'd0 : {levels, count + 1'b1};
    if (take && whole) level <= levels[0] && !in_last;
    if (in_ready) begin
      {valid, last} <= {in_valid && whole, in_last};
      data <= nrzm ? levels ^ {level, levels[7:1]} : levels;
      advance <= pairs ? {2'b0, count, 1'b0} + 5'd2 : 5'd8;
    end
    if (rst) {held, count, level, valid} <= 0;
  end

endmodule

`default_nettype wire
