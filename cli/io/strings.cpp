#include "io/strings.hpp"

#include <algorithm>

#include <rsfec/error.hpp>

namespace rsfec::cli {

std::string lowered(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), to_lower);
  return result;
}

std::string_view trimmed(std::string_view text, std::string_view set) {
  text.remove_prefix(std::min(text.find_first_not_of(set), text.size()));
  return text.substr(0, text.find_last_not_of(set) + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0, at = 0; at <= text.size(); ++at) {
    if (at < text.size() && !is_one_of(text[at], separators)) continue;
    if (at > start) parts.push_back(text.substr(start, at - start));
    start = at + 1;
  }
  return parts;
}

std::optional<std::uint64_t> value_of(std::string_view digits, unsigned radix) {
  std::uint64_t value = 0;
  bool any = false;
  for (const char c : digits) {
    if (c == '_') continue;
    const unsigned digit = is_digit(c) ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : radix;
    if (digit >= radix || __builtin_mul_overflow(value, radix, &value) ||
        __builtin_add_overflow(value, digit, &value)) {
      return std::nullopt;
    }
    any = true;
  }
  return any ? std::optional(value) : std::nullopt;
}

unsigned radix_named(std::string_view name) {
  if (has(name, "hex")) return 16;
  if (has(name, "bin")) return 2;
  if (has(name, "oct")) return 8;
  return has(name, "dec") || has(name, "uns") || has(name, "signed") ? 10 : 0;
}

Pattern::Pattern(const char* expression) {
  const std::string anchored = std::string("^(") + expression + ")";
  if (regcomp(&compiled_, anchored.c_str(), REG_EXTENDED) != 0) throw Error("bad " + anchored);
}

std::size_t Pattern::length(std::string_view text) const {
  constexpr std::size_t kLongest = 1024;
  std::string start(text.substr(0, kLongest));
  std::ranges::replace(start, '\t', ' ');
  regmatch_t match{};
  return regexec(&compiled_, start.c_str(), 1, &match, 0) == 0 ? match.rm_eo : 0;
}

}  // namespace rsfec::cli
