// What both receivers have behind their synchronizer: a FrameStore, the decoder, and a delay of
// INTERLEAVE clocks, so that the verdict on all of a frame's words comes with its first byte.
#pragma once

#include <rsfec/hls/decoder.hpp>
#include <rsfec/hls/links/frame_store.hpp>
#include <rsfec/hls/links/settings.hpp>
#include <rsfec/hls/prim/delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal: a fixed decoder as FrameDecoder uses one. Each of a block's first WORDS beats has a
/// verdict.
template <class C, bool KEEP_PARITY>
struct FixedWords : Decoder<C, false, KEEP_PARITY> {
  static constexpr int WORDS = C::INTERLEAVE;
  using Core = Decoder<C, false, KEEP_PARITY>;

  static typename Core::State next(const typename Core::State& s, const typename Core::In& in,
                                   const Settings& /*set*/) {
    return Core::next(s, in);
  }
};

template <class C, int SLACK, class Tag, bool KEEP_PARITY = false,
          class Core = FixedWords<C, KEEP_PARITY>>
struct FrameDecoder {
  static_assert(C::M == 8 && C::LANES == 1, "a link takes one 8-bit symbol a clock");
  static constexpr int CORRECTED_BITS = blocks::index_bits(C::PARITY * C::INTERLEAVE + 1);

  using Store = FrameStore<C::N * C::INTERLEAVE, SLACK>;
  using Tags = blocks::WordBuffer<Tag, 3, 8, FrameDecoder>;
  using BeatDelay = blocks::Delay<FrameBeat, Core::WORDS>;

  struct In {
    bool rst;
    StoreRequest request;
    Tag tag;     // comes with the commit, and stays with the frame
    bool flush;  // rst, one clock later
    bool enable;
  };

  struct State {
    typename Store::State store;
    typename Core::State decoder;
    typename Tags::State tags;
    typename BeatDelay::State beat_delay;
    UInt<4> frames;  // committed, and not yet decoded
    UInt<3> committed, started;
    bool few = false, at_start = false, gathering = false;
    bool pop = false;  // a clock after a frame starts, which is before the next can

    // With the first beat.
    bool fail = false;
    UInt<CORRECTED_BITS> corrected;
    Tag tag;
  };

  struct Memory {
    typename Store::Memory store;
    typename Core::Memory decoder;
    typename Tags::Memory tags;
  };

  static bool room(const State& s) { return s.store.room && s.few; }
  static FrameBeat beat(const State& s) { return BeatDelay::delayed(s.beat_delay, {}); }

  static State next(const State& s, const In& in, const Settings& set = settings_of<C>()) {
    const typename Core::Out out = Core::out(s.decoder);
    const bool starts = out.m_axis_tvalid && s.at_start;
    const bool commit = in.request.commit;
    const bool gather = starts || (s.gathering && !beat(s).first);

    typename Core::In offer;
    offer.rst = in.rst;
    offer.s_axis.tdata[0] = s.store.skid.beat.data;
    offer.s_axis.tkeep[0] = true;
    offer.s_axis_tvalid = s.store.skid.beat.valid && !in.rst;
    offer.m_axis_tready = in.enable;

    State n = s;
    n.store = Store::next(s.store, {in.rst, in.request, out.s_axis_tready, set.block});
    n.decoder = Core::next(s.decoder, offer, set);
    n.tags = Tags::next(s.tags, {commit, s.committed, in.tag, true, s.started});
    const FrameBeat decoded{out.m_axis_tvalid, starts, out.m_axis.tlast, out.m_axis.tdata[0]};
    n.beat_delay = BeatDelay::next(s.beat_delay, {in.flush, in.enable, decoded});

    n.pop = !in.rst && in.enable && starts;
    if (commit != s.pop) n.frames = commit ? s.frames + 1 : s.frames - 1;
    if (in.rst) n.frames = 0;
    n.committed = in.rst ? 0 : s.committed + commit;
    n.started = in.rst ? 0 : s.started + s.pop;
    n.few = in.rst || s.frames < 6;  // two more may be on their way

    if (in.enable) {
      if (decoded.valid) n.at_start = decoded.last;
      n.gathering = gather;
      if (gather) {
        n.fail = (out.m_axis_tuser & 1) != 0 || (s.fail && !starts);
        n.corrected = (out.m_axis_tuser >> 1) + (starts ? 0 : unsigned{s.corrected});
      }
      if (starts) n.tag = Tags::out(s.tags);
      if (in.flush) {
        n.at_start = true;
        n.gathering = false;
      }
    }
    return n;
  }

  static void access(State& s, Memory& memory) {
    Store::access(s.store, memory.store);
    Core::access(s.decoder, memory.decoder);
    Tags::access(s.tags, memory.tags);
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
