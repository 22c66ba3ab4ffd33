// A 64b/66b PCS of IEEE 802.3 Clause 49 for test benches, and a line between two sublayers. It
// works on characters, and knows nothing of how the sublayer cuts blocks.
#pragma once

#include <optional>
#include <random>

#include <rsfec/ethernet.hpp>

namespace rsfec::lockstep::pcs {

using Bytes = std::vector<std::uint8_t>;
using Blocks = std::vector<ethernet::Block>;

/// An octet of data, or one of these.
using Character = std::uint16_t;
using Characters = std::vector<Character>;
inline constexpr Character kIdle = 0x107, kStart = 0x1fb, kTerminate = 0x1fd, kError = 0x1fe,
                           kSequence = 0x19c;

/// What a MAC sends: frames at the smallest legal gap, which is 9 to 15 characters and 12 on
/// average, by the deficit idle count.
class Sender {
 public:
  void idle(std::size_t columns) { characters.insert(characters.end(), 4 * columns, kIdle); }
  void send(const Bytes& frame);
  void send_random(std::size_t length, std::mt19937_64& random);
  /// Random frames of 64 to 9,000 bytes until `words` codewords are full. The longest come only as
  /// often as leaves idles for the markers: at a small spacing, most are short.
  void fill(std::size_t words, unsigned marker_spacing, std::mt19937_64& random);

  Characters characters;
  std::vector<Bytes> frames;

 private:
  unsigned deficit_ = 0;
};

/// Scrambled blocks, filled up with idles to whole beats.
Blocks encode(Characters characters);
/// With errors in place of any block that the receive state machine refuses, and of the first.
Characters decode(const Blocks& blocks);

struct Arrivals {
  std::vector<Bytes> frames;  ///< Those with no error character. Their contents are not checked.
  std::size_t marked = 0;     ///< The others, unless their start is lost too.
  std::size_t smallest_gap = SIZE_MAX;
};
Arrivals frames_in(const Characters& characters);

/// The least and the most time that a frame's first block took, given when each block was sent and
/// received. Nothing unless every frame that was sent began again.
std::optional<std::pair<std::uint64_t, std::uint64_t>> delays(
    const Blocks& sent, std::span<const std::uint64_t> sent_at, const Blocks& received,
    std::span<const std::uint64_t> received_at);

/// Gives that many symbols of the line's codeword `word` another value.
void damage(Bytes& line, std::size_t word, std::size_t errors, std::mt19937_64& random);
/// Puts `bits` random bits ahead of bit `at`, or takes -`bits` out there.
void slip(Bytes& line, std::size_t at, std::ptrdiff_t bits, std::mt19937_64& random);

}  // namespace rsfec::lockstep::pcs
