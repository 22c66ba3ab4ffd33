// Sends blocks through a parallel core in lockstep, and holds each that comes out to the model.
#pragma once

#include <deque>

#include "harness/lockstep.hpp"

namespace rsfec::lockstep {

class ParallelBench {
 public:
  /// As the ports have it. The encoder gives no status.
  struct Result {
    std::vector<Symbol> data, fail{}, corrected{};
  };

  /// What the model makes of a whole block, or for the encoder of its message.
  static Result expected(const Code& code, Core core, std::span<const Symbol> input);

  /// Starts with a reset.
  ParallelBench(const Rig& rig, Core core, std::uint64_t seed);

  /// Returns what must come out. This and any later call throws Mismatch if it does not.
  Result send(std::span<const Symbol> input);
  void drain();
  /// Drops the blocks inside.
  void reset();

  Lockstep lockstep;
  double gaps = 0;    ///< The chance that s_valid is low in a clock,
  double stalls = 0;  ///< and that enable is.

 private:
  void clock(std::span<const Symbol> input, const std::optional<Result>& result);

  const Rig& rig_;
  Core core_;
  std::mt19937_64 random_;
  std::deque<std::optional<Result>> inside_;
};

}  // namespace rsfec::lockstep
