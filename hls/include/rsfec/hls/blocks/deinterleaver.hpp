// Stores a frame of TURNS words and sends them on one after the other, so that one syndrome
// unit and one solver serve any depth. The first symbol leaves 3 clocks after the frame's last.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C, class Word>
struct Deinterleaver {
  static constexpr int A = index_bits(C::FRAME);
  using Buffer = WordBuffer<Word, A + 1, 2 * C::FRAME, Deinterleaver>;
  using Memory = typename Buffer::Memory;

  struct In {
    bool flush;
    bool enable;
    bool valid;
    bool last;
    Word data;
  };

  struct State {
    bool slot = false;  // the even addresses fill while the odd ones are read, or the reverse
    UInt<A> write_index, read_index;
    bool reading = false;
    bool word_ends = false;
    bool valid_soon = false;
    bool last_soon = false;
    bool valid = false;
    bool last = false;  // of each word
    Word data{};
    typename Buffer::State buffer;
  };

  static State next(const State& s, const In& in) {
    // A word ends in the frame's last TURNS places.
    const bool ends_soon = C::N == 2 || s.read_index > UInt<A>(C::FRAME - 2 * C::TURNS - 1);

    State n = s;
    n.buffer = Buffer::next(s.buffer, {in.enable, s.write_index << 1 | s.slot, in.data, in.enable,
                                       s.read_index << 1 | !s.slot});
    if (!in.enable) return n;

    n.slot = !in.flush && s.slot != in.last;
    if (in.valid) n.write_index = in.last ? 0 : s.write_index + 1;
    if (in.flush) n.write_index = 0;
    n.read_index = in.last ? 0 : s.read_index + (s.word_ends ? 1 + C::TURNS - C::FRAME : +C::TURNS);
    n.word_ends = !in.last && !s.word_ends && ends_soon;
    n.reading = !in.flush && (in.last || (s.reading && s.read_index != C::FRAME - 1));
    n.valid_soon = !in.flush && s.reading;
    n.last_soon = !in.flush && s.reading && s.word_ends;
    n.valid = !in.flush && s.valid_soon;
    n.last = !in.flush && s.last_soon;
    n.data = s.buffer.read_data;
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
