// Counts the line's symbols, and keeps the place of each block's marker until its frame leaves.
#pragma once

#include <rsfec/hls/links/settings.hpp>
#include <rsfec/hls/prim/delay.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal.
template <class Owner>
struct CaduPosition {
  using Place = UInt<20>;
  using AdvanceDelay = blocks::Delay<UInt<5>, 7>;
  using Buffer = blocks::WordBuffer<Place, 4, 16, CaduPosition>;
  using Memory = typename Buffer::Memory;

  struct In {
    bool rst;
    UInt<3> inner;
    UInt<5> advance;  // the symbols in a byte that enters MarkerSearch
    bool searched;
    UInt<3> shift;  // from CaduSynchronizer, as is the request
    StoreRequest request;
    bool pop;
  };

  struct State {
    Place symbols, previous, began;  // to the end of this byte, and of the one before
    UInt<7> back;
    UInt<4> kept, popped;
    bool opening = false;
    typename AdvanceDelay::State advance_delay;
    typename Buffer::State buffer;
  };

  /// The symbols in the marker and the `after` bits behind it.
  static UInt<7> marker_symbols(UInt<3> rate, UInt<3> after) {
    unsigned punctured = 0;
    RSFEC_UNROLL
    for (unsigned r = 1; r < 8; ++r) {
      RSFEC_UNROLL
      for (unsigned bits = 32; bits < 40; ++bits) {
        punctured |= rate == r && after == bits - 32 ? bits / r : 0;
      }
    }
    return 32 + after + punctured;
  }

  static State next(const State& s, const In& in) {
    const StoreRequest& request = in.request;
    State n = s;
    n.advance_delay = AdvanceDelay::next(s.advance_delay, {false, true, in.advance});
    n.buffer = Buffer::next(s.buffer, {request.keep, s.kept, s.began, true, s.popped});
    if (in.searched) {
      n.symbols = s.symbols + AdvanceDelay::delayed(s.advance_delay, {});
      n.previous = s.symbols;
    }
    n.back = marker_symbols(in.inner, in.shift);
    n.opening = request.keep || request.discard || (s.opening && !request.write);
    if (s.opening) n.began = s.previous - s.back;
    n.kept = in.rst ? 0 : s.kept + request.keep;
    n.popped = in.rst ? 0 : s.popped + in.pop;
    if (in.rst) n.symbols = 0;
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }

  /// Of the oldest block.
  static Place out(const State& s) { return Buffer::out(s.buffer); }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
