// Doubts a lock once three blocks in a row have failed. Each verdict is counted exactly 6 or 8
// blocks after its own, and the input waits if it is late, so no pause on either side changes a
// result.
#pragma once

#include <rsfec/hls/links/settings.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal.
struct CaduWatchdog {
  struct In {
    bool rst;
    bool keep;    // a block is complete
    bool forget;  // the blocks so far say nothing of those to come
    bool judged;  // the oldest one has its verdict
    bool failed;
  };

  struct State {
    UInt<8> failures;  // the newest verdict first
    UInt<4> place;     // of the verdict that the next block counts; -1 until it has come
    UInt<8> counts;
    UInt<2> strikes;
    bool due = false;
  };

  static unsigned oldest(const Settings& set) { return set.block < 128 ? 7 : 5; }
  static bool waits(const State& s, const Settings& set) { return s.place != oldest(set); }
  static bool room(const State& s) { return s.place < 8; }
  static bool doubted(const State& s) { return s.strikes == 3; }

  static State next(const State& s, const In& in, const Settings& set) {
    State n = s;
    if (in.judged) n.failures = s.failures << 1 | in.failed;
    if (in.keep != in.judged) n.place = in.judged ? s.place + 1 : s.place - 1;
    n.due = bit_of(s.counts, oldest(set)) && bit_of(s.failures, unsigned{s.place});
    if (in.keep) {
      n.counts = s.counts << 1 | 1;
      n.strikes = s.due ? s.strikes + !doubted(s) : 0;
    }
    if (in.rst || in.forget) {
      n.counts = 0;
      n.strikes = 0;
    }
    if (in.rst) n.place = oldest(set);
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
