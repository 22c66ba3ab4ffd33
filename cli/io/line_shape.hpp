// Text is a stream of symbols, but people also write one short block a line. This tells from the
// lengths of the lines when the two readings cannot be told apart.
#pragma once

#include <cstdint>
#include <string>

namespace rsfec::cli {

class LineShape {
 public:
  explicit LineShape(std::uint64_t block_length) : block_length_(block_length) {}

  void add_symbol(const std::string& spelling) {
    if (ramp_ == symbols_++ && spelling == std::to_string(ramp_)) ++ramp_;
  }
  void add_line(std::uint64_t number, std::uint64_t length);

  /// At the end of the text. Throws Error if the lines are uneven and do not add up to whole
  /// blocks. Returns a note for the user if lines were joined in a way they may not have meant.
  std::string conclude(const std::string& name) const;

 private:
  struct Line {
    std::uint64_t number = 0;
    std::uint64_t length = 0;
  };

  std::uint64_t block_length_;
  std::uint64_t lines_ = 0;
  std::uint64_t total_ = 0;
  std::uint64_t symbols_ = 0;
  std::uint64_t ramp_ = 0;  // Those of them at the start that are 0, 1, 2 and so on.
  bool joined_ = false;     // Some line started inside a block.
  Line first_;
  Line last_;
  Line uneven_;  // The first line that no wrapping explains.
};

}  // namespace rsfec::cli
