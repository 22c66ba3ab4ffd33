// The fields of a transfer frame: TM (132.0-B), AOS (732.0-B) and USLP (732.1-B).
#include <array>

#include "layer.hpp"

namespace rsfec {
namespace {

constexpr auto kCrcSteps = [] {
  std::array<std::uint16_t, 256> table{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    unsigned crc = byte << 8;
    for (int i = 0; i < 8; ++i) crc = crc << 1 ^ ((crc & 0x8000) != 0 ? 0x1021 : 0);
    table[byte] = crc;
  }
  return table;
}();

}  // namespace

std::uint16_t frame_crc(links::View bytes) {
  std::uint16_t crc = 0xffff;
  for (const std::uint8_t byte : bytes) crc = crc << 8 ^ kCrcSteps[crc >> 8 ^ byte];
  return crc;
}

std::optional<FrameHeader> frame_header(links::View frame) {
  const auto field = [frame](std::size_t first, std::size_t bits) {
    std::uint64_t value = 0;
    for (std::size_t i = first; i < first + bits; ++i) {
      value = value << 1 | (frame[i / 8] >> (7 - i % 8) & 1);
    }
    return value;
  };
  if (frame.size() < 6) return std::nullopt;
  if (field(0, 2) == 0) return FrameHeader{0, field(2, 10), field(12, 3), field(24, 8)};
  if (field(0, 2) == 1) return FrameHeader{1, field(2, 8), field(10, 6), field(16, 24)};
  if (field(0, 4) != 12) return std::nullopt;

  FrameHeader header{12, field(4, 16), field(21, 6), std::nullopt};
  const bool truncated = field(31, 1) != 0 || frame.size() < 7;
  const std::size_t count_bytes = truncated ? 0 : field(53, 3);
  if (count_bytes != 0 && frame.size() >= 7 + count_bytes)
    header.count = field(56, 8 * count_bytes);
  return header;
}

}  // namespace rsfec
