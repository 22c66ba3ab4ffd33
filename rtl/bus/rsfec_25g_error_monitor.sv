// Watches the symbol errors of rsfec_25g_sublayer while error indication is bypassed. More than 417
// in a window of 8,192 codewords raise `high_ser`, which then stays for 40 windows, or 67 ms. A
// shorter MARKER_SPACING shortens the window in proportion.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_error_monitor #(
    parameter integer MARKER_SPACING = 1024
) (
    input wire       clk,
    input wire       rst,
    input wire [3:0] errors,

    output logic high_ser
);

  // Not confirmed.
  localparam integer WINDOW = 8 * MARKER_SPACING * 33, THRESHOLD = 417, HELD = 40;

  logic [3:0] amount;
  logic [8:0] count;
  logic exceeded;
  wire window_ends, hold_ends;
  wire [rsfec_pkg::index_bits(WINDOW)-1:0] unused_clocks;
  wire [rsfec_pkg::index_bits(HELD)-1:0] unused_windows;

  rsfec_cycle #(.COUNT(WINDOW)) window (
      .clk(clk), .clear(rst), .step(1'b1), .index(unused_clocks), .last(window_ends)
  );
  rsfec_cycle #(.COUNT(HELD)) hold (
      .clk(clk), .clear(rst || exceeded), .step(window_ends), .index(unused_windows), .last(hold_ends)
  );

  always_ff @(posedge clk) begin
    amount <= errors;
    if (window_ends) count <= 9'(amount);
    else if (!exceeded) count <= count + 9'(amount);
    exceeded <= !window_ends && count > 9'(THRESHOLD);
    high_ser <= exceeded || (high_ser && !(window_ends && hold_ends));
    if (rst) {count, exceeded, high_ser} <= 0;
  end

endmodule

`default_nettype wire
