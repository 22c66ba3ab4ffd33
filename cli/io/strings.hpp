// What the readers of text do with characters and short strings.
#pragma once

#include <regex.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rsfec::cli {

inline constexpr std::size_t kNowhere = std::string_view::npos;
inline constexpr std::string_view kDigits = "0123456789";
inline constexpr std::string_view kHexDigits = "0123456789abcdef";

constexpr bool is_digit(int c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(int c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
constexpr bool is_hex(int c) { return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f'); }
constexpr char to_lower(int c) { return static_cast<char>(is_letter(c) ? c | 0x20 : c); }
constexpr bool is_one_of(int c, std::string_view set) {
  for (const char member : set) {
    if (c == member) return true;
  }
  return false;
}
constexpr bool has(std::string_view text, std::string_view part) {
  return text.find(part) != kNowhere;
}
/// Whether there is text, and all of it is from the set.
constexpr bool made_of(std::string_view text, std::string_view set) {
  return !text.empty() && text.find_first_not_of(set) == kNowhere;
}

std::string lowered(std::string_view text);
std::string_view trimmed(std::string_view text, std::string_view set = " \t");
/// The parts that are not empty.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = " \t");

/// Of digits in lower case and underscores; nothing for anything else, or for more than 64 bits.
std::optional<std::uint64_t> value_of(std::string_view digits, unsigned radix);
/// The radix that a name such as "hex", "binary", "uns" or "signed decimal" stands for, or 0.
unsigned radix_named(std::string_view name);

/// A POSIX extended regular expression, which must match at the start of a text, and whose blanks
/// also match tabs. Unlike std::regex, it compiles quickly and does not recurse.
class Pattern {
 public:
  Pattern(const char* expression);
  ~Pattern() { regfree(&compiled_); }
  Pattern(const Pattern&) = delete;
  Pattern& operator=(const Pattern&) = delete;

  /// Of the longest match; 0 if there is none.
  std::size_t length(std::string_view text) const;
  bool matches(std::string_view text) const { return length(text) != 0; }

 private:
  regex_t compiled_{};
};

}  // namespace rsfec::cli
