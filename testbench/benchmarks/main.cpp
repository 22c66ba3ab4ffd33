// Runs the benchmarks and prints each one's median speed, and its ratio to the peer's.
#include <algorithm>
#include <cstdio>
#include <map>

#include "bench.hpp"

namespace rsfec::bench {
namespace {

struct Entry {
  std::string task;
  std::string contender;
  std::vector<double> speeds;

  double median() const { return speeds[speeds.size() / 2]; }
};

std::vector<Entry> entries;

class RatioReporter : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&GetErrorStream(), context);
    return true;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      const auto speed = run.counters.find("bytes_per_second");
      if (run.run_type != Run::RT_Iteration || speed == run.counters.end()) continue;
      for (Entry& entry : entries) {
        if (entry.task + "/" + entry.contender != run.run_name.function_name) continue;
        const double megabytes = speed->second.value / 1e6;
        entry.speeds.insert(std::upper_bound(entry.speeds.begin(), entry.speeds.end(), megabytes),
                            megabytes);
      }
    }
  }

  void Finalize() override {
    std::printf("%-32s %-22s %9s %19s %9s\n", "task", "contender", "MB/s", "slowest..fastest",
                "x peer");
    std::map<std::string, const Entry*> peers;
    for (const Entry& entry : entries) {
      const Entry& peer = *peers.emplace(entry.task, &entry).first->second;
      if (entry.speeds.empty()) continue;
      std::printf("%-32s %-22s %9.1f %9.1f..%-8.1f", entry.task.c_str(), entry.contender.c_str(),
                  entry.median(), entry.speeds.front(), entry.speeds.back());
      if (&peer != &entry && !peer.speeds.empty())
        std::printf(" %9.2f", entry.median() / peer.median());
      std::printf("\n");
    }
  }
};

}  // namespace

void add(const std::string& task, std::string_view contender,
         const std::function<void(benchmark::State&)>& body, bool own_clock) {
  const auto last = std::find_if(entries.rbegin(), entries.rend(),
                                 [&](const Entry& entry) { return entry.task == task; });
  entries.insert(last == entries.rend() ? entries.end() : last.base(),
                 {task, std::string(contender), {}});
  auto* registered =
      benchmark::RegisterBenchmark((task + "/" + std::string(contender)).c_str(), body);
  if (own_clock) registered->UseManualTime();
}

}  // namespace rsfec::bench

// A benchmark whose result is wrong throws, so that no figure is printed for it.
int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  rsfec::bench::add_codec_benchmarks();
  rsfec::bench::add_viterbi_peers();
  rsfec::bench::add_command_benchmarks();
  rsfec::bench::add_shard_benchmarks();
  rsfec::bench::RatioReporter reporter;
  return benchmark::RunSpecifiedBenchmarks(&reporter) > 0 ? 0 : 2;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
