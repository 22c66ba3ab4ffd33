// The DVB outer encoder and decoder, AXI4-Stream: transport packets to interleaved bytes, and hard
// bits to transport packets. See docs/links.md.
#pragma once

#include <rsfec/hls/encoder.hpp>
#include <rsfec/hls/links/dvb/convolutional_interleaver.hpp>
#include <rsfec/hls/links/dvb/dvb_packets.hpp>
#include <rsfec/hls/links/frame_decoder.hpp>
#include <rsfec/hls/links/frame_output.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

using DvbConfig = Config<8, 0x11d, 0, 1, 204, 188>;

class DvbEncoder {
  using Core = Encoder<DvbConfig>;
  using Interleaver = links::ConvolutionalInterleaver<>;
  using LastDelay = blocks::Delay<bool, 2>;
  using Skid = blocks::Skid<links::SentByte>;

 public:
  using In = links::LinkIn;  ///< s_axis_tuser on a packet's last byte: send 11 null packets.

  struct Out {
    bool s_axis_tready;
    links::Byte m_axis_tdata;
    bool m_axis_tvalid;
    bool m_axis_tlast;  ///< Every 204 bytes.
    bool skipped;       ///< A byte was dropped: a packet was due, and it was not 0x47.
  };

  struct State {
    bool open = false;  // neither in reset nor flushing
    UInt<4> nulls;
    links::Byte index;
    UInt<3> phase;
    bool first = false, last = false, skipped = false, dispersed_valid = false;
    links::Byte dispersed;
    links::DvbDispersal::State dispersal;
    Core::State encoder;
    Interleaver::State interleaver;
    LastDelay::State last_delay;
    Skid::State skid;
  };

  using Memory = Interleaver::Memory;

  static State next(const State& s, const In& in) {
    const Core::Out word = Core::out(s.encoder);
    const bool enable = s.skid.ready, flushing = s.nulls != 0;
    const bool offered = s.open && in.s_axis_tvalid;
    const bool skips = offered && s.first && in.s_axis_tdata != 0x47;
    const bool step = word.s_axis_tready && (flushing || (offered && !skips));
    const links::Byte null_byte = s.index == 1 ? 0x1f : s.index == 3 ? 0x10 : 0xff;

    State n = s;
    n.dispersal = links::DvbDispersal::step(s.dispersal, step, s.first, s.phase);
    if (step && s.last) n.nulls = flushing ? s.nulls - 1 : in.s_axis_tuser ? 11 : 0;
    n.open = n.nulls == 0;
    n.skipped = word.s_axis_tready && skips;
    if (word.s_axis_tready) {
      n.dispersed_valid = step;
      n.dispersed = (s.open ? in.s_axis_tdata : null_byte) ^ links::DvbDispersal::mask(s.dispersal);
      if (s.first) n.dispersed = s.phase == 0 ? 0xb8 : 0x47;
    }
    if (step) {
      n.index = s.last ? 0 : s.index + 1;
      n.phase = s.phase + s.last;
      n.first = s.last;
      n.last = s.index == 186;
    }
    if (in.rst) {
      n.first = true;
      n.last = n.open = n.dispersed_valid = n.skipped = false;
      n.nulls = 0;
      n.index = 0;
      n.phase = 0;
    }

    Core::In offer;
    offer.rst = in.rst;
    offer.s_axis = {{{s.dispersed}}, {{true}}, false};
    offer.s_axis_tvalid = s.dispersed_valid && !in.rst;
    offer.m_axis_tready = enable;
    n.encoder = Core::next(s.encoder, offer);
    n.interleaver = Interleaver::next(
        s.interleaver, {in.rst, enable, false, word.m_axis_tvalid, word.m_axis.tdata[0]});
    n.last_delay = LastDelay::next(s.last_delay, {false, enable, word.m_axis.tlast});
    const links::SentByte byte{s.interleaver.data, LastDelay::delayed(s.last_delay, false)};
    n.skid = Skid::next(s.skid, {in.rst, s.interleaver.valid, byte, in.m_axis_tready});
    return n;
  }

  static void access(State& s, Memory& memory) { Interleaver::access(s.interleaver, memory); }

  static Out out(const State& s) {
    return {Core::out(s.encoder).s_axis_tready && s.open, s.skid.beat.data, s.skid.valid,
            s.skid.beat.last, s.skipped};
  }
};

template <bool DROP_FAILED = false>
class DvbDecoder {
  struct StoreMarks {
    bool keep = false, discard = false;
  };
  using Search = links::DvbSyncSearch;
  using Deinterleaver = links::ConvolutionalInterleaver<8, 12, 17, true>;
  using MarkDelay = blocks::Delay<StoreMarks, 2>;
  using Blocks = links::FrameDecoder<DvbConfig, 0, links::DvbTag>;
  using Sender = links::FrameOutput<5>;

 public:
  using In = links::LinkIn;
  using Out = links::ReceiverOut<5>;

  struct State {
    Search::State search;
    links::DvbSynchronizer::State synchronizer;
    Deinterleaver::State deinterleaver;
    typename MarkDelay::State mark_delay;
    Blocks::State blocks;
    links::DvbPackets::State packets;
    typename Sender::State sender;
  };

  struct Memory {
    Search::Memory search;
    Deinterleaver::Memory deinterleaver;
    Blocks::Memory blocks;
  };

  /// The third argument is internal, and is for the same call as CaduDecoder's.
  static State next(const State& s, const In& in, UInt<5> /*advance*/ = 8) {
    const links::DvbSynchronizer::State& aligned = s.synchronizer;
    const StoreMarks marks = MarkDelay::delayed(s.mark_delay, {});
    const links::StoreRequest request{s.deinterleaver.valid, s.deinterleaver.data, marks.keep,
                                      marks.discard, marks.keep};
    const bool flush = s.sender.flush, enable = s.sender.skid.ready;

    return {Search::next(s.search, {in.rst, Blocks::room(s.blocks), in.s_axis_tvalid,
                                    in.s_axis_tdata, in.s_axis_tuser}),
            links::DvbSynchronizer::next(aligned,
                                         {in.rst, Search::valid(s.search), Search::ended(s.search),
                                          Search::late_byte(s.search), s.search.candidate}),
            Deinterleaver::next(s.deinterleaver, {in.rst, true, aligned.moved, aligned.beat.valid,
                                                  aligned.beat.data}),
            MarkDelay::next(s.mark_delay, {in.rst, true, {aligned.beat.last, aligned.moved}}),
            Blocks::next(s.blocks, {in.rst, request, aligned.tag, flush, enable}),
            links::DvbPackets::next(s.packets, {flush, enable, Blocks::beat(s.blocks),
                                                s.blocks.fail, s.blocks.corrected, s.blocks.tag}),
            Sender::next(s.sender, {in.rst, links::DvbPackets::beat(s.packets), s.packets.bad,
                                    s.packets.started, s.packets.corrected, aligned.missed,
                                    in.m_axis_tready, DROP_FAILED})};
  }

  static void access(State& s, Memory& memory) {
    Search::access(s.search, memory.search);
    Deinterleaver::access(s.deinterleaver, memory.deinterleaver);
    Blocks::access(s.blocks, memory.blocks);
  }

  static Out out(const State& s) {
    return Sender::out(s.sender, Search::ready(s.search), s.synchronizer.locked,
                       s.synchronizer.inverted);
  }
};

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
