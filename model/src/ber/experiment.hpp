// Monte-Carlo error rates: random data through an encoder, a channel and a decoder.
#pragma once

#include <array>
#include <functional>

#include <rsfec/batch.hpp>
#include <rsfec/links.hpp>

#include "channel.hpp"

namespace rsfec::ber {

/// For each kind of event, the sum over blocks of its count and, next to it, of the count's square.
enum Event : std::size_t { kWord = 0, kBit = 2, kMiscorrection = 4, kFirstPass = 6 };
using Counts = std::array<std::uint64_t, 8>;

inline void count(Counts& counts, Event event, std::uint64_t in_block) {
  counts[event] += in_block;
  counts[event + 1] += in_block * in_block;
}

struct Estimate {
  std::uint64_t events;
  double rate;
  double low;
  double high;
};

/// For a link, a word is a frame or a packet.
struct Measurement {
  std::uint64_t words;
  Estimate word;           ///< Words that failed or came out wrong.
  Estimate bit;            ///< Message bits that came out wrong.
  Estimate miscorrection;  ///< Words that came out wrong without failing.
  Estimate first_pass;     ///< Of a link: frames that its first pass did not give.
};

struct Experiment {
  Channel channel;
  std::uint64_t block_words;
  std::uint64_t block_bits;  ///< Of message.
  std::uint64_t chunk_blocks;
  /// Sends some blocks, at most a chunk. Threads may call it at once.
  std::function<Counts(std::size_t blocks, std::mt19937_64&)> send;

  /// With a random stream of the chunk's own.
  Counts run_chunk(std::uint64_t seed, std::uint64_t chunk, std::size_t blocks) const;
  Measurement measurement(const Counts& counts, std::uint64_t blocks, double confidence) const;
};

Experiment code_experiment(const BatchCodec& codec, const Channel& channel);
Experiment link_experiment(const LinkSpec& spec, const Channel& channel);

/// A frame's bits for each symbol. Both codes' parity is paid for, and a CADU's marker is not.
double link_rate(const LinkSpec& spec);

}  // namespace rsfec::ber
