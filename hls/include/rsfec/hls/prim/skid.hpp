// A core's output register. `ready` is itself a register and is the clock enable of all that comes
// before; the spare register catches the beat that is on its way when the sink stalls.
#pragma once

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

// WIDE keeps a copy of ready, which a large core places far away. LATE_RESET is for a
// source that resets a clock after rst.
template <class Payload, bool WIDE = false, bool LATE_RESET = false>
struct Skid {
  struct In {
    bool rst;
    bool valid;
    Payload beat;
    bool sink_ready;
  };

  struct State {
    bool ready = false;
    bool valid = false;
    Payload beat{};
    Payload spare{};       // holds a beat exactly when ready is low
    bool stalled = false;  // the copy; inverted, or synthesis would merge the two
    bool was_reset = false;
  };

  static State next(const State& s, const In& in) {
    const bool empty = WIDE ? !s.stalled : s.ready;
    const bool move = in.sink_ready || !s.valid;
    const bool offered = in.valid || !empty;
    const bool ignored = LATE_RESET && s.was_reset;

    State n = s;
    n.was_reset = LATE_RESET && in.rst;
    // After a reset `move` is high and `beat` is zero, so the long paths can do without was_reset.
    n.ready = in.rst || move || !offered;
    n.stalled = WIDE && !n.ready;
    if (empty) n.spare = in.beat;
    if (in.rst) {
      n.valid = false;
      n.beat = Payload{};
    } else {
      n.valid = !move || (offered && !ignored);
      if (move && offered && ignored) n.beat = Payload{};
      if (move && offered && !ignored) {
        n.beat = s.spare;
        if (empty) n.beat = in.beat;
      }
    }
    return n;
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
