// The files that fill a memory: AMD's .coe, Quartus's .mif, ModelSim's .mem and Intel HEX.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/scan.hpp"

namespace rsfec::cli {
namespace {

// Takes words in any order, gives them to the scan in that of their addresses, and refuses a gap.
class Memory {
 public:
  // How many words are held back, so that an earlier address may still come.
  static constexpr std::size_t kWindow = std::size_t{1} << 18;

  // `bytes` says that the words are those of a binary file.
  explicit Memory(Scan& scan, bool bytes = false) : scan_(scan), bytes_(bytes) {}

  // Returns whether it replaces a word.
  bool put(std::uint64_t address, std::uint64_t word, const Place& place) {
    place_ = place;
    if (words_.empty()) first_ = address;
    if (address < first_) {
      if (first_ - address > kWindow - words_.size()) {
        place.fail(fmt::format("address {:#x} goes back by more than the limit of {} words",
                               address, kWindow));
      }
      words_.insert(words_.begin(), first_ - address, kUnset);
      first_ = address;
    }
    if (address - first_ > words_.size() + kWindow) refuse_gap(first_ + words_.size());
    if (address - first_ >= words_.size()) words_.resize(address - first_ + 1, kUnset);
    const bool replaced = std::exchange(words_[address - first_], word) != kUnset;
    while (words_.size() > kWindow) give();
    return replaced;
  }

  // The lowest word. False if there is none.
  bool give() {
    if (words_.empty()) return false;
    if (words_.front() == kUnset) refuse_gap(first_);
    bytes_ ? scan_.add_byte(words_.front(), place_) : scan_.add(words_.front(), place_);
    words_.pop_front();
    ++first_;
    ++given_;
    return true;
  }

  void require_depth(std::uint64_t depth) const {
    if (first_ != given_) refuse_gap(0);
    if (first_ + words_.size() < depth) refuse_gap(first_ + words_.size());
  }

 private:
  static constexpr std::uint64_t kUnset = ~std::uint64_t{0};

  [[noreturn]] void refuse_gap(std::uint64_t address) const {
    place_.fail(
        fmt::format("up to here nothing fills address {0:#x} ({0}); give it a value, or cut "
                    "the memory down to the data",
                    address));
  }

  Scan& scan_;
  bool bytes_;
  std::deque<std::uint64_t> words_;
  std::uint64_t first_ = 0;  // The address of the first of them.
  std::uint64_t given_ = 0;
  Place place_ = scan_.source.place();
};

// A word of a .coe or .mif file, in lower case: a name, a number or one other character.
struct Keyword {
  // Passes blanks, Markdown fences, and comments: after #, // or --, and between two %.
  explicit Keyword(TextSource& source) : place(source.place()) {
    for (int c = 0;
         is_one_of(c = source.peek(), " \t\n%#`") || (is_one_of(c, "/-") && source.peek(1) == c);) {
      is_one_of(c, " \t\n") ? source.skip()
      : c == '%'            ? source.skip_comment("%")
                            : source.skip_line();
    }
    place = source.place();
    for (int c = 0; (c = source.peek()) != TextSource::kEnd;) {
      const bool joins = is_letter(c) || is_digit(c) || c == '_';
      if (!joins && !text.empty()) break;
      if (text.size() == kLongest) place.reject(text, "is too long");
      text += to_lower(c);
      source.skip();
      if (!joins && c != '-') break;
    }
  }

  void expect(std::string_view wanted) const {
    if (text == wanted) return;
    if (text.empty()) place.fail(fmt::format("the file ends where '{}' should be", wanted));
    place.reject(text, fmt::format("stands where '{}' should be", wanted));
  }
  std::uint64_t number(unsigned radix) const {
    if (text.empty()) expect("END");
    return parse_digits(text, radix, place);
  }

  static constexpr std::size_t kLongest = 256;
  std::string text;  // Empty at the end.
  Place place;
};

// A record of Intel HEX, :LLAAAATTDD...CC.
struct Record {
  enum Type : std::uint8_t { kData, kEnd, kSegment, kStartSegment, kLinear, kStartLinear };

  explicit Record(const Row& row) {
    const std::string_view text = trimmed(row.text);
    if (text[0] != ':' || text.size() % 2 == 0 || text.size() < 11) {
      row.place.reject(text, "is not an Intel HEX record");
    }
    for (std::size_t at = 1; at < text.size(); at += 2) {
      data.push_back(parse_digits(text.substr(at, 2), 16, row.place.plus(at)));
    }
    if (data[0] + 5U != data.size()) {
      row.place.fail(fmt::format("the record says {} bytes and has {}", data[0], data.size() - 5));
    }
    if (const std::uint8_t sum = std::accumulate(data.begin(), data.end(), 0); sum != 0) {
      row.place.plus(text.size() - 2)
          .fail(fmt::format("the record's checksum is {:02x} and should be {:02x}", data.back(),
                            (data.back() - sum) & 0xff));
    }
    address = data[1] << 8 | data[2];
    type = data[3];
    data = {data.begin() + 4, data.end() - 1};
  }

  std::uint64_t word(std::size_t index, std::size_t size) const {
    return std::accumulate(&data[index * size], &data[index * size] + size, std::uint64_t{0},
                           [](std::uint64_t high, std::uint8_t low) { return high << 8 | low; });
  }

  std::vector<std::uint8_t> data;
  unsigned address;
  unsigned type;
};

// Quartus writes the addresses of words, each with its high byte first. Two records show their
// size.
std::size_t word_size(Head& head) {
  std::vector<Record> first;
  head.all_from(head.heading, [&](const Row& row) {
    const Record record(row);
    if (record.type == Record::kData && !record.data.empty()) first.push_back(record);
    return first.size() < 2 && record.type != Record::kEnd;
  });
  for (const std::size_t size : {2, 3, 4, 8}) {
    if (first.size() == 2 && first[0].data.size() == (first[1].address - first[0].address) * size)
      return size;
  }
  return 1;
}

}  // namespace

// "keyword = value;" with the data last (UG896). The rest of a line after ';' is comment.
Steps read_coe(Head& head, Scan& scan) {
  if (!head.announces(" *(memory_initialization_(radix|vector)|coefdata *=)")) co_return;
  scan.note("read as a .coe file, skipping its header");
  TextSource& source = scan.source;
  const auto statement = [&] {
    Keyword word(source);
    for (; word.text == ";"; word = Keyword(source)) {
      if (!lowered(trimmed(source.peek_line(80))).starts_with("memory_init")) source.skip_line();
    }
    return word;
  };
  unsigned radix = 0;
  Keyword key = statement();
  for (; Keyword(source).expect("="),
         key.text != "memory_initialization_vector" && key.text != "coefdata";
       key = statement()) {
    if (key.text == "memory_initialization_radix" || key.text == "radix") {
      const Keyword value(source);
      radix = value.text == "2" || value.text == "10" || value.text == "16" ? value.number(10) : 0;
      if (radix == 0) value.place.reject(value.text, "is not a radix of a .coe file: 2, 10 or 16");
    } else {
      while (source.peek() != ';' && source.peek() != TextSource::kEnd) source.skip();
    }
  }
  if (radix == 0) key.place.fail("no memory_initialization_radix comes before the data");
  co_yield {};
  std::uint64_t line = 0;
  bool after_comma = true;
  for (Keyword word(source); word.text != ";" && !word.text.empty(); word = Keyword(source)) {
    if (std::exchange(line, word.place.line()) != word.place.line()) scan.wrap_line();
    if (std::exchange(after_comma, word.text == ",") && after_comma) {
      word.place.fail("the value before this comma is missing");
    }
    if (!after_comma) scan.add(scan.word(word.text, radix, 0, word.place), word.place);
    co_yield {};
  }
  source.skip_line();
  const Keyword more = statement();
  if (!more.text.empty() && Keyword(source).text != "=") {
    more.place.reject(more.text, "follows the ';' that ends the data");
  }
}

// Settings, then between CONTENT BEGIN and END entries of the form "A : D0 D1;", which fills from A
// on, or "[A0..A1] : D0 D1;", which repeats. A later entry overrides an earlier one.
Steps read_mif(Head& head, Scan& scan) {
  if (!head.announces("(.*;)? *content( +begin|( *(--|%).*)? *$)") ||
      !head.announces("(.*;)? *(width|depth) *="))
    co_return;
  scan.note("read as a .mif file, skipping its header and addresses");
  const auto next = [&] { return Keyword(scan.source); };
  std::optional<std::uint64_t> width, depth;
  unsigned address_radix = 16, data_radix = 16;
  Keyword word = next();
  for (; word.text != "content"; next().expect(";"), word = next()) {
    next().expect("=");
    const Keyword value = next();
    if (word.text == "width" || word.text == "depth") {
      (word.text == "width" ? width : depth) = value.number(10);
    } else if (word.text != "address_radix" && word.text != "data_radix") {
      word.place.reject(word.text, "is not a setting of a .mif file");
    } else if (const auto radix = radix_named(value.text); radix != 0) {
      (word.text == "data_radix" ? data_radix : address_radix) = radix;
    } else {
      value.place.reject(value.text, "is not BIN, OCT, DEC, UNS or HEX");
    }
  }
  if (width < 1U || !depth) word.place.fail("WIDTH and DEPTH must come before CONTENT");
  next().expect("begin");
  co_yield {};

  Memory memory(scan);
  while ((word = next()).text != "end") {
    const bool range = word.text == "[";
    std::uint64_t at = (range ? next() : word).number(address_radix);
    std::uint64_t last = 0;
    if (range) {
      for (const char* dot : {".", "."}) next().expect(dot);
      last = next().number(address_radix);
      next().expect("]");
    }
    next().expect(":");
    const auto store = [&](std::uint64_t value) {
      if (at >= *depth) word.place.fail(fmt::format("address {} is past DEPTH, {}", at, *depth));
      memory.put(at++, value, word.place);
    };
    std::vector<std::uint64_t> repeated;
    for (Keyword data = next(); data.text != ";"; data = next()) {
      if (data.text.empty() || data.text == ":") data.expect(";");
      const auto value =
          scan.word(data.text, data_radix, std::min<std::uint64_t>(*width, 64), data.place);
      if (range && (at > last || repeated.size() == Memory::kWindow)) {
        word.place.fail("the range is backwards, or has more values than fit");
      }
      if (range) repeated.push_back(value);
      store(value);
      co_yield {};
    }
    for (std::size_t i = 0; !repeated.empty() && at <= last; ++i) {
      store(repeated[i % repeated.size()]);
      co_yield {};
    }
  }
  memory.require_depth(*depth);
  word = next();
  if (word.text == ";") word = next();
  if (!word.text.empty()) word.place.reject(word.text, "follows END");
  while (memory.give()) co_yield {};
}

// What "mem save" writes. A comment gives the radixes, as in "// format=mti addressradix=h
// dataradix=d", and a line starts with "address:" or "@address".
Steps read_modelsim(Head& head, Scan& scan) {
  const auto setting = [&](std::string_view key) {
    const std::size_t at = head.comments.find(key);
    return at == kNowhere ? '\0' : head.comments[at + key.size()];
  };
  const auto radix_of = [](char c) -> unsigned {
    return c == 'h' ? 16 : c == 'o' ? 8 : c == 'b' ? 2 : 10;
  };
  const char letter = setting(" dataradix=");
  if (letter == '\0' || setting("format=") == '\0' || head[0] == nullptr) co_return;
  // With no "address:", it is a list for $readmemh, which keeps its lines and may hold '?'.
  scan.memory_words = true;
  if (letter == 'h' && scan.style.hex && !has(head[0]->text, ":")) co_return;
  scan.note("read as a ModelSim memory, skipping its addresses");
  if (!is_one_of(letter, "hobdus")) {
    head[0]->place.fail("this dataradix is not read; save with hex, unsigned or binary");
  }
  // "Symbolic" is bits for a vector, and decimal for an integer.
  const std::string_view sample = split(head[0]->text).back();
  const unsigned radix =
      letter == 's' && sample.size() > 1 && made_of(sample, "01xzu") ? 2 : radix_of(letter);
  const unsigned address_radix = radix_of(setting("addressradix="));
  const auto address_of = [&](const Row& row) -> std::optional<std::uint64_t> {
    const std::string_view text = trimmed(row.text);
    if (text[0] == '@') return parse_digits(split(text)[0].substr(1), 16, row.place);
    if (!has(text, ":")) return std::nullopt;
    return parse_digits(trimmed(text.substr(0, text.find(':'))), address_radix, row.place);
  };
  const bool falling =
      head[1] != nullptr && address_of(*head[1]) && address_of(*head[1]) < address_of(*head[0]);
  Memory memory(scan);
  std::uint64_t at = 0;
  while (const std::optional<Row> row = read_row(scan.source)) {
    const std::optional<std::uint64_t> address = address_of(*row);
    at = address.value_or(at);
    const Cells words = split(row->text, " \t:");
    for (std::size_t i = address ? 1 : 0; i < words.size(); ++i) {
      const Place place = row->place_of(words[i]);
      if (memory.put(falling ? at-- : at++, scan.word(words[i], radix, 0, place), place)) {
        place.fail("this word's address comes twice");
      }
    }
    co_yield {};
  }
  while (memory.give()) co_yield {};
}

Steps read_intel_hex(Head& head, Scan& scan) {
  if (head[0] == nullptr || !Pattern(" *:[0-9a-z]{8}").matches(head[head.heading]->text)) co_return;
  const std::size_t size = word_size(head);
  scan.skip_to(head, head.heading);
  scan.note(fmt::format("read as Intel HEX{}, skipping addresses and checksums",
                        size == 1 ? "" : fmt::format(" with {}-byte words", size)));
  Memory memory(scan, size == 1);
  for (std::uint64_t base = 0; true;) {
    co_yield {};
    const std::optional<Row> row = read_row(scan.source);
    if (!row)
      scan.source.place().fail("the end record, :00000001FF, is missing: is the file whole?");
    const Record record(*row);
    if (record.type == Record::kEnd) break;
    if (record.type == Record::kData && record.data.size() % size == 0) {
      for (std::size_t i = 0; i < record.data.size() / size; ++i) {
        const std::uint64_t word = record.word(i, size);
        if (const auto limit = scan.style.field_size; limit != 0 && word >= limit) {
          row->place.fail(fmt::format("the symbol {:#x} is outside GF({})", word, limit));
        }
        if (memory.put(base + record.address + i, word, row->place)) {
          row->place.fail("the record overlaps an earlier one");
        }
      }
    } else if (record.data.size() == 2 &&
               (record.type == Record::kSegment || record.type == Record::kLinear)) {
      base = record.word(0, 2) << (record.type == Record::kSegment ? 4 : 16);
    } else if (record.type != Record::kStartSegment && record.type != Record::kStartLinear) {
      row->place.fail(fmt::format("a record of type {:02x} with {} bytes has no meaning here",
                                  record.type, record.data.size()));
    }
  }
  if (const auto more = read_row(scan.source)) more->place.fail("this follows the end record");
  while (memory.give()) co_yield {};
}

}  // namespace rsfec::cli
