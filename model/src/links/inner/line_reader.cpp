// The loops here have a fixed length and no branches, so that the compiler vectorizes them.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string>

#include <rsfec/error.hpp>

#include "line.hpp"

namespace rsfec::inner {
namespace {

template <typename T>
using Block = std::array<T, kBlock>;

// Outliers can be of any size here, so the typical one is the median. Floats of one sign are in the
// order of their bits, and bisection finds the top 16 of those.
void scale_floats(const std::uint8_t* bytes, std::int8_t* symbols) {
  constexpr std::int32_t kInfinity = 0x7f800000;
  Block<std::int32_t> words, sizes;
  Block<std::int16_t> tops;
  std::memcpy(words.data(), bytes, sizeof words);
  std::int16_t known = 0;
  for (std::size_t i = 0; i < kBlock; ++i) {
    if (std::endian::native == std::endian::big) words[i] = __builtin_bswap32(words[i]);
    const std::int32_t size = words[i] & 0x7fffffff;
    sizes[i] = size > kInfinity ? 0 : size == kInfinity ? kInfinity - 1 : size;
    tops[i] = sizes[i] >> 16;
    known += sizes[i] != 0;
  }
  std::int16_t median = 0;
  for (std::int16_t bit = 1 << 14; bit != 0; bit >>= 1) {
    const std::int16_t next = median | bit;
    std::int16_t larger = 0;
    for (const std::int16_t top : tops) larger += top >= next;
    if (2 * larger > known) median = next;
  }
  const float typical = std::bit_cast<float>(median << 16 | 1);
  for (std::size_t i = 0; i < kBlock; ++i) {
    const float scaled = std::bit_cast<float>(sizes[i]) / typical * kTypical + 0.5F;
    const std::int32_t limited = std::min(std::bit_cast<std::int32_t>(scaled), 0x42fe0000);  // 127
    const int size = std::max<int>(static_cast<int>(std::bit_cast<float>(limited)), sizes[i] != 0);
    symbols[i] = static_cast<std::int8_t>(words[i] < 0 ? -size : size);
  }
}

constexpr std::int8_t sure(unsigned bit) { return bit != 0 ? kTypical : -kTypical; }

void unpack(const std::uint8_t* bytes, bool top_first, std::int8_t* symbols) {
  static constexpr auto kSymbols = [] {
    std::array<std::array<std::array<std::int8_t, 8>, 256>, 2> table{};
    for (unsigned byte = 0; byte < 256; ++byte) {
      for (int i = 0; i < 8; ++i) table[0][byte][i] = table[1][byte][7 - i] = sure(byte >> i & 1);
    }
    return table;
  }();
  for (std::size_t i = 0; i < kBlock / 8; ++i) {
    std::memcpy(symbols + 8 * i, kSymbols[top_first][bytes[i]].data(), 8);
  }
}

}  // namespace

void LineReader::read(View line, bool ended, std::vector<std::int8_t>& symbols) {
  const std::size_t block_bytes = kBlock * symbol_bits(form_) / 8;
  std::size_t at = symbols.size();
  const std::size_t end = at + 8 * (waiting_.size() + line.size()) / symbol_bits(form_);
  symbols.resize(end + kBlock);
  while (!line.empty()) {
    const View part = line.first(std::min(line.size(), block_bytes - waiting_.size()));
    line = line.subspan(part.size());
    if (part.size() < block_bytes) {
      waiting_.insert(waiting_.end(), part.begin(), part.end());
      if (waiting_.size() < block_bytes) break;
    }
    read_block(waiting_.empty() ? part.data() : waiting_.data(), &symbols[at]);
    waiting_.clear();
    position_ += block_bytes;
    at += kBlock;
  }
  if (ended) {
    waiting_.resize(8 * waiting_.size() / symbol_bits(form_) * symbol_bits(form_) / 8);
    waiting_.resize(block_bytes, form_ == LineForm::u8 ? 128 : 0);
    read_block(waiting_.data(), &symbols[at]);
  }
  symbols.resize(ended ? end : at);
}

void LineReader::read_block(const std::uint8_t* bytes, std::int8_t* symbols) {
  if (form_ == LineForm::f32) return scale_floats(bytes, symbols);
  if (symbol_bits(form_) == 1) return unpack(bytes, form_ == LineForm::packed, symbols);
  if (form_ != LineForm::bits)
    return kernel_.scale(bytes, form_ == LineForm::u8 ? 128 : 0, symbols);
  std::uint8_t any = 0;
  for (std::size_t i = 0; i < kBlock; ++i) {
    any |= bytes[i];
    symbols[i] = sure(bytes[i]);
  }
  if (any <= 1) return;
  const auto* bad = std::find_if(bytes, bytes + kBlock, [](std::uint8_t byte) { return byte > 1; });
  throw Error("byte " + std::to_string(position_ + (bad - bytes)) + " is " + std::to_string(*bad) +
              ", but the line form bits has only 0 and 1; soft symbols are s8, u8 or f32");
}

}  // namespace rsfec::inner
