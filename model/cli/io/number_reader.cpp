#include "io/number_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

namespace rsfec::cli {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::size_t kLongestNumber = 8;  // After 0x, more hex digits than this are a string.
constexpr std::uint64_t kPaddingSample = 16;
constexpr std::string_view kOffsetColumn =
    "the line starts with an offset, as in a hex dump; keep only the data (xxd -p)";

unsigned digit_value(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  return c >= 'a' && c <= 'f' ? c - 'a' + 10 : 16;
}

std::size_t padded_digits(std::uint64_t field_size) {
  return std::max(2U, std::bit_ceil(hex_digits(field_size)));
}

// 72.0 or 7.2e+01, as NumPy and MATLAB save integers. "1.000" may be a thousand, and is not taken.
std::optional<std::uint64_t> whole_float(std::string_view token) {
  const std::size_t point = token.find('.');
  if (point == kNone || token.size() - point == 4) return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), value);
  const bool whole = value >= 0 && value < 0x1p53 && value == std::floor(value);
  if (error != std::errc() || end != token.data() + token.size() || !whole) return std::nullopt;
  return static_cast<std::uint64_t>(value);
}

// Removes a prefix such as 0x or 8'h and returns its base; 0 if there is none.
unsigned take_prefix(std::string_view& token, bool hex) {
  std::size_t letter = token.find('\'');
  if (letter != kNone) {
    ++letter;
  } else if (token.starts_with("0x") || (!hex && token.starts_with("0b"))) {
    letter = 1;
  } else {
    return 0;
  }
  const char base = token[letter];
  token.remove_prefix(letter + 1);
  return base == 'd' ? 10 : base == 'b' ? 2 : 16;
}

}  // namespace

unsigned hex_digits(std::uint64_t field_size) { return (std::bit_width(field_size - 1) + 3) / 4; }

NumberReader::NumberReader(InputFile& input, NumberStyle style)
    : tokens_(input, style.hex, style.per_line),
      style_(style),
      digits_(style.byte_strings ? 2 : hex_digits(style.field_size)) {}

void NumberReader::reject(std::string_view why) const {
  const std::string_view token = tokens_.token();
  tokens_.fail(fmt::format("'{}{}' {}", token.substr(0, 24), token.size() > 24 ? "..." : "", why));
}

std::uint64_t NumberReader::parse(std::string_view digits, unsigned base) const {
  if (digits.find_first_not_of('_') == kNone) reject("has no digits");
  std::uint64_t value = 0;
  for (const char c : digits) {
    if (c == '_') continue;
    if (digit_value(c) >= base) {
      if (digits.size() > 1 && digits[0] == '-' && digit_value(digits[1]) < 10) {
        reject("is negative");
      }
      if (base == 10 && digits.find_first_not_of("0123456789abcdef") == kNone) {
        reject(style_.field_size != 0 ? "has hex digits, but the format is dec; use --format hex"
                                      : "has hex digits; write it in decimal, or after 0x");
      }
      reject(base == 16 ? "is not a hex number" : "is not a whole number");
    }
    if (value > (std::numeric_limits<std::uint64_t>::max() - digit_value(c)) / base) {
      reject("is too large");
    }
    value = value * base + digit_value(c);
  }
  return value;
}

// $readmemh's "@address" is harmless only where it names the next symbol anyway.
void NumberReader::check_address(std::string_view digits) {
  const std::uint64_t address = parse(digits, 16);
  if (count_ == 0) first_address_ = address;
  const std::uint64_t expected = first_address_.value_or(0) + count_;
  if (address != expected) {
    reject(fmt::format("leaves a gap or goes back: the next address is @{:x}", expected));
  }
}

// xxd, od and hexdump start each line with a long number and follow it with shorter ones.
void NumberReader::check_for_offset_column() {
  const std::size_t width = tokens_.token().size();
  if (tokens_.index_in_line() == 0) {
    const bool bare = tokens_.token().find_first_not_of("0123456789abcdef") == kNone;
    offset_width_ =
        bare && width > padded_digits(style_.field_size) && width >= 4 && width <= kLongestNumber
            ? width
            : 0;
  } else if (width >= offset_width_) {
    offset_width_ = 0;
  } else if (tokens_.index_in_line() == 2) {
    tokens_.fail(kOffsetColumn);
  }
}

void NumberReader::check_for_padding() const {
  if (padded_ == tokens_read_ && padded_nonzero_ >= 2) {
    tokens_.fail(
        fmt::format("the tokens so far could each be several symbols, or one with leading "
                    "zeros; write {} digits a symbol, or put 0x before each",
                    digits_));
  }
}

void NumberReader::start_string(std::string_view digits) {
  if (digits.find_first_not_of("0123456789abcdef?") != kNone) reject("is not a hex number");
  if (digits.size() % digits_ != 0) {
    const bool first_offset = offset_width_ != 0 && digits.find_first_not_of('0') == kNone;
    if (first_offset) tokens_.fail(kOffsetColumn);
    reject(
        fmt::format("is neither a symbol of GF({}) nor a string of {}-digit symbols; if it is "
                    "decimal, use --format dec",
                    style_.field_size, digits_));
  }
  const std::size_t first_nonzero = digits.find_first_not_of('0');
  if (digits.size() <= kLongestNumber && first_nonzero >= digits.size() - digits_) {
    ++padded_;
    if (first_nonzero != kNone) ++padded_nonzero_;
  }
  if (digits_ == 1 && digits.size() % 2 == 0 && first_nonzero < digits.size() - 1) {
    bool bytes = true;
    for (std::size_t i = 0; i < digits.size(); i += 2) bytes = bytes && digits[i] == '0';
    if (bytes) reject("could have one digit a symbol or two; put spaces between the symbols");
  }
  string_ = digits;
}

NumberReader::Kind NumberReader::next_in_string() {
  const std::string_view digits = string_.substr(0, digits_);
  string_.remove_prefix(digits_);
  ++count_;
  value_ = 0;
  if (digits.find_first_not_of('?') == kNone) return Kind::erased;
  value_ = parse(digits, 16);
  if (value_ >= style_.field_size) {
    reject(fmt::format("holds {}, which is outside GF({})", digits, style_.field_size));
  }
  return Kind::number;
}

void NumberReader::read_number(std::string_view token) {
  const unsigned prefix = take_prefix(token, style_.hex);
  const unsigned base = prefix != 0 ? prefix : style_.hex ? 16 : 10;
  // A symbol may be padded to the one or two bytes that it takes in binary, or to any C type after
  // a prefix. Anything longer is a string of symbols.
  const std::size_t longest = prefix != 0 ? kLongestNumber : padded_digits(style_.field_size);
  if (style_.field_size != 0 && style_.hex && base == 16 && token.size() > longest &&
      token.find_first_of("_-") == kNone) {
    return start_string(token);
  }
  const auto whole = prefix == 0 && !style_.hex ? whole_float(token) : std::nullopt;
  value_ = whole ? *whole : parse(token, base);
  if (style_.field_size != 0 && value_ >= style_.field_size) {
    const bool maybe_decimal = prefix == 0 && base == 16 && token.find_first_of("abcdef") == kNone;
    reject(fmt::format("is outside GF({}){}", style_.field_size,
                       maybe_decimal ? "; if it is decimal, use --format dec" : ""));
  }
}

NumberReader::Kind NumberReader::next() {
  while (string_.empty()) {
    const Tokenizer::Kind kind = tokens_.next();
    if (kind == Tokenizer::Kind::line_end) return Kind::line_end;
    if (kind == Tokenizer::Kind::end) {
      if (tokens_read_ < kPaddingSample) check_for_padding();
      return Kind::end;
    }
    const std::string_view token = tokens_.token();
    if (style_.hex && token.starts_with('@')) {
      check_address(token.substr(1));
      continue;
    }
    if (style_.hex) check_for_offset_column();
    const bool erased = style_.field_size != 0 && token.find_first_not_of('?') == kNone &&
                        (!style_.hex || token.size() <= std::max<std::size_t>(digits_, 2));
    value_ = 0;
    if (!erased) read_number(token);
    if (++tokens_read_ == kPaddingSample) check_for_padding();
    if (string_.empty()) {
      ++count_;
      return erased ? Kind::erased : Kind::number;
    }
  }
  return next_in_string();
}

}  // namespace rsfec::cli
