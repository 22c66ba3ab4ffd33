// The convolutional code of CCSDS and DVB-S, with K = 7. A rate is given as `inner`, the bits for
// which inner + 1 symbols are sent. Internal.
#pragma once

#include <rsfec/hls/links/bytes.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

constexpr unsigned parity_of(std::uint64_t bits) {
  RSFEC_UNROLL
  for (int half = 32; half > 0; half /= 2) bits ^= bits >> half;
  return bits & 1;
}

/// G2 << 1 | G1 for the last seven bits, the newest lowest.
constexpr unsigned symbols_of(unsigned history) {
  return parity_of(history & 0x6d) << 1 | parity_of(history & 0x4f);
}

/// A puncturing pattern's first bit sends both symbols. Each other one sends G1, or else G2.
inline bool sends_g1(unsigned inner, UInt<3> place) {
  return bit_of(inner == 7 ? 0x51 : 0x15, place);
}

/// Symbols whose sum is 0, by their ages at the end of a pattern.
constexpr std::uint64_t parity_check(int inner) {
  return inner == 1   ? 0x38f7
         : inner == 2 ? 0x1e2b4e
         : inner == 3 ? 0xfd6ca7c
         : inner == 5 ? 0x3d5c9fc07f0
                      : 0xfbea3c7d681fc0;
}

/// The place in a pattern, two symbols on.
constexpr UInt<3> two_on(UInt<3> place, unsigned inner) {
  return place == UInt<3>(inner - 1) ? 0 : place == inner ? 1 : place + 2;
}

constexpr bool is_rate(int inner) { return inner >= 1 && inner <= 7 && inner != 4 && inner != 6; }

/// With an INNER of 0, a block takes its rate from a port.
template <int INNER>
constexpr unsigned rate_of(UInt<3> port) {
  static_assert(INNER == 0 || is_rate(INNER), "INNER must be 1, 2, 3, 5 or 7");
  return INNER != 0 ? INNER : unsigned{port};
}

/// A beat with its handshake, on its way from one block to the next.
template <int DATA_BITS, int USER_BITS>
struct Offer {
  UInt<DATA_BITS> data;
  bool valid = false;
  bool last = false;
  UInt<USER_BITS> user;
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
