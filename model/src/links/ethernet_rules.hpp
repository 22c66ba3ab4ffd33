// The sublayer's constants. docs/ethernet.md says what confirms each; those that nothing does are
// together at the end.
#pragma once

#include <string>
#include <string_view>

#include <rsfec/error.hpp>
#include <rsfec/ethernet.hpp>

namespace rsfec::ethernet {

inline constexpr std::size_t kGroups = 20, kSymbolBits = 10;

inline constexpr std::array<std::uint8_t, 32> kMarker{
    0xc1, 0x68, 0x21, 0x33, 0x3e, 0x97, 0xde, 0xcc, 0xf0, 0xc4, 0xe6, 0x33, 0x0f, 0x3b, 0x19, 0xcc,
    0xc5, 0x65, 0x9b, 0x33, 0x3a, 0x9a, 0x64, 0xcc, 0xa2, 0x79, 0x3d, 0x33, 0x5d, 0x86, 0xc2, 0xcc};

/// A control block of Clause 49, by what each half is: Data, Control characters, an Ordered set, a
/// Start, or a terminate after 0 to 3 octets.
struct Format {
  std::uint8_t type;
  std::string_view halves;
};
inline constexpr std::array<Format, 15> kFormats{{{0x1e, "CC"},
                                                  {0x2d, "CO"},
                                                  {0x33, "CS"},
                                                  {0x66, "OS"},
                                                  {0x55, "OO"},
                                                  {0x78, "SD"},
                                                  {0x4b, "OC"},
                                                  {0x87, "0C"},
                                                  {0x99, "1C"},
                                                  {0xaa, "2C"},
                                                  {0xb4, "3C"},
                                                  {0xcc, "D0"},
                                                  {0xd2, "D1"},
                                                  {0xe1, "D2"},
                                                  {0xff, "D3"}}};
inline constexpr Block kIdle{kControlHeader, 0x1e}, kError{kControlHeader, 0x3c78f1e3c78f1e1e};

/// Of a descrambled block. Both halves are '?' for an unknown type, and '!' for an invalid header.
inline std::string_view halves_of(const Block& block) {
  if (block.header != kControlHeader) return block.valid() ? "DD" : "!!";
  for (const Format& format : kFormats) {
    if (format.type == (block.payload & 0xff)) return format.halves;
  }
  return "??";
}

inline unsigned checked_spacing(unsigned spacing) {
  if (spacing >= 2 && spacing <= kMarkerSpacing) return spacing;
  throw Error("a marker spacing of " + std::to_string(spacing) + " codewords must be 2 to 1024");
}

// Ours to choose.
inline constexpr unsigned kMostOwed = 8;  ///< Markers whose room may be owed at once.
/// Those of a decoded word that show a marker out of place, or a line of zeros.
inline constexpr std::array<std::size_t, 12> kTellingOctets{0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14};

// Not confirmed.
inline constexpr bool kMarkerPad = false;  ///< The marker's 257th bit.
inline constexpr std::array<std::size_t, 6> kComparedOctets{0, 1, 2, 4, 5, 6};  ///< For lock.
inline constexpr unsigned kWrongNibbles = 3;  ///< Of those, that a marker may have.
inline constexpr unsigned kFailures = 3;      ///< Failed words in a row that end lock.
/// Of a group that was sent as invalid.
inline constexpr std::array<std::uint8_t, 4> kInvalidHeaders{0, 3, 0, 3};
/// Whether this one of a failed word's 80 blocks gets the header 11.
constexpr bool is_spoiled(std::size_t block) { return block % 8 == 0 || block == 4 || block == 79; }

}  // namespace rsfec::ethernet
