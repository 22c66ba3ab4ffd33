// Judges the decoder's words, of which the first follows a marker's. Lock starts with the next
// marker's word. It ends after kFailures failed words in a row, or after a word that decodes and is
// zeros, or has a marker out of place, or is the second in a row to lack the marker that it should
// have.
#pragma once

#include <rsfec/hls/links/ethernet/cycle.hpp>
#include <rsfec/hls/links/ethernet/rules.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

/// What is to become of a group.
struct GroupTag {
  bool carries = false;  ///< Blocks: it is no marker.
  bool spoil_first = false, spoil_last = false;
};

template <int MARKER_SPACING>
struct Monitor {
  struct In {
    bool rst;
    bool flush;  ///< Spares the counts.
    // The decoder's output.
    bool valid, last;
    LineWord data;
    bool fail;
    UInt<4> corrected;

    bool group_soon;
    bool unmarked;  ///< A word that fails is not spoiled.
  };

  struct State {
    bool between = false, begins = false, fail = false, has_marker = false, sure_marker = false,
         zeros = false;
    UInt<4> corrected;
    bool marker_next = false, was_live = false, bad = false, lost = false, missed = false;
    UInt<kFailures - 1> failures;  // the words before this one that failed
    bool count_corrected = false, count_failed = false;
    UInt<4> count_symbols;
    Cycle<MARKER_SPACING> period;
    Cycle<20> groups;

    GroupTag tag;              // 1 clock after group_soon
    bool leaves_room = false;  // the group is a marker, and not the one that began lock
    bool live = false;         // from a word's first group to 1 clock after its last
    bool word_taken = false;   // a word has begun, and lock had not ended
    Wide<32> corrected_words, failed_words, symbol_errors;
  };

  static Wide<32> counted(const Wide<32>& count, bool rst, unsigned more) {
    Wide<32> sum;
    if (!rst) sum.set(0, 32, count.get(0, 32) + more);
    return sum;
  }

  static State next(const State& s, const In& in) {
    const bool marker_due = s.period.last;
    const bool delivers = !s.lost && (s.live || marker_due);
    const bool missing = marker_due && !s.has_marker;
    const bool misplaced =
        !s.fail && (s.zeros || (s.sure_marker && !marker_due) || (missing && s.missed));
    const bool counts = !in.rst && !in.flush && s.begins && delivers;

    State n = s;
    n.period = s.period.next(in.flush, s.begins);
    n.groups = s.groups.next(in.flush, in.group_soon);

    if (in.valid) n.between = in.last;
    n.begins = in.valid && s.between;
    n.fail = in.fail;
    n.corrected = in.corrected;
    n.has_marker = wrong_nibbles(in.data) == 0;
    n.sure_marker = n.zeros = true;
    RSFEC_UNROLL
    for (int i = 0; i < kTelling.WORDS; ++i) {
      n.sure_marker &= ((in.data.at[i] ^ kMarker.at[i]) & kTelling.at[i]) == 0;
      n.zeros &= (in.data.at[i] & kTelling.at[i]) == 0;
    }

    n.word_taken = s.begins && !s.lost;
    if (s.begins) {
      n.was_live = s.live;
      n.live = delivers;
      n.marker_next = marker_due;
      n.bad = s.fail ? !in.unmarked : missing || misplaced;
      if (marker_due && !s.fail) n.missed = missing;
      n.failures = delivers && s.fail ? s.failures << 1 | 1 : 0;
      n.lost = s.lost || (delivers && (misplaced || (s.fail && bit_of(s.failures, kFailures - 2))));
    } else if (in.group_soon) {
      n.marker_next = false;
    }

    bool spoiled = false;
    RSFEC_UNROLL
    for (int g = 0; g < 20; ++g) {
      spoiled |= bit_of(kSpoiledGroups, g) && s.groups.index == static_cast<unsigned>(g);
    }
    n.tag = {in.group_soon && !s.marker_next, s.bad && spoiled, s.bad && s.groups.last};
    n.leaves_room = in.group_soon && s.marker_next && s.was_live;
    if (in.flush) {
      n.between = true;
      n.begins = n.word_taken = n.live = n.lost = n.missed = n.tag.carries = n.leaves_room = false;
      n.failures = 0;
    }

    n.count_corrected = counts && s.corrected != 0;
    n.count_failed = counts && s.fail;
    n.count_symbols = counts ? unsigned{s.corrected} : 0;
    n.corrected_words = counted(s.corrected_words, in.rst, s.count_corrected);
    n.failed_words = counted(s.failed_words, in.rst, s.count_failed);
    n.symbol_errors = counted(s.symbol_errors, in.rst, s.count_symbols);
    return n;
  }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
