// NRZ-M, in which a 1 changes the level: from bits to levels, or back.
#pragma once

#include <rsfec/hls/types.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <bool DECODE = false>
struct Nrzm {
  struct In {
    bool restart;  // the level before the next bit is 0
    bool step, x;
  };

  struct State {
    bool level = false;
  };

  static bool y(const State& s, bool x) { return x != s.level; }

  static State next(const State& s, const In& in) {
    return {!in.restart && (!in.step ? s.level : DECODE ? in.x : y(s, in.x))};
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
