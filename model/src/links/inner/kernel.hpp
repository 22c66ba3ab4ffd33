// The boundary between the inner decoder and the code that is compiled once per instruction set.
// As in batch/kernel.hpp, only plain data and function pointers cross it.
//
// A kernel decodes kLanes pieces of the stream at once, one in each lane, so that it needs no
// shuffles. A state is the last six bits, the newest lowest. A soft symbol is positive for a 1, and
// a path costs the sizes of the symbols that it contradicts.
#pragma once

#include <cstddef>
#include <cstdint>

namespace rsfec::inner {

/// 171 and 133 in octal, reversed.
inline constexpr unsigned kGenerators[2] = {0x4f, 0x6d};
inline constexpr int kStates = 64;
inline constexpr int kLanes = 32;

/// Viterbi's decisions are kept once in this many steps, which is the length of a state.
inline constexpr int kStride = 6;
/// Viterbi limits symbols to this size. Any state is reached from the best one in a stride, so
/// within the next stride no path is over 4 * kStride * kLimit behind, and that fits in 10 bits.
inline constexpr int kLimit = 42;

/// One number for each lane.
struct alignas(64) Row {
  std::int16_t lane[kLanes];
};

/// Where a step finds a generator's symbol: in the low (even) or high (odd) byte of row symbol / 2.
struct Tap {
  std::uint16_t symbol;
  std::int16_t sign;  ///< 1, -1, or 0 if it is punctured.
};

/// Viterbi's forward pass, from no known state. Of equal paths, the one from the lower state at the
/// start of the stride survives.
struct ViterbiJob {
  const Row* symbols;
  const Tap* taps;  ///< Two for each step.
  int strides;
  int lane;  ///< The first of as many as the kernel is wide.
  /// A row for each stride: 64 * (what the best path's cost grew by) + the state in which that path
  /// began the stride - 32768.
  Row* best;
  /// For each stride and pair of states, a number for each of those lanes, with a byte for each
  /// state as for the symbols. Its low six bits are the state in which the survivor began the
  /// stride.
  std::int16_t* origins;
};

inline constexpr int kMaxWeight = 63;
inline constexpr int kPin = 1500;

/// The max-log-MAP algorithm (Robertson, Villebrun and Hoeher, 1995), between unknown states.
struct MapJob {
  /// Three rows for each step: the two symbols, of size kMaxWeight at most, and what is known of
  /// the bit, which is 0 or has the size kPin.
  const Row* inputs;
  int margin;  ///< The steps before and after the window.
  int window;
  int lanes;
  bool differential;  ///< The bit of interest is the sum of the encoder's last two, as in NRZ-M.
  Row* scratch;       ///< kStates rows for each step of the window.
  /// For each step of the window, the best cost with a 0 there less the best cost with a 1.
  Row* margins;
};

/// Symbols are scaled in blocks of this many, so that a typical one has the size kTypical.
inline constexpr std::size_t kBlock = 256;
inline constexpr int kTypical = 24;

struct Kernel {
  int width;  ///< The lanes of a vector.
  void (*viterbi)(const ViterbiJob&);
  void (*map)(const MapJob&);
  /// A block of bytes, in which `zero` is unknown. If all are, it writes nothing.
  void (*scale)(const std::uint8_t* bytes, std::uint8_t zero, std::int8_t* symbols);
};

extern const Kernel kReference, kPortable, kAvx2, kAvx512;

/// The one for the instruction set of the batch codec's kernel of that name, or of its choice.
const Kernel& choose_kernel(const char* name = "");

}  // namespace rsfec::inner
