// What a reader of text is told about the numbers in it.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

namespace rsfec::cli {

/// The options that settle how text is laid out.
struct TextOptions {
  std::string column{};  ///< Names, numbers from 1 and ranges of numbers, between commas.
  std::string when{};    ///< The same: a row is kept if none of these is 0.
  bool plain = false;    ///< No number is an index, an address or a header.
};

struct NumberStyle {
  enum class Meaning : std::uint8_t {
    symbols,
    offsets,  ///< Ranges too.
    flags     ///< 0 or 1, with or without separators.
  };

  bool hex = false;  ///< How to read a number with no prefix.
  /// The field's size. 0 reads numbers that are not symbols: no limit, and no '?'.
  std::uint64_t field_size = 0;
  /// An unbroken hex string holds bytes, whatever the field's size.
  bool byte_strings = false;
  bool per_line = false;         ///< Each line stands alone.
  bool binary = false;           ///< A number with no prefix is binary digits.
  std::size_t block_length = 0;  ///< If known. It helps to tell an index from data.
  /// Absent if the command has none. Nothing is then skipped on a guess that could not be undone.
  std::optional<TextOptions> options{};
  Meaning meaning = Meaning::symbols;

  bool plain() const { return options && options->plain; }
  bool picks_columns() const { return options && !(options->column + options->when).empty(); }
  bool may_guess() const { return options && !options->plain; }
  /// The bits of a symbol, taken to be 8 where nothing says.
  unsigned bits() const {
    return field_size == 0 || byte_strings ? 8 : std::bit_width(field_size - 1);
  }
};

/// The digits of a symbol in hex.
constexpr unsigned hex_digits(std::uint64_t field_size) {
  return (std::bit_width(field_size - 1) + 3) / 4;
}

}  // namespace rsfec::cli
