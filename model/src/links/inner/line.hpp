// Between the bytes of a line's file and its symbols.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <rsfec/inner.hpp>

#include "kernel.hpp"

namespace rsfec::inner {

using Bytes = std::vector<std::uint8_t>;
using View = std::span<const std::uint8_t>;

/// NRZ-M, in which a 1 changes the level, on packed bits. Each object goes one way.
class Nrzm {
 public:
  void encode(std::span<std::uint8_t> bits);
  void decode(std::span<std::uint8_t> levels);

 private:
  unsigned level_ = 0;
};

/// Packed bits to the line: through the inner code, if there is one, and into the file's form.
class LineWriter {
 public:
  LineWriter(InnerRate rate, bool g2_inverted, LineForm form)
      : rate_(rate), g2_inverted_(g2_inverted), form_(form) {}

  void write(View bits, Bytes& line);
  /// Fills the last byte of a packed form with the symbols of further zeros.
  void finish(Bytes& line);

 private:
  void encode(unsigned bit);
  void store(Bytes& line);

  InnerRate rate_;
  bool g2_inverted_;
  LineForm form_;
  unsigned history_ = 0;
  int step_ = 0;
  Bytes symbols_;
};

/// The line to soft symbols. Each block is scaled by itself, so the cuts between pieces change
/// nothing. Only an unknown symbol becomes 0.
class LineReader {
 public:
  explicit LineReader(LineForm form) : form_(form) {}

  /// Appends to `symbols`. Throws Error at a byte that the form does not allow.
  void read(View line, bool ended, std::vector<std::int8_t>& symbols);

 private:
  void read_block(const std::uint8_t* bytes, std::int8_t* symbols);

  LineForm form_;
  const Kernel& kernel_ = choose_kernel();
  Bytes waiting_;
  std::uint64_t position_ = 0;
};

/// The bits of a file that one symbol takes.
constexpr std::size_t symbol_bits(LineForm form) {
  return form == LineForm::f32 ? 32 : form == LineForm::packed || form == LineForm::lsb ? 1 : 8;
}

}  // namespace rsfec::inner
