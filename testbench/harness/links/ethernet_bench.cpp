#include "harness/links/ethernet_bench.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include <rsfec/error.hpp>

namespace rsfec::lockstep {
namespace {

constexpr std::size_t kLineBytes = 20;  // a clock
constexpr std::size_t kDrain = 200;     // clocks; more than either half holds anything

ethernet::Block block_in(Lockstep& receiver, std::size_t lane) {
  const Port halves = receiver["pcs_data"].subspan(2 * lane);
  return {static_cast<std::uint8_t>(receiver["pcs_header"][0] >> 2 * lane & 3),
          std::uint64_t{halves[1]} << 32 | halves[0]};
}

}  // namespace

EthernetBench::EthernetBench(const Rig& rig, unsigned marker_spacing, std::uint64_t seed,
                             bool random_power_up)
    : transmitter(rig, Core::encoder, seed, random_power_up),
      receiver(rig, Core::decoder, seed, random_power_up),
      spacing_(marker_spacing),
      random_(seed) {}

void EthernetBench::offer(std::span<const ethernet::Block> beat) {
  transmitter.randomize(random_);
  transmitter["pcs_valid"][0] = !beat.empty();
  const Port halves = transmitter["pcs_data"], headers = transmitter["pcs_header"];
  for (std::size_t b = beat.size(); b-- > 0;) {
    halves[2 * b] = beat[b].payload;
    halves[2 * b + 1] = beat[b].payload >> 32;
    headers[0] = (headers[0] << 2 | beat[b].header) & 0xff;
  }
  transmitter.clock();
}

void EthernetBench::append_line(pcs::Bytes& line) {
  const Port data = transmitter["line_data"];
  for (unsigned i = 0; i < kLineBytes; ++i) line.push_back(data[i / 4] >> i % 4 * 8);
}

pcs::Bytes EthernetBench::transmit(const pcs::Blocks& blocks) {
  pcs::Bytes expected, line;
  ethernet::Transmitter(spacing_).push(blocks, expected);
  transmitter.clock_with({{"rst", 1}});
  std::size_t sent = 0, due = 0, lag = 0;
  sent_at.clear();
  for (std::size_t idle = 0; line.size() < expected.size(); ++idle) {
    if (idle == kDrain) transmitter.fail("the line does not start");
    if (random_() % 16 == 0) lag = random_() % (jitter + 1);
    const bool more = sent + 4 <= blocks.size(), offers = more && due > lag;
    offer(std::span(blocks).subspan(sent, offers ? 4 : 0));
    sent += offers ? 4 : 0;
    sent_at.resize(sent, 160 * transmitter.cycles());
    due += transmitter["pcs_pace"][0] - std::size_t{offers};
    if (transmitter["slipped"][0] != 0 && more) {
      throw Error(
          fmt::format("the transmitter slipped at block {}: there are too few idles for a "
                      "marker in every {} codewords",
                      sent, spacing_));
    }
    if (transmitter["line_valid"][0] == 0) {
      if (!line.empty()) transmitter.fail("the line has a gap");
      continue;
    }
    idle = 0;
    append_line(line);
    const std::size_t from = line.size() - kLineBytes;
    if (!std::equal(line.begin() + from, line.end(), expected.begin() + from)) {
      transmitter.fail(fmt::format("beat {} of codeword {} is not the model's",
                                   from / kLineBytes % 33, from / ethernet::kWordBytes));
    }
  }
  const std::uint64_t began = 160 * (transmitter.cycles() + 1) - 8 * line.size();
  for (std::uint64_t& time : sent_at) time -= began;
  return expected;
}

// Zeros follow the line, to push its last word out. The model runs beside the cores, which gives
// the clock in which each word ends.
pcs::Blocks EthernetBench::receive(const pcs::Bytes& line) {
  pcs::Blocks wanted;
  ethernet::Receiver whole(spacing_), beside(spacing_);
  whole.push(line, wanted);
  counts = whole.counts();
  latency = 0;
  received_at.clear();
  pace_error = 0;

  pcs::Bytes padded = line;
  padded.resize((line.size() / kLineBytes + kDrain) * kLineBytes);
  pcs::Blocks expected;
  std::vector<std::uint64_t> began;  // for each block, the clock in which its word did
  std::size_t received = 0;
  bool counted = false;
  std::int64_t ahead = 0;  // of an even pace, in 33rds of a beat
  receiver.clock_with({{"rst", 1}});
  receiver["rst"][0] = 0;
  const std::uint32_t &corrected = receiver["corrected_words"][0],
                      &failed = receiver["failed_words"][0],
                      &symbols = receiver["symbol_errors"][0], &locked = receiver["locked"][0];
  for (std::uint64_t clock = 0; clock < padded.size() / kLineBytes; ++clock) {
    const auto bytes = std::span(padded).subspan(clock * kLineBytes, kLineBytes);
    std::memcpy(receiver["line_data"].data(), bytes.data(), kLineBytes);
    receiver.clock();
    const std::size_t before = expected.size();
    beside.push(bytes, expected);
    began.resize(expected.size());
    if (expected.size() != before) began[before] = clock - 33;

    counted = counted || (corrected == counts.corrected_words && failed == counts.failed_words &&
                          symbols == counts.symbol_errors);
    if (symbols > beside.counts().symbol_errors || failed > beside.counts().failed_words) {
      receiver.fail("it counts more than the model");
    }
    ahead += 33 * std::int64_t{receiver["pcs_valid"][0]} - 20;
    pace_error = std::max(pace_error, std::abs(static_cast<double>(ahead)) / 33);
    if (locked == 0 && receiver["pcs_header"][0] != 0) receiver.fail("a header is valid unlocked");
    if (locked == 0 || receiver["pcs_valid"][0] == 0) continue;
    for (unsigned lane = 0; lane < 4; ++lane, ++received) {
      if (received == expected.size()) receiver.fail("a block came that the model does not give");
      if (const auto block = block_in(receiver, lane); block != expected[received]) {
        receiver.fail(fmt::format("block {} is {:02b} {:016x}, and the model gives {:02b} {:016x}",
                                  received, block.header, block.payload, expected[received].header,
                                  expected[received].payload));
      }
      received_at.push_back(160 * clock);
      if (began[received] != 0) latency = std::max(latency, clock - began[received]);
    }
  }
  if (received < wanted.size()) {
    receiver.fail(fmt::format("it gives {} blocks, and the model {}", received, wanted.size()));
  }
  if (!counted) receiver.fail("its counts were never the model's");
  return wanted;
}

}  // namespace rsfec::lockstep
