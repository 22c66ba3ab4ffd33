// Keeps the first and last four bytes of each block as they came, so that the decoder's corrections
// there can be seen. From a block's fifth byte on, its bytes take turns in four places.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_ends (
    input wire clk,
    input wire rst,

    // As for rsfec_frame_store.
    input wire       write,
    input wire [7:0] write_data,
    input wire       keep,
    input wire       discard,

    input  wire       flush,
    input  wire       enable,
    input  wire       valid,    // a byte of a decoded block
    input  wire       last,
    output wire [7:0] received  // that byte as it came, a clock later, if it lies at an end
);

  logic [3:0] write_block, read_block;
  logic [2:0] write_place, read_place;

  function automatic [2:0] following(input [2:0] place);
    following = {place[2] || &place[1:0], place[1:0] + 2'd1};
  endfunction

  rsfec_word_buffer #(.WIDTH(8), .ADDRESS_BITS(7)) buffer (
      .clk(clk),
      .write(write), .write_address({write_block, write_place}), .write_data(write_data),
      .read(enable), .read_address({read_block, read_place}), .read_data(received)
  );

  always_ff @(posedge clk) begin
    if (keep || discard) write_place <= 0;
    else if (write) write_place <= following(write_place);
    if (keep) write_block <= write_block + 1'b1;
    if (rst) write_block <= 0;
    if (enable) begin
      read_place <= valid && !last ? following(read_place) : 3'd0;
      read_block <= flush ? 4'd0 : read_block + 4'(valid && last);
    end
  end

endmodule

`default_nettype wire
