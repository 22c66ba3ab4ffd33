// Clause 45's RS-FEC registers 1.200 to 1.211 on AXI4-Lite, for rsfec_25g_sublayer. Register 1.(200 + i)
// is the low half of the word at 4 * i. docs/ethernet.md has the table.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_registers #(
    parameter integer FEC_ENABLE = 1
) (
    input wire clk,
    input wire rst,

    input  wire  [ 5:0] awaddr,
    input  wire         awvalid,
    output wire         awready,
    input  wire  [31:0] wdata,
    input  wire  [ 3:0] wstrb,
    input  wire         wvalid,
    output wire         wready,
    output logic        bvalid,
    input  wire         bready,
    input  wire  [ 5:0] araddr,
    input  wire         arvalid,
    output logic        arready,
    output logic [15:0] rdata,
    output logic        rvalid,
    input  wire         rready,

    output logic fec,
    output logic unmarked,
    input  wire  aligned,
    input  wire  high_ser,

    // Corrected words, failed words and symbols, as counts that wrap.
    input wire [23:0] totals
);

  logic accepted, was_high;
  wire [3:0] index = araddr[5:2];
  wire [95:0] halves;  // of each counter: the high one as latched, and the low one
  wire unused = &{awaddr[1:0], araddr[1:0], wdata, wstrb};

  assign {awready, wready} = {2{accepted}};

  genvar c;
  generate
    for (c = 0; c < 3; c = c + 1) begin : g_counter
      localparam [3:0] AT = c == 2 ? 10 : 2 + 2 * c;

      logic [7:0] seen, amount;
      logic [32:0] count;  // its top bit says that it has stopped
      logic [15:0] high;
      wire [31:0] shown = count[31:0] | {32{count[32]}};

      always_ff @(posedge clk) begin
        seen   <= totals[8*c+:8];
        amount <= totals[8*c+:8] - seen;
        if (arready && index == AT) {high, count} <= {shown[31:16], 33'(amount)};
        else if (!count[32]) count <= count + 33'(amount);
        if (rst) {amount, count, high} <= 0;
      end
      assign halves[32*c+:32] = {high, shown[15:0]};
    end
  endgenerate

  // Bit 1 is the ability to bypass indication. With one lane, its marker lock is the FEC's.
  wire [15:0] status = {1'b1, aligned, 5'd0, aligned, 5'd0, was_high, 2'b10};
  wire [255:0] words = {64'd0, halves[64+:32], 64'd0, halves[0+:64], status, 13'd0, fec, unmarked, 1'b0};

  always_ff @(posedge clk) begin
    accepted <= awvalid && wvalid && !accepted && !bvalid;
    bvalid <= accepted || (bvalid && !bready);
    if (accepted && awaddr[5:2] == 0 && wstrb[0]) {fec, unmarked} <= wdata[2:1];

    arready <= arvalid && !arready && !rvalid;
    rvalid <= arready || (rvalid && !rready);
    if (arready) rdata <= words[16*index+:16];
    was_high <= high_ser || (was_high && !(arready && index == 1));

    if (rst) {fec, unmarked, accepted, bvalid, arready, rvalid, rdata, was_high} <= {FEC_ENABLE != 0, 22'd0};
  end

endmodule

`default_nettype wire
