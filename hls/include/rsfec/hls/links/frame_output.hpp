// A receiver's last stage: drops what is not to be sent, and counts. Its skid's `ready` is the
// clock enable of the stages before it.
#pragma once

#include <rsfec/hls/links/ports.hpp>
#include <rsfec/hls/prim/skid.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// A receiver's count, which wraps. The carry between its halves is found a clock ahead, so
/// `amount` must come a clock before `step`, and steps must be 2 clocks apart.
struct FrameCounter {
  FrameCounter next(bool rst, bool step, unsigned amount) const {
    const unsigned sum = (count & 0xfff) + amount;
    const unsigned stepped = ((count >> 12) + carry) << 12 | (sum & 0xfff);
    return {rst ? 0U : step ? stepped : +count, sum >> 12 != 0};
  }

  UInt<24> count;
  bool carry = false;
};

template <int CORRECTED_BITS, int POSITION_BITS = 0>
struct FrameOutput {
  struct Payload {
    SentByte byte;
    bool bad = false;
    UInt<CORRECTED_BITS> corrected;
    UInt<POSITION_BITS + (POSITION_BITS == 0)> position;
  };
  using Skid = blocks::Skid<Payload, false, true>;

  struct In {
    bool rst;
    FrameBeat beat;  // on consecutive enabled clocks within a frame
    // With beat.first.
    bool bad;
    bool certain;  // it is a frame even if it is bad
    UInt<CORRECTED_BITS> corrected;

    bool missed;
    bool sink_ready;
    bool drop_failed;
    UInt<20> position = 0;  // with beat.first
  };

  struct State {
    bool flush = false;  // rst, one clock later, when the enable is high
    bool sends = false, first = false, certain = false, counts = false;
    Payload payload;
    typename Skid::State skid;
    FrameCounter frames, failed_frames, corrected_bytes, missed_syncs;
  };

  static State next(const State& s, const In& in) {
    const bool enable = s.skid.ready, bad = s.payload.bad;
    const bool passes = !in.bad || (in.certain && !in.drop_failed);

    State n = s;
    n.skid = Skid::next(s.skid, {in.rst, s.sends, s.payload, in.sink_ready});
    n.flush = in.rst;
    if (enable) {
      n.sends = !s.flush && (in.beat.first ? passes : in.beat.valid && s.sends);
      n.first = !s.flush && in.beat.first;
      n.payload.byte = {in.beat.data, in.beat.last};
      if (in.beat.first) {
        n.payload.bad = in.bad;
        n.payload.position = unsigned{in.position};
        n.certain = in.certain;
        n.payload.corrected = in.bad ? 0 : unsigned{in.corrected};
      }
    }

    n.counts = !in.rst && enable && s.first && !s.flush && (s.certain || !bad);
    n.frames = s.frames.next(in.rst, s.counts, 1);
    n.failed_frames = s.failed_frames.next(in.rst, s.counts, bad);
    n.corrected_bytes = s.corrected_bytes.next(in.rst, s.counts, s.payload.corrected);
    n.missed_syncs = s.missed_syncs.next(in.rst, in.missed, 1);
    return n;
  }

  static ReceiverOut<POSITION_BITS + CORRECTED_BITS> out(const State& s, bool ready, bool locked,
                                                         bool inverted) {
    const Payload& beat = s.skid.beat;
    return {ready,
            beat.byte.data,
            s.skid.valid,
            beat.byte.last,
            (beat.position << CORRECTED_BITS | beat.corrected) << 1 | beat.bad,
            locked,
            inverted,
            s.frames.count,
            s.failed_frames.count,
            s.corrected_bytes.count,
            s.missed_syncs.count};
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
