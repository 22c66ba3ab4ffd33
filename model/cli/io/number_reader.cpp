#include "io/number_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/numeral.hpp"

namespace rsfec::cli {
namespace {

constexpr std::size_t kLongestNumber = 8;  // After 0x, more hex digits than this are a string.
constexpr std::uint64_t kPaddingSample = 16;
constexpr std::size_t kSurveyed = 1024;
constexpr std::string_view kOffsetColumn =
    "the line starts with an offset, as in a hex dump; keep only the data (xxd -p), or if it is "
    "data use --plain";

std::size_t padded_digits(std::uint64_t field_size) {
  return std::max(2U, std::bit_ceil(hex_digits(field_size)));
}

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

// Removes what gives the radix, as in 0x1f, 8'h1f or 1fh, and returns that; 0 if nothing does.
// A type's suffix, as in 31u or 0x1f_u8, goes too.
unsigned take_radix(std::string_view& token, bool hex) {
  if (const std::size_t at = token.find_first_of("uli"); at != kNowhere && at != 0) {
    static const Pattern suffix("(ul?l?|ll?|[ui](8|16|32|64)|usize)$");
    if (suffix.matches(token.substr(at))) token = token.substr(0, at);
  }
  std::size_t letter = token.find('\'');
  if (letter != kNowhere) {
    letter += token.substr(letter).starts_with("'s") ? 2 : 1;
    if (letter >= token.size() || !is_one_of(token[letter], "hdbo")) return 0;
  } else if (token.starts_with("0x") || token.starts_with("0o") ||
             (!hex && token.starts_with("0b"))) {
    letter = 1;
  } else {
    if (!token.ends_with('h') || token.size() < 2) return 0;
    token.remove_suffix(1);
    return 16;
  }
  const char base = token[letter];
  token.remove_prefix(letter + 1);
  return base == 'd' ? 10 : base == 'b' ? 2 : base == 'o' ? 8 : 16;
}

}  // namespace

NumberReader::NumberReader(InputFile& input, NumberStyle style)
    : scan_(input, std::move(style)),
      token_{Token::Kind::line_end, scan_.source.place()},
      digits_(style_.byte_strings ? 2 : hex_digits(style_.field_size)) {}

std::string NumberReader::take_note() {
  if (scan_.notes.empty()) return "";
  return fmt::format("{}: {}", place().name(), fmt::join(std::exchange(scan_.notes, {}), "; "));
}

bool NumberReader::would_block() const {
  return string_.empty() && scan_.tokens.empty() && scan_.source.would_block();
}

void NumberReader::reject(std::string_view why) const { place().reject(token_.text, why); }

void NumberReader::start() {
  const Head head(scan_.source, style_);
  const bool columns = style_.options && !(style_.options->column + style_.options->when).empty();
  if (!columns && !style_.plain()) {
    for (const auto recognise :
         {coe_reader, mif_reader, modelsim_reader, intel_hex_reader, matrix_reader, dump_reader}) {
      if (!reader_) reader_ = recognise(head, scan_);
    }
  }
  if (!reader_) reader_ = table_reader(head, scan_);
  if (!reader_) reader_ = list_reader(head, scan_);
  // Only as far as has arrived, so that a live source is not waited for.
  while (scan_.tokens.size() < kSurveyed && !ended_ &&
         (scan_.source.offset() < head.text.size() || scan_.source.exhausted())) {
    ended_ = !reader_->read_some();
  }
  if (ended_) scan_.finish();
  complete_ = ended_;
  if (style_.field_size != 0 && style_.meaning == NumberStyle::Meaning::symbols && !style_.plain())
    survey();
}

// Some tokens have two readings, and the first thousand together tell which.
void NumberReader::survey() {
  std::vector<std::string_view> words;
  for (const Token& token : scan_.tokens) {
    if (token.kind == Token::Kind::text && !token.hex && !made_of(token.text, "?") &&
        !token.text.starts_with('@')) {
      words.emplace_back(token.text);
    }
  }
  if (words.size() < 2 || style_.binary) return;
  survey_bits(words);
  if (!style_.hex || style_.bits() != 8 || bit_digits_ != 0) return;

  // printf("%02x") gives ffffff80 for a signed char, which is also four bytes.
  std::size_t narrow = 0;
  std::size_t padded = 0;
  std::size_t negative = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = words[i].substr(words[i].starts_with("0x") ? 2 : 0);
    if (word.size() <= 2) {
      narrow += i + 1 < words.size() ? 1 : 0;
    } else if (sign_extended(word)) {
      negative += made_of(word, "f") || word.size() < kLongestNumber ? 0 : 1;
    } else if (word.size() == kLongestNumber && value_of(word, 16).value_or(0x80) < 0x80) {
      padded += made_of(word, "0") ? 0 : 1;
    } else {
      return;
    }
  }
  padded_words_ = negative != 0;
  extended_ = (narrow != 0 && padded == 0) || (negative != 0 && negative + padded > 1);
}

// $readmemb's 01000111 is also four bytes in hex, but hardly ever one after another.
void NumberReader::survey_bits(const std::vector<std::string_view>& words) {
  std::size_t width = 0;
  bool high = false;  // Some 1 would be the upper digit of a byte.
  bool ones = false;
  for (const std::string_view word : words) {
    const std::size_t length = word.size() - std::ranges::count(word, '_');
    if (!made_of(word, "01_") || (width != 0 && length != width)) return;
    width = length;
    ones = ones || has(word, "1");
    for (std::size_t at = word.size() % 2; at < word.size(); at += 2)
      high = high || word[at] == '1';
    high = high || has(word, "_");
  }
  const bool unknown = style_.byte_strings && width > 4 && width <= 16;
  if (!unknown && width != style_.bits() && (width < style_.bits() || (width != 8 && width != 16)))
    return;
  const bool bytes = style_.hex && width % digits_ == 0 && width > padded_digits(style_.field_size);
  // With few digits or few tokens, chance alone could make hex look so.
  if (bytes && (!high || digits_ == 1) && !(digits_ == 1 && high && words.size() * width >= 16)) {
    const std::size_t block = style_.block_length;
    const bool as_bits = block != 0 && (!complete_ || words.size() % block == 0);
    const bool as_hex = block == 0 || (complete_ && words.size() * (width / digits_) % block == 0);
    if (width / digits_ == block || (as_hex && !as_bits)) return;
    if (!ones && (!as_bits || !complete_)) {
      return scan_.note(
          "took each token of zeros for hex digits; for binary ones use --format bits");
    }
    scan_.tokens.front().place.fail(
        "the numbers could be binary or strings of hex symbols; use "
        "--format bits, or --plain for hex");
  }
  if (!ones) return;
  bit_digits_ = width;
  scan_.note("took the numbers for binary digits, as $readmemb does");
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

// $readmemh's "@address" is harmless only where it names the next symbol anyway.
void NumberReader::check_address(std::string_view digits) {
  const std::uint64_t address = parse_digits(digits, 16, place());
  if (count_ == 0) first_address_ = address;
  const std::uint64_t expected = first_address_.value_or(0) + count_;
  if (address != expected) {
    reject(fmt::format("leaves a gap or goes back: the next address is @{:x}", expected));
  }
  scan_.note("skipped the addresses");
}

// A dump that was not recognised starts each line with a long number, and shorter ones follow.
void NumberReader::check_for_offset_column() {
  const std::size_t width = token_.text.size();
  if (in_line_ == 0) {
    const bool offset = width > padded_digits(style_.field_size) && width >= 4 &&
                        width <= kLongestNumber && made_of(token_.text, kHexDigits);
    offset_width_ = offset && !extended_ && !style_.plain() ? width : 0;
  } else if (width >= offset_width_) {
    offset_width_ = 0;
  } else if (in_line_ == 2) {
    place().fail(kOffsetColumn);
  }
}

void NumberReader::check_for_padding() const {
  if (!style_.plain() && padded_ == tokens_read_ && padded_nonzero_ >= 2) {
    place().fail(
        fmt::format("the tokens so far could each be several symbols, or one with leading "
                    "zeros; write {} digits a symbol, or put 0x before each",
                    digits_));
  }
}

void NumberReader::start_string(std::string_view digits) {
  if (!made_of(digits, "0123456789abcdef?")) reject_digits(token_.text, digits, 16, place());
  if (digits.size() % digits_ != 0) {
    const bool first_offset = offset_width_ != 0 && digits.find_first_not_of('0') == kNowhere;
    if (first_offset) place().fail(kOffsetColumn);
    reject(
        fmt::format("is neither a symbol of GF({}) nor a string of {}-digit symbols; if it is "
                    "decimal, use --format dec",
                    style_.field_size, digits_));
  }
  const std::size_t first_nonzero = digits.find_first_not_of('0');
  if (digits.size() <= kLongestNumber && first_nonzero >= digits.size() - digits_) {
    ++padded_;
    if (first_nonzero != kNowhere) ++padded_nonzero_;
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
  if (made_of(digits, "?")) return Kind::erased;
  value_ = parse_digits(digits, 16, place());
  if (value_ >= style_.field_size) {
    reject(fmt::format("holds {}, which is outside GF({})", digits, style_.field_size));
  }
  return Kind::number;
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
  if (text.size() <= (hex ? digits_ : kLongestNumber) && bit_digits_ == 0 && !style_.binary &&
      !negative_) {
    const std::optional<std::uint64_t> bare = value_of(text, hex ? 16 : 10);  // The usual case.
    if (bare && *bare < style_.field_size) {
      upper_half_ = upper_half_ || (!hex && *bare >> (style_.bits() - 1) != 0);
      return *bare;
    }
  }
  const bool minus = text.starts_with('-') && text.size() > 1;
  std::string_view digits = text.substr(minus || text.starts_with('+') ? 1 : 0);
  const unsigned stated = take_radix(digits, hex);
  const unsigned radix = stated != 0                         ? stated
                         : token_.hex                        ? 16
                         : bit_digits_ != 0 || style_.binary ? 2
                         : hex                               ? 16
                                                             : 10;
  if (minus && stated == 0 && radix != 10) reject_digits(text, text, radix, place());
  if (radix == 16 && style_.field_size != 0 && digits.size() > 2 && !minus) {
    const std::optional<std::uint64_t> byte = sign_extended(digits);
    if (byte && (extended_ || (stated != 0 && digits.size() == kLongestNumber))) {
      if (!std::exchange(negative_, true)) scan_.note("took ffffff80 and its like for one byte");
      return *byte;
    }
    // A symbol may be padded to the one or two bytes that it takes in binary, or to any C type
    // after a prefix. Anything longer is a string of symbols.
    const std::size_t longest = stated != 0 || (extended_ && padded_words_)
                                    ? kLongestNumber
                                    : padded_digits(style_.field_size);
    if (hex && digits.size() > longest && digits.find_first_of("_-") == kNowhere) {
      start_string(digits);
      return 0;
    }
  }
  std::optional<std::uint64_t> value = value_of(digits, radix);
  if (!value && stated == 0 && radix == 10) {
    value = whole_float(digits);
    if (!value && made_of(digits, kHexDigits) && !made_of(digits, kDigits)) {
      reject(style_.meaning == NumberStyle::Meaning::symbols && style_.field_size != 0
                 ? "has hex digits, but the format is dec; use --format hex"
                 : "has hex digits; write it in decimal, or after 0x");
    }
  }
  if (!value) reject_digits(text, digits, radix, place());
  if (minus) return read_signed(*value);
  if (style_.field_size == 256 && radix == 10 && *value >> 7 == 0x1ffffff) {  // printf("%u")
    return read_signed((std::uint64_t{1} << 32) - *value);
  }
  if (style_.field_size != 0 && *value >= style_.field_size) {
    if (style_.meaning == NumberStyle::Meaning::flags)
      reject("is neither 0 nor 1; offsets take --erasures");
    const bool maybe_decimal = stated == 0 && radix == 16 && made_of(digits, kDigits);
    reject(fmt::format("is outside GF({}){}", style_.field_size,
                       maybe_decimal ? "; if it is decimal, use --format dec" : ""));
  }
  if (radix == 10 && *value >> (style_.bits() - 1) != 0) {
    upper_half_ = true;
    if (negative_)
      reject("is too large for the signed numbers before it; for an erased symbol write ?");
  }
  return *value;
}

// 3:6, 3-6, 3..6 or 3 to 6.
void NumberReader::read_range(std::string_view text) {
  if ((text.size() > 19 && made_of(text, "01")) || text == "true" || text == "false") {
    reject("is no offset; for a flag for each symbol, use --erasure-mask");
  }
  std::size_t at = kNowhere;
  std::size_t length = 0;
  if (!std::ranges::all_of(text, is_digit)) {
    for (const std::string_view mark : {":", "-", "..", "to"}) {
      if (at != kNowhere) break;
      at = text.find(mark, 1);
      length = mark.size();
    }
  }
  last_ = value_ = read_number(text.substr(0, at), false);
  if (at == kNowhere) return;
  if (has(text.substr(at + length), ":")) reject("has a step; list the offsets, or ranges of them");
  last_ = read_number(text.substr(at + length), false);
  if (last_ < value_) reject("is a range that ends before it starts");
  scan_.note("a range includes both its ends");
}

// False for '?'. May start a string.
bool NumberReader::read_text() {
  const std::string_view text = token_.text;
  const bool hex = style_.hex || token_.hex;
  if (style_.meaning == NumberStyle::Meaning::offsets) {
    read_range(text);
  } else if (style_.meaning == NumberStyle::Meaning::flags) {
    if (text.size() > 1 && made_of(text, "01") && text != "00" && text != "01") string_ = text;
    if (string_.empty())
      value_ = text == "true" ? 1 : text == "false" ? 0 : read_number(text, false);
  } else {
    if (style_.hex && bit_digits_ == 0) check_for_offset_column();
    const bool erased =
        style_.field_size != 0 && made_of(text, "?") &&
        (!hex || bit_digits_ != 0 || text.size() <= std::max<std::size_t>(digits_, 2));
    value_ = erased ? 0 : read_number(text, hex);
    if (++tokens_read_ == kPaddingSample) check_for_padding();
    return !erased;
  }
  return true;
}

bool NumberReader::next_token() {
  if (!reader_) start();
  while (scan_.tokens.empty() && !ended_) {
    ended_ = !reader_->read_some();
    if (ended_) scan_.finish();
  }
  if (scan_.tokens.empty()) return false;
  token_ = std::move(scan_.tokens.front());
  scan_.tokens.pop_front();
  return true;
}

NumberReader::Kind NumberReader::next() {
  while (string_.empty()) {
    if (!next_token()) {
      if (tokens_read_ < kPaddingSample) check_for_padding();
      return Kind::end;
    }
    if (token_.kind == Token::Kind::line_end) {
      in_line_ = 0;
      return Kind::line_end;
    }
    if (token_.text.starts_with('@') && style_.field_size != 0) {
      check_address(std::string_view(token_.text).substr(1));
      continue;
    }
    last_ = value_ = token_.value;
    const bool known = token_.kind == Token::Kind::number || read_text();
    ++in_line_;
    if (string_.empty()) {
      ++count_;
      return known ? Kind::number : Kind::erased;
    }
  }
  return next_in_string();
}

}  // namespace rsfec::cli
