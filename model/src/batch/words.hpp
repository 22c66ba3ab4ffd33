// Where the words of a buffer lie, and what became of each.
#pragma once

#include <span>
#include <vector>

#include <rsfec/batch.hpp>

#include "buffer.hpp"

namespace rsfec::batch {

struct Word {
  Strided symbols;
  std::size_t length;
  std::size_t index;  ///< in BatchResult::words
};

/// A symbol's new value, which is not its old one.
struct Change {
  std::uint16_t position;
  std::uint16_t symbol;
};

/// A buffer of blocks, of which the last may be short.
struct Blocks {
  Blocks(const Code& code, std::size_t symbol_bytes, std::span<std::uint8_t> buffer,
         std::size_t depth);

  std::size_t count() const { return full + (short_length != 0 ? 1 : 0); }
  /// In symbols.
  std::size_t length(std::size_t block) const { return block < full ? full_length : short_length; }
  std::uint8_t* start(std::size_t block) const { return data + block * full_length * symbol_bytes; }

  Word word(std::size_t block, std::size_t w) const {
    const std::size_t offset =
        block < full && code.spec().shortfall == 0 ? w : (length(block) + w) % depth;
    const bool whole = length(block) == code.sent_length() * depth;
    return {{start(block) + offset * symbol_bytes, depth * symbol_bytes, symbol_bytes - 1},
            whole ? code.sent_length() : (length(block) + depth - 1 - offset) / depth,
            block * depth + w};
  }

  const Code& code;
  std::uint8_t* data;
  std::size_t symbol_bytes;
  std::size_t depth;
  std::size_t full_length;
  std::size_t full;
  std::size_t short_length;
};

/// Keeps each word's erasures and result. A word is clean until something else is recorded.
class Ledger {
 public:
  /// Throws Error for an erasure past the end.
  Ledger(const Blocks& blocks, const BatchOptions& options);

  /// Distinct positions in the word, ascending.
  std::span<const std::uint16_t> erasures(const Word& word) const {
    if (erased_.empty()) return {};
    return {erased_.data() + first_erased_[word.index],
            erased_.data() + first_erased_[word.index + 1]};
  }

  /// Whether `errata` wrong or erased symbols, the word's erasures among them, may be corrected.
  bool within_reach(const Word& word, std::size_t errata) const {
    const std::size_t errors = errata - erasures(word).size();
    return errata + errors <= parity_ && errors <= max_errors_;
  }

  void fail(std::size_t index) { result_.words[index].status = Status::uncorrectable; }

  /// XORs errors.get(i) onto the symbol at positions[i * step] - padding, for each i below `count`.
  /// The positions ascend.
  void correct(const Word& word, std::size_t count, const std::uint16_t* positions,
               std::size_t step, std::size_t padding, Strided errors);

  /// Makes the changes, whose positions ascend, if they are within reach, and says whether they
  /// are.
  bool accept(const Word& word, std::span<const Change> changes);

  BatchResult finish() &&;

 private:
  void sort_erasures(const Blocks& blocks, std::span<const std::size_t> offsets);

  std::size_t parity_;
  std::size_t max_errors_;
  BatchResult result_;
  std::vector<std::uint16_t> erased_;
  std::vector<std::size_t> first_erased_;
  std::vector<std::uint16_t> changed_;  // In the order of decoding, which interleaving permutes.
  std::vector<std::size_t> first_changed_;
};

}  // namespace rsfec::batch
