// The convolutional code and its puncturing. A step is one bit into the encoder.
#pragma once

#include <array>
#include <bit>

#include <rsfec/inner.hpp>

#include "kernel.hpp"

namespace rsfec::inner {

/// What generator 0 (G1) or 1 (G2) gives for the last seven bits, the newest lowest.
constexpr unsigned output(unsigned history, unsigned generator) {
  return std::popcount(history & kGenerators[generator]) & 1;
}

struct Puncturing {
  std::array<std::string_view, 2> sent;  ///< By generator and step, '1' or '0'.
  /// The steps that a decoder looks back and ahead. Further symbols hardly change its decision.
  int margin;

  constexpr int steps() const { return static_cast<int>(sent[0].size()); }
  constexpr int symbols() const { return steps() + 1; }
  constexpr bool sends(int step, unsigned generator) const { return sent[generator][step] == '1'; }
};

constexpr Puncturing puncturing(InnerRate rate) {
  constexpr Puncturing kPatterns[] = {{{"1", "1"}, 72},
                                      {{"10", "11"}, 96},
                                      {{"101", "110"}, 120},
                                      {{"10101", "11010"}, 168},
                                      {{"1000101", "1111010"}, 216}};
  return kPatterns[static_cast<int>(rate) - 1];
}

}  // namespace rsfec::inner
