// A dump of a binary file by xxd, od, hexdump or the like. A line has an offset, groups of digits
// and perhaps the same bytes as text; "*" repeats the line before it up to the next offset.
#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "io/scan.hpp"

namespace rsfec::cli {
namespace {

struct DumpLine {
  explicit DumpLine(const Row& row) : place(row.place) {
    const std::string_view line = trimmed(row.line);
    std::size_t at = std::min(line.find_first_of(" \t:"), line.size());
    offset = lowered(line.substr(0, at));
    if (offset.starts_with("0x")) offset.erase(0, 2);
    colon = at < line.size() && line[at] == ':';
    std::size_t digits = 0;
    for (at += colon ? 1 : 0; at < line.size() && text.empty();) {
      const std::size_t start = line.find_first_not_of(" \t", at);
      const std::string_view rest = line.substr(start);
      framed = rest.size() > 2 &&
               (rest[0] == '|' ? rest.back() == '|' : rest[0] == '>' && rest.back() == '<');
      if (framed || (start - at > 1 && is_text(rest, start - at, digits / 2))) {
        text = rest;
      } else {
        const std::size_t end = std::min(line.find_first_of(" \t", start), line.size());
        groups.push_back(lowered(line.substr(start, end - start)));
        pitch = end - std::exchange(at, end);
        digits += end - start;
      }
    }
  }

  // Text such as "ab" could be another group, unless it stands far off or shows the bytes.
  bool is_text(std::string_view rest, std::size_t gap, std::size_t bytes) const {
    if (rest.size() > bytes + 1 || (!colon && offset.size() == 7)) return false;
    return !made_of(lowered(rest), "0123456789abcdef -") || (gap > 3 && (colon || pitch == 3)) ||
           shown(false) == rest || shown(true) == rest;
  }

  // The hex groups as text.
  std::string shown(bool low_first) const {
    std::string all;
    for (const std::string& group : groups) {
      for (std::size_t i = 0; i + 1 < group.size(); i += 2) {
        const auto byte = value_of(group.substr(low_first ? group.size() - 2 - i : i, 2), 16);
        all += byte >= ' ' && byte <= '~' ? static_cast<char>(*byte) : '.';
      }
    }
    return std::string(trimmed(all));
  }

  // Its text may say so. If not, "address:" is a list's, and an offset is longer than any symbol.
  bool starts_a_dump(bool bytes) const {
    if (groups.empty()) return false;
    if (framed || (!text.empty() && (text == shown(false) || text == shown(true)))) return true;
    const std::size_t digits = offset.size();
    const std::size_t width = groups[0].size();
    if (colon && !text.empty() && (digits == 8 || text.size() > 3))
      return !is_one_of(text[0], "#/-%");
    if (colon) return digits == 8 && width == 4 && bytes;
    return offset.starts_with("000") &&
           digits >= (groups.size() == 1 ? 6
                      : bytes            ? 4
                                         : 5) &&
           (digits > width || digits == 7) && width != 7;
  }

  Place place;
  std::string offset;
  bool colon;
  std::vector<std::string> groups;
  std::size_t pitch = 0;  // From the end of one group to the end of the next.
  std::string text;
  bool framed = false;  // The text is between bars or angle brackets.
};

// How the groups stand for bytes.
struct Groups {
  // Hex and octal groups are padded with zeros, and od's decimal ones with blanks.
  Groups(const std::vector<DumpLine>& lines, bool hex) {
    const DumpLine& first = lines[0];
    const std::size_t width = first.groups[0].size();
    const bool od = low_first =
        !first.colon && (first.offset.size() == 6 || first.offset.size() == 7);
    bool even = true;
    bool padded = false;
    std::string digits;
    for (const DumpLine& line : lines) {
      for (const std::string& group : line.groups) {
        even = even && group.size() == width;
        padded = padded || (group.size() > 1 && group[0] == '0');
        digits += group;
      }
      low_first = low_first || (line.text == line.shown(true) && line.text != line.shown(false) &&
                                !line.text.empty());
    }
    const bool like_od = od && first.pitch < 8 && (!even || first.pitch != width + 1);
    const bool like_list = !hex && (width == 1 || width == 3 || (!even && first.text.empty()));
    if (width == 8 && first.colon && made_of(digits, "01") && first.groups.size() != 4 && even &&
        first.text.size() <= first.groups.size() && !first.text.empty()) {
      radix = 2;
    } else if (made_of(digits, "0123456789-") && !padded &&
               (like_od || like_list || (even && width == 3 && !made_of(digits, "01234567")))) {
      radix = 10;
      size = od && first.pitch > 5 ? 2 : 1;
    } else if (od && (width == 3 || width == 5 || width == 6)) {
      radix = width == 5 ? 10 : 8;
      size = width == 3 ? 1 : 2;
    } else {
      size = std::max<std::size_t>(width / 2, 1);
    }
  }

  std::vector<std::uint8_t> bytes_of(const DumpLine& line) const {
    std::vector<std::uint8_t> bytes;
    for (const std::string_view group : line.groups) {
      if (radix == 16) {
        if (group.size() % 2 != 0) line.place.reject(group, "is not whole bytes in hex");
        for (std::size_t i = 0; i < group.size(); i += 2) {
          bytes.push_back(
              parse_digits(group.substr(low_first ? group.size() - 2 - i : i, 2), 16, line.place));
        }
        continue;
      }
      const bool negative = radix == 10 && group[0] == '-';
      const std::uint64_t value = parse_digits(group.substr(negative), radix, line.place);
      if (value >> 8 * size != 0) line.place.reject(group, "is too large for its group");
      for (std::size_t i = 0; i < size; ++i) bytes.push_back((negative ? -value : value) >> 8 * i);
    }
    return bytes;
  }

  unsigned radix = 16;
  std::size_t size = 1;  // The bytes in a group.
  bool low_first;
};

// The offsets as read in one radix.
struct Position {
  // Whether the line may come next. The last offset leaves out what pads the last group.
  bool advance(const DumpLine& line, std::size_t bytes, std::size_t group) {
    if (line.offset == "*") return repeats = true;
    const std::optional<std::uint64_t> next = value_of(line.offset, radix);
    if (!next || next < offset) return false;
    passed = *next - offset.value_or(*next);
    const std::uint64_t padding = length == 0 ? 0 : (length - passed % length) % length;
    const bool whole = bytes == 0 ? padding < group : padding == 0;
    const bool fits = !offset || (length != 0 && whole &&
                                  (repeats ? passed > length : passed + padding == length));
    *this = {radix, next, bytes, passed};
    return fits;
  }

  unsigned radix;
  std::optional<std::uint64_t> offset{};
  std::size_t length = 0;    // Of the line there.
  std::uint64_t passed = 0;  // The bytes from the line before.
  bool repeats = false;
};

}  // namespace

Steps read_dump(Head& head, Scan& scan) {
  constexpr std::size_t kLongestLine = 1024;
  const Row* const first = head[head.heading];
  if (first == nullptr || scan.style.field_size == 0 || first->line.size() > kLongestLine ||
      !Pattern(" *(0x)?[0-9a-f]{4,16}:? +-?[0-9a-f]+( |$)").matches(first->text) ||
      !DumpLine(*first).starts_a_dump(scan.style.bits() <= 8)) {
    co_return;
  }
  std::vector<DumpLine> lines;
  head.all_from(head.heading, [&](const Row& row) { return lines.emplace_back(row), true; });
  const Groups groups(lines, scan.style.hex);
  const bool seven = lines[0].offset.size() == 7;
  const bool from_od =
      seven && (groups.radix == 8 ? groups.size == 2 : groups.radix == 10 || groups.size != 2);
  // The likeliest radix of the offsets is first. Those that fit the head may differ after a "*".
  std::vector<Position> positions{{from_od ? 8U : 16U}, {from_od ? 16U : 8U}, {10}};
  const auto fits = [&](Position position) {
    return std::ranges::all_of(lines, [&](const DumpLine& line) {
      return position.advance(line, groups.bytes_of(line).size(), groups.size);
    });
  };
  if (std::ranges::any_of(positions, fits)) std::erase_if(positions, std::not_fn(fits));
  scan.skip_to(head, head.heading);
  scan.note(
      fmt::format("read as a dump{}, skipping its offsets",
                  groups.low_first && groups.size > 1 ? " of words with the low byte first" : ""));

  std::vector<std::uint8_t> bytes;  // A line's wait for the next offset to say how many count.
  Place place = first->place;
  while (const std::optional<Row> row = read_row(scan.source)) {
    const DumpLine line(*row);
    std::vector<std::uint8_t> next = groups.bytes_of(line);
    std::erase_if(positions,
                  [&](Position& p) { return !p.advance(line, next.size(), groups.size); });
    if (positions.empty()) {
      line.place.reject(line.offset, "is not the next offset: a line is missing or out of place");
    }
    if (line.offset == "*") continue;
    const std::uint64_t owed = positions[0].passed;
    if (seven && !from_od && positions.size() > 1 && positions[1].radix == 8 &&
        positions[1].passed != owed) {
      line.place.reject(line.offset, "may be octal, from od, or hex, from hexdump; dump with -v");
    }
    for (std::uint64_t i = 1; i <= owed; ++i) {
      scan.add_byte(bytes[(i - 1) % bytes.size()], place);
      if (i % bytes.size() != 0) continue;
      scan.wrap_line();
      co_yield {};
    }
    bytes = std::move(next);
    place = line.place;
  }
  if (positions[0].repeats) scan.source.place().fail("no offset ends the '*'; dump with -v");
  for (const std::uint8_t byte : bytes) scan.add_byte(byte, place);
  co_yield {};
}

}  // namespace rsfec::cli
