// Plays whole streams into a core in lockstep, and holds each beat that comes out to what is
// expected.
#pragma once

#include "harness/axis_bench.hpp"

namespace rsfec::lockstep {

class BeatBench : public AxisBench {
 public:
  virtual ~BeatBench() = default;
  virtual void reset();

  double pause = 0;       ///< The chance that the source waits for a clock.
  double stall = 0;       ///< The same for the sink.
  bool mirrored = false;  ///< That port, if the core has it.

  // Of the last stream.
  std::uint64_t input_stalls = 0;
  std::uint64_t output_gaps = 0;         ///< Idle clocks between its first and last beat.
  std::uint64_t latency = 0;             ///< From the first beat in to the first beat out.
  std::vector<std::uint32_t> positions;  ///< The top bits of tuser, with each tlast.

  struct Beat {
    std::uint32_t data, last = 0, user = 0;
    bool operator==(const Beat&) const = default;
  };

  /// The beats of whole pairs of symbols, with the first in the low bits. At one bit, only a
  /// positive symbol is a 1.
  static std::vector<Beat> pairs_of(std::span<const float> symbols, unsigned soft_bits);
  static std::vector<Beat> pairs_of(std::span<const std::uint8_t> bits) {
    return pairs_of(std::vector<float>(bits.begin(), bits.end()), 1);
  }
  static std::vector<Beat> beats_of(std::span<const std::uint8_t> values) {
    std::vector<Beat> beats(values.size());
    std::ranges::transform(values, beats.begin(), [](std::uint8_t value) { return Beat{value}; });
    return beats;
  }

 protected:
  /// Starts with a reset.
  BeatBench(const Rig& rig, Core core, std::uint64_t seed, bool random_power_up);

  /// The stream has ended after `silence` clocks with no beat on either side.
  void play(const std::vector<Beat>& input, const std::vector<Beat>& expected, std::size_t silence);

  /// Fails unless that 24-bit counter has grown by `count` since it had the value `before`.
  void require_growth(const char* counter, std::uint32_t before, std::uint64_t count) {
    lockstep_.require(counter, 0, lockstep_[counter][0], (before + count) % (1U << 24));
  }

  /// Where `positions` start in tuser. Those bits are not compared with the expected beat.
  unsigned position_at_ = 31;
};

}  // namespace rsfec::lockstep
