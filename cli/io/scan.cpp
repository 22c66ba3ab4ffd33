#include "io/scan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace rsfec::cli {

void reject_digits(std::string_view text, std::string_view digits, unsigned radix,
                   const Place& place) {
  if (digits.empty() || made_of(digits, "_")) place.reject(text, "has no digits");
  if (made_of(digits, std::string(kHexDigits.substr(0, radix)) + '_')) {
    place.reject(text, "is too large");
  }
  if (digits.size() > 1 && digits[0] == '-' && is_digit(digits[1]))
    place.reject(text, "is negative");
  if (made_of(digits, ".")) place.reject(text, "stands for numbers left out; print all of them");
  if (digits == "*") place.reject(text, "stands for a repeat or a product; write it out (od -v)");
  if (made_of(digits, "xzu")) place.reject(text, "is an unknown value, not a number");
  const char* kind = radix == 16  ? "a hex"
                     : radix == 8 ? "an octal"
                     : radix == 2 ? "a binary"
                                  : "a whole";
  place.reject(text, fmt::format("is not {} number; correct it, or remove it", kind));
}

std::uint64_t parse_digits(std::string_view digits, unsigned radix, const Place& place) {
  if (const auto value = value_of(digits, radix)) return *value;
  reject_digits(digits, digits, radix, place);
}

unsigned take_radix(std::string_view& number, bool hex) {
  if (const std::size_t at = number.find_first_of("uli"); at != kNowhere && at != 0) {
    static const Pattern suffix("(ul?l?|ll?|[ui](8|16|32|64)|usize)$");
    if (suffix.matches(number.substr(at))) number = number.substr(0, at);
  }
  std::size_t letter = number.find('\'');
  if (letter != kNowhere) {
    letter += number.substr(letter).starts_with("'s") ? 2 : 1;
    if (letter >= number.size() || !is_one_of(number[letter], "hdbo")) return 0;
  } else if (number.size() > 1 && number[0] == '0' && is_one_of(number[1], hex ? "xo" : "xob")) {
    letter = 1;
  } else {
    if (!number.ends_with('h') || number.size() < 2) return 0;
    number.remove_suffix(1);
    return 16;
  }
  const char base = number[letter];
  number.remove_prefix(letter + 1);
  return base == 'd' ? 10 : base == 'b' ? 2 : base == 'o' ? 8 : 16;
}

Counter::Counter(std::initializer_list<double> steps) {
  for (const double step : steps) readings_.insert(readings_.end(), {{false, step}, {true, step}});
}

bool Counter::accept(std::string_view index, std::uint64_t position) {
  index = trimmed(index, ":");
  const bool hex = take_radix(index, true) == 16;
  std::string text(index);
  std::ranges::replace(text, ',', '.');
  const bool first = !first_position_;
  if (first) first_position_ = position;
  const auto steps = static_cast<double>(position - *first_position_);
  std::erase_if(readings_, [&](Reading& reading) {
    const std::string digits = (reading.hex || hex ? "0x" : "") + text;
    char* end = nullptr;
    const double value = std::strtod(digits.c_str(), &end);
    if (first) reading.start = value;
    if (!first && reading.step == 0) reading.step = (value - reading.start) / steps;
    return text.empty() || *end != '\0' || value < 0 || (!first && reading.step <= 0) ||
           value != reading.start + steps * reading.step;
  });
  return !readings_.empty();
}

std::uint64_t Scan::word(std::string_view text, unsigned radix, unsigned bits,
                         const Place& place) const {
  const bool negative = radix == 10 && text.starts_with('-');
  std::uint64_t value = parse_digits(text.substr(negative ? 1 : 0), radix, place);
  const unsigned width = std::min(bits != 0 ? bits : style.bits(), 63U);
  const std::uint64_t size = std::uint64_t{1} << width;
  if (negative ? value > size / 2 : bits != 0 && value >= size) {
    place.reject(text, fmt::format("does not fit in {} bits", width));
  }
  if (negative && value != 0) value = size - value;
  if (style.field_size == 0 || value < style.field_size) return value;
  place.reject(text,
               fmt::format("is outside GF({}); a word must hold one symbol", style.field_size));
}

void Scan::add(std::uint64_t value, const Place& place) {
  if (style.field_size != 0 && value >= style.field_size) {
    place.fail(fmt::format("the symbol {:#x} is outside GF({})", value, style.field_size));
  }
  tokens.push_back({Token::Kind::number, open_line.emplace(place), value});
}

void Scan::add_byte(std::uint8_t byte, const Place& place) {
  if (style.bits() <= 8) return add(byte, place);
  if (low_byte) return add(*std::exchange(low_byte, {}) | byte << 8, place);
  if (!open_line) note("took two bytes for a symbol, the low one first");
  low_byte = byte;
}

void Scan::add_text(std::string text, const Place& place, bool hex) {
  tokens.push_back({Token::Kind::text, open_line.emplace(place), 0, std::move(text), hex});
}

void Scan::end_line() {
  if (open_line) tokens.push_back({Token::Kind::line_end, *std::exchange(open_line, {})});
}

void Scan::wrap_line() {
  if (style.per_line) end_line();
}

void Scan::skip_to(Head& head, std::size_t row) {
  if (row == 0) return;
  const std::uint64_t first = head[0]->place.line();
  const std::uint64_t last = head[row - 1]->place.line();
  while (source.place().line() <= last && source.peek() != TextSource::kEnd) source.skip();
  note(first == last ? fmt::format("skipped line {} as a header", last)
                     : fmt::format("skipped lines {} to {} as a header", first, last));
}

void Scan::note(const std::string& phrase) {
  if (std::ranges::find(notes, phrase) == notes.end()) notes.push_back(phrase);
}

std::string Scan::advice(std::string_view remedy) const {
  return std::string(style.options ? remedy : "leave only the numbers to read in the file");
}

}  // namespace rsfec::cli
