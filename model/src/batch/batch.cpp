// Checks a call's arguments and deals its words out to the coders.
#include <rsfec/batch.hpp>

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include <rsfec/error.hpp>

#include "dispatch.hpp"
#include "lane_coder.hpp"
#include "reference_coder.hpp"
#include "variant_coder.hpp"
#include "word_coder.hpp"

namespace rsfec {
namespace {

using batch::Blocks;
using batch::LaneCoder;
using batch::Tables;
using batch::Word;
using Bytes = std::span<const std::uint8_t>;

// Longer blocks do not go into the lanes whole: a group of them would overflow the cache.
constexpr std::size_t kMaxLaneBlockBytes = 8192;

// Calls on_blocks(coder, first, count), then on_words(coder, words), then on_word(word), so that
// each word of the first `count` blocks is given to the fastest coder that suits it.
template <class OnBlocks, class OnWords, class OnWord>
void deal(const Tables& tables, const Blocks& blocks, std::size_t count, OnBlocks on_blocks,
          OnWords on_words, OnWord on_word) {
  // A group takes as long with one lane in use as with all, and about this many single words.
  const std::size_t lanes = tables.routines.lanes;
  const std::size_t worthwhile = lanes / 4;
  const bool by_block =
      blocks.full_length * blocks.symbol_bytes <= kMaxLaneBlockBytes && blocks.full >= worthwhile;
  std::optional<LaneCoder> coder;
  if (count * blocks.depth >= worthwhile) coder.emplace(tables, by_block ? blocks.depth : 1);

  std::size_t block = 0;
  while (by_block && blocks.full - block >= worthwhile) {
    const std::size_t group = std::min(lanes, blocks.full - block);
    on_blocks(*coder, block, group);
    block += group;
  }

  Word words[batch::kMaxLanes];
  std::size_t waiting = 0;
  for (; block < count; ++block) {
    for (std::size_t w = 0; w < blocks.depth; ++w) {
      words[waiting++] = blocks.word(block, w);
      if (waiting == lanes) on_words(*coder, std::span(words, std::exchange(waiting, 0)));
    }
  }
  if (waiting >= worthwhile) {
    on_words(*coder, std::span(words, waiting));
  } else {
    std::for_each(words, words + waiting, on_word);
  }
}

// True if no symbol has a bit at or above `bits`; eight bytes at a time.
bool fits_in_bits(Bytes buffer, std::size_t symbol_bytes, unsigned bits) {
  if (bits == 8 * symbol_bytes) return true;
  std::uint64_t seen = 0;
  std::size_t at = 0;
  for (std::uint64_t eight = 0; at + 8 <= buffer.size(); at += 8) {
    std::memcpy(&eight, &buffer[at], 8);
    seen |= eight;
  }
  std::uint8_t seen_bytes[8];
  std::memcpy(seen_bytes, &seen, 8);
  for (; at < buffer.size(); ++at) seen_bytes[at % 8] |= buffer[at];
  unsigned top = 0;
  for (std::size_t i = symbol_bytes - 1; i < 8; i += symbol_bytes) top |= seen_bytes[i];
  return top >> (bits % 8) == 0;
}

void check_symbols(const Field& field, std::size_t symbol_bytes, Bytes buffer) {
  if (buffer.size() % symbol_bytes != 0) {
    throw Error("a buffer of " + std::to_string(buffer.size()) +
                " bytes ends in the middle of a two-byte symbol");
  }
  if (field.is_binary() && fits_in_bits(buffer, symbol_bytes, field.bits())) return;
  for (std::size_t at = 0; at < buffer.size(); at += symbol_bytes) {
    const unsigned symbol = buffer[at] | (symbol_bytes == 2 ? buffer[at + 1] << 8 : 0);
    if (symbol < field.size()) continue;
    throw Error("symbol " + std::to_string(symbol) + " at offset " +
                std::to_string(at / symbol_bytes) + " is outside a field of " +
                std::to_string(field.size()) + " elements");
  }
}

void check_output_size(std::size_t given, std::size_t needed) {
  if (given == needed) return;
  throw Error("the output buffer has " + std::to_string(given) + " bytes and must have " +
              std::to_string(needed));
}

// In bytes, from the start of a block.
std::size_t message_offset(const BatchCodec& codec) {
  return codec.code().message_start() * codec.code().spec().interleave * codec.symbol_bytes();
}

bool overlap(Bytes a, Bytes b) {
  const std::less<> before;
  return before(a.data(), b.data() + b.size()) && before(b.data(), a.data() + a.size());
}

}  // namespace

struct BatchCodec::State {
  State(const Code& code, const batch::Kernel* chosen) : code(code) {
    // Those two keys are for short codes, and go to the reference.
    if (code.spec().separate || code.spec().shortfall != 0) return;
    if (!code.spec().plain()) {
      kernel = variant.emplace(code, chosen != nullptr ? chosen->name : kernel).kernel();
    } else if (chosen != nullptr && Tables::supports(code)) {
      kernel = chosen->name;
      tables.emplace(code, chosen->for_bits(code.field().bits()));
    }
  }

  Code code;
  std::string_view kernel = batch::kReference;
  std::optional<Tables> tables;
  std::optional<batch::VariantCoder> variant;
};

BatchCodec::BatchCodec(const Code& code, std::string_view kernel)
    : state_(std::make_shared<State>(code, batch::choose_kernel(kernel))) {}

const Code& BatchCodec::code() const { return state_->code; }

std::string_view BatchCodec::kernel() const { return state_->kernel; }

std::size_t BatchCodec::symbol_bytes() const { return code().field().size() <= 256 ? 1 : 2; }

std::size_t BatchCodec::message_bytes() const { return code().block_message() * symbol_bytes(); }

std::size_t BatchCodec::block_bytes() const { return code().block_length() * symbol_bytes(); }

std::size_t BatchCodec::encoded_size(std::size_t message_bytes) const {
  const std::size_t full = this->message_bytes();
  return message_bytes + (message_bytes + full - 1) / full * (block_bytes() - full);
}

std::size_t BatchCodec::stripped_size(std::size_t block_bytes) const {
  const std::size_t full = this->block_bytes();
  const std::size_t parity = full - message_bytes();
  return block_bytes - (block_bytes / full + (block_bytes % full > parity ? 1 : 0)) * parity;
}

void BatchCodec::encode(Bytes messages, std::span<std::uint8_t> blocks) const {
  check_symbols(code().field(), symbol_bytes(), messages);
  check_output_size(blocks.size(), encoded_size(messages.size()));
  if (overlap(messages, blocks)) throw Error("the messages and the blocks overlap");

  // Messages are copied a group ahead of the encoder, which then finds them in the cache.
  const Blocks layout(code(), symbol_bytes(), blocks, code().spec().interleave);
  const std::size_t full = message_bytes();
  const std::size_t start = message_offset(*this);
  std::size_t copied = 0;
  const auto copy_until = [&](std::size_t end) {
    for (; copied < end; ++copied) {
      std::memcpy(layout.start(copied) + start, &messages[copied * full],
                  std::min(full, messages.size() - copied * full));
    }
  };

  if (!state_->tables) {
    copy_until(layout.count());
    if (state_->variant) return state_->variant->encode(layout);
    for (std::size_t block = 0; block < copied; ++block) batch::encode_by_reference(layout, block);
    return;
  }
  deal(
      *state_->tables, layout, layout.count(),
      [&](LaneCoder& coder, std::size_t first, std::size_t count) {
        copy_until(first + count);
        coder.encode_blocks(layout, first, count);
      },
      [&](LaneCoder& coder, std::span<const Word> words) {
        copy_until(words.back().index / layout.depth + 1);
        coder.encode_words(words);
      },
      [&](const Word& word) {
        copy_until(layout.count());
        batch::encode_word(*state_->tables, word);
      });
}

BatchResult BatchCodec::decode(std::span<std::uint8_t> blocks, const BatchOptions& options) const {
  check_symbols(code().field(), symbol_bytes(), blocks);
  const Blocks layout(code(), symbol_bytes(), blocks, code().spec().interleave);
  batch::Ledger ledger(layout, options);

  std::size_t count = layout.count();
  if (count > layout.full && layout.short_length <= code().sent_parity() * layout.depth) {
    --count;  // The last block is too short to hold a message.
    for (std::size_t w = 0; w < layout.depth; ++w) ledger.fail(count * layout.depth + w);
  }

  if (state_->tables) {
    deal(
        *state_->tables, layout, count,
        [&](LaneCoder& coder, std::size_t first, std::size_t group) {
          coder.decode_blocks(layout, first, group, ledger);
        },
        [&](LaneCoder& coder, std::span<const Word> words) { coder.decode_words(words, ledger); },
        [&](const Word& word) { batch::decode_word(*state_->tables, word, ledger); });
  } else if (state_->variant) {
    state_->variant->decode(layout, count, ledger);
  } else {
    for (std::size_t block = 0; block < count; ++block) {
      batch::decode_by_reference(layout, block, ledger);
    }
  }
  return std::move(ledger).finish();
}

void BatchCodec::strip_parity(Bytes blocks, std::span<std::uint8_t> messages) const {
  check_output_size(messages.size(), stripped_size(blocks.size()));
  if (blocks.data() != messages.data() && overlap(blocks, messages)) {
    throw Error("the messages overlap the blocks and do not start where they do");
  }
  const std::size_t message = message_bytes();
  const std::size_t block = block_bytes();
  const std::size_t start = message_offset(*this);
  for (std::size_t from = 0, to = 0; from < blocks.size(); from += block, to += message) {
    const std::size_t left = blocks.size() - from;
    std::memmove(&messages[to], &blocks[from + (left > block - message ? start : 0)],
                 left <= block ? messages.size() - to : message);
  }
}

}  // namespace rsfec
