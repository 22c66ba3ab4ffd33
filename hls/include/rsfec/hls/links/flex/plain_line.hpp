// A line with no inner code, in bytes or in pairs of symbols, with NRZ-M.
#pragma once

#include <rsfec/hls/links/inner/code.hpp>
#include <rsfec/hls/links/settings.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal: from the line to bytes.
template <int SOFT_BITS>
struct LineBytes {
  struct In {
    bool rst;
    unsigned beat;
    bool valid, last, sink_ready;
  };

  struct State {
    Offer<8, 5> byte;  // levels of 0 fill a last one; `user` is the symbols in it
    Byte held;
    UInt<2> count;
    bool level = false;
  };

  static unsigned is_one(UInt<SOFT_BITS> symbol) {
    return symbol != 0 && (SOFT_BITS == 1 || symbol >> (SOFT_BITS - 1) == 0);
  }

  static bool ready(const State& s, bool sink_ready) { return sink_ready || !s.byte.valid; }

  static State next(const State& s, const In& in, const Settings& set) {
    const unsigned signs = is_one(in.beat) << 7 | is_one(in.beat >> SOFT_BITS) << 6;
    const Byte levels = set.pairs ? s.held | byte_of(signs, s.count << 1, false) : in.beat;
    const bool take = in.valid && ready(s, in.sink_ready),
               whole = !set.pairs || s.count == 3 || in.last;

    State n = s;
    if (take) {
      n.held = whole ? 0 : unsigned{levels};
      n.count = whole ? 0 : s.count + 1;
    }
    if (take && whole) n.level = (levels & 1) != 0 && !in.last;
    if (ready(s, in.sink_ready)) {
      n.byte = {set.nrzm ? levels ^ (unsigned{s.level} << 7 | levels >> 1) : unsigned{levels},
                in.valid && whole, in.last, set.pairs ? (s.count + 1) << 1 : 8};
    }
    if (in.rst) {
      n.held = 0;
      n.count = 0;
      n.level = n.byte.valid = false;
    }
    return n;
  }
};

/// Internal: from bytes to the line.
struct LineBeats {
  struct In {
    bool rst;
    Byte data;
    bool valid, sink_ready;
  };

  struct State {
    Byte levels;
    UInt<2> left;  // pairs after this one
    bool level = false, valid = false;
  };

  static bool ready(const State& s, bool sink_ready) { return sink_ready && s.left == 0; }

  /// A pair has its first symbol lowest.
  static Byte beat(const State& s, const Settings& set) {
    return set.pairs ? s.levels >> 7 | (s.levels >> 5 & 2) : unsigned{s.levels};
  }

  static State next(const State& s, const In& in, const Settings& set) {
    unsigned changed = in.data;
    RSFEC_UNROLL
    for (int span = 1; span < 8; span *= 2) changed ^= changed >> span;
    const Byte following = !set.nrzm ? unsigned{in.data} : s.level ? ~changed : changed;

    State n = s;
    if (ready(s, in.sink_ready)) {
      n.valid = in.valid;
      n.levels = following;
      n.left = in.valid && set.pairs ? 3 : 0;
      if (in.valid) n.level = (following & 1) != 0;
    } else if (in.sink_ready) {
      n.levels = s.levels << 2;
      n.left = s.left - 1;
    }
    if (in.rst) {
      n.left = 0;
      n.valid = n.level = false;
    }
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
