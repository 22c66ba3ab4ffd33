// Sends bursts through the convolutional encoder or the Viterbi decoder in lockstep, and holds what
// comes out to the model.
#pragma once

#include <rsfec/viterbi.hpp>

#include "harness/links/beat_bench.hpp"

namespace rsfec::lockstep {

class ViterbiBench : public BeatBench {
 public:
  ViterbiBench(const Rig& rig, Core core, std::uint64_t seed, bool random_power_up = false)
      : BeatBench(rig, core, seed, random_power_up), spec_(rig.viterbi()) {}

  /// Each throws Mismatch unless the core gives what the model does, which is returned. A reset
  /// must come before the encoder's next stream.
  std::vector<std::uint8_t> encode(InnerRate rate, std::span<const std::uint8_t> bits);
  /// Whole numbers within the soft width. A 0 goes in as an erased symbol with any value, or as
  /// itself.
  ViterbiOutput decode(std::span<const float> pairs);

  /// A burst as the decoder takes it, with every 0 marked as erased, and as it gives it.
  static std::vector<Beat> burst_of(std::span<const float> pairs, unsigned soft_bits);
  static std::vector<Beat> burst_of(const ViterbiOutput& output);

 private:
  ViterbiSpec spec_;
};

}  // namespace rsfec::lockstep
