#include "io/readers/table_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace rsfec::cli {
namespace {

// An option's items, in the characters that a file would give for them.
std::vector<std::string> items_of(const std::string& option) {
  InputFile input("", option);
  const std::string text = lowered(TextSource(input).peek_line(option.size()));
  std::vector<std::string> items;
  for (const std::string_view item : split(text, ",")) items.emplace_back(trimmed(item));
  return items;
}

bool is_position(std::string_view item) { return made_of(item, "0123456789-") && item != "0"; }

// "tdata" is short for "top/rx/tdata[7:0]", "rx:u|tdata[7..0]" and "tdata (hex)".
bool is_short_for(std::string_view wanted, std::string_view name) {
  if (wanted.find_first_of("[(") == kNowhere)
    name = trimmed(name.substr(0, name.find_last_of("[(")));
  return !wanted.empty() && name.ends_with(wanted) &&
         (name == wanted || is_one_of(name[name.size() - wanted.size() - 1], "/|.:\\"));
}

// Of "tdata[7:0]" or "tdata[7..0]"; else 0.
unsigned bits_in_name(std::string_view name) {
  if (!name.ends_with(']') || !has(name, "[")) return 0;
  const Cells ends = split(name.substr(name.rfind('[')), "[]:.");
  const auto left = value_of(cell_at(ends, 0), 10);
  const auto right = value_of(cell_at(ends, 1), 10);
  return left && right
             ? std::min<std::uint64_t>(*std::max(left, right) - *std::min(left, right), 63) + 1
             : 0;
}

Cells without_empty_end(Cells cells) {
  while (cells.size() > 1 && cells.back().empty()) cells.pop_back();
  return cells;
}

}  // namespace

bool is_table_trim(const Row& row) {
  static const Pattern footer(R"((name: |dtype: |length: .*dtype|\[[0-9]+ rows x))");
  return (made_of(row.text, "-=+|: \t") &&
          (has(row.text, "---") || has(row.text, "===") || has(row.text, "-|"))) ||
         (is_one_of(row.text[0], "ndl[") && footer.matches(row.text));
}

bool is_index_name(std::string_view name) {
  static const Pattern index(
      "(#|[ijkn]|n[or]\\.?|id|idx|index|row|line|pos|position|offset|addr|address|sample|cycle|"
      "count|unnamed: 0|(byte|symbol|sample)[ _](#|no\\.?|number|index))( *[[(].*)?$");
  return index.matches(name);
}

bool is_series(const Cells& names) {
  const std::size_t at = cell_at(names, 0).find_last_of("01");
  if (at == kNowhere) return false;
  const std::string_view stem =
      names[0].substr(0, names[0].substr(0, at).find_last_not_of('0') + 1);
  const std::string_view tail = names[0].substr(at + 1);
  Counter counter({1});
  std::uint64_t position = 0;
  return std::ranges::all_of(names, [&](std::string_view name) {
    if (!name.starts_with(stem) || !name.substr(stem.size()).ends_with(tail)) return false;
    return counter.accept(name.substr(stem.size(), name.size() - stem.size() - tail.size()),
                          position++);
  });
}

TableHeader::TableHeader(Head& head, const NumberStyle& style)
    : first(head.heading), head_(head), style_(style) {
  if (style.picks_columns()) find_named_header();
  if (head[first] == nullptr) head[first - 1]->place.fail("the table has no rows of numbers");
  // A row's numbers may have decimal commas, and its header has none.
  delimiter = delimiter_of(head[header.value_or(first)]->text);
  if (delimiter == ' ') delimiter = delimiter_of(head[first]->text);
  if (!header && !style.plain() && is_numbered_header()) header = first++;
  all_rows([&](const Cells& row) { return (top = row).empty(); });
  width = top.size();
  if (header && !take_names(*header)) fail("the rows do not have the columns of this header");
  if (header || (delimiter == ' ' && head[first]->text.find_first_of("([{=") != kNowhere) ||
      std::ranges::none_of(top, [&](auto cell) { return is_numeric(cell, style); })) {
    return;
  }
  // The names are in the last row that fits, unless that gives units for the one above it.
  for (std::size_t row = first; !header && row-- > 0;) {
    const std::string& text = head[row]->text;
    if (is_table_trim(*head[row]) || has(text, "radix - ") || is_one_of(text[0], ">$") ||
        has(text, " = ") || !take_names(row))
      continue;
    const bool units = row != 0 && std::ranges::none_of(names, is_index_name) &&
                       std::ranges::any_of(cells(row - 1), is_index_name) && take_names(row - 1);
    header = units ? row - 1 : row;
  }
}

// The header that has the first name in the options. SignalTap's "bus =, bit, ..." is none.
void TableHeader::find_named_header() {
  const auto items = items_of(style_.options->column + "," + style_.options->when);
  const auto item =
      std::ranges::find_if(items, [](auto& each) { return !made_of(each, "0123456789-"); });
  const auto fits = [&](std::string_view name) {
    return item != items.end() && is_short_for(*item, name);
  };
  for (std::size_t row = 0; row < (header ? head_.heading : head_.preamble); ++row) {
    const std::string& text = head_[row]->text;
    if (has(text, "=,") || has(text, "=\",")) continue;
    if (fits(trimmed(text, " \t\"")) ||
        std::ranges::any_of(cells_of(text, delimiter_of(text)), fits))
      header = row;
  }
  if (!header) return;
  // Under it may be a row of units or radixes, and a rule.
  const auto numeric = [&](std::string_view word) { return is_numeric(word, style_); };
  first = *header + 1;
  while (first < head_.heading &&
         std::ranges::none_of(split(head_[first]->text, " \t,;|\""), numeric))
    ++first;
}

// Whether the first row of numbers is a header: ",0,1,2" as from pandas, or "d0,d1,d2", which is
// hex.
bool TableHeader::is_numbered_header() const {
  Cells row = without_empty_end(cells(first));
  const bool corner = !is_numeric(row[0], style_);
  if (corner) row.erase(row.begin());
  while (row.size() > 1 && !is_numeric(row.back(), style_)) row.pop_back();
  if (!style_.hex && !corner && is_series({row.rbegin(), row.rend()})) std::ranges::reverse(row);
  const bool indented = delimiter == ' ' && head_[first]->line[0] == ' ';
  const bool lettered = row.size() > 1 && !row[0].empty() && is_letter(row[0][0]);
  if (!(corner || indented || lettered) || !is_series(row) || head_[first + 1] == nullptr)
    return false;
  const Cells next = cells(first + 1);
  if (corner || (indented && next.size() == row.size() + 1)) {
    return next.size() > row.size() &&
           (made_of(next[0], "0:") || (next[0] == "1" && row[0] != "1"));
  }
  if (!lettered || !style_.hex) return lettered;
  if (row.size() > 10) return row[10].size() > row[0].size() || row[10].ends_with("10");
  // Data too may count, and then it goes on counting, or counts again in the next row.
  const bool counts_on = value_of(next[0], 16) == value_of(row.back(), 16).value_or(0) + 1;
  const bool alike =
      next.size() > 1 && made_of(next[0].substr(0, 1), "abcdef") && is_series({next[0], next[1]});
  return !counts_on && !alike && delimiter != ' ' && style_.may_guess();
}

bool TableHeader::take_names(std::size_t row) {
  Cells all = cells(row);
  if (all.size() + 1 == top.size() && !top.back().empty() && counts(0)) {
    all.insert(all.begin(), "");  // R and pandas print nothing above the index.
  }
  const std::size_t named = without_empty_end(all).size();
  const std::size_t filled = without_empty_end(top).size();
  const bool fits =
      all.size() == top.size() || named == filled || (header && delimiter != ' ' && named > filled);
  if (!fits || (!header && named == 1 && filled > 1))
    return false;  // One name over many is a title.
  names = all;
  width = std::max(width, names.size());
  return true;
}

bool TableHeader::counts(std::size_t at, Counter counter) const {
  std::uint64_t position = 0;
  return all_rows([&](const Cells& row) { return counter.accept(cell_at(row, at), position++); });
}

// Vivado has a row of radixes under the names, and SignalTap ends each bus's line with its radix.
Column TableHeader::column(std::size_t at) const {
  Column column{at, cell_at(names, at), 0, bits_in_name(cell_at(names, at))};
  for (std::size_t row = 0; row < first; ++row) {
    const std::string& text = head_[row]->text;
    if (has(text, "radix - ")) {
      column.radix = radix_named(cell_at(cells(row), at));
      if (column.radix == 0) column.radix = 1;
    } else if (has(text, " =") && !column.name.empty() &&
               cells(row)[0] == std::string(column.name) + " =") {
      column.radix = radix_named(split(trimmed(text, " \t,;\""), ",;\t").back());
    }
  }
  return column;
}

std::vector<Column> TableHeader::resolve(std::string_view option, const std::string& items) const {
  std::vector<Column> columns;
  for (const std::string& item : items_of(items)) {
    const std::size_t before = columns.size();
    if (is_position(item)) {
      const std::size_t dash = item.find('-');
      const auto low = value_of(item.substr(0, dash), 10).value_or(0);
      const auto high =
          dash == kNowhere ? low : value_of(item.substr(dash + 1), 10).value_or(width);
      for (auto at = low; at != 0 && at <= high && high <= width; ++at)
        columns.push_back(column(at - 1));
    }
    // The whole name comes first, and a bus before its bits, which SignalTap lists beside it.
    const auto rank = [&](std::string_view name) {
      return !is_short_for(item, name)                        ? 0
             : name == item                                   ? 3
             : name.ends_with(']') && bits_in_name(name) == 0 ? 1
                                                              : 2;
    };
    int best = 1;
    for (const std::string_view name : names) best = std::max(best, rank(name));
    for (std::size_t at = 0; at < names.size() && !is_position(item); ++at) {
      if (rank(names[at]) != best) continue;
      if (columns.size() != before) {
        fail(fmt::format("{} {} fits both {} and {}; give more of the name, or a number", option,
                         item, columns.back().name, names[at]));
      }
      columns.push_back(column(at));
    }
    if (columns.size() == before)
      fail(fmt::format("{} {} is no column; {}, counted from 1", option, item, list_names()));
  }
  return columns;
}

std::string TableHeader::list_names() const {
  constexpr std::size_t kMost = 12;
  Cells shown = names;
  std::erase(shown, "");
  if (shown.empty()) return fmt::format("the columns are 1 to {}", width);
  const char* more = shown.size() > kMost ? ", ..." : "";
  shown.resize(std::min(shown.size(), kMost));
  return fmt::format("the columns are {}{}", fmt::join(shown, ", "), more);
}

void TableHeader::fail(std::string_view message) const {
  head_[header.value_or(first)]->place.fail(message);
}

}  // namespace rsfec::cli
