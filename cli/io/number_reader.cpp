#include "io/number_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace rsfec::cli {
namespace {

using Meaning = NumberStyle::Meaning;

constexpr std::size_t kLongestNumber = 8;  // After 0x, more hex digits than this are a string.
constexpr std::size_t kSurveyed = 1024;

// 72.0 or 7.2e+01, as NumPy and MATLAB save integers. "1.000" may be a thousand and "1e2" hex.
std::optional<std::uint64_t> whole_float(std::string_view token) {
  const std::size_t point = token.find('.');
  if (point == kNowhere ? !has(token, "e+") && !has(token, "e-")
                        : token.size() - point == 4 && !has(token, "e")) {
    return std::nullopt;
  }
  double value = 0;
  const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), value);
  const bool whole = value >= 0 && value < 0x1p53 && value == std::floor(value);
  if (error != std::errc() || end != token.data() + token.size() || !whole) return std::nullopt;
  return static_cast<std::uint64_t>(value);
}

}  // namespace

NumberReader::NumberReader(InputFile& input, NumberStyle style)
    : scan_(input, std::move(style)),
      token_{Token::Kind::line_end, scan_.source.place()},
      digits_(style_.byte_strings ? 2 : hex_digits(style_.field_size)),
      padded_(std::max(2U, std::bit_ceil(hex_digits(style_.field_size)))) {}

std::string NumberReader::take_note() {
  if (scan_.notes.empty()) return "";
  return fmt::format("{}: {}", place().name(), fmt::join(std::exchange(scan_.notes, {}), "; "));
}

bool NumberReader::would_block() const {
  return string_.empty() && scan_.tokens.empty() && scan_.source.would_block();
}

void NumberReader::start() {
  head_.emplace(scan_.source, style_);
  const bool told = style_.plain() || style_.picks_columns();
  for (const auto form : {read_coe, read_mif, read_modelsim, read_intel_hex, read_matrix, read_dump,
                          read_table, read_list}) {
    if (told && form != read_table && form != read_list) continue;
    if (reader_.emplace(form(*head_, scan_)).next()) break;
  }
  if (style_.meaning != Meaning::symbols || style_.field_size == 0) return;
  if (peek(0) == nullptr && !scan_.source.blank()) {
    place().fail(
        "from here on there is text but no symbols; if the numbers are in comments, remove the # "
        "or // before them");
  }
  if (!style_.plain() && !binary_) survey_bits();
}

// Null past the last.
const Token* NumberReader::peek(std::size_t ahead) {
  while (scan_.tokens.size() <= ahead && reader_) {
    if (reader_->next()) continue;
    reader_.reset();
    if (scan_.low_byte) scan_.source.place().fail("the bytes end inside a symbol, which takes two");
    scan_.end_line();
  }
  return ahead < scan_.tokens.size() ? &scan_.tokens[ahead] : nullptr;
}

// Some words have two readings, and those ahead tell which. Gives how many there are, up to `most`,
// if `holds` is true of all, and looks no further than the first of which it is not.
template <typename Predicate>
std::optional<std::size_t> NumberReader::survey(std::size_t most, Predicate holds) {
  std::size_t words = 0;
  for (std::size_t at = 0; words < most && at < 4 * kSurveyed && peek(at) != nullptr; ++at) {
    const Token& token = scan_.tokens[at];
    if (token.kind == Token::Kind::line_end || token.text[0] == '@' || made_of(token.text, "?"))
      continue;
    if (token.kind == Token::Kind::number || token.hex || !holds(token.text)) return std::nullopt;
    ++words;
  }
  return words;
}

// $readmemb's 01000111 is also four bytes in hex, but hardly ever one after another.
void NumberReader::survey_bits() {
  std::size_t width = 0;
  bool high = false;  // Some 1 would be the upper digit of a byte.
  bool ones = false;
  const auto words = survey(kSurveyed, [&](std::string_view word) {
    const std::size_t length = word.size() - std::ranges::count(word, '_');
    if (width == 0) width = length;
    ones = ones || has(word, "1");
    high = high || has(word, "_");
    for (std::size_t at = word.size() % 2; at < word.size(); at += 2)
      high = high || word[at] == '1';
    return made_of(word, "01_") && length == width &&
           (width == style_.bits() || (width > style_.bits() && (width == 8 || width == 16)) ||
            (style_.byte_strings && width > 4 && width <= 16));
  });
  if (words < 2U) return;
  // With few digits or few words, chance alone could make hex look so.
  const bool string = style_.hex && width % digits_ == 0 && width > padded_;
  if (string && !(high && (digits_ != 1 || *words * width >= 16))) {
    const std::size_t block = style_.block_length;
    const bool as_bits = block != 0 && (reader_ || *words % block == 0);
    const bool as_hex = block == 0 || (!reader_ && *words * (width / digits_) % block == 0);
    if (width / digits_ == block || (as_hex && !as_bits)) return;
    if (ones || (as_bits && !reader_)) {
      peek(0)->place.fail(
          "the numbers could be binary or strings of hex symbols; use --format bits, or --plain "
          "for hex");
    }
    scan_.note("took each token of zeros for hex digits; for binary ones use --format bits");
  }
  binary_ = ones;
  if (binary_) scan_.note("took the numbers for binary digits, as $readmemb does");
}

// At the first hex word that is longer than a symbol: is it a string of them, or one written wide?
void NumberReader::survey_long_words() {
  // printf("%02x") gives ffffff80 for a signed char, which is also four bytes.
  bool narrow = count_ != 0;
  bool after_narrow = false;
  std::size_t positive = 0;
  std::size_t negative = 0;
  const auto is_byte = [&](std::string_view word) {
    if (word.starts_with("0x")) word.remove_prefix(2);
    narrow = std::exchange(after_narrow, word.size() <= 2) || narrow;  // A last one ends a string.
    const bool small = word.size() == kLongestNumber && value_of(word, 16).value_or(0x80) < 0x80;
    positive += small && !made_of(word, "0") ? 1 : 0;
    negative += sign_extended(word) && word.size() >= kLongestNumber && !made_of(word, "f") ? 1 : 0;
    return style_.bits() == 8 && (word.size() <= 2 || small || sign_extended(word));
  };
  if (is_byte(token_.text) && survey(kSurveyed, is_byte)) {
    extended_ = (narrow && positive == 0) || (negative != 0 && negative + positive > 1);
    if (extended_ && negative != 0) padded_ = kLongestNumber;
  }
  std::size_t nonzero = 0;
  const auto is_padded = [&](std::string_view word) {
    nonzero += made_of(word, "0") ? 0 : 1;
    return word.size() > padded_ && word.size() <= kLongestNumber &&
           word.find_first_not_of('0') >= word.size() - digits_;
  };
  if (count_ == 0 && !scan_.memory_words && is_padded(token_.text) && survey(15, is_padded) &&
      nonzero > 1) {
    place().fail(
        fmt::format("the tokens could each be several symbols, or one with leading zeros; "
                    "write {} digits a symbol, or put 0x before each",
                    digits_));
  }
}

// The byte of ff80, ffffff80 or ffffffffffffff80.
std::optional<std::uint64_t> NumberReader::sign_extended(std::string_view digits) const {
  const std::size_t size = digits.size();
  if (style_.bits() != 8 || (size != 4 && size != 8 && size != 16) ||
      !made_of(digits.substr(0, size - 2), "f")) {
    return std::nullopt;
  }
  const std::optional<std::uint64_t> byte = value_of(digits.substr(size - 2), 16);
  return byte >= 0x80U && byte < style_.field_size ? byte : std::nullopt;
}

void NumberReader::start_string(std::string_view digits) {
  if (!made_of(digits, "0123456789abcdef?")) reject_digits(token_.text, digits, 16, place());
  const auto is_shorter = [&](const Token* token) {
    return token != nullptr && token->kind == Token::Kind::text &&
           token->text.size() < digits.size();
  };
  if (!in_line_ && !style_.plain() && !extended_ && digits == token_.text && digits.size() >= 4 &&
      (digits.size() <= kLongestNumber || made_of(digits, kDigits)) && is_shorter(peek(0)) &&
      is_shorter(peek(1))) {
    place().fail(
        "the line starts with an offset or a time, as in a dump or a log; keep only the "
        "data (xxd -p), or if it is data use --plain");
  }
  if (digits.size() % digits_ != 0) {
    reject(
        fmt::format("is neither a symbol of GF({}) nor a string of {}-digit symbols; if it is "
                    "decimal, use --format dec",
                    style_.field_size, digits_));
  }
  bool bytes =
      digits_ == 1 && digits.size() % 2 == 0 && digits.find_first_not_of('0') < digits.size() - 1;
  for (std::size_t i = 0; bytes && i < digits.size(); i += 2) bytes = digits[i] == '0';
  if (bytes) reject("could have one digit a symbol or two; put spaces between the symbols");
  string_ = digits;
}

NumberReader::Kind NumberReader::next_in_string() {
  const std::string_view digits = string_.substr(0, digits_);
  string_.remove_prefix(digits_);
  ++count_;
  value_ = 0;
  if (made_of(digits, "?")) return Kind::erased;
  value_ = parse_digits(digits, 16, place());
  if (value_ < style_.field_size) return Kind::number;
  reject(fmt::format("holds {}, which is outside GF({})", digits, style_.field_size));
}

// Java has only signed bytes and shorts. Beside a number above theirs, -1 is something else.
std::uint64_t NumberReader::read_signed(std::uint64_t magnitude) {
  const std::uint64_t size = style_.byte_strings ? 256 : style_.field_size;
  if (magnitude == 0) return 0;
  if ((size != 256 && size != 65536) || magnitude > size / 2 || upper_half_) {
    reject("is negative; for an erased symbol write ?");
  }
  if (!std::exchange(negative_, true)) scan_.note("took negative numbers for two's complement");
  return size - magnitude;
}

std::uint64_t NumberReader::read_number(std::string_view text, bool hex) {
  if (text.size() <= (hex ? digits_ : kLongestNumber) && !binary_ && !negative_) {
    const std::optional<std::uint64_t> bare = value_of(text, hex ? 16 : 10);  // The usual case.
    if (bare && *bare < style_.field_size) {
      upper_half_ = upper_half_ || (!hex && *bare >> (style_.bits() - 1) != 0);
      return *bare;
    }
  }
  const bool minus = text.starts_with('-') && text.size() > 1;
  std::string_view digits = text.substr(minus || text.starts_with('+') ? 1 : 0);
  const unsigned stated = take_radix(digits, hex);
  const unsigned radix = stated != 0 ? stated : binary_ && !token_.hex ? 2 : hex ? 16 : 10;
  if (minus && stated == 0 && radix != 10) reject_digits(text, text, radix, place());
  if (radix == 16 && style_.field_size != 0 && digits.size() > 2 && !minus) {
    if (style_.hex && !style_.plain() && !token_.hex && !std::exchange(surveyed_, true))
      survey_long_words();
    const std::optional<std::uint64_t> byte = sign_extended(digits);
    if (byte && (extended_ || (stated != 0 && digits.size() == kLongestNumber))) {
      if (!std::exchange(negative_, true)) scan_.note("took ffffff80 and its like for one byte");
      return *byte;
    }
    if (scan_.memory_words) return scan_.word(digits, 16, 0, place());
    // After a prefix, a symbol may be padded to any C type. Anything longer is a string of symbols.
    if (hex && digits.size() > (stated != 0 ? kLongestNumber : padded_) && !has(digits, "_")) {
      start_string(digits);
      return 0;
    }
  }
  std::optional<std::uint64_t> value = value_of(digits, radix);
  if (!value && stated == 0 && radix == 10) value = whole_float(digits);
  if (!value && stated == 0 && radix == 10 && made_of(digits, kHexDigits) &&
      !made_of(digits, kDigits)) {
    reject(style_.meaning == Meaning::symbols && style_.field_size != 0
               ? "has hex digits, but the format is dec; use --format hex"
               : "has hex digits; write it in decimal, or after 0x");
  }
  if (!value) reject_digits(text, digits, radix, place());
  if (minus) return read_signed(*value);
  if (style_.field_size == 256 && radix == 10 && *value >> 7 == 0x1ffffff) {  // printf("%u")
    return read_signed((std::uint64_t{1} << 32) - *value);
  }
  if (style_.field_size != 0 && *value >= style_.field_size) {
    if (style_.meaning == Meaning::flags) reject("is neither 0 nor 1; offsets take --erasures");
    const bool maybe_decimal = stated == 0 && radix == 16 && made_of(digits, kDigits);
    reject(fmt::format("is outside GF({}){}", style_.field_size,
                       maybe_decimal ? "; if it is decimal, use --format dec" : ""));
  }
  upper_half_ = upper_half_ || (radix == 10 && *value >> (style_.bits() - 1) != 0);
  if (upper_half_ && negative_) {
    reject("is too large for the signed numbers before it; for an erased symbol write ?");
  }
  return *value;
}

// 3:6, 3-6, 3..6 or 3to6.
void NumberReader::read_range(std::string_view text) {
  if ((text.size() > 19 && made_of(text, "01")) || text == "true" || text == "false") {
    reject("is no offset; for a flag for each symbol, use --erasure-mask");
  }
  const std::size_t at = std::min({text.find_first_of(":-", 1), text.find(".."), text.find("to")});
  last_ = value_ = read_number(trimmed(text.substr(0, at)), false);
  if (at == kNowhere) return;
  text = trimmed(text.substr(at + (is_one_of(text[at], ":-") ? 1 : 2)));
  if (has(text, ":")) reject("has a step; list the offsets, or ranges of them");
  last_ = read_number(text, false);
  if (last_ < value_) reject("is a range that ends before it starts");
  scan_.note("a range includes both its ends");
}

// False for '?'. May start a string.
bool NumberReader::read_text() {
  const std::string_view text = token_.text;
  const bool hex = style_.hex || token_.hex;
  if (style_.meaning == Meaning::offsets) {
    read_range(text);
  } else if (style_.meaning == Meaning::symbols) {
    const bool erased = text.starts_with('?') && style_.field_size != 0 && made_of(text, "?") &&
                        (!hex || binary_ || text.size() <= std::max<std::size_t>(digits_, 2));
    value_ = erased ? 0 : read_number(text, hex);
    return !erased;
  } else if (text.size() > 1 && made_of(text, "01") && text != "00" && text != "01") {
    string_ = text;
  } else {
    value_ = text == "true" ? 1 : text == "false" ? 0 : read_number(text, false);
  }
  return true;
}

NumberReader::Kind NumberReader::next() {
  if (!head_) start();
  while (string_.empty()) {
    if (peek(0) == nullptr) return Kind::end;
    token_ = std::move(scan_.tokens.front());
    scan_.tokens.pop_front();
    if (token_.kind == Token::Kind::line_end) {
      in_line_ = false;
      return Kind::line_end;
    }
    if (token_.text.starts_with('@') && style_.field_size != 0) {  // As for $readmemh.
      const std::uint64_t address =
          parse_digits(std::string_view(token_.text).substr(1), 16, place());
      if (count_ == 0) first_address_ = address;
      if (address != first_address_ + count_) {
        reject(fmt::format("leaves a gap or goes back: the next address is @{:x}",
                           first_address_ + count_));
      }
      scan_.memory_words = true;
      scan_.note("skipped the addresses");
      continue;
    }
    last_ = value_ = token_.value;
    const bool known = token_.kind == Token::Kind::number || read_text();
    in_line_ = true;
    if (string_.empty()) {
      ++count_;
      return known ? Kind::number : Kind::erased;
    }
  }
  return next_in_string();
}

}  // namespace rsfec::cli
