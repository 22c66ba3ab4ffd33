// Viterbi's algorithm as the textbook has it: unbounded costs, and every decision kept.
#include <algorithm>
#include <cmath>

#include <rsfec/error.hpp>
#include <rsfec/viterbi.hpp>

#include "code.hpp"

namespace rsfec {
namespace {

float quantized(float symbol, unsigned soft_bits) {
  if (!std::isfinite(symbol)) throw Error("a symbol for the plain Viterbi decoder is not finite");
  if (soft_bits == 0 || symbol == 0) return symbol;
  if (soft_bits == 1) return std::copysign(1.0F, symbol);
  const auto range = static_cast<float>(1 << (soft_bits - 1));
  return std::clamp(std::round(symbol), -range, range - 1);
}

bool contradicts(float symbol, unsigned bit) { return bit != 0 ? symbol < 0 : symbol > 0; }

// For each step and state, the oldest bit of the state that the survivor came from.
std::vector<std::uint64_t> decide(const std::vector<float>& pairs, Tie tie) {
  using inner::kStates;
  std::vector<std::uint64_t> decisions(pairs.size() / 2);
  std::array<double, kStates> costs{}, next{};
  std::array<unsigned, 2 * std::size_t{kStates}> sent{};
  for (unsigned history = 0; history < sent.size(); ++history) {
    sent[history] = 2 * inner::output(history, 0) + inner::output(history, 1);
  }
  for (std::size_t step = 0; step < decisions.size(); ++step, costs = next) {
    const float g1 = pairs[2 * step], g2 = pairs[2 * step + 1];
    std::array<double, 4> branch{};
    for (unsigned both = 0; both < 4; ++both) {
      branch[both] = (contradicts(g1, both / 2) ? std::abs(g1) : 0.0) +
                     (contradicts(g2, both % 2) ? std::abs(g2) : 0.0);
    }
    for (unsigned state = 0; state < kStates; ++state) {
      const double zero = costs[state / 2] + branch[sent[state]];
      const double one = costs[(state + kStates) / 2] + branch[sent[state + kStates]];
      next[state] = std::min(zero, one);
      decisions[step] |= std::uint64_t{tie == Tie::one ? one <= zero : one < zero} << state;
    }
  }
  return decisions;
}

}  // namespace

std::vector<std::uint8_t> convolve(InnerRate rate, std::span<const std::uint8_t> bits) {
  if (rate == InnerRate::none) return {bits.begin(), bits.end()};
  const inner::Puncturing pattern = inner::puncturing(rate);
  std::vector<std::uint8_t> symbols;
  unsigned history = 0;
  int step = 0;
  for (const std::uint8_t bit : bits) {
    history = history << 1 | (bit & 1);
    for (const unsigned generator : {0, 1}) {
      if (pattern.sends(step, generator)) symbols.push_back(inner::output(history, generator));
    }
    step = (step + 1) % pattern.steps();
  }
  return symbols;
}

std::vector<float> depuncture(InnerRate rate, std::span<const float> symbols) {
  if (rate == InnerRate::none) throw Error("depuncturing needs an inner rate");
  const inner::Puncturing pattern = inner::puncturing(rate);
  std::vector<float> pairs;
  auto next = symbols.begin();
  for (int step = 0; next != symbols.end(); step = (step + 1) % pattern.steps()) {
    for (const unsigned generator : {0, 1}) {
      pairs.push_back(pattern.sends(step, generator) && next != symbols.end() ? *next++ : 0);
    }
  }
  return pairs;
}

ViterbiOutput viterbi_decode(const ViterbiSpec& spec, std::span<const float> pairs) {
  if (spec.soft_bits > 8) throw Error("the soft width must be 0 to 8 bits");
  if (spec.depth < 1 || spec.depth > 65536) throw Error("the traceback depth must be 1 to 65536");
  if (pairs.size() % 2 != 0) throw Error("the last pair has only one symbol");
  const std::size_t count = pairs.size() / 2, depth = spec.depth;
  std::vector<float> symbols(2 * (count + 2 * depth));  // Unknown ones follow the burst.
  std::ranges::transform(pairs, symbols.begin(),
                         [&](float x) { return quantized(x, spec.soft_bits); });
  const std::vector<std::uint64_t> decisions = decide(symbols, spec.tie);

  ViterbiOutput output{std::vector<std::uint8_t>(count), {}};
  for (std::size_t first = 0; first < count; first += depth) {
    unsigned state = 0;
    for (std::size_t step = first + 2 * depth; step-- > first;) {
      if (step < std::min(first + depth, count)) output.bits[step] = state & 1;
      state = state / 2 + (decisions[step] >> state & 1) * inner::kStates / 2;
    }
  }
  for (const std::uint8_t sent : convolve(InnerRate::r1_2, output.bits)) {
    output.wrong.push_back(contradicts(symbols[output.wrong.size()], sent));
  }
  return output;
}

}  // namespace rsfec
