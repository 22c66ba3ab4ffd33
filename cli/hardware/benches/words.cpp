// The fixed and the flex cores, which take words of symbols.
#include <rsfec/error.hpp>

#include "hardware/bench.hpp"
#include "harness/stream_bench.hpp"
#include "io/symbol_reader.hpp"
#include "io/symbol_writer.hpp"
#include "messages.hpp"
#include "stream/progress.hpp"
#include "vectors/memories.hpp"

namespace rsfec::cli {
namespace {

using lockstep::Output, lockstep::Rig, lockstep::Setting, lockstep::StreamBench, lockstep::Transfer;

class Run {
 public:
  Run(Simulation& job, const Rig& rig)
      : job_(job),
        rig_(rig),
        setting_{job.parity.value_or(rig_.code().parity()), job.punctured.value_or(0)},
        code_(rig_.flex() ? *rig_.code(setting_) : rig_.code()),
        depth_(code_.spec().interleave),
        random_(job.seed),
        encoder_(rig_, lockstep::Core::encoder, job.seed),
        decoder_(rig_, lockstep::Core::decoder, job.seed),
        progress_(job.input ? job.input->size() : bytes_of(job.words), !job.stream.quiet) {
    job.record(encoder_.lockstep(), decoder_.lockstep());
    if (job.output) writer_.emplace(*job.output, job.stream.output_format(), code_.field().size());
    decoder_.on_output = [this](const Output& output) { deliver(output); };
  }

  void encode_and_decode() {
    encoder_.on_output = [this](const Output& codeword) {
      sent_.push_back(codeword.symbols);
      const Setting setting = settings_.front();
      settings_.pop_front();
      const std::size_t reach =
          rig_.flex() ? std::min<std::size_t>(rig_.code(setting)->t(), rig_.parameters().max_errors)
                      : code_.t();
      receive({damaged(code_, codeword.symbols, job_.errors.value_or(reach), random_)}, setting);
    };
    if (job_.input) {
      read(code_.k(), false, [&](const Transfer& message) { transmit(message, setting_); });
    } else {
      for (std::uint64_t words = 0; words < job_.words; words += depth_) {
        const bool varies = rig_.flex() && !job_.parity && !job_.punctured;
        std::vector<Symbol> message(varies ? 1 + random_() % code_.k() : code_.k() * depth_);
        for (Symbol& symbol : message) symbol = random_() % code_.field().size();
        transmit({message}, varies ? random_setting() : setting_);
        progress_.update(bytes_of(words));
      }
    }
    encoder_.drain();
  }

  void decode() {
    read(code_.sent_length(), true, [&](const Transfer& block) {
      if (!block.erasures.empty() && rig_.parameters().erasures == 0) {
        throw Error("the input has erasures, which need --with-erasures (for make, ERASURES=1)");
      }
      receive(block, setting_);
    });
  }

  /// Returns whether no word failed.
  bool finish() {
    decoder_.drain();
    if (writer_) writer_->finish();
    if (job_.output) job_.output->commit();
    progress_.erase();
    const lockstep::Statistics& seen = decoder_.statistics();

    job_.print_row("code", to_string(code_.spec()));
    job_.print_row("compared", decoder_.lockstep().side_names());
    job_.print_row("words", words_);
    job_.print_row("symbols corrected", corrected_);
    if (rig_.flex()) job_.print_row("bits raised", raised_);
    if (rig_.flex()) job_.print_row("bits lowered", lowered_);
    job_.print_row("failures", failures_);
    if (encoder_.statistics().beats_in > 0) job_.print_row("miscorrected blocks", miscorrected_);
    job_.print_cycles(encoder_.lockstep(), decoder_.lockstep());
    if (symbols_ > 0) {
      const auto clocks = static_cast<double>(seen.beats_in + seen.input_stalls);
      job_.print_row("clocks per symbol",
                     fmt::format("{:.3f}", clocks / static_cast<double>(symbols_)));
      job_.print_row("latency", fmt::format("{} clocks", seen.latency()));
    }
    return failures_ == 0;
  }

 private:
  std::uint64_t bytes_of(std::uint64_t messages) const {
    return messages * code_.k() * symbol_width(code_.field().size());
  }

  void read(std::size_t word_length, bool erasures,
            const std::function<void(const Transfer&)>& use) {
    SymbolReader reader(*job_.input,
                        job_.stream.framing(code_.field().size(), word_length * depth_, erasures));
    for (Blocks blocks; reader.read(blocks, 1);) {
      use({blocks.block(0), blocks.erasures});
      progress_.update(job_.input->position());
    }
    progress_.erase();
    if (!reader.note().empty()) print_note(reader.note());
  }

  Setting random_setting() {
    const unsigned parity = 1 + random_() % code_.parity();
    const unsigned choices = rig_.parameters().erasures != 0 ? parity : 1;
    return {parity, static_cast<unsigned>(random_() % choices)};
  }

  void transmit(Transfer message, Setting setting) {
    message.setting = settings_.emplace_back(setting);
    encoder_.send(message);
  }

  void receive(Transfer block, Setting setting) {
    block.setting = setting;
    symbols_ += block.symbols.size();
    decoder_.send(block);
  }

  // An interleaved block's first statuses are one for each word that has a symbol in it.
  void deliver(const Output& output) {
    bool failed = false;
    for (std::size_t w = 0; w < std::min(depth_, output.symbols.size()); ++w) {
      const std::uint32_t status = depth_ == 1 ? output.status.back() : output.status[w];
      ++words_;
      corrected_ += status >> 1;
      failures_ += status & 1;
      failed = failed || (status & 1) != 0;
    }
    raised_ += output.raised;
    lowered_ += output.lowered;
    if (!sent_.empty()) {
      const bool same =
          std::equal(output.symbols.begin(), output.symbols.end(), sent_.front().begin());
      miscorrected_ += !failed && !same;
      sent_.pop_front();
    }
    if (!job_.output) return;
    Blocks blocks;
    blocks.clear(symbol_width(code_.field().size()));
    blocks.append(output.symbols);
    writer_->write(blocks);
  }

  Simulation& job_;
  const Rig& rig_;
  Setting setting_;
  const Code& code_;
  std::size_t depth_;
  std::mt19937_64 random_;
  StreamBench encoder_, decoder_;
  Progress progress_;
  std::optional<SymbolWriter> writer_;
  std::deque<std::vector<Symbol>> sent_;
  std::deque<Setting> settings_;  // of the words in the encoder
  std::uint64_t words_ = 0, symbols_ = 0, corrected_ = 0, failures_ = 0, miscorrected_ = 0;
  std::uint64_t raised_ = 0, lowered_ = 0;
};

bool simulate(Simulation& job, const Design& /*design*/, const Rig& rig) {
  Run run(job, rig);
  job.decode_only ? run.decode() : run.encode_and_decode();
  return run.finish();
}

// Where the corner cases would be too large to simulate, two random blocks stand for them.
Fields exported(const Sources& sources, const Design& design, const std::string& name) {
  CaseOptions cases{.random = 4, .erasures = design["ERASURES"] != 0, .short_words = true};
  if (design["FLEX"] != 0) cases.max_errors = design["MAX_ERRORS"];
  if (!excess_of(design.code, cases).empty()) {
    cases.only_random = true;
    cases.random = 2;
  }
  const Memories memories(design.code, cases);
  const fs::path templates = "cli/hardware/templates/words";
  Fields files{{"vectors/sizes.svh", memories.sizes},
               {"tb/tb.sv", sources.fill(templates / "tb.sv.in", design, {{"name", name}})},
               {"tb/tb_stream.sv", read_whole(sources.root / templates / "tb_stream.sv")}};
  for (const auto& [file, memory] : memories.all) files["vectors/" + file + ".hex"] = memory.text;
  return files;
}

const bool kAdded = benches().emplace("words", Bench{simulate, exported, true}).second;

}  // namespace
}  // namespace rsfec::cli
