#include "readings.hpp"

#include <map>
#include <mutex>
#include <optional>

namespace rsfec::inner {
namespace {

using Swap = InnerAlignment::Swap;

Reading make_reading(const Puncturing& pattern, const InnerAlignment& alignment) {
  Reading reading{alignment, {}};
  const int start = alignment.phase == 0 ? 0 : alignment.phase - pattern.symbols();
  const int odd = alignment.swap == Swap::odd;
  int sent = 0;
  for (int step = 0; step < 2 * pattern.steps(); ++step) {
    auto& places = reading.places.emplace_back();
    for (const unsigned generator : {unsigned{alignment.g2_first}, unsigned{!alignment.g2_first}}) {
      const int symbol = start + sent;
      places[generator].symbol = alignment.swap == Swap::none ? symbol : ((symbol - odd) ^ 1) + odd;
      if (!pattern.sends(step % pattern.steps(), generator)) continue;
      const bool inverted =
          (generator == 1 && alignment.g2_inverted) != (alignment.alternating && sent % 2 == 1);
      places[generator].sign = inverted ? -1 : 1;
      ++sent;
    }
  }
  return reading;
}

// The repeating bits whose codeword has its ones where two readings differ in sign.
std::optional<unsigned> difference(const Reading& a, const Reading& b) {
  const int period = std::ssize(a.places);
  for (int step = 0; step < period; ++step) {
    for (const int g : {0, 1}) {
      if (a.places[step][g].sign != 0 && a.places[step][g].symbol != b.places[step][g].symbol) {
        return std::nullopt;
      }
    }
  }
  // Each state that the bits could start from, and then the only bit that fits the next symbol.
  for (unsigned start = 0; start < kStates; ++start) {
    unsigned history = start, bits = 0;
    bool fits = true;
    for (int step = 0; step < period; ++step) {
      const auto wrong = [&](int g) {
        const int product = a.places[step][g].sign * b.places[step][g].sign;
        return product != 0 && output(history, g) != (product < 0);
      };
      history <<= 1;
      history |= wrong(0) || wrong(1);
      fits = fits && !wrong(0) && !wrong(1);
      bits |= (history & 1) << step;
    }
    if (fits && history % kStates == start) return bits;
  }
  return std::nullopt;
}

void add(std::vector<Family>& found, Reading reading) {
  const unsigned ones = (1U << reading.places.size()) - 1;
  for (Family& family : found) {
    const auto bits = difference(family[0], reading);
    if (!bits) continue;
    const bool known = std::ranges::any_of(family, [&](const Reading& other) {
      return other.difference == *bits || other.difference == (*bits ^ ones);
    });
    reading.difference = *bits;
    if (!known) family.push_back(reading);
    return;
  }
  found.push_back({reading});
}

// Where two descriptions mean the same, the first is kept. At rate 1/2 transmitters do differ in
// their generators, and at the other rates the cause is more likely the demodulator.
std::vector<Family> list_families(const Puncturing& pattern, bool g2_inverted) {
  std::vector<Family> found;
  for (int i = 0; i < 24; ++i) {
    const int generators = pattern.steps() == 1 ? i % 4 : i / 6;
    const int turn = pattern.steps() == 1 ? i / 4 : i % 6;
    for (int phase = 0; phase < pattern.symbols(); ++phase) {
      add(found, make_reading(pattern, {.phase = static_cast<std::uint8_t>(phase),
                                        .g2_first = generators >= 2,
                                        .g2_inverted = g2_inverted != (generators % 2 == 1),
                                        .swap = static_cast<Swap>(turn / 2),
                                        .alternating = turn % 2 == 1}));
    }
  }
  return found;
}

}  // namespace

std::int64_t Reading::symbol_of(std::int64_t step) const {
  std::int64_t symbol = 0;
  for_steps(step, 1, [&](Place g1, Place g2) {
    symbol = g1.sign == 0 ? g2.symbol : g2.sign == 0 ? g1.symbol : std::min(g1.symbol, g2.symbol);
  });
  return symbol;
}

const std::vector<Family>& families(InnerRate rate, bool g2_inverted) {
  static std::mutex mutex;
  static std::map<std::pair<InnerRate, bool>, std::vector<Family>> made;
  const std::lock_guard lock(mutex);
  std::vector<Family>& found = made[{rate, g2_inverted}];
  if (found.empty()) found = list_families(puncturing(rate), g2_inverted);
  return found;
}

}  // namespace rsfec::inner
