// A link's whole receiver: the line on its own clock, and frames on AXI4-Stream and registers on
// AXI4-Lite on another. See docs/board.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_link_receiver #(
    // Which core: DVB or CCSDS, fixed or set at run time, and for a fixed one an INNER of 0 for no inner
    // code. With FLEX, the code and the link's options are the settings after a reset.
    // verilator lint_off UNUSEDPARAM
    parameter integer DVB = 0,
    parameter integer FLEX = 1,
    parameter integer POLY = 'h187,
    parameter integer FCR = 112,
    parameter integer PRIM = 11,
    parameter integer N = 255,
    parameter integer K = 223,
    parameter integer DUAL_BASIS = 1,
    parameter integer INTERLEAVE = 4,
    parameter integer RANDOMIZER = 255,
    parameter integer TOLERANCE = 3,
    parameter integer FLYWHEEL = 3,
    parameter integer DROP_FAILED = 0,
    parameter integer CRC = 0,
    parameter integer INNER = 0,
    parameter integer NRZM = 0,
    parameter integer MAX_DEPTH = 8,
    parameter integer WITH_E16 = 1,
    parameter integer WITH_E8 = 1,
    parameter integer WITH_INNER = 1,
    parameter integer WITH_MARKER = 1,
    parameter integer SOFT_BITS = 4,
    parameter integer TRACEBACK = 128,
    parameter integer FIFO_DEPTH = 4096  // bytes of frames that wait for the sink
    // verilator lint_on UNUSEDPARAM
) (
    input  wire        line_clk,
    input  wire        line_rst,
    input  wire        line_valid,
    output wire [31:0] line_position,  // the beats since line_rst

    input wire [(SOFT_BITS > 4 ? 2*SOFT_BITS : 8)-1:0] line_data,  // a byte, or a pair {Q, I}

    input wire aclk,
    input wire aresetn,

    output wire [ 7:0] m_axis_tdata,
    output wire        m_axis_tvalid,
    input  wire        m_axis_tready,
    output wire        m_axis_tlast,
    output wire [47:0] m_axis_tuser,  // {position[31:0], corrected[14:0], fail}

    input  wire [ 5:0] s_axil_awaddr,
    input  wire [ 2:0] s_axil_awprot,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [ 3:0] s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output wire [ 1:0] s_axil_bresp,
    output wire        s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [ 5:0] s_axil_araddr,
    input  wire [ 2:0] s_axil_arprot,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    output wire [31:0] s_axil_rdata,
    output wire [ 1:0] s_axil_rresp,
    output wire        s_axil_rvalid,
    input  wire        s_axil_rready
);

  localparam [30:0] SETTINGS = DVB != 0 ? 31'd0 : rsfec_link_pkg::settings_of(
      N, K, 4'(INTERLEAVE), rsfec_link_pkg::randomizer_of(RANDOMIZER), 3'(TOLERANCE), 4'(FLYWHEEL),
      3'(INNER), {DROP_FAILED != 0, NRZM != 0, CRC != 0, DUAL_BASIS != 0});
  localparam integer LONGEST = DVB != 0 ? 188 : FLEX == 0 ? K * INTERLEAVE : (WITH_E8 != 0 ? 239 : 223) * MAX_DEPTH;
  localparam integer WIDTH = SOFT_BITS > 4 ? 2 * SOFT_BITS : 8;
  localparam integer W = DVB != 0 ? 5 : $clog2((FLEX != 0 ? 32 * MAX_DEPTH : (N - K) * INTERLEAVE) + 1);
  localparam integer USER = DVB != 0 ? W + 1 : W + 21;
  // A fixed core does not say that it is busy. It holds fewer than 12 blocks.
  localparam integer DRAIN = FLEX != 0 ? 8 : 2100 + 12 * (N * INTERLEAVE + 4) + (INNER != 0 ? 1000 + 4 * TRACEBACK : 0);

  logic in_pairs, restarted;
  logic [16:0] counted;  // the low bits of the core's counters, a clock ago
  wire [30:0] settings;
  wire [31:0] marker, quiet, origin, now;
  wire [WIDTH-1:0] beat;
  wire pending, restart, beat_valid, beat_ready, beat_last, receiving, busy;
  wire fed_beat, skipped_beat, broke, dropped, valid, last, locked, inverted;
  wire [7:0] data;
  wire [W+20:0] user;
  wire [4:0] alignment;
  wire [23:0] frames, failed, corrected, missed, wrong;

  wire rst = !aresetn, mirrored = settings[rsfec_link_pkg::MIRRORED];
  wire [16:0] counts = {wrong[1:0], missed[0], corrected[11:0], failed[0], frames[0]};
  wire [16:0] grown = restart || restarted ? 17'd0
      : {counts[16:15] - counted[16:15], counts[14] != counted[14], counts[13:2] - counted[13:2],
         counts[1:0] ^ counted[1:0]};
  wire unused = &{settings, marker, mirrored, beat, origin, frames, failed, corrected, missed, wrong};
  wire unused_axil = &{s_axil_awprot, s_axil_wstrb, s_axil_arprot};
  assign {s_axil_wready, s_axil_bresp, s_axil_rresp} = {s_axil_awready, 4'b0};

  always_ff @(posedge aclk) begin
    {counted, restarted} <= {counts, restart};
    if (restart) in_pairs <= settings[rsfec_link_pkg::PAIRS] || settings[rsfec_link_pkg::INNER+:3] != 0;
  end

  rsfec_link_registers #(
      .FLEX(FLEX), .SETTINGS(SETTINGS), .SOFT_BITS(SOFT_BITS), .COUNTERS(9),
      .MAX_DEPTH(MAX_DEPTH), .WITH_E16(WITH_E16), .WITH_E8(WITH_E8), .WITH_INNER(WITH_INNER),
      .WITH_MARKER(WITH_MARKER)
  ) registers (
      .clk(aclk), .rst(rst),
      .awaddr(s_axil_awaddr), .offered(s_axil_awvalid && s_axil_wvalid), .accepted(s_axil_awready),
      .wdata(s_axil_wdata), .bvalid(s_axil_bvalid), .bready(s_axil_bready),
      .araddr(s_axil_araddr), .arvalid(s_axil_arvalid), .arready(s_axil_arready),
      .rdata(s_axil_rdata), .rvalid(s_axil_rvalid), .rready(s_axil_rready),
      .settings(settings), .marker(marker), .quiet(quiet), .pending(pending), .applied(restart),
      .status({alignment, 4'd0, inverted, locked}),
      .amounts({12'(skipped_beat), 12'(fed_beat), 12'(grown[16:15]), 12'(grown[14]), grown[13:2],
                12'(grown[1]), 12'(broke), 12'(dropped), 12'(grown[0])})
  );

  rsfec_line_feeder #(.WIDTH(WIDTH), .DRAIN(DRAIN)) feeder (
      .line_clk(line_clk), .line_rst(line_rst), .line_data(line_data), .line_valid(line_valid),
      .line_position(line_position), .clk(aclk), .rst(rst), .quiet(quiet), .change(pending && !receiving),
      .restart(restart), .data(beat), .valid(beat_valid), .ready(beat_ready), .last(beat_last), .busy(busy),
      .origin(origin), .now(now), .fed_beat(fed_beat), .skipped_beat(skipped_beat), .broke(broke)
  );

  generate
    if (FLEX != 0) begin : g_flex
      wire unused_refused;

      rsfec_cadu_flex_decoder #(
          .MAX_DEPTH(MAX_DEPTH), .WITH_E16(WITH_E16), .WITH_E8(WITH_E8), .WITH_INNER(WITH_INNER),
          .WITH_MARKER(WITH_MARKER), .SOFT_BITS(SOFT_BITS), .TRACEBACK(TRACEBACK)
      ) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(beat), .s_axis_tvalid(beat_valid),
          .s_axis_tready(beat_ready), .s_axis_tuser(beat_last), .m_axis_tdata(data), .m_axis_tvalid(valid),
          .m_axis_tready(1'b1), .m_axis_tlast(last), .m_axis_tuser(user[0+:USER]), .locked(locked),
          .inverted(inverted), .frames(frames), .failed_frames(failed), .corrected_bytes(corrected),
          .missed_syncs(missed), .alignment(alignment), .wrong_symbols(wrong),
          .settings(settings), .marker(marker), .receiving(receiving), .busy(busy), .refused(unused_refused)
      );
    end else if (DVB == 0 && INNER != 0) begin : g_cadu_inner
      rsfec_cadu_inner_decoder #(
          .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
          .INTERLEAVE(INTERLEAVE), .RANDOMIZER(RANDOMIZER), .TOLERANCE(TOLERANCE), .FLYWHEEL(FLYWHEEL),
          .DROP_FAILED(DROP_FAILED), .CRC(CRC), .POSITION_BITS(20),
          .INNER(INNER), .NRZM(NRZM), .SOFT_BITS(SOFT_BITS), .TRACEBACK(TRACEBACK)
      ) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(beat[2*SOFT_BITS-1:0]), .s_axis_tvalid(beat_valid),
          .s_axis_tready(beat_ready), .s_axis_tuser(beat_last), .m_axis_tdata(data), .m_axis_tvalid(valid),
          .m_axis_tready(1'b1), .m_axis_tlast(last), .m_axis_tuser(user[0+:USER]), .locked(locked),
          .inverted(inverted), .frames(frames), .failed_frames(failed), .corrected_bytes(corrected),
          .missed_syncs(missed), .alignment(alignment), .wrong_symbols(wrong),
          .mirrored(mirrored)
      );
    end else if (DVB == 0) begin : g_cadu
      rsfec_cadu_decoder #(
          .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
          .INTERLEAVE(INTERLEAVE), .RANDOMIZER(RANDOMIZER), .TOLERANCE(TOLERANCE), .FLYWHEEL(FLYWHEEL),
          .DROP_FAILED(DROP_FAILED), .CRC(CRC), .POSITION_BITS(20)
      ) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(beat[7:0]), .s_axis_tvalid(beat_valid),
          .s_axis_tready(beat_ready), .s_axis_tuser(beat_last), .m_axis_tdata(data), .m_axis_tvalid(valid),
          .m_axis_tready(1'b1), .m_axis_tlast(last), .m_axis_tuser(user[0+:USER]), .locked(locked),
          .inverted(inverted), .frames(frames), .failed_frames(failed), .corrected_bytes(corrected),
          .missed_syncs(missed)
      );
    end else if (INNER != 0) begin : g_dvb_inner
      rsfec_dvb_inner_decoder #(
          .DROP_FAILED(DROP_FAILED), .INNER(INNER), .SOFT_BITS(SOFT_BITS), .TRACEBACK(TRACEBACK)
      ) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(beat[2*SOFT_BITS-1:0]), .s_axis_tvalid(beat_valid),
          .s_axis_tready(beat_ready), .s_axis_tuser(beat_last), .m_axis_tdata(data), .m_axis_tvalid(valid),
          .m_axis_tready(1'b1), .m_axis_tlast(last), .m_axis_tuser(user[0+:USER]), .locked(locked),
          .inverted(inverted), .frames(frames), .failed_frames(failed), .corrected_bytes(corrected),
          .missed_syncs(missed), .alignment(alignment), .wrong_symbols(wrong),
          .mirrored(mirrored)
      );
    end else begin : g_dvb
      rsfec_dvb_decoder #(.DROP_FAILED(DROP_FAILED)) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(beat[7:0]), .s_axis_tvalid(beat_valid),
          .s_axis_tready(beat_ready), .s_axis_tuser(beat_last), .m_axis_tdata(data), .m_axis_tvalid(valid),
          .m_axis_tready(1'b1), .m_axis_tlast(last), .m_axis_tuser(user[0+:USER]), .locked(locked),
          .inverted(inverted), .frames(frames), .failed_frames(failed), .corrected_bytes(corrected),
          .missed_syncs(missed)
      );
    end

    if (FLEX == 0) begin : g_fixed
      assign {receiving, busy} = 0;
    end
    if (FLEX == 0 && INNER == 0) begin : g_hard
      assign {alignment, wrong} = 0;
    end
    if (DVB != 0) begin : g_no_position
      assign user[W+20:W+1] = 0;
    end
  endgenerate

  rsfec_frame_sink #(.LONGEST(LONGEST), .FIFO_DEPTH(FIFO_DEPTH)) sink (
      .clk(aclk), .rst(rst), .in_data(data), .in_valid(valid && !restart), .in_last(last),
      .in_status(16'(user[W:0])), .in_position(user[W+20:W+1]),
      .origin(DVB != 0 ? 20'd0 : in_pairs ? {origin[18:0], 1'b0} : {origin[16:0], 3'b0}),
      .now(DVB != 0 ? 32'd0 : in_pairs ? now << 1 : now << 3),
      .data(m_axis_tdata), .valid(m_axis_tvalid), .ready(m_axis_tready), .last(m_axis_tlast),
      .user(m_axis_tuser), .dropped(dropped)
  );

endmodule

`default_nettype wire
