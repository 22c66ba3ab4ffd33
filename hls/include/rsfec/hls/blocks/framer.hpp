// The decoder's input stage. It makes every block a frame of the full number of beats by adding
// zeros at the end while the input waits. That multiplies a word by a power of x, which keeps a
// codeword a codeword, so every later stage takes the same time over every word.
#pragma once

#include <rsfec/hls/blocks/basis.hpp>
#include <rsfec/hls/blocks/extent.hpp>
#include <rsfec/hls/blocks/last_lane.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C, int SLOT_BITS>
struct Framer {
  static constexpr int PARITY = C::PARITY * C::INTERLEAVE;
  using Index = typename C::Index;

  struct In {
    bool rst;
    bool enable;
    Beat<C::M, C::LANES> beat;
    bool tvalid;
    typename C::Flags tuser;
  };

  struct State {
    bool padding = false;
    UInt<SLOT_BITS> slot;     // counts frames
    Index index;              // of the beat on the input
    bool final_beat = false;  // index == FRAME - 1

    // The frame, one clock later, in the conventional basis.
    bool valid = false;
    bool last = false;
    typename C::Flags kept;  // of the latest beat that was not padding
    typename C::Flags live;  // of the latest: registers of their own, which can lie by the lanes
    typename C::Symbols unmasked;
    typename C::Flags erased;

    Index last_beat;
    bool too_short = false;
  };

  /// The beat on the input is there, or is padding.
  static bool offered(const State& s, bool tvalid) { return s.padding || tvalid; }

  /// A wide beat's lanes take too long to find for them to be used in the same clock.
  static typename C::Symbols data(const State& s) {
    if (C::LANES == 1) return s.unmasked;
    return masked<C>(s.unmasked, s.live);
  }

  /// Valid with `last`.
  static Extent<C> extent(const State& s) { return {s.last_beat, highest<C>(s.kept), s.too_short}; }

  static State next(const State& s, const In& in) {
    const auto used =
        last_lane<C, C::N * C::INTERLEAVE>(in.beat.tkeep, in.beat.tlast, s.final_beat);
    const bool reaches_message =
        s.index == PARITY / C::LANES && in.tvalid && used[PARITY % C::LANES];

    const auto symbols = convert<C>(in.beat.tdata, kFromDual);

    State n = s;
    if (in.enable) {
      RSFEC_UNROLL
      for (int l = 0; l < C::LANES; ++l) {
        n.unmasked[l] = C::LANES == 1 && s.padding ? 0 : symbols[l].bits;
        n.live[l] = C::LANES > 1 && used[l] && !s.padding;
        n.erased[l] = in.tuser[l] && used[l] && !s.padding;
      }
      if (!s.padding) {
        n.last_beat = s.index;
        if (C::LANES > 1) n.kept = used;
      }
    }

    if (in.rst) {
      n.valid = false;
      n.last = false;
      n.too_short = true;
      n.padding = false;
      n.slot = 0;
      n.index = 0;
      n.final_beat = C::FRAME == 1;
    } else if (in.enable) {
      n.valid = offered(s, in.tvalid);
      n.last = n.valid && s.final_beat;
      if (!s.padding) n.too_short = (s.too_short || s.last) && !reaches_message;
      if (n.valid) {
        n.padding = !s.final_beat && (s.padding || in.beat.tlast);
        n.slot = s.slot + s.final_beat;
        n.index = s.final_beat ? 0 : s.index + 1;
        n.final_beat = C::FRAME == 1 || s.index == Index(C::FRAME - 2);
      }
    }
    return n;
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
