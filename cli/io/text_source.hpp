// The characters of a text file, whatever its encoding and line ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "io/files.hpp"

namespace rsfec::cli {

/// A place in a file that outlives it.
class Place {
 public:
  Place(const std::string& name, std::uint64_t line, std::uint64_t column)
      : name_(&name), line_(line), column_(column) {}

  const std::string& name() const { return *name_; }
  std::uint64_t line() const { return line_; }
  Place plus(std::size_t columns) const { return {*name_, line_, column_ + columns}; }

  /// Throws an Error that starts with the file, line and column.
  [[noreturn]] void fail(std::string_view message) const;
  /// The same, with the start of the text that is at fault.
  [[noreturn]] void reject(std::string_view text, std::string_view why) const;

 private:
  const std::string* name_;
  std::uint64_t line_;
  std::uint64_t column_;
};

/// Every kind of line end becomes '\n', every blank but a tab ' ', typographic quotes and dashes
/// and full-width forms plain ones, and all else that is not ASCII kForeign. A look ahead waits for
/// just the characters that it asks for, so nothing depends on how fast they come.
class TextSource {
 public:
  static constexpr int kEnd = -1;
  static constexpr int kForeign = 0x7f;

  explicit TextSource(InputFile& input);
  ~TextSource();

  int peek(std::size_t ahead = 0) {
    while (next_ + ahead >= text_.size()) {
      if (!fill()) return kEnd;
    }
    return text_[next_ + ahead];
  }
  /// Up to `most` characters of a line, from `ahead` on. Valid until the next look ahead.
  std::string_view peek_line(std::size_t most, std::size_t ahead = 0);
  /// Passes characters that a look ahead has shown.
  void skip(std::size_t count = 1) {
    for (; count != 0; --count) {
      const bool line_end = text_[next_++] == '\n';
      line_ += line_end ? 1 : 0;
      column_ = line_end ? 1 : column_ + 1;
    }
  }
  /// Up to the line's end, which it leaves.
  void skip_line();
  /// Passes a comment that starts here with a mark as long as `closing`.
  void skip_comment(std::string_view closing);

  Place place() const { return {input_.name(), line_, column_}; }
  /// Whether there have been only blanks so far.
  bool blank() const { return blank_; }
  bool would_block() const { return next_ == text_.size() && input_.would_block(); }

 private:
  class Decoder;

  bool fill();
  void append(char32_t code);

  InputFile& input_;
  std::unique_ptr<Decoder> decoder_;
  std::string text_;
  std::size_t next_ = 0;
  std::uint64_t line_ = 1;
  std::uint64_t column_ = 1;
  bool after_return_ = false;
  bool blank_ = true;
};

}  // namespace rsfec::cli
