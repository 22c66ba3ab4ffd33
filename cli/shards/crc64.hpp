// CRC-64/XZ, from the xz project's liblzma.
#pragma once

#include <cstddef>
#include <cstdint>

// As in <lzma.h>. Linux systems have the library, but pip cannot install its header.
extern "C" std::uint64_t lzma_crc64(const std::uint8_t* bytes, std::size_t size, std::uint64_t crc);

namespace rsfec::cli {

/// Of a range of bytes. `before` is the CRC of the bytes that came before them.
std::uint64_t crc64(const auto& bytes, std::uint64_t before = 0) {
  return lzma_crc64(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), before);
}

}  // namespace rsfec::cli
