#include "decoder.hpp"

#include <cstdlib>

namespace rsfec::inner {
namespace {

constexpr int kLongestWindow =
    272;  // In steps. A CADU of depth 4 then takes one run of the kernel.
constexpr std::int64_t kForgetAtOnce = 1 << 20;  // Symbols.

const std::vector<Family>& families_of(const LinkSpec& spec) {
  return families(spec.inner, inverts_g2(spec));
}

}  // namespace

Decoder::Decoder(const LinkSpec& spec, const Kernel& kernel)
    : rate_(spec.inner),
      differential_(spec.nrzm),
      kernel_(kernel),
      reader_(spec.line),
      tracker_(spec.inner, families_of(spec), kernel),
      watch_(spec, families_of(spec)),
      runs_{{0, &families_of(spec)[0][0]}} {}

void Decoder::push(View line, bool more_at_hand, bool ended, Bytes& bits) {
  forget();
  reader_.read(line, ended, symbols_.values);
  decoded_.clear();
  tracker_.advance(symbols_, more_at_hand, ended, decoded_, changes_);
  if (differential_) nrzm_.decode(decoded_);
  const std::size_t before = bits.size();
  watch_.advance(decoded_, changes_, symbols_, ended, bits, runs_);
  given_ += 8 * (bits.size() - before);
  // The last segment runs on past the input.
  while (ended && bits.size() > before &&
         reading_at(given_ - 8).symbol_of(given_ - 8) >= symbols_.end()) {
    bits.pop_back();
    given_ -= 8;
  }
}

void Decoder::forget() {
  const std::int64_t oldest = given_ - kHistory;
  while (runs_.size() > 1 && runs_[1].step <= oldest) runs_.pop_front();
  const std::int64_t needed = runs_[0].reading->symbol_of(oldest);
  if (needed - symbols_.first < kForgetAtOnce) return;
  symbols_.values.erase(symbols_.values.begin(),
                        symbols_.values.begin() + (needed - symbols_.first));
  symbols_.first = needed;
}

std::deque<Run>::const_iterator Decoder::run_at(std::int64_t bit) const {
  return std::ranges::upper_bound(runs_.begin() + 1, runs_.end(), bit, {}, &Run::step) - 1;
}

Opinion Decoder::reconsider(std::int64_t bit, View bytes, View known, const Weights& weights) {
  const int margin = puncturing(rate_).margin, size = std::ssize(bytes);
  const int rounds = (8 * size - 1) / (kLanes * kLongestWindow) + 1;
  const int window = 8 * ((size - 1) / (kLanes * rounds) + 1), lane_steps = window + 2 * margin;

  std::vector<std::array<std::int16_t, 3>> steps(rounds * kLanes * window + 2 * margin);
  const auto weigh = [&](Place place) {
    const int symbol = symbols_[place.symbol];
    return place.sign * (symbol < 0 ? -weights[-symbol] : weights[symbol]);
  };
  auto next = steps.begin();
  const std::int64_t end = bit + 8 * size + margin;
  auto run = run_at(bit - margin);
  for (std::int64_t step = bit - margin; step < end; ++run) {
    const std::int64_t until = run + 1 == runs_.end() ? end : std::min(end, run[1].step);
    run->reading->for_steps(step, until - step, [&](Place g1, Place g2) {
      (*next)[0] = weigh(g1);
      (*next++)[1] = weigh(g2);
    });
    step = until;
  }
  for (int i = 0; i < 8 * size; ++i) {
    if (known[i / 8] != 0)
      steps[margin + i][2] = (bytes[i / 8] >> (7 - i % 8) & 1) * 2 * kPin - kPin;
  }

  inputs_.resize(3 * lane_steps);
  scratch_.resize(kStates * kLongestWindow);
  margins_.resize(window);
  Opinion opinion{Bytes(size), std::vector<std::int16_t>(size, INT16_MAX)};
  for (int first = 0; first < 8 * size; first += kLanes * window) {
    for (int step = 0; step < lane_steps; ++step) {
      for (int lane = 0; lane < kLanes; ++lane) {
        const auto& values = steps[first + lane * window + step];
        for (int i = 0; i < 3; ++i) inputs_[3 * step + i].lane[lane] = values[i];
      }
    }
    kernel_.map(
        {inputs_.data(), margin, window, kLanes, differential_, scratch_.data(), margins_.data()});
    for (int lane = 0; lane < kLanes; ++lane) {
      const int start = first + lane * window;
      for (int step = 0; step < std::min(window, 8 * size - start); ++step) {
        const int value = margins_[step].lane[lane], byte = (start + step) / 8;
        opinion.bytes[byte] = opinion.bytes[byte] << 1 | (value > 0);
        opinion.sureness[byte] = std::min<int>(opinion.sureness[byte], std::abs(value));
      }
    }
  }
  return opinion;
}

}  // namespace rsfec::inner
