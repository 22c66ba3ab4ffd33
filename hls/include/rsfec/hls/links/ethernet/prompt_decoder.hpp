// The 25G receiver's decoder, which is internal. Its words are whole beats and come back to back,
// and go out with their parity. A word that fails goes out as it came, so its verdict must come
// first.
//
// The search for errors runs forwards. Beside it, twice as many lanes only count the roots in the
// last two thirds of the word. So the verdict takes a third of a word's time, where rsfec_decoder
// takes a whole one.
#pragma once

#include <rsfec/hls/blocks/chien.hpp>
#include <rsfec/hls/blocks/forney.hpp>
#include <rsfec/hls/blocks/solver_bank.hpp>
#include <rsfec/hls/blocks/syndrome.hpp>
#include <rsfec/hls/blocks/verdict.hpp>
#include <rsfec/hls/config.hpp>
#include <rsfec/hls/links/ethernet/cycle.hpp>
#include <rsfec/hls/prim/ram_delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

template <class C>
struct PromptDecoder {
  static constexpr int LANES = C::LANES, DEGREE = C::PARITY / 2, THIRD = C::BEATS / 3;
  static constexpr int SOLVE = 2 * C::PARITY + 1, LATENCY = C::BEATS + 2 + SOLVE + THIRD + 7;
  static_assert(C::N == 3 * THIRD * LANES && THIRD >= 3 && C::FCR == 0 && C::PRIM == 1,
                "a word must be 9, 12, 15... beats, and the roots be alpha^0 and up");

  using Symbols = typename C::Symbols;
  template <int WIDTH>
  using Third = Config<C::M, C::POLY, 0, 1, WIDTH * THIRD, 1, false, 1, WIDTH>;
  using Syndrome = blocks::Syndrome<C>;
  using SolverBank = blocks::SolverBank<C, false, 2, blocks::ceil_div(SOLVE, C::BEATS)>;
  using Chien = blocks::Chien<C, DEGREE, true>;
  using Scout = blocks::ChienSum<Third<2 * LANES>, DEGREE + 1, -(DEGREE / 2), 1, true, 0,
                                 blocks::centre_lane(LANES) + 1>;
  using Forney = blocks::Forney<typename C::Field, 1>;
  using FirstDelay = blocks::Delay<bool, 3>;
  using LastDelay = blocks::Delay<bool, THIRD - 1>;
  using FindingsDelay = blocks::Delay<blocks::Findings<DEGREE>, 5>;
  using Verdict = blocks::Verdict<Third<3 * LANES>, DEGREE, false>;
  using WordDelay = blocks::RamDelay<Symbols, LATENCY - 2, Syndrome>;
  using ErrorDelay = blocks::RamDelay<Symbols, THIRD - 1, Chien>;

  struct In {
    bool rst;  ///< Must follow the last beat.
    bool in_valid;
    Symbols in_data;
  };

  struct Out {
    bool valid, last, fail;
    typename Verdict::Count corrected;
    Symbols data;
  };

  struct State {
    Cycle<C::BEATS> beats_in, beats_out;
    typename Syndrome::State syndrome;
    typename SolverBank::State solver_bank;
    typename Chien::State chien;
    typename Scout::State scout;
    Array<typename Forney::State, LANES> forney;
    Array<bool, 2 * LANES> further_root;
    FirstDelay::State first_delay;
    typename LastDelay::State last_delay;
    typename FindingsDelay::State findings_delay;
    typename Verdict::State verdict;
    typename WordDelay::State word_delay;
    typename ErrorDelay::State error_delay;
    Symbols received, late_errors, data;
    bool valid = false;
    blocks::Status<DEGREE> status;
  };

  struct Memory {
    typename SolverBank::Memory solver_bank;
    Array<typename Forney::Memory, LANES> forney;
    typename WordDelay::Memory word_delay;
    typename ErrorDelay::Memory error_delay;
  };

  static State next(const State& s, const In& in) {
    State n;

    // 1. Syndromes, and from them the locator and the evaluator.
    const typename Syndrome::Marks marks{in.in_valid, s.beats_in.last};
    n.beats_in = s.beats_in.next(in.rst, in.in_valid);
    n.syndrome = Syndrome::next(s.syndrome, {in.rst, true, true, false, marks, in.in_data});
    n.solver_bank = SolverBank::next(
        s.solver_bank,
        {in.rst, true, true, Syndrome::finishing(s.syndrome, marks), s.syndrome.syndromes, {}});
    const bool solved = SolverBank::done(s.solver_bank);
    const auto solution = SolverBank::out(s.solver_bank);

    // 2. The errors, and the roots further on.
    n.chien = Chien::next(s.chien, {true, solved, solution.locator, solution.evaluator});
    n.scout = Scout::next(s.scout, {true, solved, solution.locator});
    Symbols errors;
    Array<bool, 3 * LANES> roots, inside;
    RSFEC_UNROLL
    for (int l = 0; l < LANES; ++l) {
      n.forney[l] = Forney::next(s.forney[l], {true, s.chien.even.sums[l], s.chien.odd.sums[l],
                                               s.chien.numerator.sums[l]});
      errors[l] = s.forney[l].error;
      roots[l] = s.forney[l].root;
      inside[l] = true;
    }
    RSFEC_UNROLL
    for (int l = 0; l < 2 * LANES; ++l) {
      n.further_root[l] = s.scout.sums[l] == 0;
      roots[LANES + l] = s.further_root[l];
      inside[LANES + l] = true;
    }

    // 3. The verdict.
    const bool first = FirstDelay::delayed(s.first_delay, false);
    const bool last = LastDelay::delayed(s.last_delay, false);
    const auto findings = FindingsDelay::delayed(s.findings_delay, {});
    n.first_delay = FirstDelay::next(s.first_delay, {in.rst, true, solved});
    n.last_delay = LastDelay::next(s.last_delay, {in.rst, true, first});
    n.findings_delay = FindingsDelay::next(s.findings_delay, {false, true, solution.findings});
    n.verdict = Verdict::next(
        s.verdict, {in.rst, true, {first, false}, {last, last}, inside, roots, {}, findings});

    // 4. The word plus its errors. A RAM's output is slow, so each has a register behind it.
    n.word_delay = WordDelay::next(s.word_delay, {in.rst, true, in.in_data});
    n.error_delay = ErrorDelay::next(s.error_delay, {in.rst, true, errors});
    n.beats_out = s.beats_out.next(in.rst, s.valid);
    n.received = WordDelay::delayed(s.word_delay, {});
    n.late_errors = ErrorDelay::delayed(s.error_delay, {});
    n.valid = !in.rst && (s.valid || s.verdict.done);
    n.status = s.verdict.statuses[0];
    RSFEC_UNROLL
    for (int l = 0; l < LANES; ++l)
      n.data[l] = s.received[l] ^ (n.status.fail ? 0U : s.late_errors[l].bits);
    return n;
  }

  static void access(State& s, Memory& memory) {
    SolverBank::access(s.solver_bank, memory.solver_bank);
    RSFEC_UNROLL
    for (int l = 0; l < LANES; ++l) Forney::access(s.forney[l], memory.forney[l]);
    WordDelay::access(s.word_delay, memory.word_delay);
    ErrorDelay::access(s.error_delay, memory.error_delay);
  }

  static Out out(const State& s) {
    return {s.valid, s.beats_out.last, s.status.fail, s.status.corrected, s.data};
  }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
