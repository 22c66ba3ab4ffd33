// Whether a block whose words all decoded is the one that was sent. A shifted, inverted or constant
// block can be a codeword too. docs/ccsds-verdict.md has the rules, which the cores follow as well.
#pragma once

#include <array>
#include <optional>

#include "layer.hpp"

namespace rsfec::links {

/// The bytes at each end of a block whose corrections are looked at.
inline constexpr std::size_t kEdge = 4;

/// Where the marker after a block was.
enum class Next : std::uint8_t {
  missing,   ///< None came within E * I bytes of its place.
  cut_off,   ///< The capture ended first.
  in_place,  //
  overlaps,  ///< One to three bytes early.
  late,      ///< By whole bytes.
  askew      ///< Out of place by a part of a byte.
};

/// What the line showed in and around a block.
struct Sighting {
  Sync sync = Sync::check;
  bool anchored = false;  ///< Its own marker was exact, or in its place.
  bool contrary = false;  ///< A marker that the flywheel passed over looked inverted.
  bool early = false;     ///< It holds a marker, where a loss of bytes would put the next one.
  bool stuck = false;     ///< Over half of its bytes repeat the one before.
  Next next = Next::missing;
  bool reversed = false;                           ///< The next marker has the other polarity.
  std::optional<std::uint8_t> echo;                ///< The byte after the block.
  std::array<std::uint8_t, kEdge> head{}, tail{};  ///< Derandomized, but not corrected.
};

/// Whether each byte of `block` is the one `period` before it, but for the 255-bit sequence in some
/// phase. Such a block can be a codeword of any code, so its decoding shows nothing.
bool featureless(View block, std::size_t period);

/// `block` is derandomized with `sequence` and corrected.
Fault judge(const LinkSpec& spec, const Sighting& seen, View block, View sequence, bool corrected);

}  // namespace rsfec::links
