// Decodes a piece of a stream: with the batch codec, and past t with the list decoder.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <rsfec/batch.hpp>

#include "io/blocks.hpp"

namespace rsfec::cli {

struct DecodeRules {
  bool keep_parity = false;
  std::optional<std::size_t> max_errors;
  std::optional<std::size_t> list_radius;
  std::optional<std::uint64_t> max_cost;
};

/// Why a word of this code takes too many multiplications to decode; empty if it does not.
std::string too_costly(const Code& code, std::optional<std::uint64_t> max_cost = {});

struct WordList {
  std::size_t radius = 0;                     ///< Below the one asked for if erasures forbid that.
  std::vector<std::vector<Symbol>> messages;  ///< Nearest first.
};

struct Piece {
  Blocks received;                    ///< The blocks before decoding.
  Blocks blocks;                      ///< Corrected in place.
  std::vector<std::size_t> erasures;  ///< From '?' and from the erasure file, ascending.
  Blocks messages;                    ///< The blocks without parity, unless that is kept.
  BatchResult result;
  std::vector<WordList> lists;  ///< One a word, when list decoding with details.
};

class PieceDecoder {
 public:
  /// With `details`, positions and lists are filled in. Throws Error if the code cannot keep to the
  /// rules.
  PieceDecoder(const Code& code, const DecodeRules& rules, bool details);

  const BatchCodec& codec() const { return codec_; }

  /// Every block must be long enough to hold a message.
  void decode(Piece& piece) const;

 private:
  void decode_run(Piece& piece, std::size_t first, std::size_t end) const;
  void list_decode_word(Piece& piece, std::size_t index) const;
  void strip_parity(Piece& piece) const;

  BatchCodec codec_;
  DecodeRules rules_;
  bool details_;
  std::size_t depth_;
};

}  // namespace rsfec::cli
