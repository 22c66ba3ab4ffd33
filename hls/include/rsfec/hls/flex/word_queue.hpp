// A queue in block RAM with an entry for each word. An entry is `valid` 2 clocks after its push, or
// after the pop of the one before. The caller sizes it, so it has no full flag: it holds one entry
// less than ADDRESS_BITS count.
#pragma once

#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class Entry, int ADDRESS_BITS>
struct WordQueue {
  using Buffer = WordBuffer<Entry, ADDRESS_BITS, 1 << ADDRESS_BITS, WordQueue>;
  using Memory = typename Buffer::Memory;

  struct In {
    bool flush;
    bool enable;
    bool push;
    Entry entry;
    bool pop;
  };

  struct State {
    bool valid = false;
    UInt<ADDRESS_BITS> write_address, read_address;
    typename Buffer::State buffer;
  };

  static State next(const State& s, const In& in) {
    State n = s;
    if (in.enable) {
      n.write_address = in.flush ? 0 : s.write_address + in.push;
      n.read_address = in.flush ? 0 : s.read_address + in.pop;
      n.valid = !in.flush && !in.pop && s.read_address != s.write_address;
    }
    // The free place is written on every clock, and the address moves on once the real entry is in.
    n.buffer =
        Buffer::next(s.buffer, {in.enable, s.write_address, in.entry, in.enable, s.read_address});
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }

  static Entry oldest(const State& s) { return s.buffer.read_data; }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
