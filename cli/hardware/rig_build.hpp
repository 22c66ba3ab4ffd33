// Builds a rig: one design's cores, as C++ and as Verilated RTL, in a library.
#pragma once

#include "hardware/sources.hpp"

namespace rsfec::cli {

struct RigOptions {
  std::string cache;                 ///< "" is the user's cache folder.
  std::string folder;                ///< "" is a folder in the cache, named for all that goes in.
  std::string level = "g";           ///< Most rigs spend longer compiling than running.
  std::vector<std::string> verilog;  ///< Other Verilog of the cores, to run beside the RTL.
  bool strict = false;
  bool coverage = false;
  bool quiet = false;
};

/// All of those but `quiet`.
void add_rig_options(Command& command, RigOptions& options);

/// Returns the rig's folder, and builds nothing if the rig there is up to date. Processes that
/// want the same rig take turns, so it is built once.
fs::path build_rig(const Sources& sources, const Design& design, const RigOptions& options);

}  // namespace rsfec::cli
