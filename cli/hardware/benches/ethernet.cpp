// The 25G sublayer. In files a block is 9 bytes: its header, and then its payload's octets.
#include <cmath>
#include <cstring>

#include <rsfec/error.hpp>

#include "hardware/bench.hpp"
#include "hardware/playback.hpp"
#include "harness/links/ethernet_bench.hpp"
#include "harness/links/sublayer_bench.hpp"

namespace rsfec::cli {
namespace {

namespace pcs = lockstep::pcs;

constexpr std::size_t kBlockBytes = 9;
constexpr double kLineMegahertz = 25781.25 / 160;

pcs::Blocks blocks_of(const pcs::Bytes& bytes) {
  if (bytes.size() % kBlockBytes != 0) {
    throw Error(fmt::format("the input has {} bytes, and a block is 9: a header and 8 octets",
                            bytes.size()));
  }
  pcs::Blocks blocks;
  for (std::size_t at = 0; at < bytes.size(); at += kBlockBytes) {
    blocks.push_back({bytes[at]});
    for (unsigned i = 0; i < 8; ++i) {
      blocks.back().payload |= std::uint64_t{bytes[at + 1 + i]} << 8 * i;
    }
  }
  return blocks;
}

void write(const pcs::Blocks& blocks, OutputFile& output) {
  pcs::Bytes bytes;
  for (const ethernet::Block& block : blocks) {
    bytes.push_back(block.header);
    for (unsigned i = 0; i < 8; ++i) bytes.push_back(block.payload >> 8 * i);
  }
  output.write(bytes.data(), bytes.size());
  output.commit();
}

void print_delay(const Simulation& job, const char* name,
                 std::optional<std::pair<std::uint64_t, std::uint64_t>> bits) {
  const auto nanoseconds = [](std::uint64_t time) { return std::ceil(time / 25.78125); };
  if (!bits) return;
  job.print_row(name,
                fmt::format("{} to {} ns", nanoseconds(bits->first), nanoseconds(bits->second)));
}

// The same blocks, with no errors, from one wrapper to another.
void time_the_wrapper(const Simulation& job, const lockstep::Rig& rig, const pcs::Blocks& blocks) {
  lockstep::SublayerBench ends(rig, job.seed);
  ends.sent = blocks;
  ends.run_to(blocks.size());
  print_delay(job, "with the wrapper",
              pcs::delays(blocks, ends.sent_at, ends.received, ends.received_at));
}

bool simulate(Simulation& job, const Design& design, const lockstep::Rig& rig) {
  const unsigned marker_spacing = design["MARKER_SPACING"];
  lockstep::EthernetBench bench(rig, marker_spacing, job.seed);
  job.record(bench.transmitter, bench.receiver);

  std::mt19937_64 random(job.seed);
  pcs::Sender sender;
  if (!job.input) {
    // Idles until there is lock, and after the frames until their last word is whole.
    sender.idle(2 * ethernet::kWordBlocks * marker_spacing + 80);
    sender.fill(marker_spacing + job.words, marker_spacing, random);
    sender.idle(12 * ethernet::kWordBlocks);
  }
  pcs::Bytes line = job.input ? read_bytes(*job.input) : pcs::Bytes{};
  pcs::Blocks sent;
  if (!job.decode_only) {
    sent = job.input ? blocks_of(line) : pcs::encode(sender.characters);
    line = bench.transmit(sent);
    for (std::size_t word = 0; word < line.size() / ethernet::kWordBytes; ++word) {
      pcs::damage(line, word, job.errors.value_or(rig.code().t()), random);
    }
    pcs::slip(line, 0, random() % 160, random);
  }
  const pcs::Blocks blocks = bench.receive(line);
  if (job.output) write(blocks, *job.output);

  const ethernet::Counts& counts = bench.counts;
  const pcs::Arrivals arrivals = pcs::frames_in(pcs::decode(blocks));
  job.print_row("link", fmt::format("25g, a marker in every {} words", marker_spacing));
  job.print_row("compared", bench.receiver.side_names());
  if (!job.input) job.print_row("frames sent", sender.frames.size());
  job.print_row("frames", arrivals.frames.size());
  job.print_row("frames marked", arrivals.marked);
  job.print_row("locks", counts.locks);
  job.print_row("words in lock", counts.words);
  job.print_row("symbols corrected", counts.symbol_errors);
  job.print_row("failures", counts.failed_words);
  job.print_cycles(bench.transmitter, bench.receiver);
  if (!blocks.empty()) {
    job.print_row("latency", fmt::format("{} clocks, {:.0f} ns at line rate", bench.latency,
                                         1000 * bench.latency / kLineMegahertz));
  }
  print_delay(job, "through both cores",
              pcs::delays(sent, bench.sent_at, blocks, bench.received_at));
  if (!job.input) time_the_wrapper(job, rig, sent);
  return counts.failed_words == 0 && (counts.locks != 0 || line.empty());
}

Beats pcs_beats(const char* name, const pcs::Blocks& blocks) {
  std::vector<std::uint32_t> halves, headers(blocks.size() / 4);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const unsigned shift : {0, 32}) halves.push_back(blocks[i].payload >> shift);
    headers[i / 4] |= blocks[i].header << i % 4 * 2;
  }
  return {name, {{"pcs_data", halves}, {"pcs_header", headers}}};
}

Beats line_beats(const char* name, const pcs::Bytes& line) {
  std::vector<std::uint32_t> lanes((line.size() + 19) / 20 * 5);
  std::memcpy(lanes.data(), line.data(), line.size());
  return {name, {{"line_data", lanes}}};
}

// Five codewords of frames. The receiver's have a short spacing, since lock takes a whole one.
Fields exported(const Sources& sources, const Design& design, const std::string& name) {
  constexpr unsigned kSpacing = 2;
  std::mt19937_64 random(1);
  pcs::Sender sender;
  while (sender.frames.size() < 40) sender.send_random(72, random);
  pcs::Blocks blocks = pcs::encode(sender.characters), decoded;
  blocks.resize(5 * ethernet::kWordBlocks);
  pcs::Bytes sent, received(7);
  ethernet::Transmitter(design["MARKER_SPACING"]).push(blocks, sent);
  ethernet::Transmitter(kSpacing).push(blocks, received);
  for (std::size_t at = 50; at < received.size(); at += 100) received[at] ^= 1 << random() % 8;
  ethernet::Receiver(kSpacing).push(received, decoded);

  Fields sending{{"PAUSES", "0"}, {"in_ready", "1'b1"}, {"out_ready", ""}}, receiving = sending;
  sending.insert(
      {{"due", "pcs_pace"}, {"in_valid", "pcs_valid"}, {"out_valid", "line_valid && !done"}});
  receiving.insert({{"in_valid", ""}, {"out_valid", "pcs_valid && locked && !done"}});
  return playback_files(
      sources, design, name,
      {{{pcs_beats("blocks", blocks), line_beats("sent", sent), sending},
        {line_beats("received", received), pcs_beats("decoded", decoded), receiving,
         fmt::format("rsfec_25g_rx #(.MARKER_SPACING({}))", kSpacing)}}},
      R"(%0d words, %0d symbols corrected", g_decoder.corrected_words, g_decoder.symbol_errors)");
}

const bool kAdded = benches().emplace("ethernet", Bench{simulate, exported}).second;

}  // namespace
}  // namespace rsfec::cli
