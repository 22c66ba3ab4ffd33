// Both cores for Verilator, with the outputs of the decoder's blocks brought out beside its ports.
// So are the figures that size its buffers, where a slip would show in few designs.
// RSFEC_COMPILED stands for Verilog from an HLS compiler, which has neither parameters nor blocks.
`default_nettype none

module rig_top #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer FCR = 0,
    parameter integer PRIM = 1,
    parameter integer N = 255,
    parameter integer K = 239,
    parameter integer DUAL_BASIS = 0,
    parameter integer INTERLEAVE = 1,
    parameter integer LANES = 1,
    parameter integer ERASURES = 0,
    parameter integer KEEP_PARITY = 0,
    parameter integer CUT_THROUGH = 0,
    parameter integer BACKPRESSURE = 1,
    localparam integer G = LANES < INTERLEAVE ? LANES : INTERLEAVE,
    localparam integer PARITY = N - K,
    localparam integer DEGREE = ERASURES != 0 ? PARITY : PARITY > 1 ? PARITY / 2 : 1,
    localparam integer D = $clog2(DEGREE + 1)
) (
    input wire               encoder_clk,
    input wire               decoder_clk,
    input wire               rst,
    input wire [LANES*M-1:0] tdata,
    input wire [  LANES-1:0] tkeep,
    input wire               tvalid,
    input wire               tlast,
    input wire [  LANES-1:0] tuser,
    input wire               sink_ready,

`ifndef RSFEC_COMPILED
    output wire                        enable,
    output wire                        frame_valid,
    output wire                        frame_last,
    output wire [         LANES*M-1:0] frame_data,
    output wire [      G*PARITY*M-1:0] syndromes,
    output wire                        syndromes_soon,
    output wire [      G*PARITY*M-1:0] erasure_locators,
    output wire [G*$clog2(PARITY+2)-1:0] erasure_count,
    output wire                        solved,
    output wire [  G*(DEGREE+1)*M-1:0] locator,
    output wire [      G*DEGREE*M-1:0] evaluator,
    output wire [             G*D-1:0] degree,
    output wire [               G-1:0] hopeless,
    output wire [         LANES*M-1:0] even,
    output wire [         LANES*M-1:0] odd,
    output wire [         LANES*M-1:0] numerator,
    output wire [           LANES-1:0] root,
    output wire [         LANES*M-1:0] errors,
    output wire [           LANES-1:0] inside_block,
    output wire                        judged,
    output wire [         G*(D+1)-1:0] status,
    output wire                        read_valid,
    output wire [         LANES*M-1:0] received,
    output wire [                15:0] slot_bits,
    output wire [                15:0] frame_to_read,
    output wire [                23:0] packed_depth,
`endif

    output wire               encoder_tready,
    output wire [LANES*M-1:0] encoder_tdata,
    output wire [  LANES-1:0] encoder_tkeep,
    output wire               encoder_tvalid,
    output wire               encoder_tlast,

    output wire                      decoder_tready,
    output wire [       LANES*M-1:0] decoder_tdata,
    output wire [         LANES-1:0] decoder_tkeep,
    output wire                      decoder_tvalid,
    output wire                      decoder_tlast,
    output wire [G*(1+$clog2(PARITY+1))-1:0] decoder_tuser
);

  rsfec_encoder
`ifndef RSFEC_COMPILED
  #(
      .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K),
      .DUAL_BASIS(DUAL_BASIS), .INTERLEAVE(INTERLEAVE), .LANES(LANES),
      .CUT_THROUGH(CUT_THROUGH), .BACKPRESSURE(BACKPRESSURE)
  )
`endif
  encoder (
      .clk(encoder_clk), .rst(rst),
      .s_axis_tdata(tdata), .s_axis_tkeep(tkeep), .s_axis_tvalid(tvalid),
      .s_axis_tready(encoder_tready), .s_axis_tlast(tlast),
      .m_axis_tdata(encoder_tdata), .m_axis_tkeep(encoder_tkeep), .m_axis_tvalid(encoder_tvalid),
      .m_axis_tready(sink_ready), .m_axis_tlast(encoder_tlast)
  );

  rsfec_decoder
`ifndef RSFEC_COMPILED
  #(
      .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K),
      .DUAL_BASIS(DUAL_BASIS), .INTERLEAVE(INTERLEAVE), .LANES(LANES),
      .ERASURES(ERASURES), .KEEP_PARITY(KEEP_PARITY), .CUT_THROUGH(CUT_THROUGH),
      .BACKPRESSURE(BACKPRESSURE)
  )
`endif
  decoder (
      .clk(decoder_clk), .rst(rst),
      .s_axis_tdata(tdata), .s_axis_tkeep(tkeep), .s_axis_tvalid(tvalid),
      .s_axis_tready(decoder_tready), .s_axis_tlast(tlast), .s_axis_tuser(tuser),
      .m_axis_tdata(decoder_tdata), .m_axis_tkeep(decoder_tkeep), .m_axis_tvalid(decoder_tvalid),
      .m_axis_tready(sink_ready), .m_axis_tlast(decoder_tlast), .m_axis_tuser(decoder_tuser)
  );

`ifndef RSFEC_COMPILED
  // The benches break the framing rules on purpose.
  initial {encoder.g_core.framing.limit, decoder.g_core.framing.limit} = 0;

  assign enable = decoder.g_core.enable;
  assign frame_valid = decoder.g_core.input_stage.frame_valid;
  assign frame_last = decoder.g_core.frame_last;
  assign frame_data = decoder.g_core.input_stage.frame_data;
  assign syndromes = decoder.g_core.syndromes;
  assign syndromes_soon = decoder.g_core.syndromes_soon;
  assign erasure_locators = decoder.g_core.erasure_locators;
  assign erasure_count = decoder.g_core.erasure_count;
  assign solved = decoder.g_core.solved;
  assign locator = decoder.g_core.locator;
  assign evaluator = decoder.g_core.evaluator;
  assign degree = decoder.g_core.degree;
  assign hopeless = decoder.g_core.hopeless;
  assign even = decoder.g_core.search_stage.even;
  assign odd = decoder.g_core.search_stage.odd;
  assign numerator = decoder.g_core.search_stage.numerator;
  assign root = decoder.g_core.search_stage.root;
  assign errors = decoder.g_core.search_stage.errors;
  assign inside_block = decoder.g_core.search_stage.inside_block;
  assign judged = decoder.g_core.judged;
  assign status = decoder.g_core.status;
  assign read_valid = decoder.g_core.output_stage.read_valid;
  assign received = decoder.g_core.output_stage.received;
  assign slot_bits = 16'(decoder.g_core.SLOT_BITS);
  assign frame_to_read = 16'(decoder.g_core.FRAME_TO_READ);

  if (INTERLEAVE > G) begin : g_packed
    assign packed_depth = 24'(decoder.g_core.output_stage.g_packed.ring_buffer.DEPTH
                              + decoder.g_core.output_stage.g_packed.mirror_buffer.DEPTH);
  end else begin : g_slots
    assign packed_depth = 0;
  end
`endif

endmodule

`default_nettype wire
