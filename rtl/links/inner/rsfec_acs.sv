// Add, compare and select for all 64 states. A state is the last six bits, the newest lowest, and a
// path's metric is the sum of the symbols for which it sends a 1. Internal.
//
// Two paths into a state differ by at most 10 symbols, the code's free distance. So the metrics may
// wrap: the sign of a difference is still right (Hekstra, 1989). The upper 32 states are always the
// ones subtracted, and keep their metrics inverted, so that a comparison is one more plain addition.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_acs #(
    parameter integer SOFT_BITS = 4,
    parameter integer V = SOFT_BITS > 1 ? SOFT_BITS : 2  // derived: the width of a signed symbol
) (
    input wire clk,
    input wire flush,
    input wire enable,

    input wire signed [V-1:0] g1,
    input wire signed [V-1:0] g2,

    // Two clocks later, for each state: the survivor came from the upper state. That one wins a tie.
    output wire [63:0] decisions
);

  localparam integer W = SOFT_BITS + 4;

  // For the symbols {G2, G1} = 1, 2 and 3. A quarter of the branches send 00, and need no adder.
  logic [3*W-1:0] gains, losses;
  wire [4*W-1:0] all_gains = {gains, {W{1'b0}}}, all_losses = {losses, {W{1'b0}}};
  wire [W-1:0] metrics[0:63];

  wire [W-1:0] first = W'(g1), second = W'(g2);

  always_ff @(posedge clk)
    if (enable) begin
      gains  <= flush ? {3 * W{1'b0}} : {first + second, second, first};
      losses <= flush ? {3 * W{1'b0}} : {-first - second, -second, -first};
    end

  genvar s;
  generate
    for (s = 0; s < 64; s = s + 1) begin : g_state
      localparam [1:0] SENT = rsfec_inner_pkg::symbols_of(7'(s)), OTHER = ~SENT;
      localparam [W-1:0] STORED = {W{s >= 32}};

      logic [W-1:0] metric;
      logic decision;

      wire [W-1:0] lower = metrics[s/2] + all_gains[SENT*W+:W];
      wire [W-1:0] upper_inverted = metrics[s/2+32] + all_losses[OTHER*W+:W];
      wire upper_wins = 1'(W'(lower + upper_inverted) >> (W - 1));

      always_ff @(posedge clk)
        if (enable) begin
          metric <= flush ? STORED : STORED ^ (upper_wins ? ~upper_inverted : lower);
          decision <= upper_wins;
        end

      assign metrics[s] = metric;
      assign decisions[s] = decision;
    end
  endgenerate

endmodule

`default_nettype wire
