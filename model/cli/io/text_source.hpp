// The characters of a text file, whatever its encoding and line ends.
#pragma once

#include <cstddef>
#include <cstdint>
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

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Every kind of line end becomes
/// '\n', every blank but a tab ' ', typographic quotes and dashes and full-width forms plain ones,
/// and other non-ASCII kForeign.
class TextSource {
 public:
  static constexpr int kEnd = -1;
  static constexpr int kForeign = 0x7f;

  explicit TextSource(InputFile& input) : input_(input) {}

  int peek(std::size_t ahead = 0) {
    while (next_ + ahead >= text_.size()) {
      if (!fill()) return kEnd;
    }
    return text_[next_ + ahead];
  }
  /// Passes characters that peek() has shown.
  void skip(std::size_t count = 1) {
    for (; count != 0; --count) {
      const bool line_end = text_[next_++] == '\n';
      line_ += line_end ? 1 : 0;
      column_ = line_end ? 1 : column_ + 1;
    }
  }
  /// Up to the line's end, which it leaves.
  void skip_line();
  /// The rest of the line, or `most` characters of it. Valid until the next look ahead.
  std::string_view peek_line(std::size_t most);
  /// Reads on until `most` characters are ahead, the text ends or a live source has had a quarter
  /// of a second, and shows all that is ahead.
  std::string_view gather(std::size_t most);

  Place place() const { return {name(), line_, column_}; }
  /// The characters passed so far.
  std::uint64_t offset() const { return dropped_ + next_; }
  /// Whether the rest of the text has all been read ahead.
  bool exhausted() const { return exhausted_; }
  bool would_block() const { return next_ == text_.size() && input_.would_block(); }
  const std::string& name() const { return input_.name(); }

 private:
  bool fill();
  void detect_encoding();
  std::size_t decode_one(std::size_t at, bool ended, char32_t& code) const;
  std::size_t append_ascii(std::size_t at);
  void append(char32_t code);

  InputFile& input_;
  std::string bytes_;  // Read, but not yet a whole character.
  std::string text_;
  std::size_t next_ = 0;
  std::uint64_t dropped_ = 0;
  std::uint64_t line_ = 1;
  std::uint64_t column_ = 1;
  std::size_t unit_ = 0;  // Bytes in a code unit; 0 until known.
  bool big_endian_ = false;
  bool after_return_ = false;
  bool exhausted_ = false;
};

}  // namespace rsfec::cli
