// A matrix as MATLAB, Octave and R print it: in panels of as many columns as fit the window, each
// under "Columns 1 through 10" or "[,1] [,2]". It is read row by row.
#include <fmt/core.h>

#include "io/scan.hpp"

namespace rsfec::cli {

Steps read_matrix(Head& head, Scan& scan) {
  constexpr std::size_t kMostHeld = std::size_t{1} << 18;
  // A table's header may be "Column 1" too, but a matrix never starts with that.
  if (!head.announces(R"( *(columns 1 (through|and|to) [0-9]+:?|\[,1\]( *\[,[0-9]+\])*) *$)"))
    co_return;
  scan.note("skipped the headers of a printed matrix");
  const Pattern title(R"( *(columns? [0-9]+( (through|and|to) [0-9]+)?:?|(\[,[0-9]+\] *)+) *$)");
  // "x =", a type, GF(2^m)'s two lines, a prompt. A scale factor is none of them.
  const Pattern caption(R"( *([a-z_].*=.*|[1-9][0-9]*[^ 0-9.][0-9]+ [a-z].*|>.*)$)");
  std::deque<std::vector<Token>> held;  // All rows but the first, so that a vector is never held.
  std::size_t count = 0;                // Of their numbers.
  std::uint64_t columns = 0;            // So far, with this panel's.
  std::uint64_t width = 0;              // Of this panel,
  std::size_t rows = 0;                 // and its rows so far.
  for (bool more = true; more;) {
    co_yield {};
    const std::optional<Row> row = read_row(scan.source);
    more = row.has_value();
    const bool is_title = more && title.matches(row->text);
    Cells words =
        more ? split(row->text, is_title ? " \t[],:abcdefghijklmnopqrstuvwxyz" : " \t\"") : Cells{};
    if (more && !is_title && !caption.matches(row->text) &&
        (columns != 0 || !is_letter(words[0][0]))) {
      if (words[0].ends_with(",]")) words.erase(words.begin());
      if (words.size() != width) {
        row->place.fail(
            fmt::format("the row has {} numbers under {} columns", words.size(), width));
      }
      if (rows > held.size() && columns == width) held.emplace_back();
      for (const std::string_view word : words) {
        if (rows == 0) {
          scan.add_text(std::string(word), row->place_of(word));
        } else if (++count > kMostHeld) {
          row->place.fail(
              fmt::format("a printed matrix passes the limit of {} numbers", kMostHeld));
        } else if (rows <= held.size()) {
          held[rows - 1].push_back({Token::Kind::text, row->place_of(word), 0, std::string(word)});
        }
      }
      ++rows;
      continue;
    }
    if (columns != 0 && std::exchange(rows, 0) != held.size() + 1) {
      scan.source.place().fail("the panels above differ in their number of rows");
    }
    if (!is_title || words.front() == "1") {
      for (scan.end_line(); !held.empty(); held.pop_front(), scan.end_line()) {
        for (Token& token : held.front()) scan.add_text(std::move(token.text), token.place);
      }
      columns = width = count = 0;
    }
    if (!is_title) continue;
    if (parse_digits(words.front(), 10, row->place) != columns + 1) {
      row->place.fail(fmt::format("column {} should come next", columns + 1));
    }
    width = parse_digits(words.back(), 10, row->place) - columns;
    columns += width;
  }
}

}  // namespace rsfec::cli
