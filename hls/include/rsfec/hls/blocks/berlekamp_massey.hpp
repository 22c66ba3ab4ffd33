// Key-equation solver: reformulated inversionless Berlekamp-Massey (RiBM; Sarwate and Shanbhag,
// "High-speed architectures for Reed-Solomon decoders", 2001).
//
//   cells = syndromes + x^(PARITY + DEGREE), auxiliary = 0, scale = 1, slack = 0
//   PARITY times, with discrepancy = cells[0] and swap = discrepancy != 0 and slack >= 0:
//     cells[i]     <- scale * cells[i+1] + discrepancy * auxiliary[i]
//     auxiliary[i] <- swap ? cells[i+1] : auxiliary[i]
//     scale        <- swap ? discrepancy : scale
//     slack        <- swap ? -slack - 1 : slack + 1
//
// The cells hold locator * (syndromes + x^(PARITY + DEGREE)), less the terms already used, and end
// as the evaluator with the locator above it. That evaluator is the part of locator * syndromes
// from x^PARITY up, and the two share a scale factor. Each erasure takes one iteration first, with
// its locator as the discrepancy and the cells as the auxiliary array.
//
// An iteration takes FOLD clocks, a row of ROW cells in each. The inputs are read one clock after
// `start_soon`. `done` comes PARITY * FOLD + 1 clocks after that; the next inputs may come with it.
//
// With FLEX, `parity` stands for PARITY in all of that. It must stay until `done`, and the
// syndromes from there up must be zero.
#pragma once

#include <rsfec/hls/blocks/erasure_list.hpp>
#include <rsfec/hls/blocks/solver_fold.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <int DEGREE>
struct Findings {
  UInt<index_bits(DEGREE + 1)> degree;  // the roots that the locator must have
  bool hopeless = false;                // 2 * errors + erasures > PARITY, or too many errors
};

template <int M, int DEGREE>
struct Solution {
  Array<UInt<M>, DEGREE + 1> locator;
  Array<UInt<M>, DEGREE> evaluator;
  Findings<DEGREE> findings;
};

template <class C, bool ERASURES, int FOLD, bool FLEX = false, int MAX_ERRORS = C::PARITY / 2>
struct BerlekampMassey {
  static constexpr int PARITY = C::PARITY;
  static constexpr int DEGREE = locator_degree(PARITY, ERASURES, MAX_ERRORS);
  static constexpr int ROW = ceil_div(solver_cells(PARITY, ERASURES, MAX_ERRORS), FOLD);
  static constexpr int S = index_bits(PARITY + 1) + 1;
  // In a long fold without erasures a swap is a write enable, which takes no gate in any bit.
  static constexpr bool ON_SWAP = FOLD >= 9 && !ERASURES;

  using F = typename C::Field;
  using Symbol = typename C::Symbol;
  using Row = Array<Symbol, ROW>;
  using Count = UInt<index_bits(PARITY + 2)>;
  // The folding: it keeps the two arrays, and brings their rows past the multipliers in turn.
  using Fold = SolverFold<C, ERASURES, FOLD, ROW, FLEX, DEGREE, ON_SWAP>;
  using Memory = typename Fold::Memory;

  struct In {
    bool flush;
    bool enable;
    bool enable_next;
    bool start_soon;
    Array<Symbol, PARITY> syndromes;
    Erasures<C> erasures;
    typename Fold::Parity parity = {};
  };

  struct State {
    typename F::Multiples discrepancy, scale;
    bool foreseen = false;  // swap
    UInt<S> slack;          // iterations - 2 * errors, not counting erasures; signed

    bool erasing = false;
    bool more = false;              // the next iteration is an erasure's too
    Array<Symbol, PARITY> pending;  // erasures' locators
    Count erasures;

    typename Fold::State fold;
  };

  /// Most bits of a set of multiples repeat one of the multiple before. Reading them there leaves
  /// their own registers unused, which synthesis does not find out in a loop.
  static typename F::Multiples shared(typename F::Multiples bits) {
    constexpr unsigned OWN = F::POLY & ~1U;
    RSFEC_UNROLL
    for (int i = 1; i < C::M; ++i) {
      const unsigned rotated = bits[i - 1] << 1 | bits[i - 1] >> (C::M - 1);
      bits[i] = (bits[i] & OWN) | (rotated & ~OWN);
    }
    return bits;
  }

  static State next(const State& s, const In& in) {
    const bool start = s.fold.start;  // the next clock begins the first iteration
    // Unfolded, the discrepancy comes straight from a multiplier, too late to be tested as well.
    const bool swap =
        FOLD == 1 ? !s.erasing && s.discrepancy[0] != 0 && s.slack >> (S - 1) == 0 : s.foreseen;

    // The recurrence: what it does to a row.
    const auto scale = shared(s.scale);
    Row scaled, updates, auxiliary_next;
    RSFEC_UNROLL
    for (int i = 0; i < ROW; ++i) {
      const Symbol above = Fold::above(s.fold, i);
      scaled[i] = gf_select<F>(scale, above);
      updates[i] = gf_select<F>(s.discrepancy, s.fold.auxiliary[i]);
      auxiliary_next[i] = swap || ON_SWAP ? above : s.fold.auxiliary[i];
    }
    const typename Fold::In row{in.flush,  in.enable, in.enable_next, in.start_soon,  in.syndromes,
                                s.erasing, scaled,    updates,        auxiliary_next, in.parity,
                                swap};

    // What it does once an iteration.
    State n = s;
    if (s.fold.renew) {
      Array<Symbol, PARITY> pending = s.pending;
      if (start) pending = in.erasures.locators;

      const Symbol at_start =
          ERASURES && in.erasures.any ? in.erasures.locators[0] : in.syndromes[0];
      const Symbol later = ERASURES && s.more ? s.pending[0] : Fold::moved(s.fold, row, 0);
      const Symbol upcoming = start ? at_start : later;
      n.erasing = ERASURES && (start ? in.erasures.any : s.more);
      n.more = ERASURES &&
               (start ? in.erasures.count >> 1 != 0
                      : s.more && s.fold.iteration != typename Fold::Iteration(s.erasures.bits));
      n.discrepancy = gf_multiples<F>(upcoming);
      n.slack = start ? 0 : swap ? ~s.slack : s.slack + !s.erasing;
      n.foreseen = !n.erasing && upcoming != 0 && n.slack >> (S - 1) == 0;
      RSFEC_UNROLL
      for (int i = 0; i < PARITY; ++i) n.pending[i] = i + 1 < PARITY ? pending[i + 1] : Symbol();
    }
    if (Fold::rescale(s.fold)) {
      const auto unity = gf_multiples<F>(1);
      RSFEC_UNROLL
      for (int i = 0; i < C::M; ++i) {
        n.scale[i] = start ? unity[i] : gate(swap || ON_SWAP, s.discrepancy[i], scale[i]);
      }
    }
    if (in.enable && start) n.erasures = ERASURES ? in.erasures.count : Count();

    n.fold = Fold::next(s.fold, row);
    return n;
  }

  static void access(State& s, Memory& memory) { Fold::access(s.fold, memory); }

  static Solution<C::M, DEGREE> out(const State& s, unsigned parity = PARITY) {
    Solution<C::M, DEGREE> result;
    // Cell 0 is also in the discrepancy register; reading it there leaves its own one unused.
    result.evaluator[0] = s.discrepancy[0];
    RSFEC_UNROLL
    for (int i = 1; i < DEGREE; ++i) result.evaluator[i] = Fold::cell(s.fold, i);
    RSFEC_UNROLL
    for (int i = 0; i <= DEGREE; ++i) result.locator[i] = Fold::cell(s.fold, DEGREE + i);
    result.findings.degree = ((parity + s.erasures) >> 1) - (s.slack >> 1);
    const bool overerased = FLEX ? s.erasures > parity : too_many<C>(s.erasures);
    const bool capped = MAX_ERRORS < PARITY / 2 && parity > s.erasures + s.slack + 2 * MAX_ERRORS;
    result.findings.hopeless = s.slack >> (S - 1) != 0 || overerased || capped;
    return result;
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
