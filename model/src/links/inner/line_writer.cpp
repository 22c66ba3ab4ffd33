#include "code.hpp"
#include "line.hpp"

namespace rsfec::inner {

void Nrzm::encode(std::span<std::uint8_t> bits) {
  for (std::uint8_t& byte : bits) {
    byte ^= level_ << 7;
    for (const int shift : {1, 2, 4}) byte ^= byte >> shift;
    level_ = byte & 1;
  }
}

void Nrzm::decode(std::span<std::uint8_t> levels) {
  for (std::uint8_t& byte : levels) {
    const unsigned before = level_ << 7 | byte >> 1;
    level_ = byte & 1;
    byte ^= before;
  }
}

void LineWriter::write(View bits, Bytes& line) {
  for (const std::uint8_t byte : bits) {
    for (int shift = 7; shift >= 0; --shift) encode(byte >> shift & 1);
  }
  store(line);
}

void LineWriter::finish(Bytes& line) {
  while (!symbols_.empty() && symbols_.size() < 8) encode(0);
  store(line);
  *this = LineWriter(rate_, g2_inverted_, form_);
}

void LineWriter::encode(unsigned bit) {
  if (rate_ == InnerRate::none) return symbols_.push_back(bit);
  const Puncturing pattern = puncturing(rate_);
  history_ = history_ << 1 | bit;
  if (pattern.sends(step_, 0)) symbols_.push_back(output(history_, 0));
  if (pattern.sends(step_, 1)) symbols_.push_back(output(history_, 1) ^ g2_inverted_);
  if (++step_ == pattern.steps()) step_ = 0;
}

void LineWriter::store(Bytes& line) {
  const std::size_t bits = symbol_bits(form_), size = symbols_.size() * bits / 8;
  line.resize(line.size() + size);
  const std::span<std::uint8_t> bytes = std::span(line).last(size);
  const std::size_t count = 8 * size / bits;
  for (std::size_t i = 0; i < count; ++i) {
    const unsigned one = symbols_[i];
    switch (form_) {
      case LineForm::packed:
        bytes[i / 8] |= one << (7 - i % 8);
        break;
      case LineForm::lsb:
        bytes[i / 8] |= one << i % 8;
        break;
      case LineForm::bits:
        bytes[i] = one;
        break;
      case LineForm::s8:
        bytes[i] = 254 * one - 127;
        break;
      case LineForm::u8:
        bytes[i] = 255 * one;
        break;
      case LineForm::f32:  // 1.0 or -1.0
        bytes[4 * i + 2] = 0x80;
        bytes[4 * i + 3] = 0xbf - 0x80 * one;
    }
  }
  symbols_.erase(symbols_.begin(), symbols_.begin() + count);
}

}  // namespace rsfec::inner
