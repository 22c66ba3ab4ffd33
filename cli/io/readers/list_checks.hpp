// What shows that the numbers of a list do not mean what they seem to.
#pragma once

#include "io/scan.hpp"

namespace rsfec::cli {

/// Whether a line starts with "address: " or "[index] ".
bool starts_with_address(std::string_view line);
/// Whether the lines of this head do.
bool has_addresses(Head& head, const NumberStyle& style);
/// Whether it is a spreadsheet's "71,0;1,0".
bool has_decimal_commas(Head& head, const NumberStyle& style);

/// Refuses an empty field between commas, semicolons or tabs.
class GapCheck {
 public:
  explicit GapCheck(const NumberStyle& style) : style_(style) {}

  /// Each separator, bracket and line end.
  void add(int separator);
  /// At each number.
  void check(const Place& place, bool first_in_line, bool in_brackets);

 private:
  const NumberStyle& style_;
  unsigned commas_ = 0;  // Since the last number or bracket on this line.
  unsigned tabs_ = 0;
  std::optional<unsigned> first_commas_;  // Before the first number of all.
  std::optional<unsigned> first_tabs_;
  bool single_tabs_ = false;
  std::optional<Place> after_tabs_;  // The first number that follows several.
};

}  // namespace rsfec::cli
