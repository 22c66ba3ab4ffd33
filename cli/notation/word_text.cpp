#include "notation/word_text.hpp"

#include <fmt/core.h>

#include <limits>
#include <utility>

#include <rsfec/error.hpp>

#include "io/symbol_writer.hpp"
#include "messages.hpp"

namespace rsfec::cli {

std::string decimal_line(std::span<const Symbol> symbols) {
  return format_symbols(symbols, Format::dec, std::numeric_limits<Symbol>::max()) + "\n";
}

WordReader::WordReader(InputFile& input, const Field& field, std::string noun, std::size_t length,
                       bool erasures)
    : numbers_(input, {false, field.size()}),
      noun_(std::move(noun)),
      length_(length),
      erasures_(erasures) {}

TextWord WordReader::read() {
  using Kind = NumberReader::Kind;
  const auto& place = numbers_.place();
  TextWord word;
  std::uint64_t line = 0;
  while (word.symbols.size() < length_) {
    const Kind kind = numbers_.next();
    if (kind == Kind::end) break;
    if (kind == Kind::line_end) continue;
    line = place.line();
    // Lines of the wrong length would otherwise be joined into words that nobody meant.
    if (line == closing_line_) {
      place.fail(fmt::format("a {} has {} symbols, so the one from line {} ends inside this line",
                             noun_, length_, first_line_));
    }
    if (word.symbols.empty()) first_line_ = line;
    if (kind == Kind::erased) {
      if (!erasures_) place.fail("an erased symbol, '?', cannot be used here");
      word.erasures.push_back(word.symbols.size());
    }
    word.symbols.push_back(numbers_.value());
  }
  if (const std::string note = numbers_.take_note(); !note.empty() && !std::exchange(noted_, true))
    print_note(note);
  closing_line_ = line == first_line_ ? 0 : line;
  return word;
}

void WordReader::check_whole(const TextWord& word) const {
  if (word.symbols.size() == length_) return;
  throw Error(fmt::format("{}, line {}: the last {} has only {} of its {} symbols",
                          numbers_.place().name(), first_line_, noun_, word.symbols.size(),
                          length_));
}

std::optional<TextWord> WordReader::next() {
  TextWord word = read();
  if (word.symbols.empty()) return std::nullopt;
  check_whole(word);
  return word;
}

TextWord WordReader::only(bool may_be_short) {
  TextWord word = read();
  if (word.symbols.empty()) throw Error(numbers_.place().name() + " holds no " + noun_);
  if (!may_be_short) check_whole(word);
  for (NumberReader::Kind kind{}; (kind = numbers_.next()) != NumberReader::Kind::end;) {
    if (kind == NumberReader::Kind::line_end) continue;
    numbers_.place().fail(
        fmt::format("the input is longer than one {} of {} symbols", noun_, length_));
  }
  return word;
}

}  // namespace rsfec::cli
