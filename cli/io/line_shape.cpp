#include "io/line_shape.hpp"

#include <fmt/core.h>

#include <rsfec/error.hpp>

namespace rsfec::cli {

void LineShape::add_line(std::uint64_t number, std::uint64_t length) {
  if (lines_++ == 0) first_ = {number, length};
  // Wrapped text has lines of one length, except where a block or the text ends.
  if (total_ % block_length_ != 0) {
    joined_ = true;
    if (uneven_.number == 0 && last_.length != first_.length) uneven_ = last_;
  }
  total_ += length;
  last_ = {number, length};
}

std::string LineShape::conclude(const std::string& name) const {
  // pandas numbers its columns, but a ramp is the likelier first message.
  const bool header =
      lines_ > 1 && ramp_ == first_.length &&
      (ramp_ > 3 || (ramp_ == 1 && block_length_ > 3 && total_ % block_length_ == 1));
  std::string doubt =
      header ? fmt::format("line {} could be a header, but is read as data", first_.number) : "";
  if (!joined_) return doubt;
  Line uneven = uneven_;
  if (total_ % block_length_ != 0) {
    // One line and a shorter one are wrapped text only at a width that people wrap at.
    const std::uint64_t width = first_.length;
    const bool wrapped = lines_ > 2 || width % 8 == 0 || width % 10 == 0 || width == 12;
    if (uneven.number == 0 && (last_.length > width || (last_.length < width && !wrapped))) {
      uneven = last_;
    }
    if (uneven.number != 0) {
      throw Error(fmt::format(
          "{}: lines of unequal length (line {} has {} symbols, line {} has {}) do not add up to "
          "blocks of {}; use --per-line if each line is a block, or else join the lines",
          name, first_.number, first_.length, uneven.number, uneven.length, block_length_));
    }
  }
  if (header || (total_ % block_length_ == 0 && uneven.number == 0)) return doubt;
  return fmt::format("{} lines were read as one stream; use --per-line if each line is a block",
                     lines_);
}

}  // namespace rsfec::cli
