// Keeps the first and last four bytes of each block as they came, so that the decoder's corrections
// there can be seen. From a block's fifth byte on, its bytes take turns in four places.
#pragma once

#include <rsfec/hls/links/bytes.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal.
template <class Owner>
struct CaduEnds {
  using Buffer = blocks::WordBuffer<Byte, 7, 128, CaduEnds>;
  using Memory = typename Buffer::Memory;

  struct In {
    bool rst;
    StoreRequest request;
    bool flush;
    bool enable;
    FrameBeat beat;  // of a decoded block
  };

  struct State {
    UInt<4> write_block, read_block;
    UInt<3> write_place, read_place;
    typename Buffer::State buffer;
  };

  /// The beat's byte as it came, a clock later, if it lies at an end.
  static Byte received(const State& s) { return Buffer::out(s.buffer); }

  static unsigned following(UInt<3> place) { return (place >= 3 ? 4 : 0) | ((place + 1) & 3); }

  static State next(const State& s, const In& in) {
    const StoreRequest& request = in.request;
    State n = s;
    n.buffer = Buffer::next(s.buffer, {request.write, s.write_block << 3 | s.write_place,
                                       request.data, in.enable, s.read_block << 3 | s.read_place});
    if (request.write) n.write_place = following(s.write_place);
    if (request.keep || request.discard) n.write_place = 0;
    if (request.keep) n.write_block = s.write_block + 1;
    if (in.rst) n.write_block = 0;
    if (in.enable) {
      n.read_place = in.beat.valid && !in.beat.last ? following(s.read_place) : 0;
      n.read_block = in.flush ? 0 : s.read_block + (in.beat.valid && in.beat.last);
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
