// Checks the frame error control field, x^16 + x^12 + x^5 + 1, in a block's first `length` bytes.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/links/bytes.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal. `length` is at most LENGTH.
template <int LENGTH>
struct FrameCrc {
  struct In {
    bool enable;
    bool first_soon;  // a clock before the block's first byte
    Byte data;
    bool last;
    unsigned length;
  };

  struct State {
    UInt<16> crc;
    UInt<blocks::index_bits(LENGTH + 1)> count;
    bool in_frame = false;
    bool wrong = false;  // from the last byte until the next block's
  };

  static UInt<16> byte_later(UInt<16> crc) {
    RSFEC_UNROLL
    for (int i = 0; i < 8; ++i) crc = crc << 1 ^ (crc >= 0x8000 ? 0x1021 : 0);
    return crc;
  }

  static State next(const State& s, const In& in) {
    if (!in.enable) return s;
    State n = s;
    if (s.in_frame) n.crc = byte_later(s.crc ^ in.data << 8);
    if (in.first_soon) n.crc = 0xffff;
    n.count = in.first_soon ? 0 : s.count + 1;
    n.in_frame = in.first_soon || (s.in_frame && s.count != decltype(s.count)(in.length - 1));
    if (in.last) n.wrong = s.crc != 0;
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
