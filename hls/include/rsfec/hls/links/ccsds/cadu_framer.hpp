// Randomizes each block, and puts the marker ahead of it.
#pragma once

#include <rsfec/hls/links/ports.hpp>
#include <rsfec/hls/links/randomizer.hpp>
#include <rsfec/hls/prim/skid.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal.
struct CaduFramer {
  using Skid = blocks::Skid<SentByte>;

  struct In {
    bool rst;
    SentByte byte;
    bool valid, sink_ready;
  };

  struct State {
    UInt<3> place;  // in the marker, and then 4
    CaduRandomizers::State randomizer;
    Skid::State skid;
  };

  static bool ready(const State& s) { return s.skid.ready && s.place >= 4; }

  static State next(const State& s, const In& in, const Settings& set) {
    const bool in_block = s.place >= 4, step = s.skid.ready && in.valid;
    const unsigned half = (s.place & 2) != 0 ? set.marker[0] : set.marker[1];
    SentByte byte{(s.place & 1) != 0 ? half : half >> 8};
    if (in_block)
      byte = {in.byte.data ^ CaduRandomizers::mask(s.randomizer, set.randomizer), in.byte.last};

    State n = s;
    n.randomizer = CaduRandomizers::step(s.randomizer, step, !in_block);
    n.skid = Skid::next(s.skid, {in.rst, in.valid, byte, in.sink_ready});
    if (step) n.place = !in_block ? s.place + 1 : byte.last ? 0 : 4;
    if (in.rst) n.place = 0;
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
