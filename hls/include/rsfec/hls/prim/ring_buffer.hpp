// Holds interleaved frames end to end in a ring, which is no longer than the decoder's latency.
// The oldest frame is read from 1 clock after `start`, and its data comes 2 clocks later.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/prim/frame_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C, int DEPTH>
struct RingBuffer {
  static constexpr int B = index_bits(DEPTH);
  using Frames = FrameBuffer<typename C::Symbols, B, DEPTH, RingBuffer>;
  using Memory = typename Frames::Memory;

  struct In {
    bool rst;
    bool flush;
    bool enable;
    bool write;
    typename C::Symbols write_data;
    bool start;
    typename C::Index read_index;  // counts the clocks since then
  };

  struct Pointer {
    UInt<B> address;
    bool wraps = false;  // the address is DEPTH - 1
  };

  struct State {
    Pointer write, read;
    bool reading = false;  // the whole frame, even if only a part of it goes out
    typename Frames::State frames;
  };

  static Pointer advanced(const Pointer& p) {
    return {p.wraps ? 0 : p.address + 1, p.address == DEPTH - 2};
  }

  static State next(const State& s, const In& in) {
    State n = s;
    n.frames =
        Frames::next(s.frames, {in.enable, true, s.write.address, in.write_data, s.read.address});
    if (in.enable && in.write) n.write = advanced(s.write);
    if (in.rst) n.write = {};
    if (in.enable) {
      if (s.reading) n.read = advanced(s.read);
      if (in.flush) n.read = {};
      n.reading = !in.flush && (in.start || (s.reading && in.read_index != C::FRAME - 1));
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Frames::access(s.frames, memory); }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
