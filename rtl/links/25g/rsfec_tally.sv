// A count from 0 to MOST that stops at both ends. above[i] says that it exceeds i, so that no
// comparison takes any logic.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_tally #(
    parameter integer MOST = 8
) (
    input  wire             clk,
    input  wire             clear,
    input  wire             up,
    input  wire             down,
    output logic [MOST-1:0] above
);

  always_ff @(posedge clk)
    if (clear) above <= 0;
    else if (up != down) above <= up ? {above[MOST-2:0], 1'b1} : above >> 1;

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (clear) begin
      armed <= 1;
    end else if (armed) begin
      assert ((above & (above + 1'b1)) == 0);  // the ones lie together, from bit 0
    end
`endif

endmodule

`default_nettype wire
