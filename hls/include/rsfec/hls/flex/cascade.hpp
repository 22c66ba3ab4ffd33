// The flex encoder's datapath for over 16 parity symbols. The generator is a product of factors
// x + root, so the filter that turns a quotient into a codeword is a cascade of one section for
// each root (Fettweis and Hassner, "A combined Reed-Solomon encoder and syndrome generator with
// small hardware overhead", 1992).
//
// Section i holds the codeword divided by the factors from i up. Leaving out the upper sections
// gives a shorter generator with the same constant multipliers. Parity is what holds the quotient,
// in section 0, at zero.
#pragma once

#include <rsfec/hls/blocks/gf_series.hpp>
#include <rsfec/hls/flex/settings.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C>
struct Cascade {
  static constexpr int GROUPS = ceil_div(C::PARITY, 4);
  using Symbol = typename C::Symbol;

  struct In {
    bool step;
    bool first;  // of a word, whose parity count is read
    bool clear;  // no more of this word follows
    Parity<C> parity;
    Symbol message;
    bool is_message;
  };

  // A section's value is its carry plus the base of its group of four, which keeps the sums short.
  struct State {
    Array<bool, C::PARITY> active;
    Array<Symbol, C::PARITY> carry;
    Array<Symbol, GROUPS> base;
  };

  static State next(const State& s, const In& in) {
    if (!in.step) return s;
    State n;
    RSFEC_UNROLL
    for (int i = 0; i < C::PARITY; ++i) {
      const Symbol value = s.active[i] ? s.carry[i] ^ s.base[i / 4] : 0;
      n.carry[i] = gf_mul_const(&value, &kPowers<C, C::PARITY, C::FCR, 1>[i]);
      n.active[i] = !in.clear && (in.first ? in.parity > Parity<C>(i) : s.active[i]);
    }
    RSFEC_UNROLL
    for (int i = C::PARITY - 1; i > 0; --i) {
      if (i % 4 != 0) n.carry[i - 1] = n.carry[i - 1] ^ n.carry[i];
    }
    // The codeword plus the groups above. Parity is the sum of all groups, which leaves the others.
    RSFEC_UNROLL
    for (int g = 0; g < GROUPS; ++g) {
      if (in.is_message) n.base[g] = in.message;
      RSFEC_UNROLL
      for (int h = 0; h < GROUPS; ++h) {
        if (in.is_message == (h > g)) n.base[g] = n.base[g] ^ n.carry[4 * h];
      }
    }
    return n;
  }

  /// The symbol of the latest step.
  static Symbol codeword(const State& s) { return s.base[GROUPS - 1]; }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
