// The parallel cores, which take whole blocks.
#include <numeric>

#include <rsfec/error.hpp>

#include "hardware/bench.hpp"
#include "hardware/playback.hpp"
#include "harness/parallel_bench.hpp"
#include "io/symbol_reader.hpp"
#include "io/symbol_writer.hpp"
#include "messages.hpp"

namespace rsfec::cli {
namespace {

using lockstep::ParallelBench;
using Symbols = std::vector<Symbol>;

Symbols random_message(const Code& code, std::mt19937_64& random) {
  Symbols message(code.block_message());
  for (Symbol& symbol : message) symbol = random() % code.field().size();
  return message;
}

bool simulate_blocks(Simulation& job, const Design& design, const lockstep::Rig& rig) {
  const Code& code = rig.code();
  ParallelBench encoder(rig, lockstep::Core::encoder, job.seed),
      decoder(rig, lockstep::Core::decoder, job.seed);
  job.record(encoder.lockstep, decoder.lockstep);
  std::optional<SymbolWriter> writer;
  if (job.output) writer.emplace(*job.output, job.stream.output_format(), code.field().size());
  std::mt19937_64 random(job.seed);
  std::uint64_t words = 0, corrected = 0, failures = 0, miscorrected = 0;

  const auto send = [&](const Symbols& input) {
    const ParallelBench::Result result =
        decoder.send(job.decode_only ? input
                                     : damaged(code, encoder.send(input).data,
                                               job.errors.value_or(code.t()), random));
    words += result.fail.size();
    corrected += std::reduce(result.corrected.begin(), result.corrected.end());
    failures += std::ranges::count(result.fail, 1);
    miscorrected += std::ranges::max(result.fail) == 0 && result.data != input;
    if (!writer) return;
    Blocks blocks;
    blocks.clear(symbol_width(code.field().size()));
    blocks.append(result.data);
    writer->write(blocks);
  };
  if (job.input) {
    const std::size_t length = job.decode_only ? code.block_length() : code.block_message();
    SymbolReader reader(*job.input, job.stream.framing(code.field().size(), length, false));
    for (Blocks blocks; reader.read(blocks, 1); send(blocks.block(0))) {
      if (blocks.size() == length) continue;
      throw Error(fmt::format(
          "block {} has {} symbols, and the parallel cores take only whole blocks of {}",
          blocks.first_block, blocks.size(), length));
    }
    if (!reader.note().empty()) print_note(reader.note());
  }
  while (!job.input && words < job.words) send(random_message(code, random));
  encoder.drain();
  decoder.drain();
  if (writer) writer->finish();
  if (job.output) job.output->commit();

  job.print_row("code", to_string(code.spec()));
  job.print_row("compared", decoder.lockstep.side_names());
  job.print_row("words", words);
  job.print_row("symbols corrected", corrected);
  job.print_row("failures", failures);
  if (!job.decode_only) job.print_row("miscorrected blocks", miscorrected);
  job.print_cycles(encoder.lockstep, decoder.lockstep);
  job.print_row("latency",
                fmt::format("{} clocks", design["STAGES"]));  // The bench holds it to that.
  return failures == 0;
}

// From no errors to two more than a word can take.
Fields export_blocks(const Sources& sources, const Design& design, const std::string& name) {
  const Code code(design.code);
  std::mt19937_64 random(1);
  std::array<Symbols, 6> all;
  for (std::size_t i = 0; i < 60; ++i) {
    const Symbols message = random_message(code, random), sent = code.encode_block(message);
    const Symbols received = damaged(code, sent, i % (code.t() + 3), random);
    const auto [data, fail, count] =
        ParallelBench::expected(code, lockstep::Core::decoder, received);
    auto column = all.begin();
    for (const Symbols& part : {message, sent, received, data, fail, count})
      std::ranges::copy(part, std::back_inserter(*column++));
  }
  const Fields wires{{"in_valid", "s_valid"},
                     {"in_ready", "enable"},
                     {"out_valid", "m_valid"},
                     {"out_ready", "enable"}};
  return playback_files(
      sources, design, name,
      {{{{"message", {{"s_data", all[0]}}}, {"sent", {{"m_data", all[1]}}}, wires},
        {{"received", {{"s_data", all[2]}}},
         {"decoded", {{"m_data", all[3]}, {"m_fail", all[4]}, {"m_corrected", all[5]}}},
         wires}}},
      R"(%0d blocks", g_decoder.stream.received)");
}

const bool kParallelAdded =
    benches().emplace("parallel", Bench{simulate_blocks, export_blocks, true}).second;

}  // namespace
}  // namespace rsfec::cli
