// Cuts binary or text input into blocks of symbols, in constant memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/blocks.hpp"
#include "io/files.hpp"
#include "io/format.hpp"
#include "io/line_shape.hpp"
#include "io/number_reader.hpp"

namespace rsfec::cli {

struct Framing {
  Format format = Format::bin;
  std::uint32_t field_size = 256;  ///< At most 2^16. For larger symbols, use NumberReader.
  std::size_t block_length = 0;
  bool per_line = false;  ///< Each line of text is a block, of block_length symbols or fewer.
  bool erasures = false;  ///< Whether '?' is allowed.
  std::optional<TextOptions> options{};

  NumberStyle number_style() const;
};

class SymbolReader {
 public:
  SymbolReader(InputFile& input, const Framing& framing);

  /// Reads whole blocks until `max_blocks`, the end, or a pause in a live source. The stream's
  /// last block may be short. Returns false if there were none left.
  bool read(Blocks& blocks, std::size_t max_blocks);

  /// Whether the input has ended and all of it was returned.
  bool ended() const { return ended_; }
  /// Whether binary input starts like symbols written out as text. Known after 4 KiB or the end.
  bool looks_like_text() const { return looks_like_text_; }
  /// Once ended: something about the input that the user should hear, or nothing.
  const std::string& note() const { return note_; }

 private:
  void read_binary(Blocks& blocks, std::size_t max_blocks);
  void read_packed(Blocks& blocks, std::size_t max_blocks);
  void read_text(Blocks& blocks, std::size_t max_blocks);
  void check_field(const Blocks& blocks) const;
  std::size_t read_bytes(std::uint8_t* data, std::size_t size);
  std::string text_hint() const;

  InputFile& input_;
  Framing framing_;
  std::optional<NumberReader> numbers_;
  LineShape shape_;
  std::vector<std::uint8_t> partial_;  // Bytes of a block that has not all arrived.
  std::size_t partial_bits_ = 0;       // Those of them that packed symbols have used.
  std::uint64_t line_length_ = 0;
  std::uint64_t symbols_ = 0;
  std::uint64_t blocks_ = 0;
  bool ended_ = false;
  std::string sample_;  // The first bytes of binary input.
  bool looks_like_text_ = false;
  std::string note_;
};

}  // namespace rsfec::cli
