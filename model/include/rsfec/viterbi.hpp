// The model of the cores for the inner code: a plain Viterbi decoder, and the receiver built on it.
// They are slow, and equal the hardware bit for bit. For the best decoder, see links.hpp.
#pragma once

#include <rsfec/links.hpp>

namespace rsfec {

/// Of two equal paths into a state, the one survives whose bit six steps earlier is this.
enum class Tie : std::uint8_t { zero, one };

struct ViterbiSpec {
  /// 1 to 8. Symbols are rounded and limited to two's complement, or for 1 cut to their sign.
  /// With 0 they are taken as they are.
  unsigned soft_bits = 4;
  /// Each block of this many bits is traced back from state 0, at the end of the next block.
  unsigned depth = 128;
  Tie tie = Tie::one;
};

struct ViterbiOutput {
  std::vector<std::uint8_t> bits;
  /// For each symbol, whether it contradicts those bits as an encoder sends them from state 0.
  std::vector<bool> wrong;
};

/// The symbols for these bits, each 0 or 1, from state 0. Neither generator is inverted.
std::vector<std::uint8_t> convolve(InnerRate rate, std::span<const std::uint8_t> bits);

/// G1's and G2's symbol for each bit, with 0 for those that the rate leaves out.
std::vector<float> depuncture(InnerRate rate, std::span<const float> symbols);

/// One burst of G1's and G2's symbols in turn. Positive is 1, and 0 is unknown. Throws Error for a
/// spec out of range, an odd count or a symbol that is not finite.
ViterbiOutput viterbi_decode(const ViterbiSpec& spec, std::span<const float> pairs);

/// A line's symbols as a core of that soft width takes them: scaled so that a typical one is half
/// of the range, and rounded. At a width of 1 they are 1 and -1. The count is made even.
std::vector<float> core_symbols(std::span<const std::uint8_t> line, LineForm form,
                                unsigned soft_bits);

/// A link core's `alignment` port.
struct CoreAlignment {
  unsigned phase = 0;    ///< The first symbol at which the puncturing pattern, or a pair, starts.
  bool swapped = false;  ///< G2 comes first at rate 1/2; at the others I and Q have changed places.
  bool inverted = false;  ///< G2 is inverted at rate 1/2; at the others Q is, after that swap.

  bool operator==(const CoreAlignment&) const = default;
};

/// The search sees symbols this many pairs before the decoder does.
inline constexpr std::size_t kSearchLead = 253;

/// For each pair of symbols, the alignment under which a link core decodes it. `mirrored` is that
/// port.
std::vector<CoreAlignment> core_alignments(const LinkSpec& link, unsigned soft_bits,
                                           std::span<const float> symbols, bool mirrored = false);

struct CoreOutput {
  LinkOutput link;
  std::size_t wrong_symbols = 0;
};

/// What a link core with an inner code gives for one capture of `core_symbols`.
CoreOutput core_decode(const LinkSpec& link, const ViterbiSpec& spec,
                       std::span<const float> symbols, bool mirrored = false);

}  // namespace rsfec
