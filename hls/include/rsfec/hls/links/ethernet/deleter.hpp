// Makes room for the markers: after every BEATS beats it owes eight columns, and deletes the first
// spare one of a beat until they are paid, never in two beats in a row. The rest close up.
#pragma once

#include <rsfec/hls/links/ethernet/cycle.hpp>
#include <rsfec/hls/links/ethernet/funnel.hpp>
#include <rsfec/hls/links/ethernet/rules.hpp>
#include <rsfec/hls/links/ethernet/tally.hpp>
#include <rsfec/hls/prim/delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

template <int BEATS>
struct Deleter {
  using Shifter = Funnel<15 * kColumn, 8 * kColumn, kColumn, 2>;
  using ValidDelay = blocks::Delay<bool, 2>;

  struct In {
    bool rst;
    bool forgive;  ///< Forget what is owed.
    bool valid;
    Columns columns;
    UInt<8> spare;
  };

  struct State {
    bool held_valid = false, closed_valid = false, sends = false, resting = false;
    Columns held;
    Array<bool, 8> reached;  // the first spare column is this one or an earlier one
    UInt<3> shift;           // 7 less the columns that wait for the next beat
    UInt<3> amount;
    // The beat without its deleted column: moved down to follow the beat before, and moved up to
    // meet the next one. The latter needs no column 0.
    Columns lowered;
    Wide<7 * kColumn> raised, waiting;
    Cycle<BEATS> period;
    Tally<kMostOwed> debt;
    Shifter::State funnel;
    ValidDelay::State valid_delay;
  };

  static State next(const State& s, const In& in) {
    const bool allowed = s.debt.exceeds(0) && !s.resting;
    const bool deletes_one = allowed && s.reached[7];
    const bool deletes = s.held_valid && deletes_one;

    State n = s;
    n.period = s.period.next(in.rst, s.held_valid);
    n.debt =
        s.debt.next(in.rst || in.forgive, s.held_valid && s.period.last, deletes && s.shift == 6);

    n.held_valid = in.valid;
    n.held = in.columns;
    RSFEC_UNROLL
    for (int c = 0; c < 8; ++c) n.reached[c] = (in.spare & 0xffU >> (7 - c)) != 0;

    n.closed_valid = s.held_valid;
    n.lowered = s.held;
    n.raised = s.held.template slice<7 * kColumn>(kColumn);
    RSFEC_UNROLL
    for (int c = 0; c < 7; ++c) {
      if (allowed && s.reached[c]) n.lowered.place(c * kColumn, s.held, kColumn, (c + 1) * kColumn);
      if (deletes_one && !s.reached[c]) n.raised.place(c * kColumn, s.held, kColumn, c * kColumn);
    }
    n.sends = s.held_valid && !(deletes && s.shift == 7);
    n.amount = s.shift;
    if (s.held_valid) n.resting = deletes;
    if (deletes) n.shift = s.shift + 1;

    if (s.closed_valid) n.waiting = s.raised;
    if (in.rst) {
      n.held_valid = n.sends = n.resting = false;
      n.shift = 7;
    }

    n.funnel = Shifter::next(s.funnel, {concatenate(s.lowered, s.waiting), unsigned{s.amount}});
    n.valid_delay = ValidDelay::next(s.valid_delay, {in.rst, true, s.sends});
    return n;
  }

  static bool valid(const State& s) { return ValidDelay::delayed(s.valid_delay, false); }
  static Columns columns(const State& s) { return Shifter::taken(s.funnel); }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
