// A pipelined shifter: `taken` is `window` from bit UNIT * `amount` on, STAGES clocks later. Each
// stage takes two bits of the amount, the highest first, so that synthesis can narrow the next.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_funnel #(
    parameter integer WINDOW = 160,  // no instance has the defaults, as for rsfec_delay
    parameter integer TAKEN = 160,
    parameter integer UNIT = 1,
    parameter integer STAGES = 4
) (
    input  wire                clk,
    input  wire [  WINDOW-1:0] window,
    input  wire [2*STAGES-1:0] amount,
    output wire [   TAKEN-1:0] taken
);

  localparam integer A = 2 * STAGES;

  genvar s;
  generate
    for (s = 0; s < STAGES; s = s + 1) begin : g_stage
      localparam integer DIGIT = A - 2 - 2 * s;

      wire [WINDOW-1:0] x;
      wire [A-1:0] by;
      logic [WINDOW-1:0] shifted;
      logic [A-1:0] rest;

      if (s == 0) begin : g_first
        assign {x, by} = {window, amount};
      end else begin : g_later
        assign {x, by} = {g_stage[s-1].shifted, g_stage[s-1].rest};
      end

      wire [WINDOW-1:0] half = by[DIGIT+1] ? x >> (UNIT << DIGIT + 1) : x;

      always_ff @(posedge clk) begin
        shifted <= by[DIGIT] ? half >> (UNIT << DIGIT) : half;
        rest <= by;
      end
    end
  endgenerate

  wire unused = &{g_stage[STAGES-1].shifted, g_stage[STAGES-1].rest};
  assign taken = g_stage[STAGES-1].shifted[TAKEN-1:0];

endmodule

`default_nettype wire
