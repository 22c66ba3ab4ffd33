// The handshakes of a pipeline that moves only with its input, and gives each beat's result LATENCY
// beats later. After a last beat it runs on for that long by itself, and then flushes. Internal.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/prim/skid.hpp>
#include <rsfec/hls/types.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <int LATENCY, int WIDTH>
struct Pacer {
  struct Payload {
    UInt<WIDTH> data;
    bool last = false;
  };
  using Output = Skid<Payload>;

  struct In {
    bool rst;
    bool valid, last;
    UInt<WIDTH> result;
    bool sink_ready;
  };

  struct State {
    bool closed = false;  // the input register takes a filler, and not the port's data
    bool enable = false;  // the pipeline takes what that register holds,
    bool flush = false;   // or is reset if this is high too
    bool primed = false;  // the result belongs to a beat
    bool held = false, held_is_last = false, draining = false;
    UInt<index_bits(LATENCY)> filled, drained;
    typename Output::State skid;
  };

  /// The enable of the pipeline's input register.
  static bool load(const State& s) { return s.skid.ready; }
  static bool ready(const State& s) { return load(s) && !s.closed; }

  static State next(const State& s, const In& in) {
    const bool take = in.valid && ready(s);
    const bool drain_ends = s.drained == LATENCY - 1;
    const bool ends = in.rst || (s.enable && s.held_is_last);

    State n = s;
    n.skid = Output::next(s.skid,
                          {in.rst, s.held && s.primed, {in.result, s.held_is_last}, in.sink_ready});
    if (load(s)) {
      n.held = take || s.draining;
      n.held_is_last = s.draining && drain_ends;
      n.drained = s.draining ? s.drained + 1 : 0;
      n.draining = s.draining ? !drain_ends : take && in.last;
    }
    n.flush = ends;
    n.enable = ends || (load(n) && n.held);
    n.closed = in.rst || (s.closed ? !s.flush : take && in.last);
    if (s.enable) {
      n.filled = s.flush ? 0 : s.filled + 1;
      n.primed = !s.flush && (s.primed || s.filled == LATENCY - 1);
    }
    if (in.rst) n.held = n.held_is_last = n.draining = false;
    return n;
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
