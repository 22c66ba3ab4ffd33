#include "reference_coder.hpp"

namespace rsfec::batch {
namespace {

Strided symbols_of(const Blocks& blocks, std::size_t block) {
  return {blocks.start(block), blocks.symbol_bytes, blocks.symbol_bytes - 1};
}

std::vector<Symbol> read(const Strided& from, std::size_t count) {
  std::vector<Symbol> symbols(count);
  for (std::size_t i = 0; i < count; ++i) symbols[i] = from.get(i);
  return symbols;
}

}  // namespace

void encode_by_reference(const Blocks& blocks, std::size_t block) {
  const Strided wire = symbols_of(blocks, block);
  const Code& code = blocks.code;
  const std::size_t length = blocks.length(block);
  const std::vector<Symbol> given = read(wire, length);
  const std::vector<Symbol> encoded = code.encode_block(std::span(given).subspan(
      code.message_start() * blocks.depth, length - code.sent_parity() * blocks.depth));
  for (std::size_t i = 0; i < length; ++i) wire.set(i, encoded[i]);
}

void decode_by_reference(const Blocks& blocks, std::size_t block, Ledger& ledger) {
  std::vector<Symbol> symbols = read(symbols_of(blocks, block), blocks.length(block));
  const auto offset = [&](std::size_t w, std::size_t position) {
    return blocks.code.word_start(symbols.size(), w) + position * blocks.depth;
  };
  std::vector<std::size_t> erasures;
  for (std::size_t w = 0; w < blocks.depth; ++w) {
    for (const std::size_t position : ledger.erasures(blocks.word(block, w))) {
      erasures.push_back(offset(w, position));
    }
  }

  const std::vector<DecodeResult> results = blocks.code.decode_block(symbols, erasures);
  for (std::size_t w = 0; w < blocks.depth; ++w) {
    if (results[w].status == Status::clean) continue;
    const Word word = blocks.word(block, w);
    std::vector<Change> changes;
    for (const std::size_t position : results[w].positions) {
      changes.push_back({static_cast<std::uint16_t>(position),
                         static_cast<std::uint16_t>(symbols[offset(w, position)])});
    }
    if (!results[w].ok() || !ledger.accept(word, changes)) ledger.fail(word.index);
  }
}

}  // namespace rsfec::batch
