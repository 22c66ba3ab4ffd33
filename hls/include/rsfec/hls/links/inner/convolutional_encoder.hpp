// The encoder for K = 7 with puncturing, AXI4-Stream: a bit a clock in, and pairs of symbols out.
// See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/inner/code.hpp>
#include <rsfec/hls/prim/skid.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

/// The rate is INNER / (INNER + 1). CCSDS inverts G2 at rate 1/2. With an INNER of 0 the input
/// `rate` gives it, and INVERT_G2 holds at rate 1/2 alone.
template <int INNER = 1, bool INVERT_G2 = false>
class ConvolutionalEncoder {
  using Skid = blocks::Skid<UInt<2>>;

 public:
  struct In {
    bool rst = false;
    UInt<1> s_axis_tdata;
    bool s_axis_tvalid = false;
    bool m_axis_tready = false;
    UInt<3> rate = 0;
  };

  struct Out {
    bool s_axis_tready;
    UInt<2> m_axis_tdata;  ///< The first symbol lowest.
    bool m_axis_tvalid;
  };

  struct State {
    bool awake = false, has_spare = false;
    UInt<1> spare;  // a symbol that waits for its partner
    UInt<6> history;
    UInt<3> place;  // in the pattern
    Skid::State skid;
  };

  struct Memory {};

  static State next(const State& s, const In& in) {
    const bool take = in.s_axis_tvalid && out(s).s_axis_tready;
    const unsigned inner = links::rate_of<INNER>(in.rate);
    const bool inverts = INVERT_G2 && (INNER != 0 || inner == 1);
    const bool both = inner == 1 || s.place == 0;
    const unsigned bits = s.history << 1 | in.s_axis_tdata;
    const unsigned symbols = links::symbols_of(bits) ^ (inverts ? 2 : 0);
    const unsigned first = both || links::sends_g1(inner, s.place) ? symbols & 1 : symbols >> 1;

    State n = s;
    n.skid = Skid::next(s.skid, {in.rst, take && (both || s.has_spare),
                                 s.has_spare ? first << 1 | s.spare : symbols, in.m_axis_tready});
    n.awake = !in.rst;
    if (take) {
      n.history = bits;
      n.place = s.place == UInt<3>(inner - 1) ? 0 : s.place + 1;
      n.spare = both ? symbols >> 1 : first;
      n.has_spare = inner != 1 && s.has_spare == both;
    }
    if (in.rst) {
      n.history = 0;
      n.place = 0;
      n.has_spare = false;
    }
    return n;
  }

  static void access(State& /*s*/, Memory& /*memory*/) {}

  static Out out(const State& s) { return {s.skid.ready && s.awake, s.skid.beat, s.skid.valid}; }
};

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
