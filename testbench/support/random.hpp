// Seeded randomness. A test that used it and failed prints the command that replays it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <span>
#include <vector>

#include <rsfec/code.hpp>
#include <rsfec/error.hpp>
#include <rsfec/stages.hpp>

namespace rsfec::test {

/// The run's seed: RSFEC_SEED, a number or "random"; 1 if it is not set.
std::uint64_t seed();

/// A stream that depends only on the seed, the running test's name and `stream`.
class Random : public std::mt19937_64 {
 public:
  explicit Random(std::uint64_t stream = 0);

  /// 0..bound-1.
  std::size_t below(std::size_t bound) { return (*this)() % bound; }
  /// low..high, both included.
  std::size_t between(std::size_t low, std::size_t high) { return low + below(high - low + 1); }
  bool chance(double probability) { return static_cast<double>((*this)()) < probability * 0x1p64; }

  std::vector<Symbol> symbols(std::size_t count, std::uint32_t field_size);
  /// `count` distinct positions below `length`, in random order.
  std::vector<std::size_t> positions(std::size_t count, std::size_t length);
  /// Gives the symbol at each position another value.
  void damage(std::span<Symbol> word, std::span<const std::size_t> positions,
              std::uint32_t field_size);
  /// A legal code over GF(2^m) with any polynomial, first root, root step and length.
  CodeSpec code(unsigned m, unsigned max_parity = 32, unsigned max_length = 300);
};

}  // namespace rsfec::test
