// Test patterns such as PRBS9, which come from a linear feedback shift register.
//
// However its bits are packed into symbols, each symbol is the XOR of the symbols at some fixed
// distances before it. So a pattern meets many checks, and is easily taken for a code.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <rsfec/identify.hpp>

namespace rsfec::detail {

class Pattern {
 public:
  /// The pattern that most of the capture follows. Refers to the capture, which must outlive it.
  static std::optional<Pattern> of(std::span<const Excerpt> capture);

  unsigned register_bits() const;
  /// Whether no symbol breaks it, which leaves no room for parity.
  bool unbroken() const { return broken_ == 0; }
  /// Whether it runs on through both ends of blocks of this length. If it is only the message of a
  /// code, the parity breaks it at one of them.
  bool runs_through(std::size_t block_length) const;

 private:
  Pattern(std::span<const Excerpt> capture, std::vector<std::size_t> taps);
  /// The share of symbols that break it, among those at `first`, `first + step` and so on.
  double broken_share(std::size_t first, std::size_t step) const;

  std::span<const Excerpt> capture_;
  std::vector<std::size_t> taps_;  // The distances, in rising order.
  double broken_;
};

}  // namespace rsfec::detail
