// The receive half of the 25G Ethernet RS-FEC sublayer, IEEE 802.3 Clause 108: from the line to a
// PCS's scrambled blocks. See docs/ethernet.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_rx #(
    parameter integer MARKER_SPACING = 1024  // codewords, 2..1024; a link partner needs 1024
) (
    input wire clk,
    input wire rst,

    input wire [159:0] line_data,  // bit 0 first, at any offset

    // Four blocks, the first in the low bits, on 20 clocks in 33. They are zeros without lock.
    output wire  [255:0] pcs_data,
    output wire  [  7:0] pcs_header,
    output wire          pcs_valid,
    output wire          locked,

    // Of the words in lock, since reset. They wrap.
    output wire [31:0] corrected_words,
    output wire [31:0] failed_words,
    output wire [31:0] symbol_errors
);

  wire unused_corrected, unused_failed;
  wire [3:0] unused_symbols;

  rsfec_25g_rx_path #(.MARKER_SPACING(MARKER_SPACING)) path (
      .clk(clk), .rst(rst), .line_data(line_data), .unmarked(1'b0),
      .pcs_data(pcs_data), .pcs_header(pcs_header), .pcs_valid(pcs_valid), .locked(locked),
      .corrected_words(corrected_words), .failed_words(failed_words), .symbol_errors(symbol_errors),
      .count_corrected(unused_corrected), .count_failed(unused_failed),
      .count_symbols(unused_symbols)
  );

endmodule

`default_nettype wire
