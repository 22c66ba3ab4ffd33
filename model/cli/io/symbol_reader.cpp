#include "io/symbol_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <string_view>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

// Hex or decimal digits with the usual separators and comments, and nothing else.
bool resembles_text(std::string_view bytes) {
  constexpr std::size_t kSample = 4096;
  constexpr std::size_t kEnoughDigits = 8;
  const bool wide = bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff");
  bytes.remove_prefix(wide ? 2 : bytes.starts_with("\xef\xbb\xbf") ? 3 : 0);
  std::size_t digits = 0;
  bool comment = false;
  for (const char c : bytes.substr(0, kSample)) {
    const auto byte = static_cast<unsigned char>(c);
    comment = c != '\n' && (comment || c == '#' || c == '/');
    if ((wide && c == 0) || (comment && std::isprint(byte) != 0)) continue;
    if (std::isxdigit(byte) != 0) {
      ++digits;
    } else if (std::string_view(" \t\r\n,;:[]{}xXh'@?").find(c) == std::string_view::npos) {
      return false;
    }
  }
  return digits >= kEnoughDigits;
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

SymbolReader::SymbolReader(InputFile& input, const Framing& framing)
    : input_(input), framing_(framing), shape_(framing.block_length) {
  if (framing.format != Format::bin) {
    numbers_.emplace(input, NumberStyle{.hex = framing.format == Format::hex,
                                        .field_size = framing.field_size,
                                        .per_line = framing.per_line});
  } else if (framing.per_line) {
    throw Error("--per-line needs text: add --format hex or --format dec");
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
  } else {
    read_binary(blocks, max_blocks);
  }
  symbols_ += blocks.size();
  blocks_ += blocks.count();
  return blocks.count() != 0;
}

std::string SymbolReader::text_hint() const {
  return looks_like_text_ ? "; the input looks like text, so try --format hex or --format dec" : "";
}

void SymbolReader::read_binary(Blocks& blocks, std::size_t max_blocks) {
  const std::size_t block_bytes = framing_.block_length * blocks.width();
  const std::size_t capacity = max_blocks * block_bytes;
  std::uint8_t* data = blocks.data();
  std::size_t size = std::ranges::copy(partial_, data).out - data;
  while (size < capacity && !ended_ && (size < block_bytes || !input_.would_block())) {
    const std::size_t count = input_.read_some(data + size, capacity - size);
    ended_ = count == 0;
    size += count;
  }
  if (symbols_ == 0) looks_like_text_ = resembles_text({blocks.data<char>(), size});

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
  check_field(blocks);
}

void SymbolReader::check_field(const Blocks& blocks) const {
  const std::uint32_t limit = framing_.field_size;
  if (limit == 1U << (8 * blocks.width())) return;
  const std::size_t at = blocks.width() == 1
                             ? find_outside(blocks.data(), blocks.size(), limit)
                             : find_outside(blocks.data<std::uint16_t>(), blocks.size(), limit);
  if (at == blocks.size()) return;
  throw Error(fmt::format("{}, byte {}: the symbol {:#x} is outside GF({}){}", input_.name(),
                          (symbols_ + at) * blocks.width(), blocks.get(at), limit, text_hint()));
}

void SymbolReader::read_text(Blocks& blocks, std::size_t max_blocks) {
  using Kind = NumberReader::Kind;
  const Tokenizer& place = numbers_->place();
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
      note_ = shape_.conclude(input_.name());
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
    if (++length == framing_.block_length && !framing_.per_line) end_block();
  }
}

}  // namespace rsfec::cli
