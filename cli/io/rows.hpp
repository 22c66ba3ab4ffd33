// Text as rows of cells, and its first rows, by which its form is recognised.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/number_style.hpp"
#include "io/strings.hpp"
#include "io/text_source.hpp"

namespace rsfec::cli {

using Cells = std::vector<std::string_view>;

/// A line that holds more than separators or a comment.
struct Row {
  Place place;
  std::string line;  ///< As written.
  std::string text;  ///< In lower case, and without its comments.

  /// Of a part of `text`.
  Place place_of(std::string_view part) const { return place.plus(part.data() - text.data()); }
};

/// Nothing at the end. Throws Error for a line longer than a table's or a dump's can be.
std::optional<Row> read_row(TextSource& source);

/// What separates the cells of a table with this row: one of "\t;,|", or ' ' for any blanks.
char delimiter_of(std::string_view row);
/// Without the blanks and quotes around each.
Cells cells_of(std::string_view row, char delimiter);

/// Whether a word is a number or stands in for one, however badly. If not, it is a name or prose.
bool is_numeric(std::string_view word, const NumberStyle& style);
/// "#N/A" and its kind, which taken for a comment would silently drop the rest of a row.
bool starts_with_spreadsheet_error(std::string_view text);

/// The first 1,024 rows or 256 KiB. It passes nothing in the source, and looks ahead only as far as
/// it is asked, so a live source is waited for only while its form is in doubt.
class Head {
 public:
  Head(TextSource& source, const NumberStyle& style);

  /// Null past the last.
  const Row* operator[](std::size_t index);
  /// Whether `holds` is true of each row from `first` on.
  template <typename Predicate>
  bool all_from(std::size_t first, Predicate holds) {
    while ((*this)[first] != nullptr && holds(rows_[first])) ++first;
    return (*this)[first] == nullptr;
  }
  /// Whether one of the preamble's rows matches.
  bool announces(const Pattern& pattern) const;

  std::size_t heading = 0;   ///< The rows of titles and names, which are skipped.
  std::size_t preamble = 0;  ///< The rows up to and with the first that is mostly numbers.
  std::string comments;      ///< The lines seen that are no rows, in lower case.
  bool complete = false;     ///< The last row of the text has been seen.

 private:
  TextSource& source_;
  std::deque<Row> rows_;
  std::size_t ahead_ = 0;
  std::uint64_t line_ = 1;
  bool in_comment_ = false;
};

}  // namespace rsfec::cli
