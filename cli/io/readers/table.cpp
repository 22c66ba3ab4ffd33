// Rows of cells, of which some columns are data: CSV, TSV, Markdown, a data frame as printed, and
// the exports of Vivado's ILA and of SignalTap.
#include <fmt/core.h>

#include <algorithm>

#include "io/readers/table_header.hpp"

namespace rsfec::cli {
namespace {

bool picks(const std::vector<Column>& columns, std::size_t at) {
  return std::ranges::any_of(columns, [&](const Column& column) { return column.at == at; });
}

class Table : public TableHeader {
 public:
  Table(Head& head, Scan& scan) : TableHeader(head, scan.style), head_(head), scan_(scan) {}

  // False if every number under the heading is data, which is then a list.
  bool choose_columns() {
    const TextOptions options = style_.options.value_or(TextOptions{});
    when_ = resolve("--when", options.when);
    data_ = resolve("--column", options.column);
    if (data_.empty() && !choose_data() && when_.empty()) return false;
    numbered_ = is_numeric(cell_at(top, 0), style_) && !picks(data_, 0);
    capture_ = header && has(head_[*header]->text, "time unit");
    for (std::size_t at = 0; at < names.size() && style_.may_guess(); ++at) {
      if (!picks(when_, at) && !picks(data_, at)) check_qualifier(at);
    }
    scan_.skip_to(head_, first);
    if (index_) {
      const std::string_view name = cell_at(names, *index_);
      scan_.note(
          fmt::format("skipped column {} as an index{}",
                      name.empty() ? fmt::format("{}", *index_ + 1) : fmt::format("'{}'", name),
                      header ? "" : " (--plain keeps it)"));
    }
    return true;
  }

  void read(const Row& row) {
    row_ = &row;
    cells_ = cells_of(row.text, delimiter);
    check_shape();
    // SignalTap starts and ends with rows of X, from outside the capture.
    const auto unknown = [&](const Column& column) { return made_of(cell(column.at), "xh"); };
    if (capture_ && std::ranges::all_of(data_, unknown) && std::ranges::all_of(when_, unknown))
      return;
    if (valid_ && cell(*valid_) == "0") {
      scan_.note(fmt::format("kept the rows where {} is 0 (see --when)",
                             names[*std::exchange(valid_, {})]));
    }
    if (style_.per_line) gap_.reset();
    if (std::ranges::all_of(when_, [&](const Column& column) { return holds(column.at); })) {
      for (const Column& column : data_) read_cell(column);
    }
    data_.size() > 1 ? scan_.end_line() : scan_.wrap_line();
  }

 private:
  bool choose_data() {
    for (std::size_t at = 0; at < width; ++at) {
      if (cell_at(names, at).empty() && cell_at(top, at).empty()) {
        margins_.push_back(at);
      } else if (!picks(when_, at)) {
        data_.push_back(column(at));
      }
    }
    if (data_.empty() && !when_.empty()) fail("--when leaves no column to read");
    if (style_.plain() || data_.empty()) return false;
    if (data_.size() == 1) return header && delimiter == '|';
    if (!header) return drop_unnamed_index();

    const Pattern record("(sample in (buffer|window)|trigger|time(stamp)?([ _[(].*)?)$");
    const Pattern payload("(values?|data|symbols?|bytes?|hex|dec)( *[[(].*)?$");
    const std::size_t beside_data =
        data_.size() == 2 && payload.matches(data_[1].name) ? data_[0].at : kNowhere;
    std::erase_if(data_, [&](const Column& column) {
      const std::string_view name = column.name;
      if (record.matches(name)) {
        scan_.note("skipped the columns of time and sample numbers");
        return true;
      }
      if (!payload.matches(name) && !has(name, "data") && name.size() > 3 &&
          !is_digit(name.back()) && all_rows([&](const Cells& row) {
            return !is_numeric(cell_at(row, column.at), style_);
          })) {
        scan_.note(fmt::format("skipped column '{}', which holds no numbers", name));
        return true;
      }
      const bool offsets = style_.field_size == 0 && name != "index";  // These may well count.
      const bool named =
          name.empty() || (!offsets && (is_index_name(name) || column.at == beside_data));
      if (named && !index_ && counts(column.at)) index_ = column.at;
      return index_ == column.at;
    });
    Cells kept;
    for (const Column& column : data_) kept.push_back(column.name);
    if (kept.size() == 1 || is_series(kept)) return true;
    fail(list_names() + "; " +
         scan_.advice("pick the data with --column, or take it all with --plain"));
  }

  // With no header, only its shape tells an index from data that starts each row with a count.
  bool drop_unnamed_index() {
    const std::size_t block = style_.block_length;
    const std::size_t columns = data_.size();
    const std::size_t at = data_[0].at;
    refuse_unlike_columns();
    if ((block != 0 && columns % block == 0) || (style_.per_line && columns <= block)) return false;
    std::size_t height = 0;
    bool ragged = false;  // Only the last row may be.
    if (!Pattern("(0x)?0*[01]([.,]0+(e\\+0+)?)?$").matches(top[at]) ||
        !counts(at, Counter({1, static_cast<double>(columns - 1)})) ||
        !all_rows([&](const Cells& row) {
          return ++height, !std::exchange(ragged, row.size() != top.size());
        })) {
      if (columns == 2 && style_.may_guess() && !style_.per_line) refuse_doubtful_pairs();
      return false;
    }
    const auto whole = [&](std::size_t count) {
      return head_.complete && block != 0 && height * count % block == 0;
    };
    const bool kept_is_whole = whole(columns) && !whole(columns - 1);
    if (height < 2 || (height == 2 && (whole(columns) || !whole(columns - 1)))) return false;
    if (!style_.may_guess() || (kept_is_whole && height < 16) ||
        (columns > 2 && (block == 0 || (block % columns == 0 && block % (columns - 1) != 0)))) {
      scan_.note(fmt::format("column {} counts the rows, but is read as data", at + 1));
      return false;
    }
    if (kept_is_whole || (columns > 2 && (columns - 1) % block != 0)) {
      fail(
          fmt::format("column {} counts the rows; if it is an index use --column {}-{}, and if it "
                      "is data --plain",
                      at + 1, data_[1].at + 1, data_.back().at + 1));
    }
    index_ = at;
    data_.erase(data_.begin());
    return true;
  }

  // Where one column always has 0x, or is always long, and another never, they mean two things.
  void refuse_unlike_columns() const {
    const auto spelling = [&](std::string_view cell) {
      if (cell.empty() || !(is_digit(cell[0]) || made_of(cell, kHexDigits)) || has(cell, " ") ||
          has(cell, ":"))
        return 0;
      return take_radix(cell, style_.hex) != 0            ? 1
             : cell.size() >= 8 && made_of(cell, kDigits) ? 2
                                                          : 3;
    };
    const int usual = spelling(top[data_[0].at]);
    const auto odd =
        std::ranges::find_if(data_, [&](auto& other) { return spelling(top[other.at]) != usual; });
    if (usual == 0 || odd == data_.end() || spelling(top[odd->at]) == 0) return;
    std::size_t height = 0;
    const auto unlike = [&](const Cells& row) {
      return ++height, spelling(cell_at(row, data_[0].at)) == usual &&
                           spelling(cell_at(row, odd->at)) == spelling(top[odd->at]);
    };
    if (!all_rows(unlike) || height < 2) return;
    fail(fmt::format("columns {} and {} are written in different ways; {}", data_[0].at + 1,
                     odd->at + 1,
                     scan_.advice("pick the data with --column, or take it all with --plain")));
  }

  void refuse_doubtful_pairs() const {
    std::vector<Cells> rows;
    const auto zero = [&](const Cells& row) {
      return rows.push_back(row), made_of(cell_at(row, 1), "0");
    };
    if (!style_.hex && delimiter == ',' && width == 2 && all_rows(zero) && rows.size() > 2 &&
        !counts(0) && std::ranges::any_of(rows, [](const Cells& row) { return row[0] != "0"; })) {
      fail("',0' could be a decimal comma or a second symbol; use --column 1 or --plain");
    }
    // The first column takes equal steps, but for a missing row or two, and the second does not.
    rows.clear();
    all_rows([&](const Cells& row) { return rows.push_back(row), rows.size() < 16; });
    const auto steady = [&](std::size_t at, bool may_rest) {
      std::size_t count = 0;
      for (std::size_t i = 2; i < rows.size(); ++i) {
        Counter three;
        for (const std::size_t row : {i - 2, i - 1}) three.accept(cell_at(rows[row], at), row);
        count += three.accept(cell_at(rows[i], at), i) ||
                 (may_rest && cell_at(rows[i], at) == cell_at(rows[i - 1], at));
      }
      return 3 * count >= 2 * (rows.size() - 2);
    };
    if (rows.size() >= 8 && !has(top[data_[0].at], ":") && steady(data_[0].at, false) &&
        !steady(data_[1].at, true)) {
      fail(
          fmt::format("column {} mostly rises by equal steps; if it is an index or a time use "
                      "--column {}, and if it is data --plain",
                      data_[0].at + 1, data_[1].at + 1));
    }
  }

  // A capture has a row for each clock, or for each half of one, whether or not a symbol passed.
  void check_qualifier(std::size_t at) {
    static const Pattern clock("(.*[^a-z])?(a?clk|clock)([^a-z].*)?$");
    if (when_.empty() && has(names[at], "valid")) valid_ = at;
    std::size_t height = 0;
    bool low = false;
    const auto toggles = [&](const Cells& row) {
      const bool was_low = std::exchange(low, cell_at(row, at) == "0");
      return ++height < 3 || low != was_low;
    };
    if (!clock.matches(names[at]) || !all_rows(toggles) || height < 4) return;
    fail(
        fmt::format("{} toggles with each row, so each sample may be there twice; add it to "
                    "--when, or keep all rows with --plain",
                    names[at]));
  }

  std::string_view cell(std::size_t at) const { return cell_at(cells_, at); }
  Place place(std::size_t at) const {
    return at < cells_.size() ? row_->place_of(cells_[at]) : row_->place.plus(row_->text.size());
  }

  void check_shape() {
    const auto refuse_if_filled = [&](std::size_t at) {
      if (!cell(at).empty()) place(at).reject(cell(at), "is in a column that the rows above lack");
    };
    for (std::size_t at = width; at < cells_.size(); ++at) refuse_if_filled(at);
    std::ranges::for_each(margins_, refuse_if_filled);
    // Between blanks, a missing cell moves the others into the wrong columns.
    if (delimiter == ' ' && cells_.size() < width && data_.size() + 1 < width) {
      row_->place.fail(fmt::format("the row has {} of the {} cells", cells_.size(), width));
    }
    if (numbered_ && !cell(0).empty() && !is_digit(cell(0)[0]) && !is_numeric(cell(0), style_)) {
      place(0).reject(cell(0), "starts a row that is not data; remove it, or print all rows");
    }
    if (index_ && !counter_.accept(cell(*index_), rows_++)) {
      place(*index_).reject(cell(*index_),
                            "breaks the count of the index; " +
                                scan_.advice("if no row is missing, use --column or --plain"));
    }
  }

  bool holds(std::size_t at) const {
    std::string_view text = cell(at);
    if (text == "true" || text == "false") return text == "true";
    take_radix(text, true);
    if (!made_of(text, "0123456789abcdef.,+-")) {
      place(at).reject(cell(at), "is no number, so --when cannot tell if the row counts");
    }
    return !made_of(text.substr(0, text.find("e+")), "0.,+-");
  }

  void read_cell(const Column& column) {
    std::string text(cell(column.at));
    const Place where = place(column.at);
    if (column.radix == 1)
      where.reject(column.name, "has a radix that is not read; export it in hex");
    if (text.empty() && &column != &data_[0]) {  // The last block may end inside its row.
      gap_ = gap_.value_or(where);
      return;
    }
    if (text.empty() || gap_) {
      gap_.value_or(where).fail("this cell is empty; fill it, or write ? for an erased symbol");
    }
    const bool hex = column.radix == 0 ? style_.hex : column.radix == 16;
    if (!hex) std::ranges::replace(text, ',', '.');
    // A bus is one word, however many digits it has.
    const bool bus = column.bits != 0 && made_of(text, "0123456789abcdef-") &&
                     !(text.size() == column.bits && made_of(text, "01"));
    if ((column.radix == 0 && !bus) || made_of(text, "?") || has(text, ".")) {
      return scan_.add_text(std::move(text), where);
    }
    std::string_view digits = text;
    const unsigned stated = hex ? take_radix(digits, true) : 0;
    const unsigned radix = stated != 0 ? stated : column.radix != 0 ? column.radix : hex ? 16 : 10;
    scan_.add(scan_.word(digits, radix, column.bits, where), where);
  }

  Head& head_;
  Scan& scan_;
  const NumberStyle& style_ = scan_.style;
  std::vector<Column> data_;
  std::vector<Column> when_;
  std::vector<std::size_t> margins_;  // The columns that were left out for being empty,
  std::optional<std::size_t> index_;  // and the one for counting.
  std::optional<std::size_t> valid_;  // One that --when might have named.
  bool numbered_ = false;             // The first column holds numbers, but not the data.
  bool capture_ = false;              // From SignalTap.
  Counter counter_;
  std::uint64_t rows_ = 0;
  const Row* row_ = nullptr;
  Cells cells_;
  std::optional<Place> gap_;
};

}  // namespace

Steps read_table(Head& head, Scan& scan) {
  if (head[0] == nullptr) co_return;
  Table table(head, scan);
  if (!table.choose_columns()) co_return;
  co_yield {};
  while (const std::optional<Row> row = read_row(scan.source)) {
    if (!is_table_trim(*row)) table.read(*row);
    co_yield {};
  }
}

}  // namespace rsfec::cli
