// A delay of CLOCKS enabled clocks, in registers; wires if CLOCKS is 0. Tie flush low for data.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_delay #(
    parameter integer WIDTH = 1,
    parameter integer CLOCKS = 99  // unused: Verilator 5.006 mixes up instances if one has the defaults
) (
    input  wire             clk,
    input  wire             flush,
    input  wire             enable,
    input  wire [WIDTH-1:0] x,
    output wire [WIDTH-1:0] delayed
);

  generate
    if (CLOCKS == 0) begin : g_wires
      wire unused = &{clk, flush, enable};
      assign delayed = x;
    end else begin : g_registers
      logic [CLOCKS*WIDTH-1:0] stages;
      wire [(CLOCKS+1)*WIDTH-1:0] chain = {stages, x};

      always_ff @(posedge clk)
        if (enable) stages <= flush ? {CLOCKS * WIDTH{1'b0}} : chain[CLOCKS*WIDTH-1:0];

      assign delayed = chain[CLOCKS*WIDTH+:WIDTH];
    end
  endgenerate

endmodule

`default_nettype wire
