#include "harness/links/viterbi_bench.hpp"

namespace rsfec::lockstep {

std::vector<std::uint8_t> ViterbiBench::encode(InnerRate rate, std::span<const std::uint8_t> bits) {
  std::vector<std::uint8_t> symbols = convolve(rate, bits);
  play(beats_of(bits), pairs_of(symbols), 200);
  return symbols;
}

ViterbiOutput ViterbiBench::decode(std::span<const float> pairs) {
  ViterbiOutput output = viterbi_decode(spec_, pairs);
  std::vector<Beat> input = burst_of(pairs, spec_.soft_bits);
  for (Beat& beat : input) {
    for (const unsigned lane : {0, 1}) {
      if ((beat.user >> lane & 1) == 0) continue;
      if (spec_.soft_bits > 1 && chance(0.5)) {
        beat.user ^= 1U << lane;
      } else {
        beat.data |= random_() % (1U << spec_.soft_bits) << lane * spec_.soft_bits;
      }
    }
  }
  const std::uint32_t before = lockstep_["wrong_symbols"][0];
  play(input, burst_of(output), 200 + 4 * spec_.depth);
  require_growth("wrong_symbols", before,
                 std::count(output.wrong.begin(), output.wrong.end(), true));
  return output;
}

auto ViterbiBench::burst_of(std::span<const float> pairs, unsigned soft_bits) -> std::vector<Beat> {
  std::vector<Beat> beats = pairs_of(pairs, soft_bits);
  for (std::size_t i = 0; i < 2 * beats.size(); ++i) beats[i / 2].user |= (pairs[i] == 0) << i % 2;
  if (!beats.empty()) beats.back().last = 1;
  return beats;
}

auto ViterbiBench::burst_of(const ViterbiOutput& output) -> std::vector<Beat> {
  std::vector<Beat> beats;
  for (const std::uint8_t bit : output.bits) {
    const std::size_t at = 2 * beats.size();
    beats.push_back(
        {bit, at + 2 == output.wrong.size(), 2U * output.wrong[at + 1] + output.wrong[at]});
  }
  return beats;
}

}  // namespace rsfec::lockstep
