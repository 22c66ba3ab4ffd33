// Takes an interleaved block and gives its words in turn, or with JOINS the other way round. One block
// fills while the one before leaves, with no gap but for the sink's. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_transposer #(
    parameter integer MAX_DEPTH = 8,
    parameter integer JOINS = 0,
    parameter integer TAG_BITS = 1,
    parameter integer CHASES = 0  // the source leaves no gap in a block, so at depth 1 it need not wait
) (
    input wire clk,
    input wire rst,

    input wire [ 3:0] depth,
    input wire [ 7:0] word,
    input wire [10:0] block,

    input  wire [         7:0] in_data,
    input  wire                in_valid,
    output wire                in_ready,
    output wire                in_word_ends,  // with JOINS
    output wire                in_last,
    input  wire [TAG_BITS-1:0] in_tag,        // with in_last

    output wire [         7:0] data,
    output wire                valid,
    input  wire                ready,
    output wire                last,  // of a word, or with JOINS of the block
    output wire [TAG_BITS-1:0] tag
);

  localparam integer A = rsfec_pkg::index_bits(255 * MAX_DEPTH);

  logic [1:0] blocks;  // a 1 for each that is whole, from the lowest
  logic [TAG_BITS-1:0] even_tag, odd_tag, tag_soon;
  logic chasing, valid_soon, last_soon;
  wire [A-1:0] write_address, read_address;
  wire write_half, read_half, word_ends, block_ends, enable, unused_ready;
  wire [7:0] data_soon;

  assign in_ready = !blocks[1];
  wire take = in_valid && in_ready, step = enable && (blocks[0] || chasing);
  wire fills = take && in_last, empties = step && block_ends;

  rsfec_block_walk #(.A(A), .BY_WORDS(JOINS)) writer (
      .clk(clk), .rst(rst), .depth(depth), .word(word), .block(block), .step(take),
      .address(write_address), .half(write_half), .word_ends(in_word_ends), .block_ends(in_last)
  );
  rsfec_block_walk #(.A(A), .BY_WORDS(1 - JOINS)) reader (
      .clk(clk), .rst(rst), .depth(depth), .word(word), .block(block), .step(step),
      .address(read_address), .half(read_half), .word_ends(word_ends), .block_ends(block_ends)
  );
  rsfec_word_buffer #(.WIDTH(8), .ADDRESS_BITS(A + 1)) buffer (
      .clk(clk), .write(take), .write_address({write_half, write_address}), .write_data(in_data),
      .read(enable), .read_address({read_half, read_address}), .read_data(data_soon)
  );
  rsfec_skid #(.WIDTH(TAG_BITS + 9)) skid (
      .clk(clk), .rst(rst), .in_valid(valid_soon), .in_beat({tag_soon, last_soon, data_soon}),
      .ready(enable), .ready_next(unused_ready), .valid(valid), .beat({tag, last, data}),
      .sink_ready(ready)
  );

  always_ff @(posedge clk) begin
    if (fills != empties) blocks <= fills ? {blocks[0], 1'b1} : {1'b0, blocks[1]};
    chasing <= CHASES != 0 && depth == 1 && take && !in_last;
    if (in_ready && write_half) odd_tag <= in_tag;
    if (in_ready && !write_half) even_tag <= in_tag;
    if (enable) begin
      {valid_soon, last_soon} <= {step, word_ends || block_ends};
      tag_soon <= read_half ? odd_tag : even_tag;
    end
    if (rst) {blocks, chasing, valid_soon} <= 0;
  end

endmodule

`default_nettype wire
