// The rules of the 25G Ethernet RS-FEC sublayer. Bit 0 of anything is sent first. docs/ethernet.md
// says what confirms each; those that nothing does are together at the end.
#pragma once

#include <rsfec/hls/config.hpp>
#include <rsfec/hls/links/ethernet/wide.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

using Kr4 = Config<10, 0x409, 0, 1, 528, 514, false, 1, 16>;

using LineWord = Wide<160>;
using Group = Wide<257>;

/// Four blocks, the first in the low bits.
struct Blocks {
  bool valid = false;
  UInt<8> header;
  Wide<256> data;
};

constexpr unsigned kDataHeader = 2, kControlHeader = 1;
constexpr Wide<64> kIdleBlock = {{0x001e, 0, 0, 0}};
constexpr Wide<64> kErrorBlock = {{0x1e1e, 0xc78f, 0xf1e3, 0x3c78}};
constexpr Wide<256> kMarker = {{0x68c1, 0x3321, 0x973e, 0xccde, 0xc4f0, 0x33e6, 0x3b0f, 0xcc19,
                                0x65c5, 0x339b, 0x9a3a, 0xcc64, 0x79a2, 0x333d, 0x865d, 0xccc2}};

/// A column is half a block, four characters: 32 bits, and a kind above them. The bits lie as they
/// do in a block's first half, after its type.
constexpr int kColumn = 36;
using Columns = Wide<8 * kColumn>;

constexpr unsigned kData = 0, kControl = 1, kOrdered = 2, kStart = 3;
constexpr unsigned kTerminate = 4;  ///< Plus the 0 to 3 octets that come before it.
constexpr unsigned kUnknown = 8;    ///< The block's type is none of these.
constexpr unsigned kInvalid = 9;    ///< Its header is 00 or 11.

/// {type, first kind, second kind} of the control block whose type has each low nibble.
constexpr unsigned kFormats[16] = {0x0088, 0xe106, 0xd205, 0x3313, 0xb471, 0x5522, 0x6623, 0x8741,
                                   0x7830, 0x9951, 0xaa61, 0x4b21, 0xcc04, 0x2d12, 0x1e11, 0xff07};

inline unsigned format_of(unsigned low_nibble) {
  unsigned format = 0;
  RSFEC_UNROLL
  for (unsigned f = 0; f < 16; ++f) format |= low_nibble == f ? kFormats[f] : 0;
  return format;
}

/// {first kind, second kind} of block b.
inline UInt<8> kinds_of(const Blocks& blocks, int b) {
  const unsigned header = blocks.header >> 2 * b & 3, type = blocks.data.get(64 * b, 8);
  const unsigned format = format_of(type & 15);
  if (header == kDataHeader) return kData << 4 | kData;
  if (header != kControlHeader) return kInvalid << 4 | kInvalid;
  return format >> 8 == type ? format : kUnknown << 4 | kUnknown;
}

/// Bit b says that block b's second nibble, or a later one, is left out of the group.
inline UInt<4> moved_blocks(UInt<4> is_data, bool invalid) {
  if (invalid) return 1;
  if (is_data == 15) return 0;
  return (is_data & 1) == 0 ? 1 : (is_data & 2) == 0 ? 3 : (is_data & 4) == 0 ? 7 : 15;
}

/// Markers whose room may be owed at once, in either direction. Ours to choose.
constexpr int kMostOwed = 8;
/// The bits of a decoded word that show a marker out of place, or a line of zeros. Ours to choose.
constexpr Wide<120> kTelling = {{0xffff, 0x00ff, 0xffff, 0x00ff, 0xffff, 0x00ff, 0xffff, 0x00ff}};

// Not confirmed.
constexpr bool kMarkerPad = false;  ///< The marker's 257th bit.
/// The marker's bits that lock depends on.
constexpr Wide<56> kCompared = {{0xffff, 0x00ff, 0xffff, 0x00ff}};
constexpr unsigned kWrongNibbles = 3;         ///< Of those, that a marker may have.
constexpr int kFailures = 3;                  ///< Failed words in a row that end lock.
constexpr unsigned kSpoiledGroups = 0x55557;  ///< Of a failed word: their first header is 11.
constexpr unsigned kInvalidHeaders = 0xcc;    ///< Of a group that was sent as invalid.

/// Bit n says that a compared bit of nibble n, counted from bit `from`, is not the marker's.
template <int WIDTH>
UInt<14> wrong_nibbles(const Wide<WIDTH>& bits, int from = 0) {
  unsigned wrong = 0;
  RSFEC_UNROLL
  for (int n = 0; n < 14; ++n) {
    const unsigned differences = bits.get(from + 4 * n, 4) ^ kMarker.get(4 * n, 4);
    wrong |= unsigned{(differences & kCompared.get(4 * n, 4)) != 0} << n;
  }
  return wrong;
}

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
