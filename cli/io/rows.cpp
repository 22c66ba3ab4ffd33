#include "io/rows.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace rsfec::cli {
namespace {

constexpr std::size_t kHeadSize = std::size_t{1} << 18;
constexpr std::size_t kHeadRows = 1024;
constexpr std::size_t kLongestRow = std::size_t{1} << 19;
constexpr std::string_view kBetweenWords = " \t,;|\"";

bool starts_comment(std::string_view rest, bool first) {
  if (rest[0] != '#') return rest.starts_with("//") || rest.starts_with("```");
  const bool cell = !first && rest.size() > 1 && is_one_of(rest[1], ",;\t");  // "Sample #,"
  const bool branch = rest.starts_with("#if ") || rest.starts_with("#ifdef");
  return !cell && !branch && !starts_with_spreadsheet_error(rest);
}

// Nothing if the line is no row. `in_comment` follows a /* */ that starts a line.
std::optional<Row> as_row(const Place& place, std::string_view line, bool& in_comment) {
  std::string text = lowered(line);
  if (in_comment || trimmed(text).starts_with("/*")) {
    const std::size_t end = text.find("*/");
    in_comment = end == kNowhere;
    std::fill_n(text.begin(), in_comment ? text.size() : end + 2, ' ');
  }
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_one_of(text[at], "#/`") || (at != 0 && !is_one_of(text[at - 1], " \t"))) continue;
    if (starts_comment(std::string_view(text).substr(at), at == 0)) text.resize(at);
  }
  if (trimmed(text, " \t,;\"").empty()) return std::nullopt;
  return Row{place, std::string(line), std::move(text)};
}

// The numbers among these words, less the other words.
int surplus_of_numbers(const Cells& words, const NumberStyle& style) {
  int surplus = 0;
  for (const std::string_view word : words) {
    if (!word.empty()) surplus += is_numeric(word, style) ? 1 : -1;
  }
  return surplus;
}

// A prompt, or words that neither start like data nor are code or a label with data.
bool is_title(const Row& row, const NumberStyle& style) {
  static const Pattern prompt(R"( *(>+|\$|jshell>|in ?\[[0-9]+\]:) +[a-z.])");
  static const Pattern start(R"([ ,;|"']*([[0-9({@:?\+]|-[0-9]|#if))");
  if (prompt.matches(row.text)) return true;
  std::string text = row.text;
  if (const std::size_t at = std::min(text.find("rs("), text.find("rs (")); at != kNowhere) {
    text.replace(at, text.find(')', at) - at, "code");  // RS(255, 223) is not a list.
  }
  if (start.matches(text) || surplus_of_numbers(split(text, kBetweenWords), style) > 0)
    return false;
  static const Pattern code(
      R"(.*([=[({] *$|= *[[({'"]|[[({]['" ]*-?[0-9][0-9a-z'.]*['"]?[ ,]+['"]?[-0-9])"
      R"(|\\x|[^a-z0-9][bx]['"][^,;]|[])] *<?= *[0-9])"
      R"(|: +([0-9a-f]{2}( [0-9a-f]{2}){2,}|[0-9a-f]{12,}) *$)|[bx]['"])");
  const auto count = [&](std::string_view set) {
    return std::ranges::count_if(row.text, [&](char c) { return is_one_of(c, set); });
  };
  return count("[({") <= count("])}") && !code.matches(text);
}

// A row of data with a label or a damaged cell must not pass for the heading's last.
bool is_shaped_like(const Row& row, const Row& next, const NumberStyle& style) {
  const char delimiter = delimiter_of(next.text);
  const Cells cells = cells_of(row.text, delimiter);
  const Cells below = cells_of(next.text, delimiter);
  const std::size_t numbers = std::ranges::count_if(cells, [&](std::string_view cell) {
    const bool name =
        made_of(cell, "abcdef") && (!style.hex || (cell.size() == 1 && style.bits() > 4));
    return !name && is_numeric(cell, style);
  });
  if (numbers == 0 || next.place.line() > row.place.line() + 1) return false;
  if (delimiter != ' ') return cells.size() == below.size();
  const bool labelled = numbers > 1 && row.text.find_first_of(":=") != kNowhere;
  if (!is_numeric(below[0], style) && (labelled || below[0] == cells[0])) return true;
  return 2 * numbers >= cells.size() && (cells.size() == below.size() || numbers == below.size());
}

}  // namespace

std::optional<Row> read_row(TextSource& source) {
  std::optional<Row> row;
  bool in_comment = false;
  while (!row && source.peek() != TextSource::kEnd) {
    const std::string_view line = source.peek_line(kLongestRow + 1);
    if (line.size() > kLongestRow) {
      source.place().fail(
          fmt::format("a row is longer than the limit of {} characters", kLongestRow));
    }
    row = as_row(source.place(), line, in_comment);
    source.skip(line.size());
    if (source.peek() == '\n') source.skip();
  }
  if (in_comment) source.place().fail("a comment never ends");
  return row;
}

char delimiter_of(std::string_view row) {
  static const Pattern exponent(" *[0-9],[0-9]+e[-+][0-9]+ *$");  // With a decimal comma.
  if ((has(trimmed(row), "\t") && !has(row, ",\t")) || exponent.matches(row)) return '\t';
  std::string bare;  // What is outside quotes.
  bool quoted = false;
  for (const char c : row) {
    quoted ^= c == '"';
    if (!quoted) bare += c;
  }
  for (const char c : {';', ',', '|'}) {
    if (bare.find(c) != kNowhere) return c;
  }
  return has(row, "\t") && !has(trimmed(row), " ") ? '\t' : ' ';
}

Cells cells_of(std::string_view row, char delimiter) {
  Cells cells;
  bool quoted = false;
  for (std::size_t start = 0, at = 0; at <= row.size(); ++at) {
    if (at < row.size()) {
      quoted ^= row[at] == '"';
      if (quoted || (row[at] != delimiter && (delimiter != ' ' || row[at] != '\t'))) continue;
    }
    std::string_view cell = row.substr(start, at - start);
    start = at + 1;
    if (cell.starts_with("=\"")) cell.remove_prefix(1);  // Keeps a spreadsheet from converting it.
    if (!cell.empty() || delimiter != ' ') cells.push_back(trimmed(cell, " \t\""));
  }
  return cells;
}

bool starts_with_spreadsheet_error(std::string_view text) {
  static const Pattern error(R"(#(n/a|(div/0|value|ref|num|null)!|name\?))");
  return error.matches(text);
}

bool is_numeric(std::string_view word, const NumberStyle& style) {
  static const Pattern stand_in("(nan|inf|infinity|n/?a|null|none|true|false|#.*[!a?]|'[hdb].+)$");
  word = trimmed(word, "[](){}+-@:");
  if (word.empty() || has(word, " ")) return false;
  if (word == "x") return style.hex && style.bits() <= 4;  // Both also name columns.
  if (word == "dec") return style.hex && style.bits() >= 12;
  return is_digit(word[0]) || made_of(trimmed(word, "'"), "0123456789abcdef?_:-") ||
         made_of(word, "0123456789xz") || stand_in.matches(word);
}

Head::Head(TextSource& source, const NumberStyle& style) : source_(source) {
  Head& rows = *this;
  while (rows[heading] != nullptr && is_title(*rows[heading], style)) ++heading;
  if (rows[heading] == nullptr) heading = 0;  // Titles with nothing under them are refused.
  preamble = heading;
  while (heading != 0 && is_shaped_like(*rows[heading - 1], *rows[heading], style)) --heading;
  all_from(preamble, [&](const Row& row) {
    ++preamble;
    return is_one_of(trimmed(row.text)[0], ";%") || trimmed(row.text).starts_with("--") ||
           surplus_of_numbers(split(row.text, kBetweenWords), style) <= 0;
  });
}

const Row* Head::operator[](std::size_t index) {
  while (index >= rows_.size() && rows_.size() < kHeadRows && ahead_ < kHeadSize && !complete) {
    complete = source_.peek(ahead_) == TextSource::kEnd;
    const std::string_view line = source_.peek_line(kHeadSize, ahead_);
    if (std::optional<Row> row = as_row({source_.place().name(), line_++, 1}, line, in_comment_)) {
      rows_.push_back(std::move(*row));
    } else {
      comments += lowered(line) + '\n';
    }
    ahead_ += line.size();
    if (source_.peek(ahead_) == '\n') ++ahead_;
  }
  return index < rows_.size() ? &rows_[index] : nullptr;
}

bool Head::announces(const Pattern& pattern) const {
  return std::any_of(rows_.begin(), rows_.begin() + preamble,
                     [&](const Row& row) { return pattern.matches(row.text); });
}

}  // namespace rsfec::cli
