// From messages of 33 beats, with no gap inside one, to groups of 257 bits.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_rx_gearbox (
    input wire clk,
    input wire rst,

    input wire         in_valid,
    input wire [159:0] beat,

    output wire         group_soon,  // 1 clock after the beat in which a group ends
    output wire [256:0] group        // 4 clocks after that
);

  logic valid;
  logic [414:0] window;  // the newest bits

  wire [7:0] used;
  wire ends, unused;

  always_ff @(posedge clk) begin
    valid  <= !rst && in_valid;
    window <= {beat, window[414:160]};
  end

  rsfec_25g_cadence cadence (
      .clk(clk), .clear(rst), .step(in_valid), .used(used), .ends(ends), .last(unused)
  );
  // The newest beat starts at bit 255, and the group `used` bits before it.
  rsfec_funnel #(.WINDOW(415), .TAKEN(257)) funnel (
      .clk(clk), .window(window), .amount(~used), .taken(group)
  );

  assign group_soon = valid && ends;

endmodule

`default_nettype wire
