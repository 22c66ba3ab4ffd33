// What a link's blocks are set to. The fixed cores give them constants. Internal.
#pragma once

#include <rsfec/hls/links/bytes.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

using Length = UInt<11>;

/// 0 for none, 1 for the period of 255 bits, 2 for 131071.
using RandomizerKind = UInt<2>;

template <int PERIOD>
constexpr RandomizerKind randomizer_of() {
  static_assert(PERIOD == 0 || PERIOD == 255 || PERIOD == 131071,
                "RANDOMIZER must be 255 or 131071 or 0");
  return PERIOD == 131071 ? 2 : PERIOD == 255 ? 1 : 0;
}

/// The low half first.
using Marker = Array<UInt<16>, 2>;

constexpr Marker standard_marker() { return {{0xfc1d, 0x1acf}}; }
constexpr std::uint32_t bits_of(const Marker& marker) { return marker[1] << 16 | marker[0]; }

struct Settings {
  // In bytes. `reach` is E times the depth.
  Length block, frame, reach;
  Byte word, message;
  UInt<4> depth;
  bool e8 = false, dual = false;

  Marker marker = standard_marker();
  RandomizerKind randomizer = 0;
  UInt<3> tolerance = 0;
  UInt<4> flywheel = 0;
  bool crc = false, drop_failed = false;
  bool bursts = false;  // errors come in runs

  UInt<3> inner = 0;  // the rate is inner / (inner + 1); 0 for no inner code
  bool nrzm = false, pairs = false, mirrored = false;
};

template <class C>
constexpr Settings settings_of() {
  return {C::N * C::INTERLEAVE, C::K * C::INTERLEAVE, C::PARITY / 2 * C::INTERLEAVE, C::N, C::K,
          C::INTERLEAVE};
}

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
