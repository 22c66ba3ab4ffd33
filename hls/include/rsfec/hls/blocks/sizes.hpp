// Arithmetic on sizes, at compile time.
#pragma once

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

constexpr int max(int a, int b) { return a > b ? a : b; }
constexpr int min(int a, int b) { return a < b ? a : b; }
constexpr int ceil_div(int a, int b) { return b > 0 ? (a + b - 1) / b : 1; }
constexpr int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }

/// The width of a register that holds 0..count-1.
constexpr int index_bits(int count) { return count > 2 ? 1 + index_bits((count + 1) / 2) : 1; }

/// A wide word's powers count from this lane. That keeps their exponents close to zero, where
/// constant multipliers are cheap.
constexpr int centre_lane(int lanes) { return (lanes - 1) / 2; }

/// The highest degree that a locator of a correctable word has, and at least 1.
constexpr int locator_degree(int parity, bool erasures, int max_errors = 1 << 12) {
  return max(1, erasures ? parity : min(parity / 2, max_errors));
}

/// The length of the solver's array, which ends up holding the evaluator and the locator.
constexpr int solver_cells(int parity, bool erasures, int max_errors = 1 << 12) {
  const int degree = locator_degree(parity, erasures, max_errors);
  return degree + max(parity, degree + 1);
}

/// The clocks by which SolverDivider needs a discrepancy early: one more than its steps of a bit,
/// or of two in an interleaved decoder, which is short of room. With no time for that, up to 2.
constexpr int quotient_lead(int m, int fold, int turns) {
  return fold - 3 >= m ? m + 1 : turns > 1 && 2 * (fold - 3) >= m ? (m + 3) / 2 : min(fold - 1, 2);
}

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
