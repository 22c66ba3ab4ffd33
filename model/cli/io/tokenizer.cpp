#include "io/tokenizer.hpp"

#include <fmt/core.h>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

constexpr std::size_t kMaxDeclarationLength = 200;

bool is_digit(int c) { return c >= '0' && c <= '9'; }
bool is_letter(int c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
bool is_one_of(int c, std::string_view set) {
  return set.find(static_cast<char>(c)) != std::string_view::npos;
}
bool is_bracket(int c) { return is_one_of(c, "[](){}"); }
bool is_separator(int c) { return c == ' ' || is_one_of(c, ",;:|\"'") || is_bracket(c); }

}  // namespace

void Tokenizer::fail(std::string_view message) const {
  throw Error(
      fmt::format("{}, line {}, column {}: {}", name(), token_line_, token_column_, message));
}

void Tokenizer::advance(std::size_t count) {
  source_.skip(count);
  column_ += count;
}

void Tokenizer::mark() {
  token_line_ = line_;
  token_column_ = column_;
}

// "uint8_t data[4] = {" or "data = [": a name, then '=', then no number before a bracket or quote.
void Tokenizer::skip_declaration() {
  if (!is_letter(source_.peek()) && source_.peek() != '_') return;
  std::size_t equals = 0;
  for (int c = 0; (c = source_.peek(equals)) != '='; ++equals) {
    const bool declares = is_letter(c) || is_digit(c) || is_one_of(c, " _[]:<>,*.-");
    if (!declares || equals == kMaxDeclarationLength) return;
  }
  for (std::size_t i = equals + 1; i < 2 * kMaxDeclarationLength; ++i) {
    const int c = source_.peek(i);
    if (is_one_of(c, "[({'\"\n")) return advance(equals + 1);
    if (!is_letter(c) && !is_one_of(c, " _.")) return;
  }
}

bool Tokenizer::looking_at(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (source_.peek(i) != text[i]) return false;
  }
  return true;
}

// 'd8 is a Verilog number, but 'd8' and 'd8 ff' are quoted hex: their next quote closes.
bool Tokenizer::at_unsized_number() {
  if (source_.peek() != '\'' || !is_one_of(source_.peek(1), "hHdDbB")) return false;
  for (std::size_t i = 2; i < kMaxDeclarationLength; ++i) {
    const int c = source_.peek(i);
    if (c == '\n' || c == TextSource::kEnd) return true;
    if (c == '\'') return is_letter(source_.peek(i + 1));
  }
  return is_one_of(source_.peek(1), "hH");
}

// Taken for a comment, one would silently drop the rest of its row.
void Tokenizer::refuse_spreadsheet_error() {
  for (const char* error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}) {
    if (!looking_at(error)) continue;
    mark();
    fail(fmt::format("{} is a spreadsheet error, not a number", error));
  }
}

bool Tokenizer::skip_comment() {
  const int second = source_.peek() == '/' ? source_.peek(1) : 0;
  if (source_.peek() == '#') refuse_spreadsheet_error();
  if (source_.peek() == '#' || second == '/' || looking_at("```")) {
    while (source_.peek() != '\n' && source_.peek() != TextSource::kEnd) advance();
    return true;
  }
  if (second != '*') return false;
  mark();
  for (advance(2); source_.peek() != '*' || source_.peek(1) != '/'; advance()) {
    if (source_.peek() == TextSource::kEnd) fail("this comment never ends");
    if (source_.peek() == '\n') {
      ++line_;
      column_ = 0;
    }
  }
  advance(2);
  return true;
}

// Returns false for a function's name, as in "bytes([1, 2])".
bool Tokenizer::read_token() {
  mark();
  token_.clear();
  for (int c = source_.peek();; advance(), c = source_.peek()) {
    if (!is_digit(c) && !is_letter(c)) {
      // A quote is part of a Verilog number, 8'h1f, and otherwise surrounds the token.
      const bool verilog = c == '\'' && is_one_of(source_.peek(1), "hHdDbB") &&
                           token_.find_first_not_of("0123456789") == std::string::npos;
      if (c == TextSource::kForeign) {
        mark();
        fail("this is not a character of a number; if the input is binary, use --format bin");
      }
      if (c == '-' && dashes_ && !token_.empty()) {
        advance();
        break;
      }
      if (c == '\'' && token_ == "b" && !is_one_of(source_.peek(1), ",])"))
        fail("a Python bytes literal is not read; paste its .hex()");
      if (c == TextSource::kEnd || c == '\n' || c == '#' || (is_separator(c) && !verilog)) break;
      if (c == '/' && is_one_of(source_.peek(1), "/*")) break;
    }
    if (token_.size() == kMaxTokenLength) {
      fail(fmt::format("a token is longer than the limit of {} characters", kMaxTokenLength));
    }
    token_ += static_cast<char>(is_letter(c) ? c | 0x20 : c);
  }
  return source_.peek() != '(' || !is_letter(token_[0]) ||
         token_.find_first_not_of("0123456789abcdef") == std::string::npos;
}

// Commas that start every line are a table's margin, and one more may continue a wrapped list.
void Tokenizer::refuse_empty_field() {
  constexpr std::string_view kAdvice = "remove it, or write ? for an erased symbol";
  const unsigned commas = std::exchange(commas_, 0);
  if (!first_commas_) first_commas_ = commas;
  const unsigned allowed = tokens_in_line_ != 0 ? 1 : *first_commas_ + (rows_ ? 0 : 1);
  if (commas > allowed) fail(fmt::format("the field before this one is empty; {}", kAdvice));
  if (tokens_in_line_ == 0 && commas < *first_commas_) {
    fail(fmt::format("the first line of numbers has an empty field in this column; {}", kAdvice));
  }
}

Tokenizer::Kind Tokenizer::next() {
  while (true) {
    const int c = source_.peek();
    if (c == '\n' || c == TextSource::kEnd) {
      if (c == '\n') {
        advance();
        ++line_;
        column_ = 1;
        commas_ = 0;
      }
      if (std::exchange(tokens_in_line_, 0) != 0) return Kind::line_end;
      if (c == TextSource::kEnd) return Kind::end;
    } else if (is_separator(c) && !at_unsized_number()) {
      commas_ = is_bracket(c) ? 0 : commas_ + (c == ',' || c == ';' ? 1 : 0);
      advance();
    } else if (!skip_comment()) {
      const std::uint64_t before = column_;
      if (tokens_in_line_ == 0) skip_declaration();
      if (column_ != before || !read_token()) continue;
      refuse_empty_field();
      ++tokens_in_line_;
      return Kind::token;
    }
  }
}

}  // namespace rsfec::cli
