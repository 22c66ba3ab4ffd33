// Every combination of the keys that bend a code.
#pragma once

#include "support/random.hpp"

namespace rsfec::test {

inline constexpr unsigned kVariants = 48;

/// Combination `index` of the keys, as far as a plain code allows them, with random values.
inline CodeSpec variant(CodeSpec spec, unsigned index, Random& random) {
  spec.extended = (index & 1) != 0;
  if (spec.extended && (spec.n - spec.k > 1 || random.chance(0.5))) {
    ++spec.n;
    spec.k += random.below(2);
  }
  if ((index & 2) != 0 && spec.n - spec.k > 1)
    spec.puncture = random.between(1, spec.n - spec.k - 1);
  spec.trailing_fill = (index & 4) != 0;
  if ((index & 8) != 0 && spec.p == 0) spec.mask = random.between(1, (1U << spec.m) - 1);
  spec.order = static_cast<WordOrder>(index / 16);
  return spec;
}

/// Adds any depth up to 3, and where the code allows them, a short block and separate checks.
inline CodeSpec with_separate_keys(CodeSpec spec, Random& random) {
  spec.interleave = random.between(1, 3);
  if (spec.k > 1) spec.shortfall = random.below(spec.interleave);
  spec.separate = spec.n - spec.k <= 3 && spec.p == 0 && !spec.extended && !spec.trailing_fill;
  if (spec.separate) spec.power = random.below(1U << spec.m);
  return spec;
}

}  // namespace rsfec::test
