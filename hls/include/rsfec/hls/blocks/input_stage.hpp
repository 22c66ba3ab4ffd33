// The decoder's first stage: it makes each block a full frame, takes the words of each group of
// lanes one after the other, and finds each word's syndromes and erasures.
#pragma once

#include <rsfec/hls/blocks/deinterleaver.hpp>
#include <rsfec/hls/blocks/framer.hpp>
#include <rsfec/hls/blocks/group.hpp>
#include <rsfec/hls/blocks/syndrome.hpp>
#include <rsfec/hls/blocks/wide_erasure_list.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C, class Plan, bool ERASURES>
struct InputStage {
  static constexpr bool INTERLEAVED = C::TURNS > 1;

  struct Marked {
    typename C::Symbols data;
    typename C::Flags erased;
  };

  using Framer = blocks::Framer<C, Plan::SLOT_BITS>;
  using Deinterleaver = blocks::Deinterleaver<C, Marked>;
  // Only parts with flip-flops to spare hold so many groups.
  using Syndrome = blocks::Syndrome<Group<C>, false, (C::GROUPS > 4)>;
  using ErasureList = std::conditional_t<Plan::WIDE && ERASURES, WideErasureList<Group<C>>,
                                         blocks::ErasureList<Group<C>>>;
  using Memory = typename Deinterleaver::Memory;

  struct In {
    bool rst;
    bool flush;
    bool enable;
    bool enable_next;
    Beat<C::M, C::LANES> beat;
    bool tvalid;
    typename C::Flags tuser;
  };

  struct State {
    typename Framer::State framer;
    typename Deinterleaver::State deinterleaver;
    Array<typename Syndrome::State, C::GROUPS> syndrome;
    Array<typename ErasureList::State, C::GROUPS> erasure_list;
  };

  static typename Syndrome::Marks word_marks(const State& s) {
    if (INTERLEAVED) return {s.deinterleaver.valid, s.deinterleaver.last};
    return {s.framer.valid, s.framer.last};
  }

  /// A word's syndromes and erasures are complete in the one clock after this.
  static bool syndromes_soon(const State& s) {
    return Syndrome::finishing(s.syndrome[0], word_marks(s));
  }

  static State next(const State& s, const In& in) {
    const auto& frame = s.framer;
    const auto marks = word_marks(s);
    Marked word{Framer::data(frame), frame.erased};
    bool valid_soon = Framer::offered(frame, in.tvalid);

    State n = s;
    n.framer = Framer::next(
        frame, {in.rst, in.enable, in.beat, in.tvalid, ERASURES ? in.tuser : typename C::Flags()});
    if (INTERLEAVED) {
      n.deinterleaver = Deinterleaver::next(s.deinterleaver,
                                            {in.flush, in.enable, frame.valid, frame.last, word});
      word = s.deinterleaver.data;
      valid_soon = s.deinterleaver.valid_soon;
    }
    RSFEC_UNROLL
    for (int g = 0; g < C::GROUPS; ++g) {
      n.syndrome[g] = Syndrome::next(s.syndrome[g], {in.flush, in.enable, in.enable_next,
                                                     valid_soon, marks, of_group<C>(word.data, g)});
      if (ERASURES) {
        n.erasure_list[g] = ErasureList::next(
            s.erasure_list[g],
            {in.flush, in.enable, marks.valid, marks.last, of_group<C>(word.erased, g)});
      }
    }
    return n;
  }

  static void access(State& s, Memory& memory) {
    if (INTERLEAVED) Deinterleaver::access(s.deinterleaver, memory);
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
