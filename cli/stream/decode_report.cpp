// Written by hand rather than through a JSON library: there is a line for every word.
#include "stream/decode_report.hpp"

namespace rsfec::cli {
namespace {

void append_array(std::string& text, std::span<const std::uint32_t> numbers) {
  text += '[';
  for (const std::uint32_t number : numbers) {
    if (text.back() != '[') text += ',';
    text += std::to_string(number);
  }
  text += ']';
}

void append_list(std::string& text, const WordList& list) {
  text.append(R"(,"radius":)").append(std::to_string(list.radius)).append(R"(,"list":[)");
  for (const std::vector<Symbol>& message : list.messages) {
    if (text.back() != '[') text += ',';
    append_array(text, message);
  }
  text += ']';
}

}  // namespace

void append_report_line(std::string& text, std::uint64_t word, Status status,
                        std::span<const std::uint32_t> positions, const WordList* list) {
  text.append(R"({"word":)").append(std::to_string(word));
  text.append(R"(,"status":")").append(to_string(status));
  text.append(R"(","corrected":)").append(std::to_string(positions.size()));
  text.append(R"(,"positions":)");
  append_array(text, positions);
  if (list != nullptr) append_list(text, *list);
  text += "}\n";
}

void write_report(OutputFile& report, const Piece& piece, std::uint64_t first_word) {
  std::string text;
  std::span<const std::uint32_t> positions = piece.result.positions;
  for (std::size_t i = 0; i < piece.result.words.size(); ++i) {
    const WordResult& word = piece.result.words[i];
    append_report_line(text, first_word + i, word.status, positions.first(word.corrected),
                       piece.lists.empty() ? nullptr : &piece.lists[i]);
    positions = positions.subspan(word.corrected);
  }
  report.write(text);
}

}  // namespace rsfec::cli
