// The layer between the words of a variant code, as they are sent, and the codec of a plain one.
//
// Each word is copied into a row: a full-length word of the plain code, with the mask taken off,
// zeros before a short message, and erasures for the punctured symbols.
//
// Trailing fill needs no longer row. The unshortened code is cyclic, so (message, zeros, parity)
// is a codeword if (zeros, parity, message) is. Read backwards, that is an ordinary shortened word
// of the code whose roots are the inverses.
#pragma once

#include <optional>

#include "extended_codec.hpp"
#include "words.hpp"

namespace rsfec::batch {

class VariantCoder {
 public:
  VariantCoder(const Code& code, std::string_view kernel);

  std::string_view kernel() const { return plain_ ? plain_->kernel() : extended_->kernel(); }

  /// Fills in the parity of blocks whose messages are in place.
  void encode(const Blocks& blocks) const;
  /// Decodes the first `count` blocks.
  void decode(const Blocks& blocks, std::size_t count, Ledger& ledger) const;

 private:
  class Rows;

  /// Returns the words that it could not decode.
  std::vector<Word> attempt(const Rows& layout, std::span<const Word> words, bool trust_last,
                            Ledger& ledger) const;

  std::optional<BatchCodec> plain_;
  std::optional<ExtendedCodec> extended_;
};

}  // namespace rsfec::batch
