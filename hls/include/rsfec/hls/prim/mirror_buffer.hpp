// Holds the errors of two interleaved frames, one being read while the search writes the other.
//
// Slot 0 runs down from the middle of the RAM and slot 1 up, and the first N places of each are the
// same ones. The search goes backwards through a word, so it takes N clocks to reach the places
// that the reader leaves in its first N. Only the KEPT places that go out are stored.
//
// `start` comes with a frame's last write. That frame is read from 1 clock later, and its data
// comes 2 clocks after that.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/prim/frame_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C, int KEPT>
struct MirrorBuffer {
  static constexpr unsigned DOWN_FROM = KEPT - 1;
  static constexpr unsigned UP_FROM = KEPT - min(C::N, KEPT);
  static constexpr int DEPTH = UP_FROM + KEPT;
  static constexpr int B = index_bits(DEPTH);
  using Frames = FrameBuffer<typename C::Symbols, B, DEPTH, MirrorBuffer>;
  using Memory = typename Frames::Memory;

  struct In {
    bool enable;
    bool write;
    bool slot;
    typename C::Index index;
    typename C::Symbols write_data;
    bool start;
  };

  // A write lands a clock late. The frame's last is to its last word, which is not read first.
  struct State {
    bool storing = false;
    bool upwards = false;
    UInt<B> write_address, read_address;
    typename C::Symbols stored;
    typename Frames::State frames;
  };

  static State next(const State& s, const In& in) {
    State n = s;
    n.frames =
        Frames::next(s.frames, {in.enable, s.storing, s.write_address, s.stored, s.read_address});
    if (!in.enable) return n;

    n.storing = in.write && in.index < KEPT;
    // DOWN_FROM - index is DOWN_FROM + 1 + ~index, so one adder serves both slots.
    n.write_address = (in.slot ? +UP_FROM : DOWN_FROM + 1) + (in.index ^ (in.slot ? 0 : ~0U));
    n.stored = in.write_data;
    n.read_address = s.read_address + (s.upwards ? 1 : ~0U);
    if (in.start) {
      n.upwards = in.slot;
      n.read_address = in.slot ? +UP_FROM : +DOWN_FROM;
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Frames::access(s.frames, memory); }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
