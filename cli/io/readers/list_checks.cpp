#include "io/readers/list_checks.hpp"

#include <algorithm>

namespace rsfec::cli {

bool starts_with_address(std::string_view line) {
  static const Pattern address(
      R"( *((0x)?[0-9a-f]+ *(<[^>]*>)?: +[^ :][^:]*|\[ *[0-9]+\]( *[:=])? +[^ [][^[]*)$)");
  return address.matches(line);
}

bool has_addresses(Head& head, const NumberStyle& style) {
  const Row* const first = head[head.heading];
  if (first == nullptr || style.plain()) return false;
  if (style.meaning == NumberStyle::Meaning::offsets && !has(first->text, "[")) return false;
  if (starts_with_address(first->text)) return true;
  // "00:47" is an address only among others that count; alone it is two bytes.
  const Pattern tight(" *(0x)?[0-9a-f]+:[^:]+$");
  Counter counter({1});
  std::size_t rows = 0;
  std::uint64_t numbers = 0;
  const auto counts = [&](const Row& row) {
    const Cells words = split(row.text, " \t,;:");
    return ++rows, tight.matches(row.text) && (words.size() != 2 || style.block_length != 2) &&
                       counter.accept(words[0], std::exchange(numbers, numbers + words.size() - 1));
  };
  return style.may_guess() && head.all_from(head.heading, counts) && rows > 2;
}

bool has_decimal_commas(Head& head, const NumberStyle& style) {
  const Row* const first = head[head.heading];
  if (first == nullptr || style.hex || style.plain()) return false;
  // "1,2;3,4" is a matrix. A few fractions among whole numbers are errors to be named.
  int whole = 0;
  int broken = 0;
  const auto has_one_a_cell = [&](const Row& row) {
    for (const std::string_view cell : cells_of(row.text, delimiter_of(row.text))) {
      const std::size_t comma = cell.find(',');
      if (cell.empty() || cell == "?") continue;
      if (!made_of(cell, "0123456789,+-e") || comma != cell.rfind(',') || cell.back() == ',')
        return false;
      ++(comma == kNowhere || has(cell, "e") || made_of(cell.substr(comma + 1), "0") ? whole
                                                                                     : broken);
    }
    return true;
  };
  const char delimiter = delimiter_of(first->text);
  if (!has(first->text, "\"") && !is_one_of(delimiter, ";\t")) return false;
  if (!has_one_a_cell(*first) || (broken == 0 && whole > 1)) return broken == 0 && whole > 1;
  return head.all_from(head.heading + 1, has_one_a_cell) && whole > broken;
}

void GapCheck::add(int separator) {
  if (separator == ' ') return;
  if (is_one_of(separator, "\n[](){}")) commas_ = tabs_ = 0;
  if (separator == ',' || separator == ';') ++commas_;
  if (separator == '\t') ++tabs_;
}

// Commas that start every line are a table's margin, and one more may continue a wrapped list.
// Tabs may also only align, so they count once some stand singly between numbers.
void GapCheck::check(const Place& place, bool first, bool in_brackets) {
  const auto refuse = [](const Place& at, const std::string& why, const char* other = "") {
    at.fail(why + "; remove it, or write ? for an erased symbol" + other);
  };
  const unsigned commas = std::exchange(commas_, 0);
  const unsigned tabs = std::exchange(tabs_, 0);
  if (!first_commas_) first_commas_ = commas;
  if (commas > (first ? *first_commas_ + (style_.per_line ? 0 : 1) : 1)) {
    refuse(place, "the field before this one is empty");
  }
  if (first && commas < *first_commas_) {
    refuse(place, "the first line of numbers has an empty field in this column");
  }
  if (in_brackets || style_.plain() || commas != 0) return;
  if (!first_tabs_) first_tabs_ = tabs;
  single_tabs_ = single_tabs_ || (!first && tabs == 1);
  if (!after_tabs_ && (first ? tabs != *first_tabs_ : tabs > 1)) after_tabs_ = place;
  if (single_tabs_ && after_tabs_) {
    refuse(*after_tabs_, "by the tabs, a field before this one or above it is empty",
           "; if they only align, use --plain");
  }
}

}  // namespace rsfec::cli
