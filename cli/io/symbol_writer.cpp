#include "io/symbol_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <numeric>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

constexpr std::size_t kFlushSize = 1 << 16;

void append_digits(std::string& text, std::uint64_t value, unsigned bits, unsigned step,
                   const char* digits = "0123456789abcdef") {
  for (unsigned count = (bits + step - 1) / step; count-- > 0;) {
    text += digits[value >> (step * count) & ((1U << step) - 1)];
  }
}

void append_symbol(std::string& text, Symbol symbol, Format format, unsigned bits) {
  if (is_text(format) && format != Format::dec) {
    return append_digits(text, symbol, bits, format == Format::bits ? 1 : 4);
  }
  std::array<char, 10> buffer{};
  text.append(buffer.data(), std::to_chars(buffer.begin(), buffer.end(), symbol).ptr);
}

}  // namespace

std::string format_symbols(std::span<const Symbol> symbols, Format format,
                           std::uint64_t field_size) {
  std::string text;
  for (const Symbol symbol : symbols) {
    if (!text.empty()) text += ' ';
    append_symbol(text, symbol, format, std::bit_width(field_size - 1));
  }
  return text;
}

SymbolWriter::SymbolWriter(OutputFile& output, Format format, std::uint32_t field_size)
    : output_(output), format_(format), bits_(std::bit_width(field_size - 1)) {
  if (format == Format::coe) {
    text_ = "memory_initialization_radix=16;\nmemory_initialization_vector=";
  } else if (format == Format::mif) {
    spool_.reset(std::tmpfile());
    if (!spool_) throw_io_error("create", "a temporary file");
  }
}

void SymbolWriter::write(const Blocks& blocks) {
  if (format_ == Format::bin) return output_.write(blocks.data(), blocks.size() * blocks.width());
  const bool marks = format_ == Format::hex || format_ == Format::dec || format_ == Format::bits;
  auto erasure = marks ? blocks.erasures.begin() : blocks.erasures.end();
  for (std::size_t block = 0; block < blocks.count(); ++block) {
    const std::size_t end = blocks.start(block + 1);
    for (std::size_t at = blocks.start(block); at < end; ++at) {
      if (erasure != blocks.erasures.end() && *erasure == at) {
        text_ += at + 1 == end ? "?\n" : "? ";
        ++erasure;
      } else {
        put(blocks.get(at), at + 1 == end);
      }
    }
  }
  flush();
}

void SymbolWriter::write(std::span<const Symbol> block) {
  for (const Symbol& symbol : block) put(symbol, &symbol == &block.back());
}

void SymbolWriter::put(Symbol symbol, bool ends_block) {
  switch (format_) {
    case Format::bin_be:
      if (bits_ > 8) text_ += static_cast<char>(symbol >> 8);
      text_ += static_cast<char>(symbol);
      break;
    case Format::packed:
      held_ = held_ << bits_ | symbol;
      for (held_bits_ += bits_; held_bits_ >= 8; held_bits_ -= 8) {
        text_ += static_cast<char>(held_ >> (held_bits_ - 8));
      }
      break;
    case Format::coe:
      text_ += count_ == 0 ? "\n" : ",\n";
      append_symbol(text_, symbol, format_, bits_);
      break;
    case Format::mif:
      text_ += fmt::format("  {} : {:0{}x};\n", count_, symbol, (bits_ + 3) / 4);
      break;
    case Format::ihex:
      for (unsigned shift = 0; shift < bits_; shift += 8) {
        record_ += static_cast<char>(symbol >> shift);
        if (record_.size() == 16) flush_record();
      }
      break;
    default:
      append_symbol(text_, symbol, format_, bits_);
      text_ += ends_block ? '\n' : ' ';
  }
  ++count_;
  if (text_.size() >= kFlushSize) flush();
}

void SymbolWriter::put_record(unsigned type, unsigned address, const std::string& data) {
  std::string bytes{static_cast<char>(data.size()), static_cast<char>(address >> 8),
                    static_cast<char>(address), static_cast<char>(type)};
  bytes += data;
  bytes += static_cast<char>(-std::accumulate(bytes.begin(), bytes.end(), 0));
  text_ += ':';
  for (const char byte : bytes) append_digits(text_, byte & 0xff, 8, 4, "0123456789ABCDEF");
  text_ += '\n';
}

void SymbolWriter::flush_record() {
  if (address_ >> 32 != 0) throw Error("the output passes Intel HEX's limit of 4 GiB");
  if (address_ != 0 && address_ % 0x10000 == 0) {
    put_record(4, 0, {static_cast<char>(address_ >> 24), static_cast<char>(address_ >> 16)});
  }
  put_record(0, address_ & 0xffff, record_);
  address_ += std::exchange(record_, {}).size();
}

void SymbolWriter::flush() {
  if (!spool_) {
    output_.write(text_);
  } else if (std::fwrite(text_.data(), 1, text_.size(), spool_.get()) != text_.size()) {
    throw_io_error("write", "a temporary file");
  }
  text_.clear();
}

void SymbolWriter::finish() {
  if (held_bits_ != 0) text_ += static_cast<char>(held_ << (8 - held_bits_));
  if (!record_.empty()) flush_record();
  if (format_ == Format::ihex) put_record(1, 0, "");
  if (format_ == Format::coe) text_ += ";\n";
  if (format_ == Format::mif) text_ += "END;\n";
  flush();
  if (!spool_) return;
  if (std::fseek(spool_.get(), 0, SEEK_SET) != 0) throw_io_error("write", "a temporary file");
  output_.write(fmt::format(
      "WIDTH={};\nDEPTH={};\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n", bits_, count_));
  std::string piece(kFlushSize, '\0');
  while (const std::size_t size = std::fread(piece.data(), 1, piece.size(), spool_.get())) {
    output_.write(piece.data(), size);
  }
  if (std::ferror(spool_.get()) != 0) throw_io_error("read", "a temporary file");
}

void write_blocks(OutputFile& output, const Blocks& blocks, Format format,
                  std::uint32_t field_size) {
  SymbolWriter writer(output, format, field_size);
  writer.write(blocks);
  writer.finish();
}

}  // namespace rsfec::cli
