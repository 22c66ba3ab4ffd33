// Verilator and the C++ compiler, as a rig uses them.
#pragma once

#include "program.hpp"

namespace rsfec::cli {

inline Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

struct Toolchain {
  /// `level` follows -O. Throws an Error that names each tool that is missing.
  explicit Toolchain(const std::string& level);

  /// $CXX, or else the first of g++, c++ and clang++, with the flags that all files share.
  Words compile;
  /// Differs whenever the tools, those flags or the processor that they compile for do.
  std::string identity;
};

}  // namespace rsfec::cli
