// Takes a flex link's settings during its reset, and makes that reset last until all that follows from
// them has settled, or for good if they are illegal. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_setup #(
    parameter integer MAX_DEPTH = 8,
    parameter integer WITH_E16 = 1,
    parameter integer WITH_E8 = 1,
    parameter integer WITH_INNER = 1,
    parameter integer WITH_MARKER = 1
) (
    input wire        clk,
    input wire        rst,
    input wire [30:0] in_settings,
    input wire [31:0] in_marker,

    output logic [30:0] settings,
    output wire  [31:0] marker,
    output logic        holding,  // from the clock after rst
    output logic        refused
);

  logic [31:0] chosen;
  logic [2:0] settled;
  wire legal;

  assign marker = WITH_MARKER != 0 ? chosen : rsfec_link_pkg::MARKER;

  rsfec_cadu_check #(
      .MAX_DEPTH(MAX_DEPTH), .WITH_E16(WITH_E16), .WITH_E8(WITH_E8), .WITH_INNER(WITH_INNER),
      .WITH_MARKER(WITH_MARKER)
  ) check (.clk(clk), .settings(settings), .marker(chosen), .legal(legal));

  always_ff @(posedge clk) begin
    if (rst) {settings, chosen} <= {in_settings, in_marker};
    settled <= rst ? 3'd0 : {settled[1:0], 1'b1};
    holding <= rst || !settled[2] || !legal;
    refused <= !rst && settled[2] && !legal;
  end

endmodule

`default_nettype wire
