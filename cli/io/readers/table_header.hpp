// Where the rows of a table start, and what its columns are called.
#pragma once

#include "io/scan.hpp"

namespace rsfec::cli {

struct Column {
  std::size_t at;
  std::string_view name;
  unsigned radix = 0;  ///< If the file states it; 1 for one that is not read, such as ASCII.
  unsigned bits = 0;   ///< If the name does.
};

inline std::string_view cell_at(const Cells& cells, std::size_t at) {
  return at < cells.size() ? cells[at] : "";
}
/// A row that draws a line, or that pandas prints under a table.
bool is_table_trim(const Row& row);
bool is_index_name(std::string_view name);
/// Whether the names differ only in a number that counts from 0 or 1: d0, d1, d2.
bool is_series(const Cells& names);

class TableHeader {
 public:
  /// Of a head that has a row.
  TableHeader(Head& head, const NumberStyle& style);

  /// Whether `holds` is true of the cells of each row of data in the head.
  template <typename Predicate>
  bool all_rows(Predicate holds) const {
    return head_.all_from(first, [&](const Row& row) {
      return is_table_trim(row) || holds(cells_of(row.text, delimiter));
    });
  }
  /// Whether a column rises by equal steps.
  bool counts(std::size_t at, Counter counter = Counter()) const;

  Column column(std::size_t at) const;
  /// The columns that --column or --when names.
  std::vector<Column> resolve(std::string_view option, const std::string& items) const;
  /// "the columns are ..."
  std::string list_names() const;
  [[noreturn]] void fail(std::string_view message) const;

  char delimiter = ' ';
  std::optional<std::size_t> header;  ///< The row of the names,
  std::size_t first;                  ///< and the first of the data.
  Cells names;
  Cells top;  ///< The first row's cells.
  std::size_t width = 0;

 private:
  Cells cells(std::size_t row) const { return cells_of(head_[row]->text, delimiter); }
  void find_named_header();
  bool is_numbered_header() const;
  bool take_names(std::size_t row);

  Head& head_;
  const NumberStyle& style_;
};

}  // namespace rsfec::cli
