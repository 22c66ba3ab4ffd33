// Forney's convolutional interleaver, in one block RAM. Symbols take the branches in turn, and
// branch b holds b * CELL of them, or with INVERSE (BRANCHES - 1 - b) * CELL. The branches start
// out full of zeros. A symbol's replacement comes 2 enabled clocks after it.
//
// The branches lie end to end in a ring that turns back one place a round, so one address serves
// them all: a symbol goes in at a branch's start and comes out at its end.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <int WIDTH = 8, int BRANCHES = 12, int CELL = 17, bool INVERSE = false>
struct ConvolutionalInterleaver {
  static_assert(BRANCHES >= 2 && CELL >= 1, "BRANCHES must be 2 or more and CELL 1 or more");
  static constexpr int LONGEST = (BRANCHES - 1) * CELL;
  static constexpr int RING = LONGEST * BRANCHES / 2 + BRANCHES;
  static constexpr int FIRST = INVERSE ? LONGEST : 0;
  static constexpr int LAST = LONGEST - FIRST;
  static constexpr int GROWTH = INVERSE ? -CELL : CELL;
  static constexpr int A = blocks::index_bits(RING);

  using Symbol = UInt<WIDTH>;
  using Length = UInt<blocks::index_bits(LONGEST + 1)>;
  using Buffer = blocks::WordBuffer<Symbol, A, 1 << A, ConvolutionalInterleaver>;
  using Memory = typename Buffer::Memory;

  struct In {
    bool rst;
    bool enable;
    bool restart;  // the symbols after this clock start again, as after a reset
    bool valid;
    Symbol data;
  };

  struct State {
    UInt<A> address;
    Length length;  // of this symbol's branch
    Length rounds;  // up to LONGEST
    bool last_branch = false;

    bool valid_soon = false, direct = false, filled = false;
    Symbol held;
    typename Buffer::State buffer;

    bool valid = false;
    Symbol data;
  };

  static State next(const State& s, const In& in) {
    const bool step = in.enable && in.valid;
    State n = s;
    n.buffer = Buffer::next(s.buffer, {step, s.address, in.data, in.enable, s.address + s.length});
    if (in.rst || in.restart) {
      n.address = 0;
      n.length = FIRST;
      n.rounds = 0;
      n.last_branch = false;
    } else if (step) {
      n.address = s.address + (s.last_branch ? LAST - RING - 1U : unsigned{s.length}) + 1;
      n.length = s.last_branch ? FIRST : s.length + GROWTH;
      n.rounds = s.rounds + (s.last_branch && s.rounds != LONGEST);
      n.last_branch = !s.last_branch && s.length == Length(LAST - GROWTH);
    }
    if (in.enable) {
      n.direct = s.length == 0;
      n.filled = s.rounds >= s.length;
      n.held = in.data;
      n.data = s.direct ? s.held : s.filled ? s.buffer.read_data : Symbol();
      n.valid_soon = in.valid;
      n.valid = s.valid_soon;
    }
    if (in.rst) n.valid_soon = n.valid = false;
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
