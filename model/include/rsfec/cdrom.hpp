// The EDC and the P and Q parity of a CD-ROM's sectors: Mode 1 (ECMA-130, clause 14 and annex A),
// and the two forms of CD-ROM XA's Mode 2.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include <rsfec/code.hpp>

namespace rsfec::cdrom {

/// Raw and unscrambled: 12 of sync, 3 of address, the mode, and 2336 that depend on the mode.
/// Each function but has_sync() throws Error for a sector of another size.
inline constexpr std::size_t kSectorSize = 2352;
inline constexpr std::size_t kModeOffset = 15;

enum class Kind : std::uint8_t {
  mode1,
  form1,    ///< Mode 2, with an EDC and parity that leave out the address.
  form2,    ///< Mode 2, with no parity; its EDC may be left out as zeros.
  mode0,    ///< A header, and zeros.
  audio,    ///< No sync, nor any other trace of data.
  unknown,  ///< Data without a header that makes sense: always uncorrectable.
};

struct SectorResult {
  Kind kind;
  /// For a kind without parity: clean, unless it is seen to be damaged. Form 2 is corrected if only
  /// its sync or mode was wrong.
  DecodeResult result;
};

/// Whether the bytes start with a sector's sync pattern.
bool has_sync(std::span<const std::uint8_t> sector);

/// The header's minute, second and frame as a number of frames, if they are valid.
std::optional<std::uint32_t> address_of(std::span<const std::uint8_t> sector);

/// Fills in everything after the data, as the mode and the subheader's form ask. Throws Error
/// unless the sector has the sync pattern and mode 1, or mode 2 and the same form in both
/// subheaders.
void encode(std::span<std::uint8_t> sector);

/// Finds the sector's kind. If that has parity, corrects P and Q words in turn until the EDC holds,
/// and then rebuilds the parity. If it never does, the sector is uncorrectable and stays as it is.
/// Positions are offsets in the sector.
SectorResult repair_any(std::span<std::uint8_t> sector);

/// The same for a sector known to be data: what seems to be audio is uncorrectable.
DecodeResult repair(std::span<std::uint8_t> sector);

}  // namespace rsfec::cdrom
