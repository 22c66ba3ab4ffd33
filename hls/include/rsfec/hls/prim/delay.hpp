// A delay of CLOCKS enabled clocks, in registers; wires if CLOCKS is 0. Data needs no flush.
#pragma once

#include <rsfec/hls/types.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class T, int CLOCKS>
struct Delay {
  struct In {
    bool flush;
    bool enable;
    T x;
  };

  struct State {
    Array<T, CLOCKS> stages;
  };

  static State next(const State& s, const In& in) {
    State n = s;
    RSFEC_UNROLL
    for (int i = 0; i < CLOCKS; ++i) {
      if (in.enable) n.stages[i] = in.flush ? T{} : i == 0 ? in.x : s.stages[i - 1];
    }
    return n;
  }

  // As a WordBuffer, which can stand in for it.
  struct Memory {};
  static void access(State& /*s*/, Memory& /*memory*/) {}

  static T delayed(const State& s, const T& /*x*/) { return s.stages[CLOCKS - 1]; }
};

template <class T>
struct Delay<T, 0> {
  using In = typename Delay<T, 1>::In;
  struct State {};
  struct Memory {};

  static State next(const State& /*s*/, const In& /*in*/) { return {}; }
  static void access(State& /*s*/, Memory& /*memory*/) {}
  static T delayed(const State& /*s*/, const T& x) { return x; }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
