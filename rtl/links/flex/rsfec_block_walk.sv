// The addresses of an interleaved block: as its bytes are sent, or one word after another. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_block_walk #(
    parameter integer A = 11,
    parameter integer BY_WORDS = 0
) (
    input wire clk,
    input wire rst,

    input wire [ 3:0] depth,
    input wire [ 7:0] word,   // 3 bytes at least
    input wire [10:0] block,

    input  wire          step,
    output logic [A-1:0] address,
    output logic         half,  // changes with each block
    output logic         word_ends,
    output logic         block_ends
);

  logic [7:0] index;
  logic [3:0] words;  // that have begun

  wire word_ends_next = index == word - 8'd2;

  always_ff @(posedge clk) begin
    if (step) begin
      if (BY_WORDS != 0) address <= word_ends ? A'(words) : address + A'(depth);
      else address <= address + 1'b1;
      index <= word_ends ? 8'd0 : index + 1'b1;
      words <= words + 4'(word_ends);
      word_ends <= BY_WORDS != 0 && word_ends_next;
      block_ends <= BY_WORDS != 0 ? word_ends_next && words == depth : address == A'(block - 11'd2);
      half <= half != block_ends;
    end
    if (rst || (step && block_ends)) {address, index, words} <= {{A + 8{1'b0}}, 4'd1};
    if (rst) {half, word_ends, block_ends} <= 0;
  end

endmodule

`default_nettype wire
