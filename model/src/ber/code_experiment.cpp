#include <algorithm>
#include <bit>
#include <cstring>

#include "experiment.hpp"

namespace rsfec::ber {
namespace {

class Chunk {
 public:
  explicit Chunk(const BatchCodec& codec) : codec_(codec) {}

  Counts send(const Channel& channel, std::size_t blocks, std::mt19937_64& random) {
    draw_messages(blocks * codec_.message_bytes(), random);
    sent_.resize(blocks * codec_.block_bytes());
    codec_.encode(messages_, sent_);
    received_ = sent_;
    for (std::size_t at = 0; at < received_.size(); at += codec_.block_bytes()) {
      channel.send({&received_[at], codec_.block_bytes()}, codec_.code().field().bits(), random);
    }
    const BatchResult result = codec_.decode(received_);
    for (std::size_t block = 0; block < blocks; ++block) judge(block, result);
    return counts_;
  }

 private:
  void draw_messages(std::size_t bytes, std::mt19937_64& random) {
    const std::uint64_t each_symbol =
        codec_.symbol_bytes() == 1 ? 0x0101010101010101 : 0x0001000100010001;
    const std::uint64_t mask = codec_.code().field().order() * each_symbol;
    messages_.resize(bytes + 7);
    for (std::uint8_t *next = messages_.data(), *end = next + bytes; next < end; next += 8) {
      const std::uint64_t symbols = random() & mask;
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i) next[i] = symbols >> (8 * i);
    }
    messages_.resize(bytes);
  }

  void judge(std::size_t block, const BatchResult& result) {
    const std::uint8_t* sent = &sent_[block * codec_.block_bytes()];
    const std::uint8_t* received = &received_[block * codec_.block_bytes()];
    const bool intact = std::memcmp(sent, received, codec_.block_bytes()) == 0;
    const Code& code = codec_.code();
    const std::size_t depth = code.spec().interleave;
    const std::size_t width = codec_.symbol_bytes();
    std::uint64_t words = 0;
    std::uint64_t bits = 0;
    std::uint64_t miscorrections = 0;
    for (std::size_t w = 0; w < depth; ++w) {
      bool wrong = false;
      for (std::size_t i = 0; !intact && i < code.sent_length(); ++i) {
        const std::size_t low = (w + i * depth) * width;
        for (std::size_t at = low; at < low + width; ++at) {
          if (sent[at] == received[at]) continue;
          wrong = true;
          if (i - code.message_start() < code.k())
            bits += std::popcount<std::uint8_t>(sent[at] ^ received[at]);
        }
      }
      const bool failed = result.words[block * depth + w].status == Status::uncorrectable;
      if (wrong || failed) ++words;
      if (wrong && !failed) ++miscorrections;
    }
    count(counts_, kWord, words);
    count(counts_, kBit, bits);
    count(counts_, kMiscorrection, miscorrections);
  }

  const BatchCodec& codec_;
  // A thread keeps its buffers, since the system would clear new ones for every chunk.
  static inline thread_local std::vector<std::uint8_t> messages_, sent_, received_;
  Counts counts_{};
};

}  // namespace

// A chunk is about 256 KiB, and a multiple of every kernel's lanes where that many blocks fit.
Experiment code_experiment(const BatchCodec& codec, const Channel& channel) {
  const Code& code = codec.code();
  const std::uint64_t depth = code.spec().interleave;
  return {channel, depth, depth * code.k() * code.field().bits(),
          std::bit_floor(std::max<std::size_t>(1, (256 << 10) / codec.block_bytes())),
          [=](std::size_t blocks, std::mt19937_64& random) {
            return Chunk(codec).send(channel, blocks, random);
          }};
}

}  // namespace rsfec::ber
