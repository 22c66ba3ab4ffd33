#include "pattern.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

namespace rsfec {
namespace detail {
namespace {

// PRBS31 looks twice as long once the bytes of 16-bit words are swapped.
constexpr std::size_t kLongestRegister = 64;
// Twice a register's length determines it, and the rest confirms it.
constexpr std::size_t kWindow = 3 * kLongestRegister;
constexpr std::size_t kMostWindows = 256;

// Berlekamp and Massey's shortest register for one bit of each symbol. No taps if it is too long.
std::vector<std::size_t> taps_of(std::span<const Symbol> window, unsigned bit) {
  std::bitset<kWindow + 1> connections = 1;
  std::bitset<kWindow + 1> before = 1;
  std::bitset<kWindow + 1> history;
  std::size_t length = 0;
  for (std::size_t i = 0; i < window.size(); ++i) {
    (history <<= 1)[0] = (window[i] >> bit & 1) != 0;
    before <<= 1;
    if ((connections & history).count() % 2 == 0) continue;
    connections ^= before;
    if (2 * length > i) continue;
    before ^= connections;
    length = i + 1 - length;
  }
  std::vector<std::size_t> taps;
  for (std::size_t tap = 1; tap <= length && length <= kLongestRegister; ++tap) {
    if (connections[tap]) taps.push_back(tap);
  }
  return taps;
}

bool breaks(std::span<const Symbol> symbols, std::size_t at, std::span<const std::size_t> taps) {
  Symbol sum = symbols[at];
  for (const std::size_t tap : taps) sum ^= symbols[at - tap];
  return sum != 0;
}

// Copies of a short codeword follow a register too, and are judged as words.
bool has_short_period(std::span<const Symbol> window) {
  for (std::size_t period = 1; period <= kLongestRegister; ++period) {
    if (std::equal(window.begin() + period, window.end(), window.begin())) return true;
  }
  return false;
}

// The taps that all the bits of a window's symbols follow, if there are any.
std::vector<std::size_t> taps_of(std::span<const Symbol> window) {
  for (unsigned bit = 0; bit < 16 && !has_short_period(window); ++bit) {
    std::vector<std::size_t> taps = taps_of(window, bit);
    std::size_t at = taps.empty() ? 0 : taps.back();
    while (at != 0 && at < window.size() && !breaks(window, at, taps)) ++at;
    if (at == window.size()) return taps;
  }
  return {};
}

}  // namespace

Pattern::Pattern(std::span<const Excerpt> capture, std::vector<std::size_t> taps)
    : capture_(capture), taps_(std::move(taps)), broken_(broken_share(0, 1)) {}

// Errors spoil some windows, so many are tried.
std::optional<Pattern> Pattern::of(std::span<const Excerpt> capture) {
  std::vector<std::size_t> refuted;
  for (const auto& [offset, symbols] : capture) {
    const std::size_t step = std::max(kWindow / 4, symbols.size() * capture.size() / kMostWindows);
    for (std::size_t at = 0; at + kWindow <= symbols.size(); at += step) {
      const std::vector<std::size_t> taps = taps_of(symbols.subspan(at, kWindow));
      if (taps.empty() || taps == refuted) continue;
      if (const Pattern pattern(capture, taps); pattern.broken_ < 0.5) return pattern;
      refuted = taps;
    }
  }
  return std::nullopt;
}

// Inverting a pattern multiplies its polynomial by x + 1, which makes the number of taps odd.
unsigned Pattern::register_bits() const { return taps_.back() - taps_.size() % 2; }

bool Pattern::runs_through(std::size_t block_length) const {
  constexpr double kClearlyMore = 0.25;
  const std::size_t last = block_length - 1;
  return std::max(broken_share(std::min(taps_.back(), last), block_length),
                  broken_share(last, block_length)) < broken_ + kClearlyMore;
}

// Idle fill follows every register, so a symbol that repeats the one before can only count against.
double Pattern::broken_share(std::size_t first, std::size_t step) const {
  std::size_t counted = 0;
  std::size_t broken = 0;
  for (const auto& [offset, symbols] : capture_) {
    for (std::size_t at = (first + step - offset % step) % step; at < symbols.size(); at += step) {
      if (at < taps_.back()) continue;
      const bool wrong = breaks(symbols, at, taps_);
      counted += wrong || symbols[at] != symbols[at - 1];
      broken += wrong;
    }
  }
  return static_cast<double>(broken) / static_cast<double>(std::max<std::size_t>(counted, 1));
}

}  // namespace detail

std::optional<unsigned> test_pattern_bits(std::span<const Symbol> symbols) {
  const Excerpt capture{0, symbols};
  const auto pattern = detail::Pattern::of({&capture, 1});
  return pattern ? std::optional(pattern->register_bits()) : std::nullopt;
}

}  // namespace rsfec
