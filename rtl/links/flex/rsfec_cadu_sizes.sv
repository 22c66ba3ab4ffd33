// The lengths in bytes that follow from the settings, two clocks later. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_sizes (
    input wire        clk,
    input wire [30:0] settings,

    output wire  [ 7:0] word,
    output logic [ 7:0] message,
    output logic [10:0] block,
    output logic [10:0] frame,
    output logic [10:0] reach     // E times the depth
);

  wire [3:0] depth = settings[rsfec_link_pkg::DEPTH+:4];
  wire e8 = settings[rsfec_link_pkg::E8], unused = &settings;

  assign word = ~settings[rsfec_link_pkg::FILL+:8];

  wire [10:0] once = 11'(word);

  always_ff @(posedge clk) begin
    message <= word - (e8 ? 8'd16 : 8'd32);
    block <= depth[3] ? once << 3
           : (once & {11{depth[0]}}) + (once << 1 & {11{depth[1]}}) + (once << 2 & {11{depth[2]}});
    reach <= e8 ? 11'(depth) << 3 : 11'(depth) << 4;
    frame <= block - (reach << 1);
  end

endmodule

`default_nettype wire
