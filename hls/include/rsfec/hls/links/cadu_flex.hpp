// The CCSDS transmitter and receiver that are set at run time, AXI4-Stream. See docs/board.md.
#pragma once

#include <rsfec/hls/links/cadu_inner.hpp>
#include <rsfec/hls/links/flex/cadu_setup.hpp>
#include <rsfec/hls/links/flex/depth_codec.hpp>
#include <rsfec/hls/links/flex/plain_line.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

template <int MAX_DEPTH = 8, bool WITH_E16 = true, bool WITH_E8 = true, bool WITH_INNER = true,
          bool WITH_MARKER = true>
class CaduFlexEncoder {
  using Setup = links::CaduSetup<MAX_DEPTH, WITH_E16, WITH_E8, WITH_INNER, WITH_MARKER>;
  using Codec = links::DepthCodec<false, MAX_DEPTH, WITH_E16, WITH_E8, 1>;
  using Framer = links::CaduFramer;
  using Plain = links::LineBeats;
  using Inner = blocks::Optional<WITH_INNER, links::InnerEncoder<0, true>>;
  using Skid = blocks::Skid<links::Byte>;

 public:
  struct In {
    bool rst = false;
    links::Byte s_axis_tdata;  ///< A frame ends at the length that is set.
    bool s_axis_tvalid = false;
    bool m_axis_tready = false;
    // Read on the last clock of a reset.
    UInt<31> settings;
    links::Marker marker = links::standard_marker();
  };

  struct Out {
    bool s_axis_tready;
    links::Byte m_axis_tdata;  ///< A byte, or a pair with Q above I.
    bool m_axis_tvalid;
    bool busy;     ///< A complete frame is still inside.
    bool refused;  ///< The settings are illegal, and the core stays in reset.
  };

  struct State {
    UInt<3> frames;  // complete, and not yet past the framer
    UInt<5> calm;    // clocks since then with nothing to send, up to 16
    typename Setup::State setup;
    typename Codec::State codec;
    Framer::State framer;
    Plain::State plain;
    typename Inner::State inner;
    Skid::State skid;
  };

  using Memory = typename Codec::Memory;

  static State next(const State& s, const In& in) {
    const links::Settings set = Setup::settings(s.setup);
    const auto block = Codec::out(s.codec);
    const auto inner = Inner::out(s.inner);
    const auto& framed = s.framer.skid;
    const bool reset = in.rst || s.setup.holding, coded = s.setup.coded, room = s.skid.ready;
    const bool ready = coded ? inner.s_axis_tready : Plain::ready(s.plain, room);
    const bool enters = in.s_axis_tvalid && out(s).s_axis_tready && s.codec.split.writer.block_ends;
    const bool leaves = framed.valid && ready && framed.beat.last;
    const links::Byte beat =
        coded ? unsigned{inner.m_axis_tdata} : unsigned{Plain::beat(s.plain, set)};

    State n = s;
    n.setup = Setup::next(s.setup, in.rst, in.settings, in.marker);
    n.codec = Codec::next(
        s.codec,
        {reset, {{{in.s_axis_tdata}}, {{true}}}, in.s_axis_tvalid, Framer::ready(s.framer)}, set);
    n.framer = Framer::next(
        s.framer, {reset, {block.m_axis.tdata[0], block.m_axis.tlast}, block.m_axis_tvalid, ready},
        set);
    n.plain = Plain::next(s.plain, {reset, framed.beat.data, framed.valid && !coded, room}, set);
    n.inner = Inner::next(
        s.inner, {reset, framed.beat.data, framed.valid && coded, room, set.inner, set.nrzm});
    n.skid =
        Skid::next(s.skid, {reset, s.plain.valid || inner.m_axis_tvalid, beat, in.m_axis_tready});
    n.frames = reset ? 0 : s.frames + enters - leaves;
    n.calm = reset ? 16 : s.frames != 0 || s.skid.valid ? 0 : s.calm + (s.calm < 16);
    return n;
  }

  static void access(State& s, Memory& memory) { Codec::access(s.codec, memory); }

  static Out out(const State& s) {
    return {Codec::out(s.codec).s_axis_tready && !s.setup.holding, s.skid.beat, s.skid.valid,
            s.frames != 0 || s.calm < 16, s.setup.refused};
  }
};

template <int MAX_DEPTH = 8, bool WITH_E16 = true, bool WITH_E8 = true, bool WITH_INNER = true,
          bool WITH_MARKER = true, int SOFT_BITS = 4, int TRACEBACK = 128>
class CaduFlexDecoder {
  static constexpr int W = blocks::index_bits(32 * MAX_DEPTH + 1);
  using Setup = links::CaduSetup<MAX_DEPTH, WITH_E16, WITH_E8, WITH_INNER, WITH_MARKER>;
  using Plain = links::LineBytes<SOFT_BITS>;
  using Inner =
      blocks::Optional<WITH_INNER, links::InnerDecoder<0, true, false, SOFT_BITS, TRACEBACK, true>>;
  using Outer =
      links::CaduReceiver<CcsdsConfig<MAX_DEPTH>, 20,
                          links::DepthCodec<true, MAX_DEPTH, WITH_E16, WITH_E8, W>, WITH_MARKER>;

 public:
  struct In {
    bool rst = false;
    UInt<(SOFT_BITS > 4 ? 2 * SOFT_BITS : 8)> s_axis_tdata;  ///< A byte, or a pair with Q above I.
    bool s_axis_tvalid = false;
    bool s_axis_tuser = false;  ///< The last beat of a capture.
    bool m_axis_tready = false;
    // Read on the last clock of a reset.
    UInt<31> settings;
    links::Marker marker = links::standard_marker();
  };

  struct Out {
    bool s_axis_tready;
    links::Byte m_axis_tdata;
    bool m_axis_tvalid;
    bool m_axis_tlast;
    UInt<21 + W> m_axis_tuser;  ///< The whole frame's position, corrected and fail.
    bool locked;
    bool inverted;
    UInt<24> frames, failed_frames, corrected_bytes, missed_syncs;
    UInt<5> alignment;
    UInt<24> wrong_symbols;
    bool receiving;  ///< A frame has begun, and is not complete.
    bool busy;       ///< A complete frame, or the end of a capture, is still inside.
    bool refused;    ///< The settings are illegal, and the core stays in reset.
  };

  struct State {
    UInt<4> ends;  // of captures, on their way to the synchronizer
    typename Setup::State setup;
    typename Plain::State plain;
    typename Inner::State inner;
    typename Outer::State outer;
  };

  struct Memory {
    typename Inner::Memory inner;
    typename Outer::Memory outer;
  };

  static State next(const State& s, const In& in) {
    const links::Settings set = Setup::settings(s.setup);
    const bool reset = in.rst || s.setup.holding, coded = s.setup.coded;
    const bool ready = Outer::out(s.outer).s_axis_tready, valid = in.s_axis_tvalid,
               last = in.s_axis_tuser;
    const bool closes = valid && out(s).s_axis_tready && last;
    links::Offer<8, 5> byte = s.plain.byte;
    if (coded) byte = Inner::out(s.inner).byte;

    return {reset ? 0 : s.ends + closes - s.outer.search.searched.marks.ended,
            Setup::next(s.setup, in.rst, in.settings, in.marker),
            Plain::next(s.plain, {reset, in.s_axis_tdata, valid && !coded, last, ready}, set),
            Inner::next(s.inner, {{reset, set.mirrored, unsigned{in.s_axis_tdata}, valid && coded,
                                   last, ready, set.inner},
                                  set.nrzm}),
            Outer::next(s.outer, {reset, byte.data, byte.valid, byte.last, in.m_axis_tready},
                        byte.user, set)};
  }

  static void access(State& s, Memory& memory) {
    Inner::access(s.inner, memory.inner);
    Outer::access(s.outer, memory.outer);
  }

  static Out out(const State& s) {
    const auto inner = Inner::out(s.inner);
    const auto outer = Outer::out(s.outer);
    const bool awake = !s.setup.holding;
    return {awake && (s.setup.coded ? inner.ready : Plain::ready(s.plain, outer.s_axis_tready)),
            outer.m_axis_tdata,
            outer.m_axis_tvalid,
            outer.m_axis_tlast,
            outer.m_axis_tuser,
            outer.locked,
            outer.inverted,
            outer.frames,
            outer.failed_frames,
            outer.corrected_bytes,
            outer.missed_syncs,
            inner.alignment,
            inner.wrong_symbols,
            s.outer.synchronizer.writing,
            awake && (Outer::working(s.outer, Setup::settings(s.setup)) || s.ends != 0),
            s.setup.refused};
  }
};

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
