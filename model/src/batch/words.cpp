#include "words.hpp"

#include <algorithm>
#include <numeric>

#include "../checks.hpp"

namespace rsfec::batch {

Blocks::Blocks(const Code& code, std::size_t symbol_bytes, std::span<std::uint8_t> buffer,
               std::size_t depth)
    : code(code),
      data(buffer.data()),
      symbol_bytes(symbol_bytes),
      depth(depth),
      full_length(code.sent_length() * depth - code.spec().shortfall),
      full(buffer.size() / symbol_bytes / full_length),
      short_length(buffer.size() / symbol_bytes % full_length) {}

Ledger::Ledger(const Blocks& blocks, const BatchOptions& options)
    : parity_(blocks.code.sent_parity()), max_errors_(options.max_errors) {
  result_.words.resize(blocks.count() * blocks.depth);
  if (options.positions) first_changed_.resize(result_.words.size());
  if (!options.erasures.empty()) sort_erasures(blocks, options.erasures);
}

void Ledger::sort_erasures(const Blocks& blocks, std::span<const std::size_t> offsets) {
  detail::check_positions("erasure", offsets,
                          blocks.full * blocks.full_length + blocks.short_length);

  // A key is a word's index above 16 bits of position.
  std::vector<std::uint64_t> keys;
  keys.reserve(offsets.size());
  const auto depth = static_cast<std::uint32_t>(blocks.depth);
  const auto short_skew = static_cast<std::uint32_t>(depth - blocks.short_length % depth);
  std::size_t block = 0;
  for (const std::size_t offset : offsets) {
    // Division is slow, and the next erasure is usually in the same block.
    if (offset - block * blocks.full_length >= blocks.full_length)
      block = offset / blocks.full_length;
    const auto in_block = static_cast<std::uint32_t>(offset - block * blocks.full_length);
    const std::uint32_t w =
        depth == 1
            ? 0
            : (in_block + (block < blocks.full ? blocks.code.spec().shortfall : short_skew)) %
                  depth;
    keys.push_back(std::uint64_t{block * depth + w} << 16 |
                   (depth == 1 ? in_block : in_block / depth));
  }
  if (!std::is_sorted(keys.begin(), keys.end())) std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());

  first_erased_.resize(result_.words.size() + 1);
  erased_.reserve(keys.size());
  for (const std::uint64_t key : keys) {
    erased_.push_back(static_cast<std::uint16_t>(key));
    ++first_erased_[(key >> 16) + 1];
  }
  std::partial_sum(first_erased_.begin(), first_erased_.end(), first_erased_.begin());
}

void Ledger::correct(const Word& word, std::size_t count, const std::uint16_t* positions,
                     std::size_t step, std::size_t padding, Strided errors) {
  // An erased symbol may have been right, and then its error is 0.
  std::uint32_t corrected = 0;
  const auto apply = [&](const Strided symbols, const Strided values) {
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t position = positions[i * step] - padding;
      const unsigned value = values.get(i);
      symbols.set(position, symbols.get(position) ^ value);
      corrected += value != 0 ? 1 : 0;
    }
  };
  if (word.symbols.high == 0) {  // Spelled out, so that the loop tests for no high bytes.
    apply({word.symbols.first, word.symbols.pitch, 0}, {errors.first, errors.pitch, 0});
  } else {
    apply(word.symbols, errors);
  }
  result_.words[word.index] = {Status::corrected, corrected};

  if (first_changed_.empty()) return;
  first_changed_[word.index] = changed_.size();
  for (std::size_t i = 0; i < count; ++i) {
    if (errors.get(i) != 0) changed_.push_back(positions[i * step] - padding);
  }
}

bool Ledger::accept(const Word& word, std::span<const Change> changes) {
  const std::span erased = erasures(word);
  std::size_t errata = erased.size();
  for (const Change& change : changes) {
    if (!std::binary_search(erased.begin(), erased.end(), change.position)) ++errata;
  }
  if (!within_reach(word, errata)) return false;
  if (changes.empty()) return true;

  result_.words[word.index] = {Status::corrected, static_cast<std::uint32_t>(changes.size())};
  if (!first_changed_.empty()) first_changed_[word.index] = changed_.size();
  for (const Change& change : changes) {
    word.symbols.set(change.position, change.symbol);
    if (!first_changed_.empty()) changed_.push_back(change.position);
  }
  return true;
}

BatchResult Ledger::finish() && {
  result_.positions.reserve(changed_.size());
  for (std::size_t word = 0; word < first_changed_.size(); ++word) {
    const std::uint16_t* first = changed_.data() + first_changed_[word];
    result_.positions.insert(result_.positions.end(), first, first + result_.words[word].corrected);
  }
  return std::move(result_);
}

}  // namespace rsfec::batch
