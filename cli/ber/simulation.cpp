// The work is cut into chunks, each with a random stream of its own, and the chunks into rounds,
// after each of which the counts decide whether to go on. Neither cut depends on who does the
// work, and the counts are integers, whose sum has no order.
#include "simulation.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

namespace rsfec::ber {
namespace {

void add(Counts& sum, const Counts& term) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += term[i];
}

}  // namespace

Measurement simulate(const Experiment& experiment, const Settings& settings, const Ranks& ranks) {
  const std::uint64_t depth = experiment.block_words;
  const std::uint64_t max_blocks = (settings.max_words + depth - 1) / depth;
  const std::uint64_t chunk_blocks = experiment.chunk_blocks;
  const std::uint64_t max_chunks = (max_blocks + chunk_blocks - 1) / chunk_blocks;
  // More threads than processors would only take memory.
  const std::uint64_t threads =
      std::min<std::uint64_t>(settings.threads, std::max(2U, std::thread::hardware_concurrency()));

  Counts total{};
  std::uint64_t chunks = 0;
  while (chunks < max_chunks &&
         (settings.enough_errors == 0 || total[kWord] < settings.enough_errors)) {
    const std::uint64_t in_round =
        std::min(max_chunks - chunks, std::max<std::uint64_t>(4, chunks / 2));
    std::atomic<std::uint64_t> next = chunks + ranks.mine;
    chunks += in_round;
    const auto work = [&] {
      Counts counts{};
      for (std::uint64_t chunk = 0; (chunk = next.fetch_add(ranks.count)) < chunks;) {
        add(counts,
            experiment.run_chunk(settings.seed, chunk,
                                 std::min(chunk_blocks, max_blocks - chunk * chunk_blocks)));
      }
      return counts;
    };
    // Where the system has no room for a thread, its share is left to the others.
    std::vector<std::future<Counts>> others(std::min(threads, in_round) - 1);
    for (auto& other : others) other = std::async(std::launch::async | std::launch::deferred, work);
    Counts round = work();
    for (auto& other : others) add(round, other.get());
    sum_over_ranks(round);
    add(total, round);
  }

  return experiment.measurement(total, std::min(max_blocks, chunks * chunk_blocks),
                                settings.confidence);
}

}  // namespace rsfec::ber
