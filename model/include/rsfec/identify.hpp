// Finds the code that produced a capture.
//
// Words in reversed symbol or bit order belong to another Reed-Solomon code, which is the one that
// is found; with_symbols_reversed and with_bits_reversed lead back to the sender's.
// Of the variants, it finds masks, trailing fill and parity first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <rsfec/code_spec.hpp>
#include <rsfec/field.hpp>

namespace rsfec {

struct Identification {
  CodeSpec spec;
  /// The code holds once each symbol's bits are reversed. Only with the dual basis: any other code
  /// absorbs the reversal.
  bool reverse_bits = false;
  /// The words examined, which are spread over the capture. Repeated and constant words prove
  /// nothing and are left out.
  std::size_t clean = 0;
  std::size_t corrected = 0;
  std::size_t uncorrectable = 0;
  /// Data as regular as this, but with no code, would fit one of the codes tried this well with a
  /// probability of about 2^-bits.
  double evidence_bits = 0;
};

/// Less evidence than this is no code at all.
inline constexpr double kLeastEvidenceBits = 13;

/// Consecutive symbols of a stream, and how many came before them.
struct Excerpt {
  std::uint64_t offset = 0;
  std::span<const Symbol> symbols;
};

struct IdentifyOptions {
  unsigned bits = 0;  ///< The symbol size m; 0 infers it from the largest symbol.
  /// For a stream: block lengths to try first, and its whole length if only the start is given.
  std::vector<std::size_t> likely_lengths = {};
  std::uint64_t total_length = 0;
  /// For a stream too long to hold: pieces from beyond its start.
  std::vector<Excerpt> excerpts = {};
};

/// From whole blocks over GF(2^m), some of which may be short or damaged. n is the longest word's
/// length. Every primitive polynomial is tried up to m = 14, and the customary one above that.
/// Throws Error for a symbol that does not fit 16 bits, or `options.bits`.
std::optional<Identification> identify_blocks(std::span<const std::vector<Symbol>> blocks,
                                              const IdentifyOptions& options = {});

/// The same from consecutive blocks of unknown length, of which the first starts the stream.
std::optional<Identification> identify_stream(std::span<const Symbol> symbols,
                                              const IdentifyOptions& options = {});

/// If most of the symbols are a test pattern such as PRBS9, the length of the shift register that
/// makes it. The functions above find no code in a pattern, but do find one that carries a pattern.
std::optional<unsigned> test_pattern_bits(std::span<const Symbol> symbols);

/// The same code, with its roots listed from the other end. Throws Error for an extended code.
CodeSpec with_roots_reversed(const CodeSpec& spec);
/// The code whose words are this one's read backwards. Throws Error for a variant.
CodeSpec with_symbols_reversed(const CodeSpec& spec);
/// The code whose words are this one's with each symbol's bits reversed; none for a prime field,
/// the dual basis, an alpha other than x, or a variant.
std::optional<CodeSpec> with_bits_reversed(const CodeSpec& spec);

}  // namespace rsfec
