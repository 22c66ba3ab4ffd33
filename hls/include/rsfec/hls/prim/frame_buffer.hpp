// A word buffer under the decoder's enable, with a register behind the slow output of the RAM:
// data comes 2 clocks after its address.
#pragma once

#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class Word, int ADDRESS_BITS, int DEPTH = 1 << ADDRESS_BITS, class Owner = void>
struct FrameBuffer {
  using Buffer = WordBuffer<Word, ADDRESS_BITS, DEPTH, Owner>;
  using Memory = typename Buffer::Memory;

  struct In {
    bool enable;
    bool write;
    UInt<ADDRESS_BITS> write_address;
    Word write_data;
    UInt<ADDRESS_BITS> read_address;
  };

  struct State {
    typename Buffer::State buffer;
    Word data{};
  };

  static State next(const State& s, const In& in) {
    State n = s;
    n.buffer = Buffer::next(s.buffer, {in.enable && in.write, in.write_address, in.write_data,
                                       in.enable, in.read_address});
    if (in.enable) n.data = s.buffer.read_data;
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
