// Splits pasted text into tokens, dropping separators, brackets, comments and declarations.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/text_source.hpp"

namespace rsfec::cli {

/// Enough for the longest block as one hex string.
inline constexpr std::size_t kMaxTokenLength = std::size_t{1} << 22;

class Tokenizer {
 public:
  enum class Kind : std::uint8_t { token, line_end, end };

  /// With `dashes`, a '-' between two tokens separates them, as in 01-02-03. With `rows`, no
  /// line continues the one before it.
  Tokenizer(InputFile& input, bool dashes, bool rows)
      : source_(input), dashes_(dashes), rows_(rows) {}

  /// Each line that has a token ends in a line_end, the last one too; other lines give nothing.
  Kind next();

  /// The last token, in lower case.
  const std::string& token() const { return token_; }
  /// How many tokens came before it on its line.
  std::uint64_t index_in_line() const { return tokens_in_line_ - 1; }
  std::uint64_t line() const { return token_line_; }
  const std::string& name() const { return source_.name(); }
  bool would_block() const { return source_.would_block(); }

  /// Throws an Error that starts with the last token's file, line and column.
  [[noreturn]] void fail(std::string_view message) const;

 private:
  void advance(std::size_t count = 1);
  void mark();
  void skip_declaration();
  bool looking_at(std::string_view text);
  bool at_unsized_number();
  void refuse_spreadsheet_error();
  bool skip_comment();
  bool read_token();
  void refuse_empty_field();

  TextSource source_;
  bool dashes_;
  bool rows_;
  std::string token_;
  std::uint64_t line_ = 1;
  std::uint64_t column_ = 1;
  std::uint64_t token_line_ = 1;
  std::uint64_t token_column_ = 1;
  std::uint64_t tokens_in_line_ = 0;
  unsigned commas_ = 0;                   // Since the last token or bracket on this line.
  std::optional<unsigned> first_commas_;  // Before the first token of all.
};

}  // namespace rsfec::cli
