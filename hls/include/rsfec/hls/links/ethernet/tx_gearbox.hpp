// From groups of 257 bits to messages of 33 beats. After the first, each group has to come with the
// beat in which the one before it ends, as the queue's slots do.
#pragma once

#include <rsfec/hls/links/ethernet/cadence.hpp>
#include <rsfec/hls/links/ethernet/funnel.hpp>
#include <rsfec/hls/links/ethernet/rules.hpp>
#include <rsfec/hls/prim/delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

struct TxGearbox {
  struct Flags {
    bool valid = false;
    bool last = false;  ///< The beat holds two symbols.
  };
  using Shifter = Funnel<415, 160>;
  using FlagDelay = blocks::Delay<Flags, 4>;

  struct State {
    bool started = false;
    Group current;
    Cadence cadence;
    Shifter::State funnel;
    FlagDelay::State flag_delay;
  };

  static State next(const State& s, bool rst, bool valid, const Group& group) {
    return {!rst && (s.started || valid), valid ? group : s.current,
            s.cadence.next(rst, s.started || valid),
            Shifter::next(s.funnel, {concatenate(group.slice<158>(0), s.current), s.cadence.used}),
            FlagDelay::next(s.flag_delay, {rst, true, {s.started, s.cadence.last}})};
  }

  static Flags flags(const State& s) { return FlagDelay::delayed(s.flag_delay, {}); }
  static LineWord beat(const State& s) { return Shifter::taken(s.funnel); }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
