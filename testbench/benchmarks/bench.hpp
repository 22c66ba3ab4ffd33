// A benchmark is named "<task>/<contender>". A task's first contender is the peer with which the
// others are compared. Throughput counts the bytes of message, or of data shards.
#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <rsfec/batch.hpp>

namespace rsfec::bench {

using Bytes = std::vector<std::uint8_t>;

/// With `own_clock`, the body reports each iteration's CPU time by SetIterationTime.
void add(const std::string& task, std::string_view contender,
         const std::function<void(benchmark::State&)>& body, bool own_clock = false);

/// Random words, always the same for the same arguments.
struct Workload {
  Workload(const Code& code, std::size_t blocks, std::size_t errors, std::size_t erasures = 0);

  Bytes messages;
  Bytes sent;
  Bytes received;
  std::vector<std::size_t> erasures;  ///< Word by word.
};

/// CADUs of depth 4 at rate 1/2 and an Eb/N0 of 4 dB, in the line form u8.
Bytes soft_cadus(const Bytes& frames);

void add_codec_benchmarks();
void add_viterbi_peers();
void add_command_benchmarks();
void add_shard_benchmarks();

}  // namespace rsfec::bench
