// A core's output register. `ready` is itself a register and is the clock enable of all that comes
// before; the spare register catches the beat that is on its way when the sink stalls.
#pragma once

namespace rsfec {
namespace hls {
namespace blocks {

// WIDE keeps a copy of ready, which a large core places far from here.
template <class Payload, bool WIDE = false>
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
  };

  static State next(const State& s, const In& in) {
    const bool empty = WIDE ? !s.stalled : s.ready;
    const bool move = in.sink_ready || !s.valid;
    const bool offered = in.valid || !empty;

    State n = s;
    n.ready = in.rst || move || !offered;
    n.stalled = WIDE && !n.ready;
    if (empty) n.spare = in.beat;
    if (in.rst) {
      n.valid = false;
      n.beat = Payload{};
    } else {
      n.valid = offered || !move;
      if (move && offered) {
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
