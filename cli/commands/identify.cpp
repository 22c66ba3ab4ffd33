// rsfec identify: finds the code of a capture.
#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include <rsfec/error.hpp>
#include <rsfec/identify.hpp>

#include "io/symbol_reader.hpp"
#include "messages.hpp"
#include "notation/spellings.hpp"
#include "stream/stream_options.hpp"

namespace rsfec::cli {
namespace {

constexpr std::size_t kPieceSymbols = 1 << 16;
constexpr std::size_t kLongestBlock = 1 << 20;
constexpr std::size_t kStartSymbols = 2 * kLongestBlock;
constexpr std::size_t kMostLaterPieces = 64;
constexpr std::uint64_t kMostPipedSymbols = 1 << 28;  // A pipe may never end.
constexpr std::uint32_t kLargestField = 1U << 16;

struct Options {
  StreamOptions stream;
  std::size_t length = 0;
  unsigned bits = 0;

  bool binary() const { return !is_text(stream.format()); }
  bool packed() const { return stream.format() == Format::packed; }
};

// Consecutive symbols; of binary input, bytes.
struct Piece {
  std::uint64_t offset = 0;
  std::vector<Symbol> symbols = {};
  std::vector<std::size_t> line_lengths = {};
};

// The start of a capture whole, and pieces spread evenly over the rest.
class Capture {
 public:
  // With no field to go by, a bare hex token of up to four digits is one symbol, and a longer one
  // a string of bytes.
  Capture(InputFile& input, const Options& options) : input_(input), options_(options) {
    if (options.packed() && options.bits == 0) throw Error("--format packed needs --bits");
    const std::uint32_t field_size = options.bits != 0 ? 1U << options.bits : kLargestField;
    if (options.binary()) {
      bytes_.emplace(
          input, options.stream.framing(options.packed() ? field_size : 256, kPieceSymbols, false));
    } else {
      NumberStyle style = options.stream.framing(field_size, options.length, true).number_style();
      style.byte_strings = options.bits == 0;
      numbers_.emplace(input, style);
    }
    Piece& start = pieces_.emplace_back();
    while (!ended_ && start.symbols.size() < kStartSymbols) read(start);
    if (const std::string note = numbers_ ? numbers_->take_note() : ""; !note.empty())
      print_note(note);
  }

  // Returns whether the rest held anything but idle fill.
  bool read_rest() {
    std::uint64_t stride = 1;
    for (std::uint64_t count = 0; !ended_ && (input_.size() || read_ < kMostPipedSymbols);) {
      Piece piece{.offset = read_};
      read(piece);
      const auto change = std::ranges::adjacent_find(piece.symbols, std::not_equal_to());
      if (change == piece.symbols.end() || count++ % stride != 0) continue;
      pieces_.push_back(std::move(piece));
      if (pieces_.size() <= kMostLaterPieces) continue;
      for (std::size_t i = 2; 2 * i <= kMostLaterPieces; ++i)
        std::swap(pieces_[i], pieces_[2 * i - 1]);
      pieces_.resize(1 + kMostLaterPieces / 2);
      stride *= 2;
    }
    if (!ended_) print_note(fmt::format("only the first {} symbols of a pipe are read", read_));
    return pieces_.size() > 1;
  }

  const std::vector<Piece>& pieces() const { return pieces_; }
  // With the part that was not read, if that is known.
  std::uint64_t total() const {
    return bytes_ && !options_.packed() ? input_.size().value_or(read_) : read_;
  }

 private:
  void read(Piece& piece) {
    const std::size_t before = piece.symbols.size();
    bytes_ ? read_bytes(piece) : read_text(piece);
    read_ += piece.symbols.size() - before;
  }

  void read_bytes(Piece& piece) {
    ended_ = !bytes_->read(block_, 1);
    if (bytes_->looks_like_text()) {
      throw Error(input_.name() + " looks like text, not binary; use --format hex or --format dec");
    }
    for (std::size_t i = 0; i < block_.size(); ++i) piece.symbols.push_back(block_.get(i));
  }

  void read_text(Piece& piece) {
    const bool per_line = options_.stream.per_line;
    const std::size_t end = piece.symbols.size() + kPieceSymbols;
    while (!ended_ && (piece.symbols.size() < end || (per_line && line_length_ != 0))) {
      const NumberReader::Kind kind = numbers_->next();
      ended_ = kind == NumberReader::Kind::end;
      if (ended_ || kind == NumberReader::Kind::line_end) {
        if (line_length_ != 0) piece.line_lengths.push_back(std::exchange(line_length_, 0));
        continue;
      }
      piece.symbols.push_back(numbers_->value());
      if (++line_length_ > kLongestBlock && per_line) {
        numbers_->place().fail(fmt::format("a block has at most {} symbols", kLongestBlock));
      }
    }
  }

  InputFile& input_;
  const Options& options_;
  std::optional<SymbolReader> bytes_;
  std::optional<NumberReader> numbers_;
  Blocks block_;
  std::vector<Piece> pieces_;
  std::uint64_t read_ = 0;
  std::size_t line_length_ = 0;
  bool ended_ = false;
};

// Symbols of 9 to 15 bits show in the top bit of every second byte, and only of those.
bool has_wide_symbols(const std::vector<Piece>& bytes, const Options& options) {
  if (options.bits != 0) return options.bits > 8 && !options.packed();
  if (options.stream.format() == Format::bin_be) return true;
  Symbol low = 0;
  Symbol high = 0;
  for (const Piece& piece : bytes) {
    for (std::size_t i = 0; i < piece.symbols.size(); ++i)
      (i % 2 == 0 ? low : high) |= piece.symbols[i];
  }
  return low >= 0x80 && high < 0x80 && bytes.front().symbols.size() >= 32;
}

void join_byte_pairs(Piece& piece, std::size_t high) {
  std::vector<Symbol>& symbols = piece.symbols;
  for (std::size_t i = 0; i < symbols.size() / 2; ++i) {
    symbols[i] = symbols[2 * i + 1 - high] | symbols[2 * i + high] << 8;
  }
  symbols.resize(symbols.size() / 2);
  piece.offset /= 2;
}

std::vector<std::vector<Symbol>> blocks_of(const std::vector<Piece>& pieces, std::size_t length) {
  std::vector<std::vector<Symbol>> blocks;
  for (const auto& [offset, symbols, line_lengths] : pieces) {
    const std::size_t skipped =
        length == 0 ? 0
                    : std::min<std::size_t>((length - offset % length) % length, symbols.size());
    const Symbol* next = symbols.data() + skipped;
    for (const std::size_t each :
         length == 0 ? line_lengths : std::vector((symbols.size() - skipped) / length, length)) {
      blocks.emplace_back(next, next + each);
      next += each;
    }
  }
  return blocks;
}

// Also sets `pattern` to the length of the register, if the capture starts as a test pattern.
std::optional<Identification> search(const Capture& capture, const Options& options,
                                     std::optional<unsigned>& pattern) {
  IdentifyOptions hints{.bits = options.bits, .total_length = capture.total()};
  std::vector<Piece> pieces = capture.pieces();
  if (options.binary() && has_wide_symbols(pieces, options)) {
    for (Piece& piece : pieces)
      join_byte_pairs(piece, options.stream.format() == Format::bin ? 1 : 0);
    hints.total_length /= 2;
  }
  pattern = test_pattern_bits(pieces.front().symbols);
  if (options.stream.per_line || options.length != 0) {
    return identify_blocks(blocks_of(pieces, options.length), hints);
  }
  const Piece& start = pieces.front();
  if (!start.line_lengths.empty()) hints.likely_lengths = {start.line_lengths.front()};
  for (const Piece& piece : std::span(pieces).subspan(1)) {
    hints.excerpts.push_back({piece.offset, piece.symbols});
  }
  return identify_stream(start.symbols, hints);
}

// People choose presets, the customary polynomial, and 0 or 1 as the first root.
int familiarity(const CodeSpec& spec) {
  return (preset_name(spec).empty() ? 0 : 2) + (spec.poly == default_poly(spec.m) ? 1 : 0) +
         (spec.fcr <= 1 ? 1 : 0);
}

void print_order(const Identification& found) {
  const CodeSpec& spec = found.spec;
  if (found.reverse_bits) {
    return print_row("order",
                     "the bits of each symbol are reversed; undo that before using this code");
  }
  if (!spec.plain()) return;
  std::vector<std::pair<CodeSpec, const char*>> others{
      {with_symbols_reversed(spec), "reversed symbol order"}};
  if (const auto bits = with_bits_reversed(spec)) {
    others.emplace_back(*bits, "reversed bit order");
    others.emplace_back(with_symbols_reversed(*bits), "reversed symbol and bit order");
  }
  const auto& [likeliest, how] = *std::ranges::max_element(
      others, {}, [](const auto& other) { return familiarity(other.first); });
  if (familiarity(likeliest) <= familiarity(spec)) return;
  const std::string preset = preset_name(likeliest);
  print_row("order",
            fmt::format("this is {} in {}", preset.empty() ? to_string(likeliest) : preset, how));
}

void print(const Identification& found) {
  fmt::print("{}\n", to_string(found.spec));
  const std::string preset = preset_name(found.spec);
  print_row("preset", preset.empty() ? "none" : preset);
  print_order(found);
  print_row("same as", to_string(with_roots_reversed(found.spec)));
  for (const Spelling& spelling : spellings(Code(found.spec)))
    print_row(spelling.tool, spelling.text);
  print_row("words", fmt::format("{} clean, {} corrected, {} uncorrectable", found.clean,
                                 found.corrected, found.uncorrectable));
  const double bits = found.evidence_bits;
  print_row("evidence", fmt::format("{}: random data fits this well once in 2^{:.0f}",
                                    bits < 32 ? "weak, give more words" : "strong", bits));
}

int identify(const Options& options) {
  if (options.stream.per_line && options.length != 0) {
    throw Error("--per-line and --length both say where blocks end; give one of them");
  }
  InputFile input(options.stream.input);
  Capture capture(input, options);
  std::optional<unsigned> pattern;
  std::optional<Identification> found = search(capture, options, pattern);
  if (!found && capture.read_rest()) found = search(capture, options, pattern);
  if (found) {
    print(*found);
    return kExitOk;
  }
  OutputFile("-").write("no code found\n");  // Unbuffered, so that the advice comes after it.
  if (pattern) {
    fmt::print(stderr, "This is a test pattern, as from a {0}-bit shift register (PRBS{0}).\n",
               *pattern);
    return kExitUncorrectable;
  }
  const bool framed = options.stream.per_line || options.length != 0;
  fmt::print(stderr,
             "It takes a few undamaged words, descrambled, with no header or sync marker.{}\n",
             framed ? "" : " If you know where blocks end, say so with --length or --per-line.");
  return kExitUncorrectable;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  add_input_options(command, options.stream);
  command.option("--length", options.length, "Symbols in a block, if known")
      .value_name("L")
      .range(2, kLongestBlock);
  command.option("--bits", options.bits, "Bits in a symbol, if known").value_name("M").range(2, 16);
  command.example("rsfec identify capture.bin");
  command.example("rsfec identify --format hex --per-line words.hex");
  command.run([&options] { return identify(options); });
}

const Registration kIdentify("identify", "Find the code that produced some words", define);

}  // namespace
}  // namespace rsfec::cli
