// DVB outer decoder, AXI4-Stream: hard bits in, transport packets out. See docs/links.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_dvb_decoder #(
    parameter integer DROP_FAILED = 0  // send only good packets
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
    output wire [5:0] m_axis_tuser,   // {corrected, fail} of the whole packet

    output wire        locked,
    output wire        inverted,
    output wire [23:0] frames,
    output wire [23:0] failed_frames,
    output wire [23:0] corrected_bytes,
    output wire [23:0] missed_syncs
);

  wire room, searched, ended, found, found_inverted;
  wire [15:0] pair;
  wire [7:0] syncs, aligned, deinterleaved;
  wire [2:0] found_shift;
  wire moved, aligned_valid, aligned_last, missed, write, keep, discard;
  wire [5:0] tag, word_tag;
  wire flush, enable, word_valid, word_first, word_last, fail, valid, first, last, bad, started;
  wire [7:0] word_data, data;
  wire [4:0] word_corrected, corrected;

  rsfec_dvb_sync_search search (
      .clk(clk), .rst(rst), .room(room),
      .in_valid(s_axis_tvalid), .in_ready(s_axis_tready), .in_data(s_axis_tdata),
      .in_final(s_axis_tuser),
      .valid(searched), .ended(ended), .pair(pair), .syncs(syncs),
      .found(found), .shift(found_shift), .inverted(found_inverted)
  );

  rsfec_dvb_synchronizer synchronizer (
      .clk(clk), .rst(rst), .in_valid(searched), .ended(ended), .pair(pair), .syncs(syncs),
      .found(found), .found_shift(found_shift), .found_inverted(found_inverted),
      .moved(moved), .valid(aligned_valid), .last(aligned_last), .data(aligned),
      .fresh(tag[0]), .certain(tag[1]), .has_phase(tag[2]), .phase(tag[5:3]),
      .locked(locked), .inverted(inverted), .missed(missed)
  );

  rsfec_convolutional_interleaver #(.BRANCHES(12), .CELL(17), .INVERSE(1)) deinterleaver (
      .clk(clk), .rst(rst), .enable(1'b1), .restart(moved),
      .in_valid(aligned_valid), .in_data(aligned), .valid(write), .data(deinterleaved)
  );

  rsfec_delay #(.WIDTH(2), .CLOCKS(2)) mark_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x({aligned_last, moved}), .delayed({keep, discard})
  );

  rsfec_frame_decoder #(.POLY('h11d), .FCR(0), .PRIM(1), .N(204), .K(188), .TAG_BITS(6)) blocks (
      .clk(clk), .rst(rst), .length(11'd204), .word_length(8'd0), .depth(4'd0), .e8(1'b0), .dual(1'b0),
      .write(write), .write_data(deinterleaved), .keep(keep), .discard(discard), .commit(keep),
      .in_tag(tag), .room(room),
      .flush(flush), .enable(enable),
      .valid(word_valid), .first(word_first), .last(word_last), .data(word_data),
      .fail(fail), .corrected(word_corrected), .tag(word_tag)
  );

  rsfec_dvb_packets packets (
      .clk(clk), .flush(flush), .enable(enable),
      .in_valid(word_valid), .in_first(word_first), .in_last(word_last), .in_data(word_data),
      .fail(fail), .in_corrected(word_corrected), .in_tag(word_tag),
      .valid(valid), .first(first), .last(last), .data(data),
      .bad(bad), .started(started), .corrected(corrected)
  );

  rsfec_frame_output #(.CORRECTED_BITS(5)) sender (
      .clk(clk), .rst(rst), .flush(flush), .enable(enable), .drop_failed(DROP_FAILED != 0),
      .in_valid(valid), .in_first(first), .in_last(last), .in_data(data),
      .in_bad(bad), .in_certain(started), .in_corrected(corrected), .in_position(20'd0),
      .missed(missed),
      .m_axis_tdata(m_axis_tdata), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tlast(m_axis_tlast), .m_axis_tuser(m_axis_tuser),
      .frames(frames), .failed_frames(failed_frames), .corrected_bytes(corrected_bytes),
      .missed_syncs(missed_syncs)
  );

endmodule

`default_nettype wire
