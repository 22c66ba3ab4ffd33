// From the PCS's time to the line's. Once it first holds PRIMED beats, it gives 20 slots in every
// 33 clocks for good, and the first of every SLOTS is the marker's. If it runs empty or full it
// starts to fill anew, and its slots are starved meanwhile.
#pragma once

#include <rsfec/hls/links/ethernet/cadence.hpp>
#include <rsfec/hls/links/ethernet/cycle.hpp>
#include <rsfec/hls/links/ethernet/rules.hpp>
#include <rsfec/hls/links/ethernet/tally.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

template <int SLOTS>
struct Queue {
  static constexpr int PRIMED = 2, FULL = 15;
  using Buffer = blocks::WordBuffer<Columns, 4>;
  using Memory = Buffer::Memory;

  struct In {
    bool rst;
    bool valid;
    Columns beat;
  };

  struct State {
    bool started = false, flowing = false, marker_due = false, marker_soon = false, wanted = false;
    UInt<4> write_address, read_address;
    Cadence cadence;
    Cycle<SLOTS> period;
    Tally<FULL> filling;
    Buffer::State buffer;  // its read_data is the beat

    bool marker = false;
    bool valid = false;    // any other slot
    bool starved = false;  // the beat means nothing
    bool slipped = false;  // it ran empty or full
  };

  static State next(const State& s, const In& in) {
    const bool slot = s.started && s.cadence.ends;
    const bool reads = s.wanted && s.flowing;
    const bool empties = in.rst || s.slipped;

    State n = s;
    n.cadence = s.cadence.next(in.rst, s.started);
    n.period = s.period.next(in.rst, slot);
    n.filling = s.filling.next(empties, in.valid, reads);
    n.buffer = Buffer::next(s.buffer, {true, s.write_address, in.beat, true, s.read_address});

    if (in.valid) n.write_address = s.write_address + 1;
    if (reads) n.read_address = s.read_address + 1;
    if (s.filling.exceeds(PRIMED - 1)) n.started = n.flowing = true;
    n.slipped = (reads && !s.filling.exceeds(0)) || (in.valid && s.filling.exceeds(FULL - 1));
    if (empties) {
      n.write_address = n.read_address = 0;
      n.flowing = n.slipped = false;
    }

    if (slot) n.marker_due = s.period.last;
    n.marker_soon = slot && s.marker_due;
    n.wanted = slot && !s.marker_due;
    n.marker = s.marker_soon;
    n.valid = s.wanted;
    n.starved = !s.flowing || !s.filling.exceeds(0) || s.slipped;
    if (in.rst) {
      n.marker_due = true;
      n.started = n.marker_soon = n.wanted = n.marker = n.valid = false;
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
