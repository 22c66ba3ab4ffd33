// The input, output and progress bar of a command that turns blocks into blocks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <memory>
#include <vector>

#include "io/erasure_reader.hpp"
#include "io/files.hpp"
#include "io/symbol_reader.hpp"
#include "io/symbol_writer.hpp"
#include "stream/progress.hpp"
#include "stream/stream_options.hpp"

namespace rsfec::cli {

class SymbolStream {
 public:
  /// `erasures` allows '?' in the input. Pieces are sized to stay in the cache when each block has
  /// grown to `largest_block` symbols.
  SymbolStream(const StreamOptions& options, std::uint32_t field_size, std::size_t block_length,
               std::size_t largest_block, bool erasures);

  /// As many of the `wanted` threads as can each hold a piece within the memory limit. A piece that
  /// may list an offset for each of its symbols takes more.
  std::size_t affordable_threads(std::size_t wanted, bool with_offsets) const;

  /// The next piece of the input; false at the end.
  bool read(Blocks& blocks);
  /// After each read(), the last too: that piece's '?' and what the erasure files add, ascending.
  std::vector<std::size_t> erasures(const Blocks& blocks);
  void write(const Blocks& blocks);
  /// Commits the output, and prints the readers' notes.
  void finish();

  /// Whether erasures() can be anything but empty.
  bool may_have_erasures() const { return !erasures_.empty() || is_text(framing_.format); }
  /// Throws Error if another output is the same file as one of the stream's.
  void must_differ_from(const OutputFile& other) const;

  const SymbolReader& reader() const { return reader_; }
  const InputFile& input() const { return input_; }
  OutputFile& output() { return output_; }

 private:
  InputFile& open_erasures(const std::string& path);

  Framing framing_;
  std::size_t blocks_per_piece_;
  std::size_t piece_symbols_;
  InputFile input_;
  SymbolReader reader_;
  OutputFile output_;
  SymbolWriter writer_;
  std::list<InputFile> erasure_files_;
  std::vector<std::unique_ptr<ErasureSource>> erasures_;
  bool adds_parity_;
  bool ends_short_ = false;
  std::string misnamed_;  // A note, if the output's name promises another format.
  Progress progress_;
};

}  // namespace rsfec::cli
