// From a demodulator's pairs of soft symbols to a link receiver's bytes: the search for alignment,
// the depuncturer, the Viterbi decoder and NRZ-M. See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/inner/alignment_search.hpp>
#include <rsfec/hls/links/inner/depuncturer.hpp>
#include <rsfec/hls/links/inner/nrzm.hpp>
#include <rsfec/hls/links/inner/viterbi.hpp>
#include <rsfec/hls/prim/optional.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// COUNTS is for `advance` at the punctured rates.
template <int INNER, bool INVERT_G2, bool NRZM, int SOFT_BITS, int TRACEBACK, bool COUNTS = false>
struct InnerDecoder {
  using Search = AlignmentSearch<INNER, INVERT_G2, SOFT_BITS>;
  using Depuncture = Depuncturer<INNER, SOFT_BITS>;
  using Core = Viterbi<SOFT_BITS, TRACEBACK>;
  static constexpr int A = blocks::index_bits(3 * TRACEBACK + 16);
  using Shares =
      blocks::Optional<COUNTS && INNER != 1, blocks::WordBuffer<UInt<1>, A, 1 << A, InnerDecoder>>;

  struct In {
    typename Search::In line;
    bool nrzm = NRZM;
  };

  struct Out {
    bool ready;
    Offer<8, 5> byte;  ///< `user` is the symbols in the pairs that end in it.
    UInt<5> alignment;
    UInt<24> wrong_symbols;
  };

  struct State {
    Byte data;  // the first bit at the top
    bool valid = false;
    bool last = false;  // zeros fill this byte
    UInt<5> advance;
    UInt<4> pairs;
    UInt<A> entered, left;  // bits, of the Viterbi decoder
    typename Shares::State shares;
    UInt<7> bits;
    UInt<3> count;
    bool padding = false;
    typename Search::State search;
    typename Depuncture::State depuncturer;
    typename Core::State viterbi;
    Nrzm<true>::State nrzm;
  };

  struct Memory {
    typename Search::Memory search;
    typename Core::Memory viterbi;
    typename Shares::Memory shares;
  };

  static State next(const State& s, const In& inputs) {
    const typename Search::In& in = inputs.line;
    const auto symbols = Depuncture::offer(s.depuncturer);
    const typename Core::Out decoded = Core::out(s.viterbi);
    const bool full = s.count == 7, room = !(full && s.valid), level = decoded.m_axis_tdata != 0;
    const bool step = room && (s.padding || decoded.m_axis_tvalid);
    const bool ending = s.padding || decoded.m_axis_tlast;
    const Byte bits =
        s.bits << 1 | (!s.padding && (inputs.nrzm ? Nrzm<true>::y(s.nrzm, level) : level));

    const UInt<4> pairs = s.pairs + (!s.padding && Shares::out(s.shares) == 0);

    State n = s;
    n.entered = in.rst ? 0 : s.entered + (symbols.valid && decoded.s_axis_tready);
    const UInt<A> left = s.left + (step && !s.padding);
    n.left = in.rst ? UInt<A>() : left;
    n.shares =
        Shares::next(s.shares, {true, s.entered, s.depuncturer.skid.beat.shares, true, left});
    n.search = Search::next(s.search, {in.rst, in.mirrored, in.data, in.valid, in.last,
                                       Depuncture::ready(s.depuncturer), in.rate});
    n.depuncturer = Depuncture::next(
        s.depuncturer, {in.rst, Search::offer(s.search), decoded.s_axis_tready, in.rate});
    n.viterbi = Core::next(s.viterbi, {in.rst, symbols.data, symbols.valid, symbols.last,
                                       symbols.user, room && !s.padding});
    n.nrzm = Nrzm<true>::next(s.nrzm, {in.rst || (step && ending), step, level});
    if (step) {
      n.bits = unsigned{bits};
      n.count = s.count + 1;
      n.pairs = full ? UInt<4>() : pairs;
      n.padding = ending && !full;
    }
    if (step && full) {
      n.data = bits;
      n.last = ending;
      n.advance = pairs << 1;
    }
    n.valid = (step && full) || (s.valid && !in.sink_ready);
    if (in.rst) {
      n.count = 0;
      n.pairs = 0;
      n.padding = n.valid = false;
    }
    return n;
  }

  static void access(State& s, Memory& memory) {
    Search::access(s.search, memory.search);
    Core::access(s.viterbi, memory.viterbi);
    Shares::access(s.shares, memory.shares);
  }

  static Out out(const State& s) {
    return {Search::ready(s.search),
            {s.data, s.valid, s.last, s.advance},
            Search::offer(s.search).user,
            s.viterbi.wrong_symbols};
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
