// The flex encoder's datapath for up to 16 parity symbols: long division by a generator that each
// word takes from a table. The latest quotient symbol is kept as its multiples, and what it adds to
// the remainder is added a step late, which keeps the loop short.
#pragma once

#include <rsfec/hls/flex/cascade.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

/// By their number of roots, without its top bit if only PARITY has that. Each lacks its leading 1,
/// and is at the top of its row.
template <class C>
constexpr Array<Array<unsigned, C::PARITY>, 1 << index_bits(C::PARITY)> generators() {
  Array<Array<unsigned, C::PARITY>, 1 << index_bits(C::PARITY)> table;
  Array<unsigned, C::PARITY + 1> g;
  g[C::PARITY] = 1;
  for (int r = 1; r <= C::PARITY; ++r) {
    for (int i = 0; i < C::PARITY; ++i) {
      g[i] ^= C::Field::times(g[i + 1], C::power(C::FCR + r - 1));
      table[r % (1 << index_bits(C::PARITY))][i] = g[i];
    }
  }
  return table;
}

template <class C>
constexpr auto kGenerators = generators<C>();

template <class C>
struct TapDivider {
  static constexpr int PARITY = C::PARITY, ROWS = 1 << index_bits(PARITY);
  using F = typename C::Field;
  using Symbol = typename C::Symbol;
  using In = typename Cascade<C>::In;

  struct State {
    Array<Symbol, PARITY> taps, carry;
    typename F::Multiples quotient;
    Symbol codeword;
  };

  static State next(const State& s, const In& in) {
    if (!in.step) return s;
    State n = s;
    Symbol remainder;
    RSFEC_UNROLL
    for (int i = 0; i < PARITY; ++i) {
      n.carry[i] = in.first ? Symbol() : remainder;
      remainder = s.carry[i] ^ gf_select<F>(s.quotient, s.taps[i]);
      RSFEC_UNROLL
      for (int r = 0; r < ROWS; ++r) {
        if (in.first && (in.parity & (ROWS - 1)) == unsigned(r)) n.taps[i] = kGenerators<C>[r][i];
      }
    }
    n.quotient = gf_multiples<F>(in.is_message ? in.message ^ (in.first ? 0U : +remainder) : 0U);
    n.codeword = in.is_message ? in.message : remainder;
    return n;
  }

  /// The symbol of the latest step.
  static Symbol codeword(const State& s) { return s.codeword; }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
