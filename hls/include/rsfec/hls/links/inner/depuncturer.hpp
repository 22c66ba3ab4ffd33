// Turns a demodulator's pairs, with their alignment, into G1's and G2's symbol for one bit a clock.
// The symbols that were not sent are marked as erased. See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/inner/code.hpp>
#include <rsfec/hls/prim/skid.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <int INNER = 1, int SOFT_BITS = 4>
struct Depuncturer {
  static constexpr int S = SOFT_BITS;
  using Symbol = UInt<S>;
  using Symbols = UInt<2 * S>;

  struct Payload {
    Symbols data;
    bool last = false;
    UInt<2> erased;
    bool shares = false;  ///< The next bit is from the same pair.
  };
  using Skid = blocks::Skid<Payload>;

  struct In {
    bool rst;
    Offer<2 * S, 5> pair;  // as AlignmentSearch gives it
    bool sink_ready;
    UInt<3> rate = 0;
  };

  // Every symbol but a pattern's first ends a bit, so a pair holds one bit or two.
  struct State {
    bool valid = false, more = false, last = false;
    UInt<3> place;  // of the next pair, were the phase 0
    UInt<3> step;   // of the bit that `symbol` ends, in the pattern
    UInt<2> way;
    Symbol previous, symbol, following;
    typename Skid::State skid;
  };

  static Symbols turned(Symbols symbols, UInt<2> how) {
    const Symbol low = unsigned{symbols}, high = symbols >> S;
    const Symbol first = (how & 2) != 0 ? high : low, second = (how & 2) != 0 ? low : high;
    const Symbol inverse = S == 1 || second == 1U << (S - 1) ? ~second : 0U - second;
    return ((how & 1) != 0 ? inverse : second) << S | first;
  }

  static bool ready(const State& s) { return s.skid.ready && !s.more; }

  static State next(const State& s, const In& in) {
    const unsigned inner = rate_of<INNER>(in.rate);
    const bool room = s.skid.ready, take = in.pair.valid && ready(s);
    const UInt<3> phase = unsigned{in.pair.user};
    const UInt<3> position = s.place - phase + (s.place < phase ? inner + 1 : 0);
    const Symbols pair = inner == 1 ? in.pair.data : turned(in.pair.data, in.pair.user >> 3);

    const bool both = inner == 1 || s.step == 0;
    const Symbols data = s.symbol << S | (both ? s.previous : s.symbol);
    const Payload payload{inner == 1 ? turned(data, s.way) : data, s.last && !s.more,
                          both                      ? 0U
                          : sends_g1(inner, s.step) ? 2U
                                                    : 1U,
                          s.more};

    State n = s;
    n.skid = Skid::next(s.skid, {in.rst, s.valid, payload, in.sink_ready});
    if (room) {
      n.valid = take || s.more;
      n.more = inner != 1 && take && position != 0 && position != inner;
    }
    if (take) {
      n.symbol = position == 0 ? pair >> S : unsigned{pair};
      n.previous = position == 0 ? unsigned{pair} : s.last ? 0 : unsigned{s.following};
      n.step = position == 0 ? 0 : position - 1;
      n.following = pair >> S;
      n.way = in.pair.user >> 3;
      n.last = in.pair.last;
      n.place = in.pair.last ? UInt<3>() : two_on(s.place, inner);
    } else if (room && s.more) {
      n.symbol = s.following;
      n.step = s.step + 1;
    }
    if (in.rst) {
      n.valid = n.more = false;
      n.place = 0;
      n.last = true;
    }
    return n;
  }

  /// G2 above G1; `user` says which are erased.
  static Offer<2 * S, 2> offer(const State& s) {
    return {s.skid.beat.data, s.skid.valid, s.skid.beat.last, s.skid.beat.erased};
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
