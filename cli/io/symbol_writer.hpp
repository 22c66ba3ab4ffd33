// Writes blocks of symbols as binary, as text with one block a line, or as a memory's file.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <span>
#include <string>

#include "io/blocks.hpp"
#include "io/files.hpp"
#include "io/format.hpp"

namespace rsfec::cli {

/// The symbols with single spaces between them. Hex and binary ones are padded to the field's
/// width.
std::string format_symbols(std::span<const Symbol> symbols, Format format,
                           std::uint64_t field_size);

class SymbolWriter {
 public:
  SymbolWriter(OutputFile& output, Format format, std::uint32_t field_size);

  /// In hex, dec and bits, the blocks' erasures are written as '?'.
  void write(const Blocks& blocks);
  /// One block of symbols of any size, in a text format.
  void write(std::span<const Symbol> block);
  /// Writes what ends the file. The output is still to be committed.
  void finish();

  /// Whether the zeros that fill the last byte of `packed` are as long as a symbol.
  bool padding_holds_a_symbol() const { return held_bits_ != 0 && 8 - held_bits_ >= bits_; }

 private:
  void put(Symbol symbol, bool ends_block);
  void put_record(unsigned type, unsigned address, const std::string& data);
  void flush_record();
  void flush();

  OutputFile& output_;
  Format format_;
  unsigned bits_;
  std::uint64_t count_ = 0;
  std::string text_;
  std::uint32_t held_ = 0;  // Bits that do not yet fill a byte.
  unsigned held_bits_ = 0;
  std::string record_;  // Bytes that do not yet fill a record of Intel HEX.
  std::uint64_t address_ = 0;
  // A .mif file starts with its length, so its entries wait in a temporary file.
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> spool_{nullptr, std::fclose};
};

/// All of a file, or in bin, bin-be, hex, dec and bits any part of one.
void write_blocks(OutputFile& output, const Blocks& blocks, Format format,
                  std::uint32_t field_size);

}  // namespace rsfec::cli
