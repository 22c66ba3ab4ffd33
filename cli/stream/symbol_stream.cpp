#include "stream/symbol_stream.hpp"

#include <unistd.h>

#include <fmt/core.h>

#include <algorithm>

#include <rsfec/error.hpp>

#include "messages.hpp"

namespace rsfec::cli {
namespace {

std::size_t blocks_per_piece(std::size_t block_length) {
  constexpr std::size_t kPieceSymbols = std::size_t{1} << 17;
  constexpr std::size_t kMostBlocks = 2048;  // Each also has a start and its words' results.
  constexpr std::size_t kLanes = 64;         // The widest vector kernel takes this many words.
  const std::size_t count = std::clamp<std::size_t>(kPieceSymbols / block_length, 1, kMostBlocks);
  return count < kLanes ? count : count - count % kLanes;
}

bool is_terminal_output(const std::string& path) {
  return (path.empty() || path == "-") && isatty(STDOUT_FILENO) != 0;
}

// Binary output may be any file that was encoded, so its name says nothing.
std::string check_output_name(const StreamOptions& options) {
  if (!options.output_format_name.empty() || !is_text(options.format())) return "";
  for (const std::string name : {"coe", "mif", "ihex"}) {
    if (options.output.ends_with("." + name) && name != options.format_name) {
      return fmt::format("{0} holds plain {1}; for the format of its name, add --output-format {2}",
                         options.output, options.format_name, name);
    }
  }
  return "";
}

}  // namespace

SymbolStream::SymbolStream(const StreamOptions& options, std::uint32_t field_size,
                           std::size_t block_length, std::size_t largest_block, bool erasures)
    : framing_(options.framing(field_size, block_length, erasures)),
      blocks_per_piece_(blocks_per_piece(largest_block)),
      piece_symbols_(blocks_per_piece_ * largest_block),
      input_(options.input),
      reader_(input_, framing_),
      output_(options.output, input_),
      writer_(output_, options.output_format(), field_size),
      adds_parity_(largest_block > block_length),
      misnamed_(check_output_name(options)),
      progress_(input_.size(), !options.quiet && !is_terminal_output(options.output)) {
  if (options.erasures) {
    erasures_.push_back(std::make_unique<ErasureReader>(open_erasures(*options.erasures)));
  }
  if (options.erasure_mask) {
    erasures_.push_back(std::make_unique<ErasureMaskReader>(open_erasures(*options.erasure_mask)));
  }
}

InputFile& SymbolStream::open_erasures(const std::string& path) {
  // An unset shell variable would otherwise mean standard input, and often no erasures at all.
  if (path.empty()) throw Error("the name of the erasure file is empty; - is standard input");
  InputFile& file = erasure_files_.emplace_back(path);
  if (file.name() == input_.name()) {
    throw Error("the data and the erasures cannot both come from " + file.name());
  }
  output_.must_differ_from(file);
  return file;
}

void SymbolStream::must_differ_from(const OutputFile& other) const {
  other.must_differ_from(input_);
  other.must_differ_from(output_);
  for (const InputFile& file : erasure_files_) other.must_differ_from(file);
}

std::size_t SymbolStream::affordable_threads(std::size_t wanted, bool with_offsets) const {
  constexpr std::size_t kBudget = std::size_t{24} << 20;
  constexpr std::size_t kThreadBytes = std::size_t{1} << 18;  // Its stack and the codec's scratch.
  const std::size_t bytes = kThreadBytes + piece_symbols_ * (with_offsets ? 32 : 8);
  return std::clamp<std::size_t>(kBudget / bytes, 1, wanted);
}

bool SymbolStream::read(Blocks& blocks) {
  progress_.update(input_.position());
  if (!reader_.read(blocks, blocks_per_piece_)) return false;
  ends_short_ = blocks.length(blocks.count() - 1) < framing_.block_length;
  return true;
}

std::vector<std::size_t> SymbolStream::erasures(const Blocks& blocks) {
  std::vector<std::size_t> all = blocks.erasures;
  for (const auto& source : erasures_) {
    std::ranges::set_union(std::exchange(all, {}), source->take(blocks.first_symbol, blocks.size()),
                           std::back_inserter(all));
    if (reader_.ended()) source->finish(blocks.first_symbol + blocks.size());
  }
  return all;
}

void SymbolStream::write(const Blocks& blocks) { writer_.write(blocks); }

void SymbolStream::finish() {
  // With a zero added, a short word of a cyclic code is a codeword still, of a longer message.
  if (adds_parity_ && ends_short_ && writer_.padding_holds_a_symbol()) {
    throw Error(
        "packed, the short last block would read back with the last byte's padding as "
        "another symbol; give whole blocks, or use --output-format bin");
  }
  writer_.finish();
  output_.commit();
  progress_.erase();
  std::vector<std::string> notes{reader_.note(), misnamed_};
  for (const auto& source : erasures_) notes.push_back(source->take_note());
  for (const std::string& note : notes) {
    if (!note.empty()) print_note(note);
  }
}

}  // namespace rsfec::cli
