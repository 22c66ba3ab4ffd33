#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace rsfec::cli {

/// docs/files.md describes them. Text is recognised by its content, so on input a text format only
/// says in which radix to read a number whose file does not.
enum class Format : std::uint8_t { bin, hex, dec, bits, bin_be, packed, coe, mif, ihex };

/// In the order of Format.
inline constexpr std::array<std::string_view, 9> kFormatNames{
    "bin", "hex", "dec", "bits", "bin-be", "packed", "coe", "mif", "ihex"};

constexpr bool is_text(Format format) {
  return format != Format::bin && format != Format::bin_be && format != Format::packed;
}

}  // namespace rsfec::cli
