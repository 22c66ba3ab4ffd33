// A rig is one design's cores, in every implementation, as a shared library. This is all that the
// benches know of it, so they compile once for all designs. It is internal, and has no containers
// because every rig would compile them again.
#pragma once

#include <cstdint>

namespace rsfec::lockstep {

/// All that a build makes lies in this folder, inside the one that the user names.
inline constexpr const char* kRigFolder = "rsfec-rig";

/// A port, or a probe of something inside a core: `count` values of `width` bits, up to 32.
struct Signal {
  enum Way : std::uint8_t { input, output, probe };

  const char* name;
  unsigned width, count;
  Way way;
};

/// One implementation of one core.
struct Side {
  virtual ~Side() = default;
  /// Applies the inputs, samples the outputs and then any probes, and gives one rising edge.
  virtual void clock(const std::uint32_t* in, std::uint32_t* out) = 0;

  const char* name = "C++";
  bool has_probes = true;
};

struct RigCore {
  const char* role;
  const Signal* signals;  ///< Inputs, outputs and probes, in that order, up to one with no name.
  /// Side 0 is the C++, if it has any, and there is none past the last. Registers start at zero,
  /// unless a `power_up_seed` other than 0 fills the Verilog's at random.
  Side* (*new_side)(unsigned index, int power_up_seed);
};

struct RigLibrary {
  const char* kind;  ///< As in the catalogue.
  const char* code;
  const char* parameters;  ///< Names and values, each after a space.
  RigCore cores[3];
};

}  // namespace rsfec::lockstep
