#include "notation/field_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

constexpr std::size_t kNone = std::string::npos;
constexpr std::size_t kLongestList = 1U << 20;
constexpr Symbol kLargestSymbol = std::numeric_limits<Symbol>::max();
constexpr unsigned kLargestExponent = 31;

std::vector<std::string> split(const std::string& text, const char* separators) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1) {
    parts.push_back(text.substr(start, text.find_first_of(separators, start) - start));
  }
  return parts;
}

// "9" or "3^2".
std::uint64_t parse_size(const std::string& text) {
  const std::size_t caret = text.find('^');
  const std::uint64_t base = parse_unsigned(text.substr(0, caret));
  if (caret == kNone) return base;
  std::uint64_t size = 1;
  for (auto exponent = parse_unsigned(text.substr(caret + 1), 64); exponent > 0; --exponent) {
    size *= base;
    if (std::max(base, size) > kLargestSymbol) throw Error(text + " is too large");
  }
  return size;
}

// Terms such as 2x^3, x and 1, joined by '+'.
std::vector<Symbol> parse_polynomial(std::string text) {
  std::erase_if(text, [](char c) { return c == ' ' || c == '*'; });
  std::vector<Symbol> coefficients;
  for (const std::string& term : split(text, "+")) {
    const std::size_t x = term.find('x');
    const std::string tail = x == kNone ? "^0" : x + 1 == term.size() ? "^1" : term.substr(x + 1);
    if (!tail.starts_with('^') || term.find('-') != kNone) {
      throw Error(fmt::format("'{}' is not a term such as 2x^3; join terms with '+'", term));
    }
    const std::size_t power = parse_unsigned(tail.substr(1), kLargestExponent);
    coefficients.resize(std::max(coefficients.size(), power + 1));
    if (coefficients[power] != 0) throw Error(fmt::format("x^{} is given twice", power));
    coefficients[power] = x == 0 ? 1 : parse_unsigned(term.substr(0, x), kLargestSymbol);
  }
  return coefficients;
}

template <typename Parse>
auto naming(const std::string& option, Parse parse) {
  try {
    return parse();
  } catch (const Error& error) {
    throw Error(option + ": " + error.what());
  }
}

}  // namespace

std::vector<Symbol> digits_of(Symbol element, Symbol p) {
  std::vector<Symbol> digits{element % p};
  while ((element /= p) != 0) digits.push_back(element % p);
  return digits;
}

Field FieldOptions::field() const {
  Field plain = Field::of_size(naming("the field size", [&] { return parse_size(size); }));
  if (!modulus) return plain;
  const std::string& text = *modulus;
  std::vector<Symbol> coefficients;
  if (text.find('x') != kNone && !text.starts_with("0x")) {
    coefficients = naming("--modulus", [&] { return parse_polynomial(text); });
  } else {
    coefficients = parse_list("--modulus", text);
    if (coefficients.size() == 1) coefficients = digits_of(coefficients[0], plain.characteristic());
  }
  return Field::of_size(plain.size(), coefficients);
}

void add_field_options(Command& command, const std::string& name, FieldOptions& options) {
  command.option(name, options.size, "A prime below 2^31, or a prime power up to 2^16: 17, 9, 2^8")
      .value_name(name.starts_with('-') ? "Q" : "")
      .required();
  command
      .option("--modulus", options.modulus,
              "As x^2+x+2; as coefficients, lowest first, 2,1,1; or as a number, 0x11d")
      .value_name("POLY");
}

std::vector<Symbol> parse_list(const std::string& option, const std::string& text) {
  return naming(option, [&] {
    std::vector<Symbol> list;
    for (const std::string& group : split(text, ",")) {
      const std::size_t before = list.size();
      for (const std::string& item : split(group, " \t\r\n")) {
        if (item.empty()) continue;
        const std::size_t dots = item.find("..");
        const std::uint64_t first = parse_unsigned(item.substr(0, dots), kLargestSymbol);
        const std::uint64_t last =
            dots == kNone ? first : parse_unsigned(item.substr(dots + 2), kLargestSymbol);
        if (last < first) throw Error("the range " + item + " runs backwards");
        if (list.size() + (last - first) >= kLongestList) {
          throw Error(fmt::format("a list may have at most {} numbers", kLongestList));
        }
        for (std::uint64_t value = first; value <= last; ++value) list.push_back(value);
      }
      if (list.size() == before) throw Error(fmt::format("a number is missing in '{}'", text));
    }
    return list;
  });
}

}  // namespace rsfec::cli
