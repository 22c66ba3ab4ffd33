// Viterbi decoder for K = 7, AXI4-Stream: a pair of soft symbols in and a bit out on every clock.
// See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_viterbi #(
    parameter integer SOFT_BITS = 4,   // of a symbol, 1..8
    parameter integer TRACEBACK = 128  // the least depth, in bits: even, 16..1024
) (
    input wire clk,
    input wire rst,

    input  wire [2*SOFT_BITS-1:0] s_axis_tdata,  // {G2, G1}; signed, and positive is 1
    input  wire                   s_axis_tvalid,
    output wire                   s_axis_tready,
    input  wire                   s_axis_tlast,  // ends a burst; tie low on a live link
    input  wire [            1:0] s_axis_tuser,  // {G2, G1} is erased

    output wire       m_axis_tdata,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire       m_axis_tlast,
    output wire [1:0] m_axis_tuser,  // {G2, G1} had the wrong sign

    output logic [23:0] wrong_symbols  // since reset; it wraps
);

  localparam integer V = SOFT_BITS > 1 ? SOFT_BITS : 2, LATENCY = 3 * TRACEBACK + 5;

  logic signed [V-1:0] g1, g2;
  logic [5:0] history;
  logic [1:0] counted;
  wire load, closed, enable, flush, primed, decoded;
  wire [63:0] decisions;
  wire [1:0] known, negative;

  // A single bit stands for 1 or -1.
  function automatic [V-1:0] value_of(input [SOFT_BITS-1:0] symbol);
    value_of = SOFT_BITS > 1 ? V'(symbol) : V'({!symbol[0], 1'b1});
  endfunction

  wire [1:0] wrong = known & (negative ~^ rsfec_inner_pkg::symbols_of({history, decoded}));

  rsfec_pacer #(.LATENCY(LATENCY), .WIDTH(3)) pacer (
      .clk(clk), .rst(rst),
      .in_valid(s_axis_tvalid), .in_ready(s_axis_tready), .in_last(s_axis_tlast),
      .load(load), .closed(closed), .enable(enable), .flush(flush), .primed(primed),
      .result({wrong, decoded}), .out_data({m_axis_tuser, m_axis_tdata}),
      .out_valid(m_axis_tvalid), .out_ready(m_axis_tready), .out_last(m_axis_tlast)
  );

  rsfec_acs #(.SOFT_BITS(SOFT_BITS)) acs (
      .clk(clk), .flush(flush), .enable(enable), .g1(g1), .g2(g2), .decisions(decisions)
  );

  rsfec_traceback #(.DEPTH(TRACEBACK)) traceback (
      .clk(clk), .flush(flush), .enable(enable), .decisions(decisions), .decoded(decoded)
  );

  rsfec_ram_delay #(.WIDTH(4), .CLOCKS(LATENCY)) signs (
      .clk(clk), .flush(flush), .enable(enable),
      .x({g2 != 0, g1 != 0, g2[V-1], g1[V-1]}), .delayed({known, negative})
  );

  always_ff @(posedge clk) begin
    if (load) begin
      g1 <= closed || s_axis_tuser[0] ? {V{1'b0}} : value_of(s_axis_tdata[0+:SOFT_BITS]);
      g2 <= closed || s_axis_tuser[1] ? {V{1'b0}} : value_of(s_axis_tdata[SOFT_BITS+:SOFT_BITS]);
    end
    if (enable) history <= primed ? {history[4:0], decoded} : 6'd0;
    counted <= !rst && enable && !flush && primed ? {&wrong, ^wrong} : 2'd0;
    wrong_symbols <= rst ? 24'd0 : wrong_symbols + 24'(counted);
  end

  generate
    if (SOFT_BITS < 1 || SOFT_BITS > 8) begin : g_soft_bits
      rsfec_error_SOFT_BITS_must_be_1_to_8 error ();
    end
    if (TRACEBACK < 16 || TRACEBACK > 1024 || TRACEBACK % 2 != 0) begin : g_traceback
      rsfec_error_TRACEBACK_must_be_even_and_16_to_1024 error ();
    end
  endgenerate

endmodule

`default_nettype wire
