// The wide encoder's datapath. The message waits in RAM, with gaps for its parity, while an
// interpolator for each of its words finds that parity; then the two are added.
//
// It takes a beat at `step`, and that beat's flags a clock later. They go on together, unless the
// beat ends a message and the interpolators are still busy: then it is `waiting`.
#pragma once

#include <rsfec/hls/blocks/dividers.hpp>
#include <rsfec/hls/blocks/interpolator.hpp>
#include <rsfec/hls/blocks/last_lane.hpp>
#include <rsfec/hls/prim/ram_delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C>
struct WideParity {
  // The narrowest slices that take no longer than a full word.
  static constexpr int SPAN = C::WORD_LANES + C::PARITY;
  static constexpr int SLICE = ceil_div(SPAN, C::BEATS);
  static constexpr int FOLD = ceil_div(SPAN, SLICE);
  static constexpr int DELAY = FOLD + (SLICE > 1 ? 7 : 6);
  static constexpr int TAIL = C::GROUPS * SPAN;

  using In = typename Dividers<C>::In;
  using Interpolator = blocks::Interpolator<Group<C>, FOLD>;
  using ReadyDelay = Delay<bool, DELAY>;
  using ValidDelay = Delay<bool, DELAY + 1>;
  using Beats = RamDelay<Beat<C::M, C::LANES>, DELAY, WideParity>;
  using Memory = typename Beats::Memory;

  struct State {
    bool flush = false;
    bool ends = false;
    bool waiting = false;
    UInt<index_bits(FOLD)> rest;  // clocks until a message may end
    typename C::Flags used;
    typename C::Symbols unmasked;

    Array<typename Interpolator::State, C::GROUPS> interpolator;
    typename ReadyDelay::State ready_delay;
    typename ValidDelay::State valid_delay;
    typename Beats::State beats;

    Beat<C::M, C::LANES> late;
    Array<typename C::Symbol, TAIL> tail;  // the parity from this beat on
  };

  static bool waiting(const State& s) { return s.waiting; }

  static State next(const State& s, const In& in) {
    const bool ending = s.ends && !s.waiting;
    const bool going = in.valid && !s.waiting;
    const auto symbols = masked<C>(s.unmasked, s.used);

    State n = s;
    n.flush = in.rst;
    if (in.enable && !s.waiting) {
      n.used = in.is_message;
      n.unmasked = in.message;
    }
    if (in.rst) {
      n.ends = false;
      n.waiting = false;
      n.rest = 0;
    } else if (in.enable) {
      n.ends = s.waiting || (in.step && in.message_ends);
      n.waiting = n.ends && (ending ? FOLD > 1 : s.rest >> 1 != 0);
      n.rest = ending ? FOLD - 1 : s.rest - (s.rest != 0);
    }

    RSFEC_UNROLL
    for (int g = 0; g < C::GROUPS; ++g) {
      n.interpolator[g] = Interpolator::next(s.interpolator[g], {s.flush,
                                                                 in.enable,
                                                                 in.enable_next,
                                                                 {going && s.used[0], ending},
                                                                 of_group<C>(symbols, g),
                                                                 of_group<C>(s.used, g)});
    }
    n.ready_delay = ReadyDelay::next(s.ready_delay, {s.flush, in.enable, ending});
    n.valid_delay = ValidDelay::next(s.valid_delay, {s.flush, in.enable, going});
    n.beats = Beats::next(s.beats, {s.flush, in.enable, {symbols, in.last_lanes, in.last}});
    if (!in.enable) return n;

    n.late = Beats::delayed(s.beats, {});
    const bool ready = ReadyDelay::delayed(s.ready_delay, ending);
    RSFEC_UNROLL
    for (int j = 0; j < TAIL; ++j) {
      n.tail[j] = j + C::LANES < TAIL ? s.tail[j + C::LANES].bits : 0;
      if (ready) n.tail[j] = s.interpolator[j % C::GROUPS].parity[j / C::GROUPS];
      if (s.flush) n.tail[j] = 0;
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Beats::access(s.beats, memory); }

  /// It resets a clock after rst.
  static bool valid(const State& s, bool /*in_valid*/) {
    return ValidDelay::delayed(s.valid_delay, false);
  }

  static Beat<C::M, C::LANES> beat(const State& s, const typename C::Flags& /*last_lanes*/,
                                   bool /*last*/) {
    Beat<C::M, C::LANES> sum = s.late;
    RSFEC_UNROLL
    for (int l = 0; l < C::LANES; ++l) sum.tdata[l] = sum.tdata[l] ^ s.tail[l];
    return sum;
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
