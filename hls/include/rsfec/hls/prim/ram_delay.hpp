// A delay of CLOCKS enabled clocks, 2 or more, in block RAM.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class T, int CLOCKS, class Owner = void>
struct RamDelay {
  static constexpr int A = index_bits(CLOCKS);
  using Buffer = WordBuffer<T, A, 1 << A, Owner>;
  using Memory = typename Buffer::Memory;

  struct In {
    bool flush;
    bool enable;
    T x;
  };

  struct State {
    UInt<A> read_address, write_address;
    typename Buffer::State buffer;
  };

  static State next(const State& s, const In& in) {
    State n = s;
    n.buffer =
        Buffer::next(s.buffer, {in.enable, s.write_address, in.x, in.enable, s.read_address});
    if (in.enable) {
      n.read_address = in.flush ? 0 : s.read_address + 1;
      n.write_address = in.flush ? CLOCKS - 1 : s.write_address + 1;
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }

  static T delayed(const State& s, const T& /*x*/) { return s.buffer.read_data; }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
