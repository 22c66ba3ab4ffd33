// Gives every implementation of a core the same inputs and compares their signals on every clock.
#pragma once

#include <memory>
#include <optional>
#include <random>
#include <stdexcept>

#include "harness/loaded_rig.hpp"
#include "harness/waveform.hpp"

namespace rsfec::lockstep {

/// Two implementations differ, or they differ from the model or break the protocol.
struct Mismatch : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A signal's values, one for each lane. An input keeps what is written to it. Any other signal
/// has the values that were agreed before the last edge.
using Port = std::span<std::uint32_t>;

class Lockstep {
 public:
  /// `seed` is for messages. With `random_power_up` only the ports are compared, from the first
  /// reset on.
  Lockstep(const Rig& rig, Core core, std::uint64_t seed, bool random_power_up = false);

  /// By the RTL's name. `find` is empty where the core has no such signal.
  Port operator[](std::string_view name);
  Port find(std::string_view name);
  std::span<const Signal> signals() const { return signals_; }

  /// Throws Mismatch.
  void clock();
  /// With those values in the first lanes of those inputs, and zeros in all else.
  void clock_with(std::initializer_list<std::pair<std::string_view, std::uint32_t>> inputs);
  /// Every input but rst, which is low.
  void randomize(std::mt19937_64& random);

  /// Throws Mismatch with the cycle and the seed, and leaves the last clocks as a waveform.
  [[noreturn]] void fail(const std::string& what) const;
  /// Fails unless the hardware has the model's value.
  void require(const char* name, std::size_t lane, std::uint32_t got, std::uint32_t expected) const;

  /// Writes every clock from now on.
  void record(const std::filesystem::path& path) { recording_.emplace(path, signals_, sides_); }
  /// For speed, where a test has an oracle of its own. Call it before the first clock.
  void leave_out_cpp() { sides_.erase(sides_.begin()); }

  /// For a summary: the model and each side.
  std::string side_names() const;
  std::uint64_t cycles() const { return cycles_; }

 private:
  static constexpr std::size_t kHistory = 2048;

  void compare(std::size_t side) const;

  const Rig& rig_;
  const RigCore& core_;
  std::uint64_t seed_;
  bool defined_;
  std::vector<Signal> signals_;
  std::vector<std::unique_ptr<Side>> sides_;
  std::size_t inputs_ = 0, outputs_ = 0, sampled_ = 0;  // Counts of values; the last with probes.
  Sample now_;
  std::vector<Sample> history_{kHistory};
  std::optional<Waveform> recording_;
  std::uint64_t cycles_ = 0;
};

}  // namespace rsfec::lockstep
