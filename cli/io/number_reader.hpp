// Numbers from text of any form, in constant memory.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/scan.hpp"

namespace rsfec::cli {

/// Recognises the form when first read, and gives the tokens that its reader finds their values.
class NumberReader {
 public:
  enum class Kind : std::uint8_t { number, erased, line_end, end };

  NumberReader(InputFile& input, NumberStyle style);

  /// Each line that has a number ends in a line_end, the last one too, unless it is only wrapped.
  Kind next();
  /// The last number; 0 after '?'.
  std::uint64_t value() const { return value_; }
  /// Among offsets, the end of the range that value() starts, which may be itself.
  std::uint64_t last() const { return last_; }

  /// The last number's place and spelling, for messages.
  const Place& place() const { return token_.place; }
  const std::string& spelling() const { return token_.text; }
  /// One line on all that was skipped or assumed since the last call, or nothing.
  std::string take_note();
  bool would_block() const;

 private:
  void start();
  const Token* peek(std::size_t ahead);
  template <typename Predicate>
  std::optional<std::size_t> survey(std::size_t most, Predicate holds);
  void survey_bits();
  void survey_long_words();
  bool read_text();
  void read_range(std::string_view text);
  std::uint64_t read_number(std::string_view text, bool hex);
  std::uint64_t read_signed(std::uint64_t magnitude);
  std::optional<std::uint64_t> sign_extended(std::string_view digits) const;
  void start_string(std::string_view digits);
  Kind next_in_string();
  [[noreturn]] void reject(std::string_view why) const { place().reject(token_.text, why); }

  Scan scan_;
  const NumberStyle& style_ = scan_.style;
  std::optional<Head> head_;
  std::optional<Steps> reader_;  // Until the text ends.
  Token token_;
  std::size_t digits_;  // Of a symbol in hex,
  std::size_t padded_;  // and of the one or two bytes that it takes in binary.
  std::uint64_t value_ = 0;
  std::uint64_t last_ = 0;
  std::uint64_t count_ = 0;
  std::uint64_t first_address_ = 0;
  std::string_view string_;  // What is left of a token that holds several symbols.
  bool in_line_ = false;
  bool binary_ = style_.binary;
  bool surveyed_ = false;    // The long words have been,
  bool extended_ = false;    // and they are single bytes, sign-extended.
  bool negative_ = false;    // Some number was,
  bool upper_half_ = false;  // and some was too large to be signed.
};

}  // namespace rsfec::cli
