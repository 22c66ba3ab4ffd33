// A link wrapper's registers, behind AXI4-Lite. rsfec_link.h describes them. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_link_registers #(
    parameter integer FLEX = 1,
    parameter [30:0] SETTINGS = 31'h3036004,  // after a reset; for good, without FLEX
    parameter integer MAX_DEPTH = 8,
    parameter integer WITH_E16 = 1,
    parameter integer WITH_E8 = 1,
    parameter integer WITH_INNER = 1,
    parameter integer WITH_MARKER = 1,
    parameter integer SOFT_BITS = 0,  // 0 for a transmitter
    parameter integer COUNTERS = 9
) (
    input wire clk,
    input wire rst,

    input  wire  [ 5:0] awaddr,
    input  wire         offered,  // address and data are both there
    output logic        accepted,
    input  wire  [31:0] wdata,
    output logic        bvalid,
    input  wire         bready,
    input  wire  [ 5:0] araddr,
    input  wire         arvalid,
    output logic        arready,
    output logic [31:0] rdata,
    output logic        rvalid,
    input  wire         rready,

    output logic [30:0] settings,  // always legal
    output logic [31:0] marker,
    output logic [31:0] quiet,
    output logic        pending,   // they have changed,
    input  wire         applied,   // and the core takes them on this clock

    input wire [           12:2] status,
    input wire [COUNTERS*12-1:0] amounts  // to add on this clock
);

  localparam [3:0] SETTINGS_AT = 1, MARKER_AT = 2, QUIET_AT = 3, COUNTERS_AT = 5;
  localparam [30:0] MIRRORED = 31'd1 << rsfec_link_pkg::MIRRORED;
  localparam [8:0] FEATURES = {WITH_MARKER != 0, WITH_INNER != 0, WITH_E8 != 0, WITH_E16 != 0, 1'b1, 4'(MAX_DEPTH)};
  localparam [31:0] BUILD = {16'd0, 4'(SOFT_BITS), 3'd0, FLEX != 0 ? FEATURES : 9'd0};

  logic [31:0] word, next_marker;
  logic [3:0] write_index, read_index;
  logic [2:0] writing;  // a write waits for the check of its word
  logic reading, refused;
  wire legal;
  wire [16*32-1:0] words;
  wire unused = &{awaddr[1:0], araddr[1:0]};

  assign words[0+:5*32] = {19'd0, status, refused, pending, quiet, next_marker, 1'b0, settings, BUILD};

  genvar c;
  generate
    if (FLEX != 0) begin : g_flex
      rsfec_cadu_check #(
          .MAX_DEPTH(MAX_DEPTH), .WITH_E16(WITH_E16), .WITH_E8(WITH_E8), .WITH_INNER(WITH_INNER),
          .WITH_MARKER(WITH_MARKER)
      ) check (.clk(clk), .settings(word[30:0]), .marker(next_marker), .legal(legal));
    end else begin : g_fixed
      logic same;
      always_ff @(posedge clk) same <= (word[30:0] | MIRRORED) == (SETTINGS | MIRRORED);
      assign legal = same;
    end

    for (c = 0; c < 11; c = c + 1) begin : g_counter
      if (c < COUNTERS) begin : g_built
        logic [11:0] amount;
        logic [31:0] count;
        logic clear;

        always_ff @(posedge clk) begin
          clear <= rst || (writing[0] && write_index == COUNTERS_AT + 4'(c));
          amount <= rst ? 12'd0 : amounts[12*c+:12];
          count <= (clear ? 32'd0 : count) + 32'(amount);
        end
        assign words[(5+c)*32+:32] = count;
      end else begin : g_absent
        assign words[(5+c)*32+:32] = 0;
      end
    end
  endgenerate

  wire proposed = writing[2] && write_index == SETTINGS_AT, taken = proposed && legal && !word[31];

  always_ff @(posedge clk) begin
    accepted <= offered && !accepted && writing == 0 && !bvalid;
    if (accepted) {write_index, word} <= {awaddr[5:2], wdata};
    writing <= {writing[1:0], accepted};
    bvalid <= writing[2] || (bvalid && !bready);

    if (writing[0] && write_index == MARKER_AT && FLEX != 0) next_marker <= word;
    if (writing[0] && write_index == QUIET_AT && SOFT_BITS != 0) quiet <= word;
    if (proposed) refused <= !taken;
    if (taken) {settings, marker} <= {FLEX != 0 ? word[30:0] : SETTINGS | word[30:0] & MIRRORED, next_marker};
    pending <= FLEX != 0 && (taken || (pending && !applied));

    arready <= arvalid && !(arready || reading || rvalid);
    if (arready) read_index <= araddr[5:2];
    reading <= arready;
    if (reading) rdata <= words[32*read_index+:32];
    rvalid <= reading || (rvalid && !rready);

    if (rst) begin
      {accepted, writing, bvalid, arready, reading, rvalid, rdata, refused, pending} <= 0;
      {settings, marker, next_marker} <= {SETTINGS, rsfec_link_pkg::MARKER, rsfec_link_pkg::MARKER};
      quiet <= SOFT_BITS != 0 ? 32'h1000000 : 32'd0;
    end
  end

endmodule

`default_nettype wire
