// A ring that holds blocks of up to LENGTH bytes back until they are committed, so that a false
// start never reaches the decoder. A block's bytes leave with no gap but for the sink's. SLACK
// bytes of the next block may come before the commit.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/links/bytes.hpp>
#include <rsfec/hls/prim/skid.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <int LENGTH, int SLACK>
struct FrameStore {
  static constexpr int A = blocks::index_bits(LENGTH + SLACK + 32);
  using Buffer = blocks::WordBuffer<Byte, A, 1 << A, FrameStore>;
  using Memory = typename Buffer::Memory;

  // Gaps go through it as beats, so that its enables depend on little but `ready`.
  struct Offered {
    Byte data;
    bool valid = false;
  };
  using Skid = blocks::Skid<Offered>;

  struct In {
    bool rst;
    StoreRequest request;
    bool ready;
    unsigned length = LENGTH;
  };

  struct State {
    UInt<A> write_address, block_address, read_address;
    UInt<A - 4> used;   // in sixteens
    bool room = false;  // for 13 more bytes at least
    UInt<blocks::index_bits(LENGTH)> index;
    UInt<4> waiting;
    bool any_waits = false, block_ends = false, valid_soon = false;
    typename Buffer::State buffer;
    typename Skid::State skid;
  };

  static State next(const State& s, const In& in) {
    const StoreRequest& request = in.request;
    const bool enable = s.skid.ready, step = enable && s.any_waits;

    State n = s;
    n.buffer = Buffer::next(s.buffer,
                            {request.write, s.write_address, request.data, enable, s.read_address});
    if (request.discard && !request.keep) {
      n.write_address = s.block_address;
    } else if (request.write) {
      n.write_address = s.write_address + 1;
    }
    if (request.keep) n.block_address = s.write_address + 1;
    n.used = (s.write_address - s.read_address) >> 4;
    n.room = s.used != (1U << (A - 4)) - 1;

    if (request.commit != (step && s.block_ends)) {
      n.waiting = request.commit ? s.waiting + 1 : s.waiting - 1;
    }
    n.any_waits = request.commit || (s.any_waits && !(step && s.block_ends && s.waiting == 1));
    if (step) {
      n.read_address = s.read_address + 1;
      n.index = s.block_ends ? 0 : s.index + 1;
      n.block_ends = s.index == decltype(s.index)(in.length - 2);
    }
    if (enable) n.valid_soon = step;
    n.skid = Skid::next(s.skid, {in.rst, true, {s.buffer.read_data, s.valid_soon}, in.ready});
    if (in.rst) {
      n.write_address = n.block_address = n.read_address = 0;
      n.used = 0;
      n.waiting = 0;
      n.index = 0;
      n.room = n.any_waits = n.block_ends = n.valid_soon = false;
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
