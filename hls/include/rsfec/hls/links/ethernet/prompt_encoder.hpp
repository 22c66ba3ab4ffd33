// The 25G transmitter's encoder, which is internal. Its words are whole beats, and the last beat
// has all the parity, so that the parity is a constant matrix times the message's syndromes:
//
//   parity(x) = sum of syndrome[i] * q_i(x) / q_i(root[i]), where q_i(x) = g(x) / (x + root[i])
//
// That takes 4 clocks, where rsfec_encoder takes 39 to serve every length with less logic.
#pragma once

#include <rsfec/hls/blocks/syndrome.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

/// Row j gives the j-th parity symbol as sent. Polynomials have their highest term first.
template <class C>
constexpr Array<Array<Factor<C::M>, C::PARITY>, C::PARITY> parity_weights() {
  using F = typename C::Field;
  Array<unsigned, C::PARITY + 1> generator;
  generator[0] = 1;
  for (int i = 0; i < C::PARITY; ++i) {
    for (int j = i; j >= 0; --j) generator[j + 1] ^= F::times(generator[j], C::power(i));
  }
  Array<Array<Factor<C::M>, C::PARITY>, C::PARITY> weights;
  for (int i = 0; i < C::PARITY; ++i) {
    auto quotient = generator;
    unsigned value = 0;
    for (int j = 0; j < C::PARITY; ++j) {
      value = F::times(value, C::power(i)) ^ quotient[j];
      quotient[j + 1] ^= F::times(quotient[j], C::power(i));
    }
    // The syndromes' x^0 is the centre lane, and the word's is the last.
    unsigned scale = C::power(i * (C::LANES - 1 - blocks::centre_lane(C::LANES)));
    for (int j = 1; j < C::M; ++j) {  // an inverse is the power 2^M - 2
      value = F::times(value, value);
      scale = F::times(scale, value);
    }
    for (int j = 0; j < C::PARITY; ++j) weights[j][i] = F::factor(F::times(quotient[j], scale));
  }
  return weights;
}

template <class C>
constexpr auto kParityWeights = parity_weights<C>();

template <class C>
struct PromptEncoder {
  static_assert(C::N % C::LANES == 0 && C::PARITY <= C::LANES && C::FCR == 0 && C::PRIM == 1,
                "the last beat must have all the parity, and the roots be alpha^0 and up");
  static constexpr int SPARE = C::LANES - C::PARITY;

  using Syndrome = blocks::Syndrome<C>;
  using Series = blocks::GfSeries<C::M, C::PARITY, 4>;
  using FlagDelay = blocks::Delay<typename Syndrome::Marks, 4>;
  using MessageDelay = blocks::Delay<typename C::Symbols, 4>;

  struct In {
    bool rst;
    bool in_valid, in_last;
    typename C::Symbols in_data;  ///< The parity's lanes may hold anything.
  };

  struct Out {
    bool valid;
    typename C::Symbols data;
  };

  struct State {
    typename Syndrome::State syndrome;
    Array<typename Series::State, C::PARITY> parity;
    typename FlagDelay::State flag_delay;
    typename MessageDelay::State message_delay;
  };

  struct Memory {};

  static State next(const State& s, const In& in) {
    typename C::Symbols message;
    RSFEC_UNROLL
    for (int l = 0; l < C::LANES; ++l)
      message[l] = in.in_last && l >= SPARE ? 0 : in.in_data[l].bits;
    State n;
    n.syndrome =
        Syndrome::next(s.syndrome, {in.rst, true, true, false, {in.in_valid, in.in_last}, message});
    RSFEC_UNROLL
    for (int j = 0; j < C::PARITY; ++j)
      n.parity[j] = Series::next(s.syndrome.syndromes, kParityWeights<C>[j]);
    n.flag_delay = FlagDelay::next(s.flag_delay, {in.rst, true, {in.in_valid, in.in_last}});
    n.message_delay = MessageDelay::next(s.message_delay, {false, true, message});
    return n;
  }

  static void access(State& /*s*/, Memory& /*memory*/) {}

  static Out out(const State& s) {
    const auto marks = FlagDelay::delayed(s.flag_delay, {});
    Out word{marks.valid, MessageDelay::delayed(s.message_delay, {})};
    RSFEC_UNROLL
    for (int j = 0; j < C::PARITY; ++j) {
      if (marks.last) word.data[SPARE + j] = word.data[SPARE + j] ^ Series::sum(s.parity[j]);
    }
    return word;
  }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
