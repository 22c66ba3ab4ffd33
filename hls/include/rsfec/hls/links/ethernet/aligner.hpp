// Finds the codewords in the line's words. It takes the first marker that the search finds on
// trial, and gives the words after that one's. It searches anew, from the end of a word, if the
// next marker is not in its place, or if the monitor has stopped taking words.
#pragma once

#include <rsfec/hls/links/ethernet/cycle.hpp>
#include <rsfec/hls/links/ethernet/funnel.hpp>
#include <rsfec/hls/links/ethernet/search.hpp>
#include <rsfec/hls/links/ethernet/tally.hpp>
#include <rsfec/hls/prim/delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

template <int MARKER_SPACING>
struct Aligner {
  // More words than the decoder ever holds. Counting them makes the place where the search resumes
  // independent of its latency, and lets the last word that was taken reach the PCS.
  static constexpr int UNTAKEN = 5;

  using Shifter = Funnel<319, 160>;
  using Priming = blocks::Delay<bool, 6>;
  using MarkerDelay = blocks::Delay<bool, 3>;

  struct In {
    bool rst;
    LineWord line_data;
    bool word_taken;  ///< By the monitor.
  };

  struct State {
    LineWord newer, older;
    bool searching = false, tried = false, refuted = false;
    UInt<8> offset;
    Likeness likeness;  // of the start of the beat
    Search::State search;
    Priming::State priming;
    Shifter::State funnel;
    Cycle<33, 1> beats;  // the search takes a clock longer than the funnel
    Cycle<MARKER_SPACING> period;
    MarkerDelay::State marker_delay;
    Tally<UNTAKEN> backlog;

    bool flush = false;  // resets all that follows, for 15 clocks or more
    bool valid = false;
  };

  static State next(const State& s, const In& in) {
    const auto window = concatenate(s.newer.template slice<159>(0), s.older);
    const bool word_ends = s.beats.last;
    const bool leaves = s.refuted || s.backlog.exceeds(UNTAKEN - 1);

    State n = s;
    n.search = Search::next(s.search, window.template slice<215>(0));
    n.priming = Priming::next(s.priming, {in.rst, true, true});
    n.funnel = Shifter::next(s.funnel, {window, s.offset});
    n.beats = s.beats.next(s.searching, true);
    n.period = s.period.next(s.searching, word_ends);
    n.marker_delay =
        MarkerDelay::next(s.marker_delay, {s.searching, true, word_ends && s.period.last});
    n.backlog = s.backlog.next(s.searching, word_ends, in.word_taken && !s.flush);

    n.newer = in.line_data;
    n.older = s.newer;

    n.likeness = s.likeness.next(wrong_nibbles(beat(s)));

    if (s.searching) {
      n.tried = n.refuted = false;
      n.offset = s.search.offset;
      n.searching = !(Priming::delayed(s.priming, true) && s.search.found);
    } else {
      if (MarkerDelay::delayed(s.marker_delay, false) && !s.tried) {
        n.tried = true;
        n.refuted = !s.likeness.resembles;
      }
      if (word_ends) {
        n.searching = leaves;
        n.valid = !leaves;
      }
    }
    n.flush = s.searching || (s.flush && !bit_of(s.beats.index, 4));
    if (in.rst) {
      n.searching = n.flush = true;
      n.valid = false;
    }
    return n;
  }

  static LineWord beat(const State& s) { return Shifter::taken(s.funnel); }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
