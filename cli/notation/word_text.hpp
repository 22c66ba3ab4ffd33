// Words over any field as decimal text, for the poly and rm commands.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <rsfec/field.hpp>

#include "io/number_reader.hpp"

namespace rsfec::cli {

/// With single spaces, and a newline.
std::string decimal_line(std::span<const Symbol> symbols);

struct TextWord {
  std::vector<Symbol> symbols;
  std::vector<std::size_t> erasures;
};

/// Cuts decimal text into words, which may span lines or share one.
class WordReader {
 public:
  /// `noun` is what messages call a word. `erasures` allows '?'.
  WordReader(InputFile& input, const Field& field, std::string noun, std::size_t length,
             bool erasures);

  /// Nothing at the end. Throws Error if the text ends inside a word.
  std::optional<TextWord> next();
  /// For an input of exactly one word, which may be short if `may_be_short`.
  TextWord only(bool may_be_short = false);

 private:
  TextWord read();
  void check_whole(const TextWord& word) const;

  NumberReader numbers_;
  std::string noun_;
  std::size_t length_;
  bool erasures_;
  bool noted_ = false;
  std::uint64_t first_line_ = 0;    // Of the last word.
  std::uint64_t closing_line_ = 0;  // Where the last word ended, if it spanned lines.
};

}  // namespace rsfec::cli
