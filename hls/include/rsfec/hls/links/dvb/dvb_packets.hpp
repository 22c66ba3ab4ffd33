// Turns decoded words into transport packets, 2 enabled clocks later: finds each one's place in its
// group of eight, undoes the dispersal, and flags those that fail.
//
// The place is counted on from the last decoded 0xb8. Losing whole slots would upset that count,
// but it also fails ten packets in a row; after seven, the synchronizer's phase is used instead.
#pragma once

#include <rsfec/hls/links/dvb/dvb_synchronizer.hpp>
#include <rsfec/hls/links/randomizer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

struct DvbPackets {
  using BeatDelay = blocks::Delay<FrameBeat, 2>;

  struct In {
    bool flush;
    bool enable;
    FrameBeat beat;
    // With beat.first.
    bool fail;
    UInt<5> corrected;
    DvbTag tag;
  };

  struct State {
    bool judge = false, second = false, leads = false, follows = false;
    DvbTag tag;
    UInt<3> phase, trust;
    BeatDelay::State beat_delay;
    DvbDispersal::State dispersal;

    bool bad = false;
    bool started = false;  // it is a packet even if it is bad
    UInt<5> corrected;
  };

  static FrameBeat beat(const State& s) {
    FrameBeat result = BeatDelay::delayed(s.beat_delay, {});
    // The top bit of the second byte is transport_error_indicator.
    const unsigned indicator = s.second && s.bad ? 0x80 : 0;
    result.data = result.first ? 0x47 : (result.data ^ DvbDispersal::mask(s.dispersal)) | indicator;
    return result;
  }

  static State next(const State& s, const In& in) {
    if (!in.enable) return s;
    const bool first = beat(s).first;
    const UInt<3> expected = s.trust == 0 && s.tag.has_phase ? s.tag.phase : UInt<3>(s.phase + 1);
    const bool good = s.leads || (s.follows && expected != 0 && (s.trust != 0 || s.tag.has_phase));

    State n = s;
    n.beat_delay = BeatDelay::next(s.beat_delay, {in.flush, true, in.beat});
    n.dispersal = DvbDispersal::step(s.dispersal, true, first, s.phase);
    n.judge = !in.flush && in.beat.first;
    n.second = first;
    if (in.beat.first) {
      n.leads = !in.fail && in.beat.data == 0xb8;
      n.follows = !in.fail && in.beat.data == 0x47;
      n.tag = in.tag;
      n.corrected = in.corrected;
    }
    if (s.judge) {
      n.phase = s.leads ? UInt<3>() : expected;
      n.trust = good ? 7 : s.trust - (s.trust != 0);
      n.started = good || (s.tag.certain && s.tag.has_phase) || (s.started && !s.tag.fresh);
      n.bad = !good;
    }
    if (in.flush) {
      n.phase = n.trust = 0;
      n.started = false;
    }
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
