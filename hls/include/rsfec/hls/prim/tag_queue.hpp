// Carries a word's side information past a stage of fixed latency, which costs a register for each
// word in flight and none for each clock. The caller sizes it, so it has no full or empty flag.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/types.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class Tag, int DEPTH>
struct TagQueue {
  struct In {
    bool flush;
    bool enable;
    bool push;
    Tag tag;
    bool pop;
  };

  struct State {
    Array<Tag, DEPTH> tags;         // the newest first
    UInt<index_bits(DEPTH)> place;  // of the oldest tag; all ones when empty
  };

  static State next(const State& s, const In& in) {
    State n = s;
    if (in.enable && in.push) {
      n.tags[0] = in.tag;
      RSFEC_UNROLL
      for (int i = 1; i < DEPTH; ++i) n.tags[i] = s.tags[i - 1];
    }
    if (in.enable) {
      if (in.push != in.pop) n.place = in.push ? s.place + 1 : s.place - 1;
      if (in.flush) n.place = ~0U;
    }
    return n;
  }

  static Tag oldest(const State& s) {
    Tag tag = s.tags[0];
    RSFEC_UNROLL
    for (unsigned i = 1; i < DEPTH; ++i) {
      if (s.place == i) tag = s.tags[i];
    }
    return tag;
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
