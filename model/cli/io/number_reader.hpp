// Numbers from pasted text, in constant memory.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/tokenizer.hpp"

namespace rsfec::cli {

struct NumberStyle {
  bool hex = false;  ///< How to read a number with no prefix.
  /// The field's size. 0 reads numbers that are not symbols: no limit, and no '?'.
  std::uint64_t field_size = 0;
  /// An unbroken hex string holds bytes, whatever the field's size.
  bool byte_strings = false;
  bool per_line = false;  ///< Each line stands alone.
};

/// The digits of a symbol in hex.
unsigned hex_digits(std::uint64_t field_size);

class NumberReader {
 public:
  enum class Kind : std::uint8_t { number, erased, line_end, end };

  NumberReader(InputFile& input, NumberStyle style);

  Kind next();
  /// The last number; 0 after '?'.
  std::uint64_t value() const { return value_; }

  /// The place of the last number, for messages.
  const Tokenizer& place() const { return tokens_; }
  bool would_block() const { return string_.empty() && tokens_.would_block(); }

 private:
  void read_number(std::string_view token);
  void start_string(std::string_view digits);
  Kind next_in_string();
  void check_address(std::string_view digits);
  void check_for_offset_column();
  void check_for_padding() const;
  std::uint64_t parse(std::string_view digits, unsigned base) const;
  [[noreturn]] void reject(std::string_view why) const;

  Tokenizer tokens_;
  NumberStyle style_;
  std::size_t digits_;
  std::uint64_t value_ = 0;
  std::uint64_t count_ = 0;
  std::string_view string_;  // What is left of a token that holds several symbols.
  std::optional<std::uint64_t> first_address_;
  std::size_t offset_width_ = 0;  // Of a line's first token, while it looks like a dump's offset.
  std::uint64_t tokens_read_ = 0;
  std::uint64_t padded_ = 0;          // Tokens that are both a string and one zero-padded symbol,
  std::uint64_t padded_nonzero_ = 0;  // and those of them that are not 0.
};

}  // namespace rsfec::cli
