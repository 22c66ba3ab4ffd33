// Finds a sync marker at any bit, in either polarity.
#pragma once

#include <array>
#include <optional>

#include "layer.hpp"

namespace rsfec::links {

inline constexpr std::size_t kMarkerBytes = 4;

constexpr std::array<std::uint8_t, kMarkerBytes> bytes_of(std::uint32_t marker) {
  return {std::uint8_t(marker >> 24), std::uint8_t(marker >> 16), std::uint8_t(marker >> 8),
          std::uint8_t(marker)};
}

struct Marker {
  std::size_t end;  ///< The byte that holds its last bit.
  unsigned shift;   ///< The bits of that byte that follow it.
  bool inverted;
  unsigned wrong_bits;
};

class MarkerSearch {
 public:
  explicit MarkerSearch(std::uint32_t marker);

  /// The first marker with fewer than `bar` wrong bits, at most 5, that ends in bytes `from` (4 or
  /// more) to `to` - 1. Of two that end in one byte it is the better, but with the CCSDS marker no
  /// two can: its shifts differ in 10 bits or more.
  std::optional<Marker> find(View bytes, std::size_t from, std::size_t to, unsigned bar) const;

 private:
  // Byte s of [age][value]: the bits in which a byte that came `age` bytes ago differs from a
  // marker with shift s.
  std::array<std::array<std::uint64_t, 256>, 5> differences_{};
};

}  // namespace rsfec::links
