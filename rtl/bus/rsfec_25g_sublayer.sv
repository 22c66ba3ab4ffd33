// The 25G Ethernet RS-FEC sublayer between a PCS that has a block on every clock and a transceiver,
// with its clock crossings and registers. See docs/ethernet.md.
//
// Each direction has three clocks, which must come from one source: the PCS's at 390.625 MHz, the
// core's at 161.1328125 MHz, and the line's at 25,781.25 MHz / LINE_WIDTH.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_sublayer #(
    parameter integer LINE_WIDTH = 64,       // 64, 80, 128 or 160
    parameter integer FEC_ENABLE = 1,        // after aresetn
    parameter integer MARKER_SPACING = 1024  // codewords, 2..1024; a link partner needs 1024
) (
    // From the PCS: a scrambled block on every clock.
    input wire        tx_clk,
    input wire        tx_rst,
    input wire [63:0] tx_data,
    input wire [ 1:0] tx_header,

    // To the PCS, likewise. They are zeros without lock.
    input  wire        rx_clk,
    input  wire        rx_rst,
    output wire [63:0] rx_data,
    output wire [ 1:0] rx_header,
    output wire        rx_locked,

    input wire tx_core_clk,
    input wire rx_core_clk,

    // The transceiver, in raw mode. Bit 0 is first on the line.
    input  wire                  tx_line_clk,
    output wire [LINE_WIDTH-1:0] tx_line_data,
    input  wire                  rx_line_clk,
    input  wire [LINE_WIDTH-1:0] rx_line_data,
    input  wire                  signal_detect,  // on any clock: there is a signal, and the rx clocks are stable

    // The registers, on a clock of 1 MHz or more.
    input  wire        aclk,
    input  wire        aresetn,
    input  wire [ 5:0] s_axil_awaddr,
    input  wire [ 2:0] s_axil_awprot,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [ 3:0] s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output wire [ 1:0] s_axil_bresp,
    output wire        s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [ 5:0] s_axil_araddr,
    input  wire [ 2:0] s_axil_arprot,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    output wire [31:0] s_axil_rdata,
    output wire [ 1:0] s_axil_rresp,
    output wire        s_axil_rvalid,
    input  wire        s_axil_rready
);

  genvar c;
  generate
    if (LINE_WIDTH != 64 && LINE_WIDTH != 80 && LINE_WIDTH != 128 && LINE_WIDTH != 160) begin : g_illegal
      rsfec_error_LINE_WIDTH_must_be_64_80_128_or_160 refuse ();
    end
  endgenerate

  wire fec, tx_fec, rx_fec, unmarked, rx_unmarked, aligned, rx_aligned, high_ser, rx_high_ser;
  wire count_corrected, count_failed;
  wire [3:0] count_symbols;
  wire [23:0] totals;
  wire unused = &{s_axil_awprot, s_axil_arprot};

  rsfec_25g_egress #(.LINE_WIDTH(LINE_WIDTH), .MARKER_SPACING(MARKER_SPACING)) egress (
      .pcs_clk(tx_clk), .pcs_rst(tx_rst), .block({tx_data, tx_header}),
      .clk(tx_core_clk), .fec(tx_fec), .line_clk(tx_line_clk), .line_data(tx_line_data)
  );
  rsfec_25g_ingress #(.LINE_WIDTH(LINE_WIDTH), .MARKER_SPACING(MARKER_SPACING)) ingress (
      .line_clk(rx_line_clk), .line_data(rx_line_data), .signal_detect(signal_detect),
      .clk(rx_core_clk), .fec(rx_fec), .unmarked(rx_unmarked), .aligned(rx_aligned),
      .high_ser(rx_high_ser), .count_corrected(count_corrected), .count_failed(count_failed),
      .count_symbols(count_symbols),
      .pcs_clk(rx_clk), .pcs_rst(rx_rst), .block({rx_data, rx_header}), .locked(rx_locked)
  );
  rsfec_25g_registers #(.FEC_ENABLE(FEC_ENABLE)) registers (
      .clk(aclk), .rst(!aresetn),
      .awaddr(s_axil_awaddr), .awvalid(s_axil_awvalid), .awready(s_axil_awready),
      .wdata(s_axil_wdata), .wstrb(s_axil_wstrb), .wvalid(s_axil_wvalid), .wready(s_axil_wready),
      .bvalid(s_axil_bvalid), .bready(s_axil_bready),
      .araddr(s_axil_araddr), .arvalid(s_axil_arvalid), .arready(s_axil_arready),
      .rdata(s_axil_rdata[15:0]), .rvalid(s_axil_rvalid), .rready(s_axil_rready),
      .fec(fec), .unmarked(unmarked), .aligned(aligned), .high_ser(high_ser), .totals(totals)
  );

  assign {s_axil_bresp, s_axil_rresp, s_axil_rdata[31:16]} = 0;

  rsfec_gray_crossing #(.WIDTH(1)) tx_fec_crossing (
      .in_clk(aclk), .in_count(fec), .clk(tx_core_clk), .count(tx_fec)
  );
  rsfec_gray_crossing #(.WIDTH(1)) rx_fec_crossing (
      .in_clk(aclk), .in_count(fec), .clk(rx_core_clk), .count(rx_fec)
  );
  rsfec_gray_crossing #(.WIDTH(1)) unmarked_crossing (
      .in_clk(aclk), .in_count(unmarked), .clk(rx_core_clk), .count(rx_unmarked)
  );
  rsfec_gray_crossing #(.WIDTH(1)) aligned_crossing (
      .in_clk(rx_core_clk), .in_count(rx_aligned), .clk(aclk), .count(aligned)
  );
  rsfec_gray_crossing #(.WIDTH(1)) high_ser_crossing (
      .in_clk(rx_core_clk), .in_count(rx_high_ser), .clk(aclk), .count(high_ser)
  );

  // A count that crosses may step by one at a time, and a word has 33 clocks for its 7 symbols.
  // These counts have no reset, which the other side would take for a step.
  logic [3:0] uncounted = 0;
  wire [2:0] steps = {uncounted != 0, count_failed, count_corrected};

  always_ff @(posedge rx_core_clk)
    if (count_corrected) uncounted <= count_symbols;
    else if (steps[2]) uncounted <= uncounted - 1'b1;

  generate
    for (c = 0; c < 3; c = c + 1) begin : g_count
      logic [7:0] total = 0;
      always_ff @(posedge rx_core_clk) if (steps[c]) total <= total + 1'b1;
      rsfec_gray_crossing #(.WIDTH(8)) crossing (
          .in_clk(rx_core_clk), .in_count(total), .clk(aclk), .count(totals[8*c+:8])
      );
    end
  endgenerate

endmodule

`default_nettype wire
