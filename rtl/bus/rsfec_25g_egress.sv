// The transmit side of rsfec_25g_sublayer, on its three clocks.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_egress #(
    parameter integer LINE_WIDTH = 64,
    parameter integer MARKER_SPACING = 1024
) (
    input wire        pcs_clk,
    input wire        pcs_rst,
    input wire [65:0] block,    // with its header in its low bits

    input wire clk,
    input wire fec,

    input  wire                  line_clk,
    output wire [LINE_WIDTH-1:0] line_data
);

  logic [7:0] steady;  // a reset lasts until the slowest clock has seen it
  always_ff @(posedge pcs_clk) steady <= pcs_rst ? 8'd0 : {steady[6:0], 1'b1};

  // The line takes 20 bytes a clock, and a beat of four blocks has 33. The pace that this gives
  // serves the FEC too, so a change of mode leaves the crossings alone.
  wire run, unused_run, unused_pace, unused_valid, unused_slip;
  wire [263:0] beat;
  logic [5:0] sent;  // bytes of `window`
  logic wanted, fresh, off;
  logic [151:0] before_beat;

  rsfec_locked_crossing #(.IN_BITS(66), .OUT_BITS(264), .BITS(792)) from_pcs (
      .in_clk(pcs_clk), .in_run(steady[7]), .in_step(1'b1), .in_data(block),
      .clk(clk), .run(run), .step(wanted), .crossing_read(beat)
  );

  always_ff @(posedge clk) begin
    sent <= !run ? 6'd32 : wanted ? sent - 6'd13 : sent + 6'd20;
    wanted <= !run || !wanted || sent >= 26;
    fresh <= run && wanted;
    off <= !run || !fec;
    if (wanted) before_beat <= beat[263:112];
  end

  wire [159:0] plain, coded;
  wire [415:0] window = {beat, before_beat};

  rsfec_funnel #(.WINDOW(416), .TAKEN(160), .UNIT(8), .STAGES(3)) funnel (
      .clk(clk), .window(window), .amount(sent), .taken(plain)
  );
  rsfec_25g_tx #(.MARKER_SPACING(MARKER_SPACING)) core (
      .clk(clk), .rst(off),
      .pcs_data({beat[200+:64], beat[134+:64], beat[68+:64], beat[2+:64]}),
      .pcs_header({beat[198+:2], beat[132+:2], beat[66+:2], beat[0+:2]}), .pcs_valid(fresh),
      .pcs_pace(unused_pace), .line_data(coded), .line_valid(unused_valid), .slipped(unused_slip)
  );

  // Where the widths do not divide each other, a word may end in the next one that is written.
  rsfec_locked_crossing #(
      .IN_BITS(160), .OUT_BITS(LINE_WIDTH), .BITS(640), .START(LINE_WIDTH % 80 == 0 ? 2 : 1)
  ) to_line (
      .in_clk(clk), .in_run(run), .in_step(1'b1), .in_data(off ? plain : coded),
      .clk(line_clk), .run(unused_run), .step(1'b1), .crossing_read(line_data)
  );

endmodule

`default_nettype wire
