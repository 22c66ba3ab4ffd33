// Counts the line's symbols, and keeps the place of each block's marker until its frame leaves.
// Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_position (
    input wire clk,
    input wire rst,

    input wire [2:0] inner,    // as in the settings
    input wire [4:0] advance,  // the symbols in a byte that enters rsfec_marker_search
    input wire       searched,

    // From rsfec_cadu_synchronizer.
    input wire [2:0] shift,
    input wire       write,
    input wire       keep,
    input wire       discard,

    input  wire        pop,
    output wire [19:0] position  // of the oldest block
);

  logic [19:0] symbols, previous, began;  // to the end of this byte, and of the one before
  logic [6:0] back;
  logic [3:0] kept, popped;
  logic opening;
  wire [4:0] late_advance;

  // The symbols in the marker and the `after` bits behind it.
  function automatic [6:0] marker_symbols(input [2:0] rate, input [2:0] after);
    integer r, bits;
    begin
      marker_symbols = {4'd4, after};
      for (r = 1; r < 8; r = r + 1)
        for (bits = 32; bits < 40; bits = bits + 1)
          if (rate == 3'(r) && after == 3'(bits)) marker_symbols = 7'(bits + bits / r);
    end
  endfunction

  rsfec_delay #(.WIDTH(5), .CLOCKS(7)) advance_delay (
      .clk(clk), .flush(1'b0), .enable(1'b1), .x(advance), .delayed(late_advance)
  );
  rsfec_word_buffer #(.WIDTH(20), .ADDRESS_BITS(4)) buffer (
      .clk(clk), .write(keep), .write_address(kept), .write_data(began),
      .read(1'b1), .read_address(popped), .read_data(position)
  );

  always_ff @(posedge clk) begin
    if (searched) {symbols, previous} <= {symbols + 20'(late_advance), symbols};
    back <= marker_symbols(inner, shift);
    opening <= keep || discard || (opening && !write);
    if (opening) began <= previous - 20'(back);
    {kept, popped} <= {kept + 4'(keep), popped + 4'(pop)};
    if (rst) {symbols, kept, popped} <= 0;
  end

endmodule

`default_nettype wire
