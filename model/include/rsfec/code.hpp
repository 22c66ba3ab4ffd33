// The reference encoder and decoder.
//
// A word is message first, then parity, and its first symbol is the highest power. A short word or
// block is the full one with leading zeros left out. Symbols are in the code's own basis. In a
// variant code (see CodeSpec), words, lengths and positions are those of the word as it is sent.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include <rsfec/code_spec.hpp>
#include <rsfec/field.hpp>

namespace rsfec {

namespace batch {
class VariantCoder;
}

/// A polynomial in the conventional basis; element i is the coefficient of x^i.
using Coefficients = std::vector<Symbol>;

enum class Status : std::uint8_t { clean, corrected, uncorrectable };

std::string_view to_string(Status status);

struct DecodeResult {
  Status status = Status::clean;
  std::size_t corrected = 0;           ///< Symbols whose value changed; 0 on failure.
  std::vector<std::size_t> positions;  ///< Where they are in the word as given, ascending.

  bool ok() const { return status != Status::uncorrectable; }
  bool operator==(const DecodeResult&) const = default;
};

/// Immutable, so threads may share one. A call that throws has changed nothing.
class Code {
 public:
  /// Throws an Error that names the parameter if the code is illegal.
  explicit Code(CodeSpec spec);
  explicit Code(std::string_view name) : Code(parse_code(name)) {}

  const CodeSpec& spec() const { return spec_; }
  const Field& field() const { return field_; }
  /// Monic, lowest power first, of degree n - k, or one less in an extended code.
  const Coefficients& generator() const { return generator_; }

  std::size_t n() const { return spec_.n; }
  std::size_t k() const { return spec_.k; }
  /// n - k.
  std::size_t parity() const { return spec_.n - spec_.k; }
  /// n and n - k, less the punctured symbols.
  std::size_t sent_length() const { return n() - spec_.puncture; }
  std::size_t sent_parity() const { return parity() - spec_.puncture; }
  /// The symbols in a full block, without and with its parity.
  std::size_t block_message() const { return k() * spec_.interleave - spec_.shortfall; }
  std::size_t block_length() const { return block_message() + sent_parity() * spec_.interleave; }
  /// Where the message starts in a word. In a block it is `interleave` times as far.
  std::size_t message_start() const {
    return spec_.order == WordOrder::message_first ? 0 : sent_parity();
  }
  /// The errors that a word can take.
  std::size_t t() const { return sent_parity() / 2; }
  /// The generator's root i, alpha^(prim * (fcr + i)).
  Symbol root(std::size_t i) const;

  /// One word, whatever the interleave: the 1..k symbols of `message`, and their parity.
  std::vector<Symbol> encode(std::span<const Symbol> message) const;

  /// Corrects one word in place, parity included, if a codeword differs from it in e positions
  /// besides the s distinct `erasures` and 2e + s <= sent_parity(). Otherwise, and if the word is
  /// too short to hold a message, the word is uncorrectable and stays as it is.
  /// Throws Error for too long a word, a symbol outside the field or an erasure past the end.
  DecodeResult decode(std::span<Symbol> word, std::span<const std::size_t> erasures = {}) const;

  /// One interleaved block: the 1..block_message() symbols of `message`, and every word's parity.
  std::vector<Symbol> encode_block(std::span<const Symbol> message) const;

  /// Decodes each word of a block in place; `erasures` are offsets in the block. Result w is word
  /// w's, and its position i is the block's symbol word_start(block.size(), w) + i * interleave.
  std::vector<DecodeResult> decode_block(std::span<Symbol> block,
                                         std::span<const std::size_t> erasures = {}) const;

  /// The offset of a word's first symbol in a block, or message, of `length` symbols. The last
  /// symbol is always the last word's, so this is `word` only if interleave divides the length.
  std::size_t word_start(std::size_t length, std::size_t word) const {
    return (length + word) % spec_.interleave;
  }

  /// Between the code's basis and the conventional one; the identity unless the basis is dual.
  std::vector<Symbol> to_conventional(std::span<const Symbol> symbols) const;
  std::vector<Symbol> from_conventional(std::span<const Symbol> symbols) const;

 private:
  CodeSpec spec_;
  Field field_;
  Coefficients generator_;
  std::shared_ptr<const batch::VariantCoder> variant_;  // Null in a plain code.
};

}  // namespace rsfec
