// Counts the locator's roots inside the word. The word is correctable exactly when they number its
// degree, so a root in the padding or the shortened part, or a repeated one, is a failure.
//
// The status is ready 3 clocks after the scan's last beat of a block, or 4 with several lanes. From
// then on it steps through the block's words as their symbols do.
#pragma once

#include <rsfec/hls/blocks/berlekamp_massey.hpp>
#include <rsfec/hls/prim/delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <int DEGREE>
struct Status {
  bool fail = false;
  UInt<index_bits(DEGREE + 1)> corrected;
};

template <class C, int DEGREE, bool ERASURES>
struct Verdict {
  static constexpr int WIDE = C::LANES > 1;
  using Count = UInt<index_bits(DEGREE + 1)>;

  struct Counts {
    Count roots, changes;
  };
  struct Opening {
    bool first = false;
    bool too_short = false;
  };
  struct Closing {
    bool last = false;
    bool block_last = false;
  };
  // A wide beat is counted by eights of lanes. A clock later each pair of those goes into its own
  // running sum, and the sums meet at the word's end.
  static constexpr int OCTETS = ceil_div(C::LANES, 8);
  static constexpr int SUMS = ceil_div(OCTETS, 2);
  using CountDelay = Delay<Array<Counts, OCTETS>, WIDE>;
  using OpeningDelay = Delay<Opening, 1 + WIDE>;
  using ClosingDelay = Delay<Closing, 2 + WIDE>;

  struct In {
    bool flush;
    bool enable;
    Opening opening;  // with the scan's beat
    Closing closing;
    typename C::Flags inside_block, root, nonzero;  // one clock later
    Findings<DEGREE> findings;                      // read when take() is true
  };

  struct State {
    typename CountDelay::State counts;
    typename OpeningDelay::State opening;
    typename ClosingDelay::State closing;
    Array<Counts, SUMS> sums;
    Count degree;
    bool hopeless = false;
    Array<Status<DEGREE>, C::INTERLEAVE> collected, statuses;
    bool done = false;
  };

  static bool take(const State& s) { return OpeningDelay::delayed(s.opening, {}).first; }

  static Counts plus(const Counts& a, const Counts& b) {
    return {a.roots + b.roots, a.changes + b.changes};
  }

  static State next(const State& s, const In& in) {
    Array<Counts, OCTETS> ones;
    RSFEC_UNROLL
    for (int l = 0; l < C::LANES; ++l) {
      const bool root = in.inside_block[l] && in.root[l];
      ones[l / 8] = plus(ones[l / 8], {root, root && in.nonzero[l]});
    }
    const auto octets = CountDelay::delayed(s.counts, ones);
    Counts total;
    RSFEC_UNROLL
    for (int i = 0; i < SUMS; ++i) total = plus(total, s.sums[i]);
    const Opening opening = OpeningDelay::delayed(s.opening, in.opening);
    const Closing closing = ClosingDelay::delayed(s.closing, in.closing);

    Status<DEGREE> status;
    status.fail = s.hopeless || total.roots != s.degree;
    if (!status.fail) status.corrected = ERASURES ? total.changes : s.degree;

    State n = s;
    n.counts = CountDelay::next(s.counts, {false, in.enable, ones});
    n.opening = OpeningDelay::next(s.opening, {in.flush, in.enable, in.opening});
    n.closing = ClosingDelay::next(s.closing, {in.flush, in.enable, in.closing});
    if (!in.enable) return n;

    if (opening.first) n.sums = {};
    RSFEC_UNROLL
    for (int o = 0; o < OCTETS; ++o) n.sums[o / 2] = plus(n.sums[o / 2], octets[o]);
    if (opening.first) {
      n.degree = in.findings.degree;
      n.hopeless = in.findings.hopeless || opening.too_short;
    }
    RSFEC_UNROLL
    for (int w = 0; w < C::INTERLEAVE; ++w) {
      const Status<DEGREE> collected_next = w + 1 < C::INTERLEAVE ? s.collected[w + 1] : status;
      if (closing.last) n.collected[w] = collected_next;
      n.statuses[w] = s.statuses[(w + 1) % C::INTERLEAVE];
      if (closing.block_last) n.statuses[w] = collected_next;
    }
    n.done = !in.flush && closing.block_last;
    return n;
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
