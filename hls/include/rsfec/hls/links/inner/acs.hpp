// Add, compare and select for all 64 states. A state is the last six bits, the newest lowest, and a
// path's metric is the sum of the symbols for which it sends a 1. Internal.
//
// Two paths into a state differ by at most 10 symbols, the code's free distance. So the metrics may
// wrap: the sign of a difference is still right (Hekstra, 1989). The upper 32 states are always the
// ones subtracted, and keep their metrics inverted, so that a comparison is one more plain
// addition.
#pragma once

#include <rsfec/hls/links/inner/code.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// A bit for each state.
using Decisions = Array<UInt<16>, 4>;

template <int SOFT_BITS>
struct Acs {
  static constexpr int V = SOFT_BITS > 1 ? SOFT_BITS : 2, W = SOFT_BITS + 4;
  using Symbol = UInt<V>;  // signed
  using Metric = UInt<W>;

  struct In {
    bool flush, enable;
    Symbol g1, g2;
  };

  struct State {
    // For the symbols G2 << 1 | G1 = 1, 2 and 3. A quarter of the branches send 0, and need no
    // adder.
    Array<Metric, 3> gains, losses;
    Array<Metric, 64> metrics;
    Decisions decisions;  // the survivor came from the upper state; that one wins a tie
  };

  static Metric widened(Symbol x) { return x >> (V - 1) != 0 ? x | ~0U << V : unsigned{x}; }

  static State next(const State& s, const In& in) {
    if (!in.enable) return s;
    const Metric first = widened(in.g1), second = widened(in.g2);
    State n;
    if (!in.flush) {
      n.gains = {{first, second, first + second}};
      n.losses = {{0U - first, 0U - second, 0U - first - second}};
    }
    RSFEC_UNROLL
    for (int state = 0; state < 64; ++state) {
      const int sent = symbols_of(state), other = sent ^ 3;
      const Metric stored = state >= 32 ? ~0U : 0U;
      Metric lower = s.metrics[state / 2], upper_inverted = s.metrics[state / 2 + 32];
      if (sent != 0) lower = lower + s.gains[sent - 1];
      if (other != 0) upper_inverted = upper_inverted + s.losses[other - 1];
      const bool upper_wins = Metric(lower + upper_inverted) >> (W - 1) != 0;
      n.metrics[state] =
          in.flush ? stored : Metric(stored ^ (upper_wins ? ~upper_inverted : unsigned{lower}));
      n.decisions[state / 16] = n.decisions[state / 16] | unsigned{upper_wins} << state % 16;
    }
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
