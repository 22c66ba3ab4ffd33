// Cuts the late stream of DvbSyncSearch into slots of 204 upright bytes. It moves to a new place
// only when the last sync byte was missing, and gives up at the twelfth in a row.
//
// A packet is spread over 12 slots, and starts in the oldest. So as each slot ends, the sync bytes
// as they came already tell that packet's place in its group of eight.
#pragma once

#include <rsfec/hls/links/dvb/dvb_sync_search.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Of the packet that a slot completes.
struct DvbTag {
  bool fresh = false;    ///< There was no lock before it.
  bool certain = false;  ///< With has_phase: it is a packet even if it fails, and not noise.
  bool has_phase = false;
  UInt<3> phase;
};

struct DvbSynchronizer {
  struct In {
    bool rst;
    bool valid;
    bool ended;
    LateByte late;
    Candidate candidate;
  };

  struct State {
    bool locked = false, inverted = false;
    UInt<3> shift;
    UInt<4> misses;
    bool has_missed = false, last_chance = false;  // they are not 0, and they are 11
    Byte index;
    bool at_start = false, at_end = false;

    bool valid_soon = false, first_soon = false, last_soon = false;
    bool acquired = false, was_unlocked = false;
    Pair held;
    UInt<12> had_sync, led_group;  // the newest slot in bit 0

    bool moved = false;  // the bytes after this clock have a new alignment
    bool missed = false;
    FrameBeat beat;
    DvbTag tag;  // from the clock after beat.last
  };

  static State next(const State& s, const In& in) {
    const Candidate& candidate = in.candidate;
    const bool confirms = candidate.found && s.locked && s.at_start && candidate.shift == s.shift;
    const bool tempts = candidate.found && (!s.locked || s.has_missed);
    const bool moves = tempts && !confirms;
    const bool starts = tempts || s.at_start;
    const bool has_sync = (byte_of(unsigned{in.late.syncs}, s.shift, false) & 1) != 0;
    const bool missing = s.locked && s.at_start && !moves && !has_sync;
    const bool locked = moves || (s.locked && !(missing && s.last_chance));

    State n = s;
    if (in.valid) {
      n.locked = locked;
      if (tempts || confirms) {
        n.shift = candidate.shift;
        n.inverted = candidate.inverted;
      }
      if (starts) n.misses = missing ? s.misses + 1 : 0;
      if (starts) n.has_missed = missing;
      if (starts) n.last_chance = missing && s.misses == 10;
      n.index = starts ? 1 : s.index + 1;
      n.at_end = !starts && s.index == 202;
      n.at_start = s.at_end && !moves;
    }
    n.moved = in.valid && moves;
    n.acquired = in.valid && moves && !s.locked;
    n.missed = in.valid && missing;
    n.valid_soon = in.valid && locked;
    n.first_soon = in.valid && locked && starts;
    n.last_soon = in.valid && s.locked && s.at_end && !moves;
    n.held = in.late.pair;
    n.beat = {s.valid_soon, s.first_soon, s.last_soon, byte_of(s.held, s.shift, s.inverted)};

    if (s.moved) {
      n.had_sync = n.led_group = 0;
    } else if (s.beat.first) {
      n.had_sync = s.had_sync << 1 | (s.beat.data == 0x47 || s.beat.data == 0xb8);
      n.led_group = s.led_group << 1 | (s.beat.data == 0xb8);
    }
    n.was_unlocked = s.acquired || (s.was_unlocked && !s.beat.last);
    if (s.beat.last) {
      n.tag = {s.was_unlocked, s.had_sync >> 10 == 3, false, 0};
      // Exactly one of the eight packets from this one on must lead a group.
      RSFEC_UNROLL
      for (unsigned i = 0; i < 8; ++i) {
        if (s.led_group >> 4 == 0x80U >> i) n.tag = {n.tag.fresh, n.tag.certain, true, 8 - i};
      }
    }

    if (in.rst || in.ended) n.locked = n.inverted = false;
    if (in.rst)
      n.moved = n.missed = n.valid_soon = n.last_soon = n.beat.valid = n.beat.last = false;
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
