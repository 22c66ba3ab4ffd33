// Shares an experiment out among threads and ranks.
#pragma once

#include "ber/experiment.hpp"
#include "ranks.hpp"

namespace rsfec::ber {

struct Settings {
  std::uint64_t seed = 1;
  std::uint64_t max_words = 1'000'000;
  /// Stop early once this many words are wrong; 0 never does.
  std::uint64_t enough_errors = 200;
  double confidence = 0.95;
  std::size_t threads = 1;
};

/// Every rank must call it, and gets the same result, which neither the number of ranks nor the
/// number of threads changes.
Measurement simulate(const Experiment& experiment, const Settings& settings, const Ranks& ranks);

}  // namespace rsfec::ber
