// CCSDS transmitter, AXI4-Stream: transfer frames in, CADUs out. See docs/links.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_encoder #(
    parameter integer POLY = 'h187,      // the code, as for the cores, with M = 8
    parameter integer FCR = 112,
    parameter integer PRIM = 11,
    parameter integer N = 255,           // less than 255 for virtual fill
    parameter integer K = 223,
    parameter integer DUAL_BASIS = 1,
    parameter integer INTERLEAVE = 4,    // 1..8
    parameter integer RANDOMIZER = 255   // its period: 255, 131071, or 0 for none
) (
    input wire clk,
    input wire rst,

    input  wire [7:0] s_axis_tdata,
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire       s_axis_tlast,   // optional: a frame also ends at its full length

    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire       m_axis_tlast
);

  logic awake;
  wire encoder_ready, valid, ready, last, unused_keep;
  wire [7:0] data;

  always_ff @(posedge clk) awake <= !rst;
  assign s_axis_tready = encoder_ready && awake;

  rsfec_encoder #(
      .M(8), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
      .INTERLEAVE(INTERLEAVE)
  ) encoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(s_axis_tdata), .s_axis_tkeep(1'b1),
      .s_axis_tvalid(s_axis_tvalid && awake && !rst), .s_axis_tready(encoder_ready),
      .s_axis_tlast(s_axis_tlast),
      .m_axis_tdata(data), .m_axis_tkeep(unused_keep), .m_axis_tvalid(valid),
      .m_axis_tready(ready), .m_axis_tlast(last)
  );

  rsfec_cadu_framer framer (
      .clk(clk), .rst(rst),
      .randomizer_kind(rsfec_link_pkg::randomizer_of(RANDOMIZER)), .marker(rsfec_link_pkg::MARKER),
      .in_data(data), .in_valid(valid), .in_ready(ready), .in_last(last),
      .data(m_axis_tdata), .valid(m_axis_tvalid), .ready(m_axis_tready), .last(m_axis_tlast)
  );

  generate
    if (rsfec_link_pkg::randomizer_of(RANDOMIZER) == 2'd3) begin : g_randomizer
      rsfec_error_RANDOMIZER_must_be_255_or_131071_or_0 error ();
    end
  endgenerate

endmodule

`default_nettype wire
