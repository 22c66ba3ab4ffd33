// The solver's division: the next iteration's discrepancy over the one of the latest swap, or 0 if
// there has been none. It is ready in an iteration's last clock, so the array never waits for it.
// The inverse comes from a ROM, and the fold decides how it is multiplied.
#pragma once

#include <type_traits>

#include <rsfec/hls/blocks/gf_inv.hpp>
#include <rsfec/hls/blocks/sizes.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class F, int FOLD, int TURNS>
struct SolverDivider {
  static constexpr int LEAD = quotient_lead(F::M, FOLD, TURNS);
  static constexpr bool SERIAL = LEAD > 2;
  static constexpr int STEPS = max(1, LEAD - 1), DIGIT = ceil_div(F::M, STEPS);
  using Symbol = typename F::Symbol;
  using Multiples = typename F::Multiples;

  using Memory = typename GfInv<F>::Memory;

  struct In {
    bool enable, start, fresh, leading, swap;
    Symbol upcoming;     // this iteration's discrepancy, in the clock before it,
    Symbol discrepancy;  // and in its first
    Symbol coming;       // the next one's, while `leading`; unfolded, cells[1]
    Symbol quotient;     // this iteration's
  };

  /// Horner's rule, on the discrepancy's top bits first. The ROM's own register keeps the inverse.
  struct Serial {
    UInt<STEPS * DIGIT> digits;
    Symbol sum;
    bool swapped = false;

    Serial next(const In& in, Symbol looked_up) const {
      const unsigned term = gf_select<F>(gf_multiples<F>(looked_up), digits >> (STEPS - 1) * DIGIT);
      return {in.leading ? (swapped ? +in.coming : 0U) : digits << DIGIT,
              in.leading ? 0U : gf_multiples<F>(F::times_alpha(sum))[DIGIT - 1] ^ term,
              !in.start && (swapped || in.swap)};
    }
    Symbol out(const In& /*in*/, Symbol /*looked_up*/) const { return sum; }
  };

  struct Parallel {
    Symbol inverse;
    Multiples multiples;  // of `coming`
    Symbol result;

    Parallel next(const In& in, Symbol looked_up) const {
      return {in.start              ? Symbol()
              : in.fresh && in.swap ? looked_up
                                    : inverse,
              gf_multiples<F>(in.coming), gf_select<F>(multiples, inverse)};
    }
    Symbol out(const In& /*in*/, Symbol /*looked_up*/) const {
      return LEAD > 1 ? result : gf_select<F>(multiples, inverse);
    }
  };

  /// The next discrepancy is cells[1] + quotient * auxiliary[0], and comes too late. So each term
  /// is divided apart. On a swap, the quotient over the discrepancy is the old inverse.
  struct Unfolded {
    Multiples inverse, ratio;  // the ratio is auxiliary[0] * inverse

    Unfolded next(const In& in, Symbol looked_up) const {
      if (in.start) return {};
      if (!in.swap) return *this;
      return {gf_multiples<F>(looked_up),
              gf_multiples<F>(gf_select<F>(gf_multiples<F>(in.coming), looked_up))};
    }
    Symbol out(const In& in, Symbol looked_up) const {
      return in.swap ? gf_select<F>(gf_multiples<F>(in.coming), looked_up) ^ ratio[0]
                     : gf_select<F>(inverse, in.coming) ^ gf_select<F>(ratio, in.quotient);
    }
  };

  struct State {
    typename GfInv<F>::State invert;
    std::conditional_t<SERIAL, Serial, std::conditional_t<(FOLD > 1), Parallel, Unfolded>> multiply;
  };

  static State next(const State& s, const In& in) {
    State n = s;
    n.invert = GfInv<F>::next(s.invert, {in.enable && (!SERIAL || (in.fresh && in.swap)),
                                         SERIAL ? in.discrepancy : in.upcoming});
    if (in.enable) n.multiply = s.multiply.next(in, s.invert.inverse);
    return n;
  }

  static void access(State& s, Memory& rom) { GfInv<F>::access(s.invert, rom); }

  static Symbol divided(const State& s, const In& in) {
    return s.multiply.out(in, s.invert.inverse);
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
