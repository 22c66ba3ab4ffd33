// Doubts a lock once three blocks in a row have failed. Each verdict is counted exactly 6 or 8 blocks
// after its own, and the input waits if it is late, so no pause on either side changes a result.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_watchdog (
    input wire clk,
    input wire rst,
    input wire brief,  // blocks are under 128 bytes, and the lag is 8

    input wire keep,    // a block is complete
    input wire forget,  // the blocks so far say nothing of those to come
    input wire judged,  // the oldest one has its verdict
    input wire failed,

    output wire room,
    output wire doubted,
    output wire waits  // for a verdict
);

  logic [7:0] failures;  // the newest verdict first
  logic [3:0] place;     // of the verdict that the next block counts; -1 until it has come
  logic [7:0] counts;
  logic [1:0] strikes;
  logic due;

  wire [2:0] oldest = brief ? 3'd7 : 3'd5;

  assign waits = place != {1'b0, oldest};
  assign room = !place[3];
  assign doubted = &strikes;

  always_ff @(posedge clk) begin
    if (judged) failures <= {failures[6:0], failed};
    if (keep != judged) place <= judged ? place + 1'b1 : place - 1'b1;
    due <= counts[oldest] && failures[place[2:0]];
    if (keep) begin
      counts <= {counts[6:0], 1'b1};
      strikes <= due ? strikes + 2'(!doubted) : 2'd0;
    end
    if (rst || forget) {counts, strikes} <= 0;
    if (rst) place <= {1'b0, oldest};
  end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) armed <= 1;
    else if (armed) begin
      assert (place <= {1'b0, oldest} || &place);  // no verdict comes before its block, or is overrun
    end
`endif

endmodule

`default_nettype wire
