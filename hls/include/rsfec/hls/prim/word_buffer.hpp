// Block RAM with one write port and one registered read port. A read past DEPTH gives anything.
//
// A block keeps a RamPort in its State and fills in the request on every clock. The memory acts on
// it outside the step function, in the block's access(). Only read_data is a register.
#pragma once

#include <rsfec/hls/prim/ram.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class Word, int ADDRESS_BITS, int DEPTH = 1 << ADDRESS_BITS>
struct RamPort {
  bool write = false;
  UInt<ADDRESS_BITS> write_address;
  Word write_data{};
  bool read = false;
  UInt<ADDRESS_BITS> read_address;
  Word read_data{};
};

template <class Word, int ADDRESS_BITS, int DEPTH = 1 << ADDRESS_BITS, class Owner = void>
struct WordBuffer {
  using State = RamPort<Word, ADDRESS_BITS, DEPTH>;

  struct In {
    bool write;
    UInt<ADDRESS_BITS> write_address;
    Word write_data;
    bool read;
    UInt<ADDRESS_BITS> read_address;
  };

  using Memory = Ram<Word, DEPTH, Owner>;

  static State next(const State& s, const In& in) {
    return {in.write, in.write_address, in.write_data, in.read, in.read_address, s.read_data};
  }

  static void access(State& s, Memory& memory) { memory.access(s); }

  static Word out(const State& s) { return s.read_data; }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
