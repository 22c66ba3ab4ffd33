// A whole word's syndromes at once. Each group of symbols is summed with weights that are close to
// 1, and so take few gates, and then multiplied by a scale of its own.
//
// Bit 0 of CUTS puts a register behind the groups, and bit 1 behind the syndromes.
#pragma once

#include <rsfec/hls/blocks/parallel_code.hpp>
#include <rsfec/hls/prim/delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

/// A register if bit `PLACE` of CUTS is set, and else wires. The blocks of the parallel cores are
/// functions from their input to their output, which clock these on the way.
template <class T, int CUTS, int PLACE>
using Cut = Delay<T, (CUTS >> PLACE & 1)>;

template <class D, class T>
T through(typename D::State& state, bool enable, const T& x) {
  const T delayed = D::delayed(state, x);
  state = D::next(state, {false, enable, x});
  return delayed;
}

/// Of the first LENGTH symbols of a word.
template <class Word, int LENGTH, int CUTS>
struct WordSyndromes {
  static constexpr int GROUP = Word::GROUP, GROUPS = ceil_div(LENGTH, GROUP);
  using Symbol = typename Word::F::Symbol;
  using Parts = Array<Array<Symbol, GROUPS>, Word::R>;
  using Syndromes = Array<Symbol, Word::R>;
  using PartsCut = Cut<Parts, CUTS, 0>;
  using SumsCut = Cut<Syndromes, CUTS, 1>;

  struct State {
    typename PartsCut::State parts_cut;
    typename SumsCut::State sums_cut;
  };

  static Syndromes step(State& s, bool enable, const Array<Symbol, LENGTH>& word) {
    Parts parts;
    RSFEC_UNROLL
    for (int j = 0; j < Word::R; ++j) {
      RSFEC_UNROLL
      for (int g = 0; g < GROUPS; ++g) {
        parts[j][g] = gf_mul_const(&word[g * GROUP], &kWord<Word>.weights[j][g * GROUP],
                                   min(GROUP, LENGTH - g * GROUP));
      }
    }
    parts = through<PartsCut>(s.parts_cut, enable, parts);
    Syndromes sums;
    RSFEC_UNROLL
    for (int j = 0; j < Word::R; ++j)
      sums[j] = gf_mul_const(&parts[j][0], &kWord<Word>.group_scales[j][0], GROUPS);
    return through<SumsCut>(s.sums_cut, enable, sums);
  }
};

template <class Word>
struct WordErrors {
  Array<typename Word::F::Symbol, Word::K> errors;  ///< In the message; zeros if it fails.
  bool fail = false;
  UInt<2> corrected;
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
