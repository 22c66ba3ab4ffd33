#include "harness/parallel_bench.hpp"

#include <algorithm>

namespace rsfec::lockstep {

auto ParallelBench::expected(const Code& code, Core core, std::span<const Symbol> input) -> Result {
  if (core == Core::encoder) return {code.encode_block(input)};
  std::vector<Symbol> block(input.begin(), input.end());
  const std::vector<DecodeResult> words = code.decode_block(block);
  const Symbol* message = &block[code.message_start() * words.size()];
  Result result{{message, message + code.block_message()},
                std::vector<Symbol>(words.size()),
                std::vector<Symbol>(words.size())};
  for (std::size_t w = 0; w < words.size(); ++w) {
    result.fail[code.word_start(block.size(), w)] = !words[w].ok();
    result.corrected[code.word_start(block.size(), w)] = words[w].corrected;
  }
  return result;
}

ParallelBench::ParallelBench(const Rig& rig, Core core, std::uint64_t seed)
    : lockstep(rig, core, seed), rig_(rig), core_(core), random_(seed) {
  reset();
}

void ParallelBench::reset() {
  lockstep.randomize(random_);
  lockstep["rst"][0] = 1;
  lockstep.clock();
  inside_.assign(rig_.value("STAGES"), std::nullopt);
}

auto ParallelBench::send(std::span<const Symbol> input) -> Result {
  Result result = expected(rig_.code(), core_, input);
  while (std::bernoulli_distribution(gaps)(random_)) clock({}, {});
  clock(input, result);
  return result;
}

void ParallelBench::drain() {
  for (std::size_t i = 0; i <= inside_.size(); ++i) clock({}, {});
}

// Up to and with the next clock that is enabled. In the others every input is noise.
void ParallelBench::clock(std::span<const Symbol> input, const std::optional<Result>& result) {
  inside_.push_back(result);
  for (bool enabled = false; !enabled;) {
    enabled = inside_.size() == 1 || !std::bernoulli_distribution(stalls)(random_);
    lockstep.randomize(random_);
    if (inside_.size() > 1) lockstep["enable"][0] = enabled;
    if (enabled) {
      lockstep["s_valid"][0] = result.has_value();
      std::ranges::copy(input, lockstep["s_data"].begin());
    }
    lockstep.clock();
    const std::optional<Result>& due = inside_.front();
    lockstep.require("m_valid", 0, lockstep["m_valid"][0], due.has_value());
    if (!due) continue;
    for (const auto& [name, values] : {std::pair{"m_data", &due->data},
                                       {"m_fail", &due->fail},
                                       {"m_corrected", &due->corrected}}) {
      const Port port = lockstep.find(name);
      for (std::size_t i = 0; i < port.size(); ++i)
        lockstep.require(name, i, port[i], (*values)[i]);
    }
  }
  inside_.pop_front();
}

}  // namespace rsfec::lockstep
