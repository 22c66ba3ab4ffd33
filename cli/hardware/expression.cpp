#include "hardware/expression.hpp"

#include <bit>
#include <cctype>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

struct Parser {
  bool take(char c) {
    while (text[at] == ' ') ++at;
    if (text[at] != c) return false;
    ++at;
    return true;
  }

  unsigned sum_before(char end) {
    unsigned value = product();
    while (!take(end)) {
      if (text[at] != '+' && text[at] != '-') throw Error("cannot read the expression " + text);
      value = text[at++] == '+' ? value + product() : value - product();
    }
    return value;
  }

  unsigned product() {
    unsigned value = operand();
    while (take('*') || take('/'))
      value = text[at - 1] == '*' ? value * operand() : value / operand();
    return value;
  }

  unsigned operand() {
    if (take('(')) return sum_before(')');
    std::string word;
    while (std::isalnum(text[at]) != 0 || text[at] == '_') word += text[at++];
    if (word == "bits") return std::bit_width(operand());
    if ((word == "min" || word == "max") && take('(')) {
      const unsigned a = sum_before(','), b = sum_before(')');
      return word == "min" ? std::min(a, b) : std::max(a, b);
    }
    return std::isdigit(word[0]) != 0 ? std::stoul(word) : value_of(word);
  }

  const std::string& text;
  const std::function<unsigned(const std::string&)>& value_of;
  std::size_t at = 0;
};

}  // namespace

unsigned evaluate(const std::string& expression,
                  const std::function<unsigned(const std::string&)>& value_of) {
  return Parser{expression, value_of}.sum_before('\0');
}

}  // namespace rsfec::cli
