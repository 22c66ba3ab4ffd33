// CCSDS receiver, AXI4-Stream: hard bits in, transfer frames out. See docs/links.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_decoder #(
    parameter integer POLY = 'h187,      // the code, as for the cores, with M = 8
    parameter integer FCR = 112,
    parameter integer PRIM = 11,
    parameter integer N = 255,           // less than 255 for virtual fill
    parameter integer K = 223,
    parameter integer DUAL_BASIS = 1,
    parameter integer INTERLEAVE = 4,    // 1..8
    parameter integer RANDOMIZER = 255,  // its period: 255, 131071, or 0 for none
    parameter integer TOLERANCE = 3,     // wrong bits in a marker, 0..4
    parameter integer FLYWHEEL = 3,      // missing markers in a row that lock survives, 0..15
    parameter integer DROP_FAILED = 0,   // send only good frames
    parameter integer CRC = 0,           // a frame ends in its CRC-16, which decides its verdict
    parameter integer BURSTS = 0,        // errors come in runs, as behind a Viterbi decoder
    parameter integer POSITION_BITS = 0  // of the marker's place in m_axis_tuser, 0..20
) (
    input wire clk,
    input wire rst,

    input  wire [7:0] s_axis_tdata,   // hard bits, the first at the top
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire       s_axis_tuser,   // the last byte of a capture; tie low on a live link

    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire       m_axis_tlast,

    // The whole frame's {position, corrected, fail}.
    output wire [POSITION_BITS+$clog2((N-K)*INTERLEAVE+1):0] m_axis_tuser,

    output wire        locked,
    output wire        inverted,
    output wire [23:0] frames,
    output wire [23:0] failed_frames,
    output wire [23:0] corrected_bytes,
    output wire [23:0] missed_syncs
);

  wire [2:0] unused;

  rsfec_cadu_receiver #(
      .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
      .INTERLEAVE(INTERLEAVE), .RANDOMIZER(RANDOMIZER), .TOLERANCE(TOLERANCE), .FLYWHEEL(FLYWHEEL),
      .DROP_FAILED(DROP_FAILED), .CRC(CRC), .BURSTS(BURSTS), .POSITION_BITS(POSITION_BITS)
  ) receiver (
      .clk(clk), .rst(rst), .settings(31'd0), .marker(rsfec_link_pkg::MARKER),
      .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
      .s_axis_tuser(s_axis_tuser), .advance(5'd8),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tlast(m_axis_tlast), .m_axis_tuser(m_axis_tuser),
      .locked(locked), .inverted(inverted), .frames(frames), .failed_frames(failed_frames),
      .corrected_bytes(corrected_bytes), .missed_syncs(missed_syncs),
      .receiving(unused[0]), .working(unused[1]), .ended(unused[2])
  );

endmodule

`default_nettype wire
