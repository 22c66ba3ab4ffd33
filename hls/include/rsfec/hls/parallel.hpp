// Reed-Solomon encoder and decoder that take a whole block on every clock, for codes that send at
// most 5 parity symbols, and the same as plain functions. See docs/parallel.md.
#pragma once

#include <rsfec/hls/blocks/basis.hpp>
#include <rsfec/hls/blocks/one_error.hpp>
#include <rsfec/hls/blocks/two_errors.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

/// The corrected message, and for each word its status. Word w holds the symbols w, w + INTERLEAVE
/// and so on of the block.
template <class C>
struct ParallelResult {
  typename C::Message message;
  Array<bool, C::INTERLEAVE> fail;
  Array<typename C::Count, C::INTERLEAVE> corrected;
};

namespace blocks {

constexpr int cuts_at(int turns, int places, int stages) {
  int cuts = 0;
  for (int i = 0; i < places; ++i) cuts |= ((turns >> 4 * i & 15) <= stages) << i;
  return cuts;
}

/// Both cores, which share their wiring and their syndromes. It is internal.
template <class C, int STAGES, bool DECODER>
struct ParallelCodec {
  static_assert(STAGES >= 0 && STAGES <= 8, "STAGES must be 0 to 8");
  static constexpr int R = C::CHECKS, I = C::INTERLEAVE;
  static constexpr int OFFSET = C::ORDER != 0 ? R * I : 0;  // of the message in the block

  // The first register is at the output. Each further one cuts the longest path that is left, until
  // all the places for one are taken. Digit i of TURNS is the stage at which place i is.
  static constexpr int PLACES = !DECODER ? 2 : R < 4 ? 4 : 7;
  static constexpr int TURNS = !DECODER ? 0x23 : R < 4 ? 0x3524 : 0x8462537;
  static constexpr int CUTS = cuts_at(TURNS, PLACES, STAGES),
                       INSIDE = max(0, min(STAGES - 1, PLACES));

  using Symbol = typename C::Symbol;
  using Input = std::conditional_t<DECODER, typename C::Block, typename C::Message>;
  using Output = std::conditional_t<DECODER, ParallelResult<C>, typename C::Block>;

  struct OneLane {
    static constexpr bool DUAL_BASIS = C::DUAL_BASIS;
    static constexpr int LANES = 1;
    using Symbols = Array<Symbol, 1>;
  };
  static Symbol in_basis(Symbol x, const Factor<8>& map) { return convert<OneLane>({{x}}, map)[0]; }

  /// COUNT words with K symbols of message each, from word FIRST on.
  template <int K, int FIRST, int COUNT>
  struct Words {
    static constexpr int LENGTH = K + R, SUMMED = DECODER ? LENGTH : K;
    using Word = ParallelWord<C, K>;
    using Sums = WordSyndromes<Word, SUMMED, CUTS>;
    using Find = std::conditional_t<(R < 4), OneError<Word, DECODER ? CUTS / 4 : 0>,
                                    TwoErrors<Word, DECODER ? CUTS / 4 : 0>>;

    struct State {
      Array<typename Sums::State, max(1, COUNT)> sums;
      Array<typename Find::State, max(1, COUNT)> find;
    };

    /// In the block, of word w's symbol of that rank.
    static constexpr int place(int w, int rank) {
      return FIRST + w +
             I * (C::ORDER == 2   ? LENGTH - 1 - rank
                  : C::ORDER == 1 ? (rank + R) % LENGTH
                                  : rank);
    }

    static void add(State& /*s*/, bool /*enable*/, int w, const typename Sums::Syndromes& syndromes,
                    typename C::Block& block) {
      RSFEC_UNROLL
      for (int j = 0; j < R; ++j) {
        const Symbol parity = gf_mul_const(&syndromes[0], &kWord<Word>.parity[j][0], R);
        block[place(w, K + j)] = in_basis(parity, kToDual) ^ C::MASK;
      }
    }

    static void add(State& s, bool enable, int w, const typename Sums::Syndromes& syndromes,
                    ParallelResult<C>& result) {
      const WordErrors<Word> found = Find::step(s.find[w], enable, syndromes);
      result.fail[FIRST + w] = found.fail;
      result.corrected[FIRST + w] = found.corrected.bits;
      RSFEC_UNROLL
      for (int p = 0; p < K; ++p) {
        Symbol& symbol = result.message[place(w, p) - OFFSET];
        symbol = symbol ^ in_basis(found.errors[p], kToDual);
      }
    }

    static void step(State& s, bool enable, const Input& input, Output& output) {
      RSFEC_UNROLL
      for (int w = 0; w < COUNT; ++w) {
        Array<Symbol, SUMMED> word;
        RSFEC_UNROLL
        for (int p = 0; p < SUMMED; ++p)
          word[p] = in_basis(input[place(w, p) - (DECODER ? 0 : OFFSET)] ^ (p < K ? 0 : C::MASK),
                             kFromDual);
        add(s, enable, w, Sums::step(s.sums[w], enable, word), output);
      }
    }
  };

  // In a short block the last words have a symbol less.
  static constexpr int K = ceil_div(C::MESSAGE, I), FULL = C::MESSAGE - (K - 1) * I;
  using FullWords = Words<K, 0, FULL>;
  using ShortWords = Words<(FULL == I ? K : K - 1), FULL, I - FULL>;
  using MessageDelay = Delay<typename C::Message, INSIDE>;
  using OutputDelay = Delay<Output, STAGES - INSIDE>;
  using ValidDelay = Delay<bool, STAGES>;

  struct In {
    /// Unused if STAGES is 0.
    bool rst = false, enable = true;
    bool s_valid = false;
    Input s_data;
  };

  struct State {
    typename FullWords::State full_words;
    typename ShortWords::State short_words;
    typename MessageDelay::State message_delay;
    typename OutputDelay::State output_delay;
    typename ValidDelay::State valid_delay;
  };

  struct Memory {};

  static Symbol& message_symbol(typename C::Block& block, int i) { return block[OFFSET + i]; }
  static Symbol& message_symbol(ParallelResult<C>& result, int i) { return result.message[i]; }

  /// Returns the output ahead of the clock's edge, and leaves the state behind it.
  static Output step(State& s, const In& in) {
    typename C::Message message;
    RSFEC_UNROLL
    for (int i = 0; i < C::MESSAGE; ++i) message[i] = in.s_data[(DECODER ? OFFSET : 0) + i];
    message = through<MessageDelay>(s.message_delay, in.enable, message);
    Output output;
    RSFEC_UNROLL
    for (int i = 0; i < C::MESSAGE; ++i) message_symbol(output, i) = message[i];
    FullWords::step(s.full_words, in.enable, in.s_data, output);
    ShortWords::step(s.short_words, in.enable, in.s_data, output);
    s.valid_delay = ValidDelay::next(s.valid_delay, {in.rst, in.enable || in.rst, in.s_valid});
    return through<OutputDelay>(s.output_delay, in.enable, output);
  }

  static State next(State s, const In& in) {
    step(s, in);
    return s;
  }

  static void access(State& /*s*/, Memory& /*memory*/) {}
};

}  // namespace blocks

/// C is a ParallelCode. The outputs may follow the inputs at once, so `out` takes those too.
template <class C, int STAGES = 0>
struct ParallelEncoder : blocks::ParallelCodec<C, STAGES, false> {
  using Codec = blocks::ParallelCodec<C, STAGES, false>;

  struct Out {
    bool m_valid;
    typename C::Block m_data;
  };

  static Out out(typename Codec::State s, const typename Codec::In& in) {
    const bool valid = Codec::ValidDelay::delayed(s.valid_delay, in.s_valid);
    return {valid, Codec::step(s, in)};
  }
};

template <class C, int STAGES = 0>
struct ParallelDecoder : blocks::ParallelCodec<C, STAGES, true> {
  using Codec = blocks::ParallelCodec<C, STAGES, true>;

  struct Out {
    bool m_valid;
    typename C::Message m_data;
    Array<bool, C::INTERLEAVE> m_fail;
    Array<typename C::Count, C::INTERLEAVE> m_corrected;
  };

  static Out out(typename Codec::State s, const typename Codec::In& in) {
    const bool valid = Codec::ValidDelay::delayed(s.valid_delay, in.s_valid);
    const ParallelResult<C> result = Codec::step(s, in);
    return {valid, result.message, result.fail, result.corrected};
  }
};

/// The same with no state and no clock, for an HLS tool to pipeline as it likes.
template <class C>
typename C::Block parallel_encode(const typename C::Message& message) {
  return ParallelEncoder<C>::out({}, {false, true, true, message}).m_data;
}

template <class C>
ParallelResult<C> parallel_decode(const typename C::Block& block) {
  typename ParallelDecoder<C>::State none;
  return ParallelDecoder<C>::step(none, {false, true, true, block});
}

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
