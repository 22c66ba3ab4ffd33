// From hard bits to transfer frames: the body of every CCSDS receiver. Its blocks take their settings
// on ports, which are constants unless it has CODES. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_receiver #(
    // As for rsfec_cadu_decoder. With CODES, N, K and INTERLEAVE are the largest code.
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
    parameter integer BURSTS = 0,
    parameter integer POSITION_BITS = 0,
    parameter integer INNER = 0,  // of the decoder ahead of it
    parameter integer CODES = 0,  // as for rsfec_depth_codec
    parameter integer ANY_MARKER = 0
) (
    input wire clk,
    input wire rst,

    input wire [30:0] settings,  // with CODES; they hold from 3 clocks before the end of a reset
    input wire [31:0] marker,

    input  wire [7:0] s_axis_tdata,
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire       s_axis_tuser,
    input  wire [4:0] advance,  // the line's symbols in this byte

    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire       m_axis_tlast,

    output wire [POSITION_BITS+$clog2((N-K)*INTERLEAVE+1):0] m_axis_tuser,

    output wire        locked,
    output wire        inverted,
    output wire [23:0] frames,
    output wire [23:0] failed_frames,
    output wire [23:0] corrected_bytes,
    output wire [23:0] missed_syncs,

    output wire receiving,  // a block has begun, and is not complete
    output wire working,    // a complete one has yet to leave
    output wire ended       // the end of a capture has reached the synchronizer
);

  localparam integer REACH = (N - K) / 2 * INTERLEAVE;
  localparam integer W = $clog2((N - K) * INTERLEAVE + 1);

  logic ending;
  wire room, heard, searched, repeated, hit, hit_inverted;
  wire [15:0] pair;
  wire [2:0] hit_shift, shift;
  wire [4:0] exactly;
  wire [7:0] near_marker, near_inverse;
  wire write, keep, discard, commit, missed, doubted, forget, judged, failed, waits;
  wire [7:0] aligned, mask;
  wire [20:0] sighting, block_sighting;
  wire flush, enable, block_valid, block_first, block_last, fail;
  wire [7:0] block_data, received;
  wire [W-1:0] block_corrected, corrected;
  wire valid, first, last, bad, certain;
  wire [7:0] data;
  wire [19:0] position;

  wire [10:0] length, frame_length, reach;
  wire [7:0] word_length;
  wire [3:0] depth, flywheel;
  wire [2:0] tolerance, inner;
  wire [1:0] kind;
  wire crc, drop_failed;

  generate
    if (CODES != 0) begin : g_flex
      wire [7:0] unused_message;

      rsfec_cadu_sizes sizes (
          .clk(clk), .settings(settings), .word(word_length), .message(unused_message),
          .block(length), .frame(frame_length), .reach(reach)
      );

      assign depth = settings[rsfec_link_pkg::DEPTH+:4];
      assign kind = settings[rsfec_link_pkg::RANDOMIZER+:2];
      assign tolerance = settings[rsfec_link_pkg::TOLERANCE+:3];
      assign flywheel = settings[rsfec_link_pkg::FLYWHEEL+:4];
      assign inner = settings[rsfec_link_pkg::INNER+:3];
      assign {crc, drop_failed} = {settings[rsfec_link_pkg::CRC], settings[rsfec_link_pkg::DROP_FAILED]};
    end else begin : g_fixed
      wire unused = &settings;
      assign {length, frame_length, reach} = {11'(N * INTERLEAVE), 11'(K * INTERLEAVE), 11'(REACH)};
      assign {word_length, depth, inner} = {8'(N), 4'(INTERLEAVE), 3'(INNER)};
      assign {kind, tolerance} = {rsfec_link_pkg::randomizer_of(RANDOMIZER), 3'(TOLERANCE)};
      assign {flywheel, crc, drop_failed} = {4'(FLYWHEEL), CRC != 0, DROP_FAILED != 0};
    end

    if (POSITION_BITS != 0) begin : g_position
      rsfec_cadu_position places (
          .clk(clk), .rst(rst), .inner(inner), .advance(advance), .searched(searched),
          .shift(shift), .write(write), .keep(keep), .discard(discard),
          .pop(judged), .position(position)
      );
    end else begin : g_no_position
      wire unused = &{advance, shift};
      assign position = 0;
    end
  endgenerate

  assign working = waits || valid || m_axis_tvalid;
  assign s_axis_tready = room && heard && !ending;
  wire take = s_axis_tvalid && s_axis_tready;
  always_ff @(posedge clk) ending <= !rst && take && s_axis_tuser;

  rsfec_marker_search #(.ANY_MARKER(ANY_MARKER)) search (
      .clk(clk), .rst(rst), .marker(marker), .tolerance(tolerance),
      .in_valid(take), .in_data(s_axis_tdata), .in_ended(ending),
      .valid(searched), .ended(ended), .pair(pair), .repeated(repeated),
      .hit(hit), .shift(hit_shift), .inverted(hit_inverted), .exactly(exactly),
      .near_marker(near_marker), .near_inverse(near_inverse)
  );

  rsfec_cadu_synchronizer #(.LENGTH(N * INTERLEAVE)) synchronizer (
      .clk(clk), .rst(rst), .length(length), .reach(reach), .randomized(kind != 0),
      .tolerance(tolerance), .flywheel(flywheel),
      .valid(searched), .ended(ended), .pair(pair), .repeated(repeated),
      .hit(hit), .hit_shift(hit_shift), .hit_inverted(hit_inverted), .exactly(exactly),
      .near_marker(near_marker), .near_inverse(near_inverse),
      .write(write), .data(aligned), .keep(keep), .discard(discard), .commit(commit),
      .sighting(sighting), .doubted(doubted), .forget(forget),
      .locked(locked), .inverted(inverted), .missed(missed), .shift(shift), .writing(receiving)
  );

  rsfec_cadu_randomizer randomizer (
      .clk(clk), .kind(kind), .step(write || discard), .restart(keep || discard), .mask(mask)
  );

  rsfec_frame_decoder #(
      .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
      .INTERLEAVE(INTERLEAVE), .SLACK(REACH), .TAG_BITS(21), .KEEP_PARITY(1), .CODES(CODES)
  ) blocks (
      .clk(clk), .rst(rst), .length(length), .word_length(word_length), .depth(depth),
      .e8(settings[rsfec_link_pkg::E8]), .dual(settings[rsfec_link_pkg::DUAL_BASIS]),
      .write(write), .write_data(aligned ^ mask), .keep(keep), .discard(discard), .commit(commit),
      .in_tag(sighting), .room(room), .flush(flush), .enable(enable),
      .valid(block_valid), .first(block_first), .last(block_last), .data(block_data),
      .fail(fail), .corrected(block_corrected), .tag(block_sighting)
  );

  rsfec_cadu_ends ends (
      .clk(clk), .rst(rst),
      .write(write), .write_data(aligned ^ mask), .keep(keep), .discard(discard),
      .flush(flush), .enable(enable), .valid(block_valid), .last(block_last), .received(received)
  );

  rsfec_cadu_judge #(.LENGTH(N * INTERLEAVE), .INTERLEAVE(INTERLEAVE), .W(W)) judge (
      .clk(clk), .rst(rst), .flush(flush), .enable(enable),
      .length(length), .frame_length(frame_length), .depth(depth), .cyclic(&word_length),
      .randomizer_kind(kind), .marker(marker), .crc(crc), .bursts(BURSTS != 0 || inner != 0),
      .in_valid(block_valid), .in_first(block_first), .in_last(block_last), .in_data(block_data),
      .received(received), .in_fail(fail), .in_corrected(block_corrected),
      .in_sighting(block_sighting),
      .valid(valid), .first(first), .last(last), .data(data),
      .bad(bad), .certain(certain), .corrected(corrected), .judged(judged), .failed(failed)
  );

  rsfec_cadu_watchdog watchdog (
      .clk(clk), .rst(rst), .brief(length[10:7] == 0), .keep(keep), .forget(forget),
      .judged(judged), .failed(failed), .room(heard), .doubted(doubted), .waits(waits)
  );

  rsfec_frame_output #(.CORRECTED_BITS(W), .POSITION_BITS(POSITION_BITS)) sender (
      .clk(clk), .rst(rst), .flush(flush), .enable(enable), .drop_failed(drop_failed),
      .in_valid(valid), .in_first(first), .in_last(last), .in_data(data),
      .in_bad(bad), .in_certain(certain), .in_corrected(corrected), .in_position(position),
      .missed(missed),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tlast(m_axis_tlast), .m_axis_tuser(m_axis_tuser),
      .frames(frames), .failed_frames(failed_frames), .corrected_bytes(corrected_bytes),
      .missed_syncs(missed_syncs)
  );

  generate
    if (INTERLEAVE > 8) begin : g_deep
      rsfec_error_a_CADUs_INTERLEAVE_must_be_1_to_8 error ();
    end
    if (N - K < 2 || N * INTERLEAVE < 16) begin : g_short
      rsfec_error_a_CADU_needs_2_parity_symbols_and_16_bytes error ();
    end
    if (CRC != 0 && K * INTERLEAVE < 3) begin : g_crc
      rsfec_error_a_frame_with_a_CRC_needs_3_bytes error ();
    end
    if (rsfec_link_pkg::randomizer_of(RANDOMIZER) == 2'd3) begin : g_randomizer
      rsfec_error_RANDOMIZER_must_be_255_or_131071_or_0 error ();
    end
    if (POSITION_BITS < 0 || POSITION_BITS > 20) begin : g_position_bits
      rsfec_error_POSITION_BITS_must_be_0_to_20 error ();
    end
    if (TOLERANCE < 0 || TOLERANCE > 4) begin : g_tolerance
      rsfec_error_TOLERANCE_must_be_0_to_4 error ();
    end
    if (FLYWHEEL < 0 || FLYWHEEL > 15) begin : g_flywheel
      rsfec_error_FLYWHEEL_must_be_0_to_15 error ();
    end
  endgenerate

endmodule

`default_nettype wire
