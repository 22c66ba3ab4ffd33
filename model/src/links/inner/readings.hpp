// Every way in which the code's symbols may lie in the input.
//
// Steps are counted from the input's start, whatever the reading: step 0 begins the puncturing
// pattern that holds symbol 0. So a decoder that leaves a reading in a fade, and comes back to it,
// has neither lost nor gained a bit.
#pragma once

#include <algorithm>
#include <vector>

#include "code.hpp"

namespace rsfec::inner {

/// The scaled symbols that are still needed. All others count as unknown.
struct Symbols {
  std::int64_t first = 0;
  std::vector<std::int8_t> values;

  std::int64_t end() const { return first + std::ssize(values); }
  int operator[](std::int64_t at) const {
    return at >= first && at < end() ? values[at - first] : 0;
  }
};

struct Place {
  std::int64_t symbol;
  int sign;  ///< 1, -1, or 0 if the output is punctured.
};

struct Reading {
  InnerAlignment alignment;
  /// Of G1 and G2, for the steps of two puncturing patterns. After those the places repeat.
  std::vector<std::array<Place, 2>> places;
  /// What to add to the bits of its family's first reading: bit i, to step i of those.
  unsigned difference = 0;

  /// Calls `take` with the two places of each of `count` steps. `first` may be negative.
  template <typename Take>
  void for_steps(std::int64_t first, int count, const Take& take) const {
    const int period = std::ssize(places), symbols = period + 2;
    int step = (first % period + period) % period;
    for (std::int64_t base = (first - step) / period * symbols; count > 0; --count) {
      const auto& [g1, g2] = places[step];
      take(Place{base + g1.symbol, g1.sign}, Place{base + g2.symbol, g2.sign});
      if (++step == period) step = 0, base += symbols;
    }
  }

  /// The first symbol that is sent for a step.
  std::int64_t symbol_of(std::int64_t step) const;
};

/// Readings that differ by the signs of a codeword, such as a QPSK mirror image at rate 5/6. They
/// fit any symbols equally well, so only the sync markers in their bits can tell them apart.
using Family = std::vector<Reading>;

/// All families of a rate, the likeliest first. The first reading of the first is the standard's.
const std::vector<Family>& families(InnerRate rate, bool g2_inverted);

}  // namespace rsfec::inner
