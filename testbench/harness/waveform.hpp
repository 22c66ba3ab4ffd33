// Writes the inputs and every side's signals as a VCD file, one time step a clock edge.
#pragma once

#include <filesystem>
#include <fstream>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "harness/rig.hpp"

namespace rsfec::lockstep {

/// One clock's values: the inputs, and then each side's outputs and probes.
using Sample = std::vector<std::uint32_t>;

class Waveform {
 public:
  /// What every such file starts with.
  static constexpr std::string_view kStart = "$timescale 5ns $end\n$scope module lockstep $end\n";

  Waveform(const std::filesystem::path& path, std::span<const Signal> signals,
           std::span<const std::unique_ptr<Side>> sides);

  void add(std::uint64_t cycle, const Sample& sample);

 private:
  struct Variable {
    Signal signal;
    std::size_t offset;
    std::string bits{};  // as last written
  };

  std::ofstream file_;
  std::vector<Variable> variables_;
};

}  // namespace rsfec::lockstep
