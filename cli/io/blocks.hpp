// A run of consecutive blocks from a stream of symbols.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <rsfec/field.hpp>

namespace rsfec::cli {

static_assert(std::endian::native == std::endian::little, "symbols are kept as the file has them");

/// The bytes of a symbol in a binary file.
constexpr std::size_t symbol_width(std::uint64_t field_size) { return field_size <= 256 ? 1 : 2; }

/// The ascending offsets that lie in [begin, end), counted from `begin`.
inline std::vector<std::size_t> offsets_within(const std::vector<std::size_t>& offsets,
                                               std::size_t begin, std::size_t end) {
  std::vector<std::size_t> part(std::lower_bound(offsets.begin(), offsets.end(), begin),
                                std::lower_bound(offsets.begin(), offsets.end(), end));
  for (std::size_t& offset : part) offset -= begin;
  return part;
}

/// Symbols are packed as in a binary file, so that reading and writing one converts nothing.
class Blocks {
 public:
  /// Leaves no blocks, and keeps the memory.
  void clear(std::size_t width) {
    width_ = width;
    starts_.assign(1, 0);
    erasures.clear();
  }
  /// Makes room for `symbols` in all. What is already there stays, but may move.
  void reserve(std::size_t symbols) {
    if (2 * storage_.size() < symbols * width_) storage_.resize((symbols * width_ + 1) / 2);
  }
  /// Counts the next `length` symbols as a block. The caller reserves and fills them.
  void add_block(std::size_t length) { starts_.push_back(size() + length); }
  void remove_last_block() { starts_.pop_back(); }
  /// Gives each block this many more or fewer symbols, and makes room. No symbol is moved.
  void copy_shape(const Blocks& other, std::ptrdiff_t change) {
    clear(other.width());
    for (std::size_t i = 0; i < other.count(); ++i) add_block(other.length(i) + change);
    reserve(size());
  }
  /// Adds a block with these symbols.
  void append(std::span<const Symbol> symbols) {
    add_block(symbols.size());
    reserve(size());
    for (std::size_t i = 0; i < symbols.size(); ++i) set(start(count() - 1) + i, symbols[i]);
  }

  std::size_t count() const { return starts_.size() - 1; }
  /// The symbols in all blocks.
  std::size_t size() const { return starts_.back(); }
  std::size_t start(std::size_t block) const { return starts_[block]; }
  std::size_t length(std::size_t block) const { return starts_[block + 1] - starts_[block]; }
  std::size_t width() const { return width_; }

  /// The storage from a symbol on, as bytes or, if width() is 2, as uint16_t.
  template <typename T = std::uint8_t>
  T* data(std::size_t offset = 0) {
    return reinterpret_cast<T*>(reinterpret_cast<char*>(storage_.data()) + offset * width_);
  }
  template <typename T = std::uint8_t>
  const T* data(std::size_t offset = 0) const {
    return const_cast<Blocks*>(this)->data<T>(offset);
  }

  /// The bytes of blocks first..end-1.
  std::span<std::uint8_t> bytes(std::size_t first, std::size_t end) {
    return {data(start(first)), data(start(end))};
  }

  /// Calls visit(first, end) for each longest run of blocks in which only the last is shorter than
  /// `full`. That is what one call of the batch codec takes.
  template <typename Visit>
  void for_each_run(std::size_t full, Visit visit) const {
    for (std::size_t first = 0, end = 1; end <= count(); ++end) {
      if (end != count() && length(end - 1) == full) continue;
      visit(first, end);
      first = end;
    }
  }

  Symbol get(std::size_t offset) const { return width_ == 1 ? *data(offset) : storage_[offset]; }
  void set(std::size_t offset, Symbol symbol) {
    if (width_ == 1) {
      *data(offset) = symbol;
    } else {
      storage_[offset] = symbol;
    }
  }

  std::vector<Symbol> block(std::size_t index) const {
    std::vector<Symbol> symbols(length(index));
    for (std::size_t i = 0; i < symbols.size(); ++i) symbols[i] = get(start(index) + i);
    return symbols;
  }

  /// Offsets of the symbols that text gives as '?', ascending. Their value is 0.
  std::vector<std::size_t> erasures;
  /// Where the run starts in the whole stream.
  std::uint64_t first_symbol = 0;
  std::uint64_t first_block = 0;

 private:
  std::size_t width_ = 1;
  std::vector<std::uint16_t> storage_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace rsfec::cli
