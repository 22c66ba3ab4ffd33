// The sources that join a design's cores to the harness, written from the cores' ports.
#pragma once

#include "hardware/sources.hpp"

namespace rsfec::cli {

/// By file name: rig.cpp, and for each core the top rtl_ROLE.sv. With `compiled` there is also
/// compiled_ROLE.sv, for Verilog that has neither parameters nor probes.
Fields rig_source(const Sources& sources, const Design& design, bool compiled);

}  // namespace rsfec::cli
