// Finds DVB's sync bytes, 204 bytes apart, at any bit and in either polarity. Each bit position has
// a score in RAM: up for 0x47, down for its inverse 0xb8, otherwise towards zero. The stream goes
// on ten slots late, so a score of 4 finds its slots from their very start.
//
// After a capture's last byte, the input waits while those ten slots go out.
#pragma once

#include <rsfec/hls/links/bytes.hpp>
#include <rsfec/hls/prim/delay.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

struct LateByte {
  Pair pair;
  Byte syncs;  ///< For each shift, whether the pair holds a sync byte.
};

/// Ten slots on, this byte has a high score.
struct Candidate {
  bool found = false;
  UInt<3> shift;
  bool inverted = false;
};

struct DvbSyncSearch {
  static constexpr unsigned SLOT = 204, DELAY = 10 * SLOT;

  using Score = UInt<4>;  // sign and magnitude; the magnitude stops at 5
  using Scores = Array<Score, 8>;
  struct Store {
    bool write = false, scoring = false;
    Byte column;
  };
  using StreamBuffer = blocks::WordBuffer<Byte, 11>;
  using ScoreBuffer = blocks::WordBuffer<Scores, 8>;
  using StoreDelay = blocks::Delay<Store, 3>;
  using ValidDelay = blocks::Delay<bool, 3>;
  using EndDelay = blocks::Delay<bool, 4>;
  using PairDelay = blocks::Delay<LateByte, 2>;

  struct In {
    bool rst;
    bool room;  // what follows can take the bytes that are on their way, and two more
    bool valid;
    Byte data;
    bool final;
  };

  struct State {
    UInt<11> place, drained;
    Byte column;
    bool has_room = false;   // `room` comes from far away
    bool was_reset = false;  // there is room, though `room` does not yet say so
    bool primed = false, late = false, draining = false, clear = false;

    Pair early_pair, late_pair;
    bool was_primed = false, leaves = false;
    Byte up, down;
    Scores old_scores, scores;
    Candidate candidate;

    StreamBuffer::State stream_buffer;
    ScoreBuffer::State score_buffer;
    StoreDelay::State store_delay;
    ValidDelay::State valid_delay;
    EndDelay::State end_delay;
    PairDelay::State pair_delay;
  };

  struct Memory {
    StreamBuffer::Memory stream_buffer;
    ScoreBuffer::Memory score_buffer;
  };

  static bool ready(const State& s) { return s.has_room && !s.draining && !s.clear; }
  static bool valid(const State& s) { return ValidDelay::delayed(s.valid_delay, false); }
  static bool ended(const State& s) { return EndDelay::delayed(s.end_delay, false); }
  static LateByte late_byte(const State& s) { return PairDelay::delayed(s.pair_delay, {}); }

  static Byte places_of(unsigned value, Pair bits) {
    unsigned places = 0;
    RSFEC_UNROLL
    for (int shift = 0; shift < 8; ++shift) places |= (Byte(bits >> shift) == value) << shift;
    return places;
  }

  static Score rescored(Score score, bool up, bool down) {
    const unsigned sign = score & 8, size = score & 7;
    if (size == 0) return down ? 9 : up ? 1 : 0;
    if (sign != 0 ? down : up) return sign | (size >= 4 ? 5 : size + 1);
    return sign | (size - 1);
  }

  static State next(const State& s, const In& in) {
    const bool step = s.draining ? s.has_room : ready(s) && in.valid;
    const bool column_ends = s.column == SLOT - 1, drain_ends = s.drained == DELAY - 1;
    const Store store = StoreDelay::delayed(s.store_delay, {});
    const Byte syncs = places_of(0x47, s.late_pair) | places_of(0xb8, s.late_pair);

    State n = s;
    n.stream_buffer =
        StreamBuffer::next(s.stream_buffer, {step, s.place, in.data, true, s.place - DELAY});
    n.score_buffer =
        ScoreBuffer::next(s.score_buffer, {store.write, store.column, s.scores, true, s.column});
    n.store_delay = StoreDelay::next(s.store_delay, {in.rst, true, {step, !s.draining, s.column}});
    n.valid_delay = ValidDelay::next(s.valid_delay, {in.rst, true, s.leaves});
    n.end_delay = EndDelay::next(s.end_delay, {in.rst, true, s.clear});
    n.pair_delay = PairDelay::next(s.pair_delay, {false, true, {s.late_pair, syncs}});

    n.was_reset = in.rst;
    n.has_room = !in.rst && (in.room || s.was_reset);
    n.clear = !in.rst && s.draining && s.has_room && drain_ends;
    if (in.rst || s.clear) {
      n.place = 0;
      n.column = 0;
      n.primed = n.late = false;
      n.early_pair = 0;
    } else if (step) {
      n.place = s.place + 1;
      n.column = column_ends ? 0 : s.column + 1;
      n.primed = s.primed || column_ends;
      n.late = s.late || s.place == DELAY - 1;
      n.early_pair = s.early_pair << 8 | in.data;
    }
    n.drained = s.draining ? s.drained + s.has_room : 0;
    n.draining = !in.rst && (step ? (s.draining ? !drain_ends : in.final) : s.draining);
    n.was_primed = s.primed;
    n.leaves = !in.rst && step && s.late;

    n.up = places_of(0x47, s.early_pair);
    n.down = places_of(0xb8, s.early_pair);
    n.old_scores = s.was_primed ? s.score_buffer.read_data : Scores();
    if (s.leaves) {
      n.late_pair = s.late_pair << 8 | s.stream_buffer.read_data;
    } else if (!s.was_primed) {
      n.late_pair = 0;
    }

    n.candidate = {};
    RSFEC_UNROLL
    for (int shift = 7; shift >= 0; --shift) {
      n.scores[shift] =
          rescored(s.old_scores[shift], (s.up >> shift & 1) != 0, (s.down >> shift & 1) != 0);
      if (store.scoring && (s.scores[shift] & 4) != 0) {
        n.candidate = {true, static_cast<unsigned>(shift), s.scores[shift] >= 8};
      }
    }
    return n;
  }

  static void access(State& s, Memory& memory) {
    StreamBuffer::access(s.stream_buffer, memory.stream_buffer);
    ScoreBuffer::access(s.score_buffer, memory.score_buffer);
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
