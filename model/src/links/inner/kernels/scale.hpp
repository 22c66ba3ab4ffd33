// Scales a block of bytes, as kernel.hpp says. The loops have a fixed length and no branches, so
// that the compiler vectorizes them for each instruction set. They widen bytes in pairs, which
// needs no shuffles.
#pragma once

#include <cstring>

#include "../kernel.hpp"

namespace rsfec::inner {
namespace {

template <typename T>
[[gnu::always_inline]] inline T least(T a, T b) {
  return a < b ? a : b;
}

[[gnu::always_inline]] inline std::uint16_t sum_of(const std::uint8_t* bytes, std::uint8_t limit) {
  std::uint8_t cut[kBlock];
  std::uint16_t pairs[kBlock / 2], sum = 0;
  for (std::size_t i = 0; i < kBlock; ++i) cut[i] = least(bytes[i], limit);
  std::memcpy(pairs, cut, kBlock);
#pragma GCC unroll 8
  for (const std::uint16_t pair : pairs) sum += (pair & 255) + (pair >> 8);
  return sum;
}

// The typical size is the mean of the known symbols, with outliers cut to twice the plain mean.
inline void scale_bytes(const std::uint8_t* __restrict bytes, std::uint8_t zero,
                        std::int8_t* __restrict symbols) {
  std::uint8_t sizes[kBlock], signs[kBlock];
  for (std::size_t i = 0; i < kBlock; ++i) {
    const std::uint8_t value = bytes[i] ^ zero;
    signs[i] = static_cast<std::int8_t>(value) < 0 ? 0xff : 0;
    sizes[i] = (value ^ signs[i]) - signs[i];
  }
  const unsigned known = sum_of(sizes, 1);
  if (known == 0) return;
  const unsigned cut = least(2 * sum_of(sizes, 255) / known, 128U);
  const std::uint16_t gain = 256U * kTypical * known / sum_of(sizes, cut);
  const std::uint8_t largest = least(256U * 127 / gain, 128U);

  std::uint8_t scaled[kBlock];
  std::uint16_t pairs[kBlock / 2];
  for (std::size_t i = 0; i < kBlock; ++i) scaled[i] = least(sizes[i], largest);
  std::memcpy(pairs, scaled, kBlock);
  for (std::uint16_t& pair : pairs) {
    const std::uint16_t low = (pair & 255) * gain + 128, high = (pair >> 8) * gain + 128;
    pair = low >> 8 | (high & 0xff00);
  }
  std::memcpy(scaled, pairs, kBlock);
  for (std::size_t i = 0; i < kBlock; ++i) {
    const std::uint8_t floor = least<std::uint8_t>(sizes[i], 1);
    const std::uint8_t size = scaled[i] > floor ? scaled[i] : floor;
    symbols[i] = static_cast<std::int8_t>((size ^ signs[i]) - signs[i]);
  }
}

}  // namespace
}  // namespace rsfec::inner
