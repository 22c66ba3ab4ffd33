// Follows the decisions back from state 0, two steps a clock. A pass takes DEPTH clocks: half of
// them to reach the best path, and half to read DEPTH bits off it, which a RAM puts back in order.
// Internal.
//
// Going back two steps shifts two decisions into the top of the state. So a state's low bits are
// known two clocks early, and the choice among 64 decisions is spread over three clocks.
#pragma once

#include <rsfec/hls/links/inner/acs.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <int DEPTH>
struct Traceback {
  static constexpr int A = blocks::index_bits(3 * DEPTH / 2 + 2);
  using EvenBuffer = blocks::WordBuffer<Decisions, A, 1 << A, Array<Traceback, 1>>;
  using OddBuffer = blocks::WordBuffer<Decisions, A, 1 << A, Array<Traceback, 2>>;
  using OrderBuffer = blocks::WordBuffer<UInt<2>, A, 1 << A, Traceback>;

  struct In {
    bool flush, enable;
    Decisions decisions;  // of the first step two clocks after the flush
  };

  struct State {
    UInt<A + 1> now;
    UInt<blocks::index_bits(DEPTH)> phase;
    UInt<4> restarts;
    UInt<A> read_address, order_address;
    // The state's bits 1:0, 3:2 and 5:4, for the three stages. They are equal but for a restart.
    UInt<2> low, middle, high;
    // The odd step's decisions that are still possible, and the even step's if that is 0 or 1.
    Array<UInt<16>, 3> sixteens;
    Array<UInt<4>, 3> fours;
    bool decoded = false;  // the first step's bit, 3 * DEPTH + 3 clocks after its decisions
    typename EvenBuffer::State even_buffer;
    typename OddBuffer::State odd_buffer;
    typename OrderBuffer::State order_buffer;
  };

  struct Memory {
    typename EvenBuffer::Memory even_buffer;
    typename OddBuffer::Memory odd_buffer;
    typename OrderBuffer::Memory order_buffer;
  };

  /// Of each GROUP bits, the one at `place`.
  template <int GROUP>
  static unsigned picked(unsigned bits, UInt<2> place) {
    if ((place & 2) != 0) bits >>= 2;
    if ((place & 1) != 0) bits >>= 1;
    unsigned result = 0;
    RSFEC_UNROLL
    for (int i = 0; i < 16 / GROUP; ++i) result |= (bits >> GROUP * i & 1) << i;
    return result;
  }

  static State next(const State& s, const In& in) {
    const bool odd = (s.now & 1) != 0;
    const UInt<A> word = s.now >> 1;
    State n = s;
    n.even_buffer = EvenBuffer::next(
        s.even_buffer, {in.enable && !odd, word, in.decisions, in.enable, s.read_address});
    n.odd_buffer = OddBuffer::next(
        s.odd_buffer, {in.enable && odd, word, in.decisions, in.enable, s.read_address});
    // The first half of a pass writes too, where the next pass writes again.
    n.order_buffer = OrderBuffer::next(s.order_buffer, {in.enable, s.order_address, s.low,
                                                        in.enable, (s.now - (3 * DEPTH + 1)) >> 1});
    if (!in.enable) return n;

    n.now = in.flush ? 0 : s.now + 1;
    n.phase = in.flush || s.phase == DEPTH - 1 ? 0 : s.phase + 1;
    n.restarts = s.restarts << 1 | (s.phase == 0);
    n.read_address = (s.restarts & 1) != 0 ? unsigned{word} : s.read_address - 1;
    n.order_address = s.read_address;

    n.sixteens = {};
    RSFEC_UNROLL
    for (int i = 0; i < 4; ++i) {
      n.sixteens[0] = n.sixteens[0] | picked<4>(s.odd_buffer.read_data[i], s.low) << 4 * i;
      n.sixteens[1 + i / 2] =
          n.sixteens[1 + i / 2] | picked<2>(s.even_buffer.read_data[i], s.low >> 1) << i % 2 * 8;
    }
    RSFEC_UNROLL
    for (int i = 0; i < 3; ++i) n.fours[i] = picked<4>(s.sixteens[i], s.middle);
    const unsigned later = picked<4>(s.fours[0], s.high);
    const unsigned found =
        (later != 0 ? picked<4>(s.fours[2], s.high) : picked<4>(s.fours[1], s.high)) << 1 | later;
    n.low = s.restarts >> 1 != 0 ? 0 : found;
    n.middle = s.restarts >> 2 != 0 ? 0 : found;
    n.high = s.restarts >> 3 != 0 ? 0 : found;

    n.decoded = (s.order_buffer.read_data & (odd ? 1 : 2)) != 0;
    return n;
  }

  static void access(State& s, Memory& memory) {
    EvenBuffer::access(s.even_buffer, memory.even_buffer);
    OddBuffer::access(s.odd_buffer, memory.odd_buffer);
    OrderBuffer::access(s.order_buffer, memory.order_buffer);
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
