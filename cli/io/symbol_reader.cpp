#include "io/symbol_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

constexpr std::size_t kSample = 4096;

// A form that shows by its keywords, checksums or offsets; or else digits with the usual separators
// and comments, and nothing else.
bool resembles_text(const std::string& bytes) {
  constexpr std::size_t kEnoughDigits = 8;
  InputFile input("", bytes);
  TextSource source(input);
  std::string text;
  std::size_t digits = 0;
  bool plain = true;
  bool comment = false;
  for (int c = 0; (c = source.peek()) != TextSource::kEnd; source.skip()) {
    if (c == TextSource::kForeign) return false;
    text += to_lower(c);
    comment = c != '\n' && (comment || c == '#' || c == '/');
    digits += !comment && is_hex(c) ? 1 : 0;
    plain = plain && (comment || is_hex(c) || is_one_of(c, " \t\n,;:[]{}xXh'@?"));
  }
  return (plain && digits >= kEnoughDigits) || has(text, "memory_initialization_") ||
         has(text, "dataradix=") || has(text, "data_radix") ||
         Pattern(":[0-9a-f]{10}|0{6,8}:? +[0-9a-f]{2}|sample in buffer|groups:").matches(text);
}

// The index of the first symbol that is `limit` or more, or `count`. The inner loop has a fixed
// length and no exit, so that it compiles to vector code.
template <typename T>
std::size_t find_outside(const T* symbols, std::size_t count, std::uint32_t limit) {
  constexpr std::size_t kGroup = 256;
  std::size_t at = 0;
  for (; at + kGroup <= count; at += kGroup) {
    T largest = 0;
    for (std::size_t i = 0; i < kGroup; ++i) largest = std::max(largest, symbols[at + i]);
    if (largest >= limit) break;
  }
  while (at < count && symbols[at] < limit) ++at;
  return at;
}

}  // namespace

NumberStyle Framing::number_style() const {
  return {.hex = format != Format::dec && format != Format::bits,
          .field_size = field_size,
          .per_line = per_line,
          .binary = format == Format::bits,
          .block_length = block_length,
          .options = options};
}

SymbolReader::SymbolReader(InputFile& input, const Framing& framing)
    : input_(input), framing_(framing), shape_(framing.block_length) {
  if (is_text(framing.format)) {
    numbers_.emplace(input, framing.number_style());
    return;
  }
  const TextOptions options = framing.options.value_or(TextOptions{});
  for (const auto& [given, name] : {std::pair{framing.per_line, "--per-line"},
                                    {!options.column.empty(), "--column"},
                                    {!options.when.empty(), "--when"},
                                    {options.plain, "--plain"}}) {
    if (given) throw Error(fmt::format("{} needs text: add --format hex or --format dec", name));
  }
}

bool SymbolReader::read(Blocks& blocks, std::size_t max_blocks) {
  blocks.clear(symbol_width(framing_.field_size));
  blocks.first_symbol = symbols_;
  blocks.first_block = blocks_;
  if (ended_) return false;
  blocks.reserve(max_blocks * framing_.block_length);
  if (numbers_) {
    read_text(blocks, max_blocks);
  } else if (framing_.format == Format::packed) {
    read_packed(blocks, max_blocks);
  } else {
    read_binary(blocks, max_blocks);
  }
  symbols_ += blocks.size();
  blocks_ += blocks.count();
  return blocks.count() != 0;
}

std::string SymbolReader::text_hint() const {
  return resembles_text(sample_)
             ? "; the input looks like text, so try --format hex or --format dec"
             : "";
}

// The verdict waits for a whole sample, so that it does not depend on how the bytes arrive.
std::size_t SymbolReader::read_bytes(std::uint8_t* data, std::size_t size) {
  const std::size_t count = input_.read_some(data, size);
  if (sample_.size() == kSample) return count;
  sample_.append(data, data + std::min(count, kSample - sample_.size()));
  looks_like_text_ = (count == 0 || sample_.size() == kSample) && resembles_text(sample_);
  return count;
}

void SymbolReader::read_binary(Blocks& blocks, std::size_t max_blocks) {
  const std::size_t block_bytes = framing_.block_length * blocks.width();
  const std::size_t capacity = max_blocks * block_bytes;
  std::uint8_t* data = blocks.data();
  std::size_t size = std::ranges::copy(partial_, data).out - data;
  while (size < capacity && !ended_ && (size < block_bytes || !input_.would_block())) {
    const std::size_t count = read_bytes(data + size, capacity - size);
    ended_ = count == 0;
    size += count;
  }

  for (std::size_t i = 0; i < size / block_bytes; ++i) blocks.add_block(framing_.block_length);
  const std::size_t rest = size % block_bytes;
  if (!ended_) {
    partial_.assign(data + size - rest, data + size);
  } else if (rest % blocks.width() != 0) {
    throw Error(fmt::format("{} ends inside a symbol: it has {} bytes, and a symbol takes two{}",
                            input_.name(), input_.position(), text_hint()));
  } else if (rest != 0) {
    blocks.add_block(rest / blocks.width());
  }
  if (framing_.format == Format::bin_be && blocks.width() == 2) {
    for (std::size_t i = 0; i < blocks.size(); ++i) std::swap(data[2 * i], data[2 * i + 1]);
  }
  check_field(blocks);
}

void SymbolReader::read_packed(Blocks& blocks, std::size_t max_blocks) {
  const unsigned bits = std::bit_width(framing_.field_size - 1);
  const std::size_t block_bits = framing_.block_length * bits;
  const auto unused = [&] { return 8 * partial_.size() - partial_bits_; };
  // A block of under eight bits might be the last byte's padding, so it waits for the next byte.
  const std::size_t least = std::max<std::size_t>(block_bits, 8);
  const std::size_t most = std::max(max_blocks * block_bits, least);
  bool exhausted = false;
  while (unused() < most && !exhausted && (unused() < least || !input_.would_block())) {
    const std::size_t held = partial_.size();
    partial_.resize(held + (most - unused() + 7) / 8);
    partial_.resize(held + read_bytes(&partial_[held], partial_.size() - held));
    exhausted = partial_.size() == held;
  }
  const auto rest_is_zero = [&] { return (partial_.back() & ((1U << unused()) - 1)) == 0; };
  while (blocks.count() < max_blocks && unused() >= (exhausted ? bits : least)) {
    if (unused() < 8 && rest_is_zero()) break;
    const std::size_t length = std::min(framing_.block_length, unused() / bits);
    for (std::size_t i = 0; i < length; ++i, partial_bits_ += bits) {
      std::uint32_t window = 0;
      for (std::size_t at = partial_bits_ / 8; at < partial_bits_ / 8 + 3; ++at) {
        window = window << 8 | (at < partial_.size() ? partial_[at] : 0);
      }
      blocks.set(blocks.size() + i, window >> (24 - partial_bits_ % 8 - bits) & ((1U << bits) - 1));
    }
    blocks.add_block(length);
  }
  check_field(blocks);
  const bool padding = unused() == 0 || (unused() < 8 && rest_is_zero());
  ended_ = exhausted && (padding || unused() < bits);
  if (ended_ && !padding) {
    throw Error(fmt::format(
        "{} ends inside a symbol: {} bits are left, which are not a last byte's padding of zeros, "
        "and a symbol takes {}; append zero bytes to make {} bytes in all{}",
        input_.name(), unused(), bits, input_.position() + (bits - unused() + 7) / 8, text_hint()));
  }
  if (ended_ && unused() >= bits) {
    note_ = fmt::format("{}: took the last {} bits, all 0, for padding", input_.name(), unused());
  }
  partial_.erase(partial_.begin(), partial_.begin() + partial_bits_ / 8);
  partial_bits_ %= 8;
}

void SymbolReader::check_field(const Blocks& blocks) const {
  const std::uint32_t limit = framing_.field_size;
  if (limit == 1U << (8 * blocks.width())) return;
  const std::size_t at = blocks.width() == 1
                             ? find_outside(blocks.data(), blocks.size(), limit)
                             : find_outside(blocks.data<std::uint16_t>(), blocks.size(), limit);
  if (at == blocks.size()) return;
  const std::size_t bits =
      framing_.format == Format::packed ? std::bit_width(limit - 1) : 8 * blocks.width();
  throw Error(fmt::format("{}, byte {}: the symbol {:#x} is outside GF({}){}", input_.name(),
                          (symbols_ + at) * bits / 8, blocks.get(at), limit, text_hint()));
}

void SymbolReader::read_text(Blocks& blocks, std::size_t max_blocks) {
  using Kind = NumberReader::Kind;
  const Place& place = numbers_->place();
  std::size_t length = 0;  // Of the block being read.
  const auto end_block = [&] {
    if (length != 0) blocks.add_block(std::exchange(length, 0));
  };
  while (blocks.count() < max_blocks) {
    if (length == 0 && blocks.count() != 0 && numbers_->would_block()) return;
    const Kind kind = numbers_->next();
    if (kind == Kind::end) {
      end_block();
      ended_ = true;
      const std::string joined = shape_.conclude(input_.name());
      note_ = numbers_->take_note();
      note_ += (note_.empty() || joined.empty() ? "" : "; ") + joined;
      return;
    }
    if (kind == Kind::line_end) {
      if (framing_.per_line) {
        end_block();
      } else if (line_length_ != 0) {
        shape_.add_line(place.line(), std::exchange(line_length_, 0));
      }
      continue;
    }
    if (length == framing_.block_length) {
      place.fail(fmt::format("the line is longer than a block, which has {} symbols", length));
    }
    if (kind == Kind::erased) {
      if (!framing_.erasures) place.fail("an erased symbol, '?', cannot be used here");
      blocks.erasures.push_back(blocks.size() + length);
    }
    blocks.set(blocks.size() + length, numbers_->value());
    ++line_length_;
    shape_.add_symbol(numbers_->spelling());
    if (++length == framing_.block_length && !framing_.per_line) end_block();
  }
}

}  // namespace rsfec::cli
