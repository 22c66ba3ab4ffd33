// Tries the code's parity check on the signs of the last symbols, as it ends at each symbol of a
// pair, and as they came or swapped. The votes come two clocks after their pair. Internal.
#pragma once

#include <rsfec/hls/links/inner/code.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

struct Vote {
  UInt<2> level;  ///< How sure the check's weakest symbol is.
  bool fails = false;
};

template <int INNER, int SOFT_BITS>
struct AlignmentVotes {
  static constexpr int SPAN = (7 * (INNER != 0 ? INNER + 1 : 8) + 3) / 2 * 2;
  using Symbol = UInt<SOFT_BITS>;

  struct In {
    bool flush, enable;
    UInt<2 * SOFT_BITS> pair;
    bool blank;
    unsigned inner;  // INNER, unless that is 0
  };

  struct State {
    // The newest is first. Each check has an even number of symbols, so either sign may count as 1.
    Array<bool, SPAN> signs;
    Array<UInt<3>, SPAN> reached;  // a bit for each level
    Array<Vote, 4> votes;          // 2 * lane + swapped
  };

  /// The levels to which the symbol's size rounds, or above, at four soft bits. A hard bit has
  /// level 1.
  static UInt<3> levels_of(Symbol symbol) {
    unsigned levels = 0;
    RSFEC_UNROLL
    for (int i = 0; i < 3; ++i) {
      const unsigned least = (((2 * i + 1) << SOFT_BITS) + 31) / 32;
      levels |= unsigned{SOFT_BITS == 1 ? i == 0 : symbol >= least && symbol <= Symbol(0U - least)}
                << i;
    }
    return levels;
  }

  /// At rate 1/2 it is the generators that change places, and at the others I and Q.
  template <int RATE>
  static Vote vote_of(const State& s, int newest, int swapped) {
    unsigned sure = 7;
    bool fails = false;
    RSFEC_UNROLL
    for (int age = 0; age < 7 * (RATE + 1); ++age) {
      if ((parity_check(RATE) >> age & 1) == 0) continue;
      const int tap = RATE == 1 ? newest + (age ^ swapped) : (newest + age) ^ swapped;
      sure &= s.reached[tap];
      fails = fails != s.signs[tap];
    }
    return {(sure & 4) != 0 ? 3 : (sure & 2) != 0 ? 2 : sure & 1, fails};
  }

  template <int RATE>
  static void vote_at(const State& s, State& n, unsigned inner) {
    if (inner != RATE || (INNER != 0 && INNER != RATE)) return;
    RSFEC_UNROLL
    for (int i = 0; i < 4; ++i) n.votes[i] = vote_of<RATE>(s, 1 - i / 2, i % 2);
  }

  static State next(const State& s, const In& in) {
    if (!in.enable) return s;
    State n;
    if (in.flush) return n;
    RSFEC_UNROLL
    for (int age = 0; age < 2; ++age) {
      const Symbol symbol = in.pair >> (1 - age) * SOFT_BITS;
      n.signs[age] = symbol >> (SOFT_BITS - 1) != 0;
      if (!in.blank) n.reached[age] = levels_of(symbol);
    }
    RSFEC_UNROLL
    for (int age = 2; age < SPAN; ++age) {
      n.signs[age] = s.signs[age - 2];
      n.reached[age] = s.reached[age - 2];
    }
    vote_at<1>(s, n, in.inner);
    vote_at<2>(s, n, in.inner);
    vote_at<3>(s, n, in.inner);
    vote_at<5>(s, n, in.inner);
    vote_at<7>(s, n, in.inner);
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
