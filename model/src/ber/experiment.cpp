#include "experiment.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace rsfec::ber {
namespace {

// The z for which a standard normal variable lies within -z..z with this probability.
double normal_quantile(double confidence) {
  double z = 0;
  for (int halvings = 0; halvings < 50; ++halvings) {
    const double next = z + std::ldexp(8, -halvings);
    if (std::erf(next / std::sqrt(2)) < confidence) z = next;
  }
  return z;
}

// Wilson's score interval. Blocks are independent, but the trials within one are not: wrong bits
// come a word at a time, and a burst hits every word of a block. So the number of trials is the
// effective one, that gives the variance seen between blocks.
Estimate estimate(const Counts& counts, Event event, double blocks, double per_block, double z) {
  const double mean = static_cast<double>(counts[event]) / blocks;
  const double variance = static_cast<double>(counts[event + 1]) / blocks - mean * mean;
  const double rate = mean / per_block;
  const double gain = variance > 0 ? rate * (1 - rate) * per_block * per_block / variance : 1;
  const double weight = z * z / (blocks * std::clamp(gain, 1.0, per_block));
  const double spread = std::sqrt(weight * (rate * (1 - rate) + weight / 4));
  const double high = std::clamp((rate + weight / 2 + spread) / (1 + weight), rate, 1.0);
  // From the product of the two ends, which does not cancel when the rate is small.
  return {counts[event], rate, rate * rate / ((1 + weight) * high), high};
}

}  // namespace

Counts Experiment::run_chunk(std::uint64_t seed, std::uint64_t chunk, std::size_t blocks) const {
  const auto point = std::bit_cast<std::uint64_t>(channel.bit_error_rate());
  std::seed_seq seeds{seed, seed >> 32, point, point >> 32, chunk, chunk >> 32};
  std::mt19937_64 random(seeds);
  return send(blocks, random);
}

Measurement Experiment::measurement(const Counts& counts, std::uint64_t blocks,
                                    double confidence) const {
  const auto estimate_of = [&](Event event, std::uint64_t per_block) {
    return estimate(counts, event, static_cast<double>(blocks), static_cast<double>(per_block),
                    normal_quantile(confidence));
  };
  return {blocks * block_words, estimate_of(kWord, block_words), estimate_of(kBit, block_bits),
          estimate_of(kMiscorrection, block_words), estimate_of(kFirstPass, block_words)};
}

}  // namespace rsfec::ber
