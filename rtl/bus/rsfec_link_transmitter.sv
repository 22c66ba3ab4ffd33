// A link's whole transmitter: frames on AXI4-Stream and registers on AXI4-Lite on one clock, and the line
// on another. See docs/board.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_link_transmitter #(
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
    parameter integer WITH_MARKER = 1
    // verilator lint_on UNUSEDPARAM
) (
    input  wire       line_clk,
    input  wire       line_rst,
    output wire [7:0] line_data,   // a byte, or a pair {Q, I}
    output wire       line_valid,  // low when there is no frame to send
    input  wire       line_ready,

    input wire aclk,
    input wire aresetn,

    input  wire [7:0] s_axis_tdata,
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire       s_axis_tlast,
    output wire       starved,  // no frame waits behind those that are being sent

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

  logic restart;
  logic [3:0] idle, settling;
  logic [7:0] gaps_before;
  wire [30:0] settings;
  wire [31:0] marker, unused_quiet;
  wire [10:0] length;
  wire [7:0] data, beat, gaps_seen;
  wire pending, valid, ready, kept, dropped, empty, beat_valid, beat_ready, busy, drained;
  wire waiting, unused_crowded;

  wire rst = !aresetn, unused = &{settings, marker};
  wire unused_axil = &{s_axil_awprot, s_axil_wstrb, s_axil_arprot};
  assign {s_axil_wready, s_axil_bresp, s_axil_rresp} = {s_axil_awready, 4'b0};

  rsfec_link_registers #(
      .FLEX(FLEX), .SETTINGS(SETTINGS), .COUNTERS(3),
      .MAX_DEPTH(MAX_DEPTH), .WITH_E16(WITH_E16), .WITH_E8(WITH_E8), .WITH_INNER(WITH_INNER),
      .WITH_MARKER(WITH_MARKER)
  ) registers (
      .clk(aclk), .rst(rst),
      .awaddr(s_axil_awaddr), .offered(s_axil_awvalid && s_axil_wvalid), .accepted(s_axil_awready),
      .wdata(s_axil_wdata), .bvalid(s_axil_bvalid), .bready(s_axil_bready),
      .araddr(s_axil_araddr), .arvalid(s_axil_arvalid), .arready(s_axil_arready),
      .rdata(s_axil_rdata), .rvalid(s_axil_rvalid), .rready(s_axil_rready),
      .settings(settings), .marker(marker), .quiet(unused_quiet), .pending(pending), .applied(restart),
      .status({8'd0, starved, 2'd0}), .amounts({4'd0, gaps_seen - gaps_before, 12'(dropped), 12'(kept)})
  );

  rsfec_frame_source #(.LONGEST(LONGEST), .DVB(DVB)) source (
      .clk(aclk), .rst(rst), .length(length), .pause(pending || settling != 0),
      .in_data(s_axis_tdata), .in_valid(s_axis_tvalid), .in_ready(s_axis_tready), .in_last(s_axis_tlast),
      .data(data), .valid(valid), .ready(ready),
      .kept(kept), .dropped(dropped), .starved(starved), .empty(empty)
  );

  always_ff @(posedge aclk) begin
    idle <= pending && empty && !busy && drained && !rst ? {idle[2:0], 1'b1} : 4'd0;
    restart <= rst || (idle[3] && pending && !restart);
    settling <= {settling[2:0], 1'b0} | {4{restart}};
    gaps_before <= gaps_seen;
  end

  generate
    if (FLEX != 0) begin : g_flex
      logic [30:0] current;
      wire [38:0] unused_sizes;

      always_ff @(posedge aclk) if (restart) current <= settings;
      rsfec_cadu_sizes sizes (
          .clk(aclk), .settings(current), .frame(length), .word(unused_sizes[0+:8]),
          .message(unused_sizes[8+:8]), .block(unused_sizes[16+:11]), .reach(unused_sizes[27+:11])
      );
      rsfec_cadu_flex_encoder #(
          .MAX_DEPTH(MAX_DEPTH), .WITH_E16(WITH_E16), .WITH_E8(WITH_E8), .WITH_INNER(WITH_INNER),
          .WITH_MARKER(WITH_MARKER)
      ) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready),
          .m_axis_tdata(beat), .m_axis_tvalid(beat_valid), .m_axis_tready(beat_ready),
          .settings(settings), .marker(marker), .busy(busy), .refused(unused_sizes[38])
      );
    end else if (DVB == 0 && INNER != 0) begin : g_cadu_inner
      rsfec_cadu_inner_encoder #(
          .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
          .INTERLEAVE(INTERLEAVE), .RANDOMIZER(RANDOMIZER), .INNER(INNER), .NRZM(NRZM)
      ) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready),
          .m_axis_tdata(beat[1:0]), .m_axis_tvalid(beat_valid), .m_axis_tready(beat_ready),
          .s_axis_tlast(1'b0)
      );
    end else if (DVB == 0) begin : g_cadu
      wire unused_last;

      rsfec_cadu_encoder #(
          .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
          .INTERLEAVE(INTERLEAVE), .RANDOMIZER(RANDOMIZER)
      ) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready),
          .m_axis_tdata(beat), .m_axis_tvalid(beat_valid), .m_axis_tready(beat_ready),
          .s_axis_tlast(1'b0), .m_axis_tlast(unused_last)
      );
    end else if (INNER != 0) begin : g_dvb_inner
      wire unused_skipped;

      rsfec_dvb_inner_encoder #(.INNER(INNER)) core (
          .clk(aclk), .rst(restart), .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready),
          .m_axis_tdata(beat[1:0]), .m_axis_tvalid(beat_valid), .m_axis_tready(beat_ready),
          .s_axis_tuser(1'b0), .skipped(unused_skipped)
      );
    end else begin : g_dvb
      wire unused_last, unused_skipped;

      rsfec_dvb_encoder core (
          .clk(aclk), .rst(restart), .s_axis_tdata(data), .s_axis_tvalid(valid), .s_axis_tready(ready),
          .m_axis_tdata(beat), .m_axis_tvalid(beat_valid), .m_axis_tready(beat_ready),
          .s_axis_tuser(1'b0), .m_axis_tlast(unused_last), .skipped(unused_skipped)
      );
    end

    if (FLEX == 0) begin : g_fixed
      assign {length, busy} = {11'(LONGEST), 1'b0};
    end
    if (FLEX == 0 && INNER != 0) begin : g_pairs
      assign beat[7:2] = 0;
    end
    if (LONGEST < 2) begin : g_short
      rsfec_error_the_wrapper_needs_frames_of_2_bytes error ();
    end
  endgenerate

  rsfec_crossing_fifo #(.WIDTH(8)) fifo (
      .in_clk(aclk), .in_beat(beat), .in_valid(beat_valid && !restart), .in_ready(beat_ready),
      .in_empty(drained),
      .clk(line_clk), .beat(line_data), .valid(waiting), .ready(line_ready && !line_rst),
      .crowded(unused_crowded)
  );

  // A gap begins when the line has had a beat, and then is reset or finds none.
  logic [7:0] gaps = 0;
  logic sending = 0;

  assign line_valid = waiting && !line_rst;

  always_ff @(posedge line_clk)
    if (line_ready || line_rst) begin
      sending <= line_valid;
      if (sending && !line_valid) gaps <= gaps + 1'b1;
    end

  rsfec_gray_crossing #(.WIDTH(8)) gap_count (
      .in_clk(line_clk), .in_count(gaps), .clk(aclk), .count(gaps_seen)
  );

endmodule

`default_nettype wire
