// A receiver's count, which wraps. The carry between its halves is found a clock ahead, so `amount`
// must come a clock before `step`, and steps must be 2 clocks apart.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_frame_counter (
    input  wire         clk,
    input  wire         rst,
    input  wire         step,
    input  wire  [11:0] amount,
    output logic [23:0] count
);

  logic carry;
  wire [12:0] sum = 13'(count[11:0]) + 13'(amount);

  always_ff @(posedge clk) begin
    carry <= sum[12];
    if (step) count <= {count[23:12] + 12'(carry), sum[11:0]};
    if (rst) count <= 0;
  end

endmodule

`default_nettype wire
