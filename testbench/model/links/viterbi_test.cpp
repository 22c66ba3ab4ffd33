// The model of the cores for the inner code, and the figures of docs/viterbi.md.
#include <fmt/core.h>

#include <numeric>

#include <rsfec/viterbi.hpp>

#include "model/links/soft.hpp"
#include "support/errors.hpp"

namespace rsfec::test::link {
namespace {

bool sweeps() { return std::getenv("RSFEC_SWEEP") != nullptr; }

Bytes some_bits(Random& random, std::size_t count) {
  Bytes bits = noise(random, count);
  for (std::uint8_t& bit : bits) bit &= 1;
  return bits;
}

Soft levels_of(const Bytes& symbols) {
  Soft levels;
  for (const std::uint8_t symbol : symbols) levels.push_back(symbol != 0 ? 1 : -1);
  return levels;
}

TEST(PlainViterbi, TheEncoderGivesThePeersSymbols) {
  RSFEC_REQUIRE_VECTORS();
  const auto unpacked = [](const std::string& name) {
    Bytes bits;
    for (const std::uint8_t byte : recording(name)) {
      for (int i = 7; i >= 0; --i) bits.push_back(byte >> i & 1);
    }
    return bits;
  };
  for (const InnerRate rate : kRates) {
    std::string name(to_string(rate));
    name[1] = '_';
    const Bytes theirs = unpacked("dvb_inner_" + name + ".bin");
    Bytes ours = convolve(rate, unpacked("dvb_interleaved.bin"));
    ours.resize(theirs.size());
    EXPECT_TRUE(ours == theirs) << name;
  }
}

TEST(PlainViterbi, FindsTheLikeliestBitsOfAShortBurst) {
  Random random;
  constexpr std::size_t kBits = 7;
  for (int trial = 0; trial < 20; ++trial) {
    const Soft pairs = with_noise(random, Soft(2 * kBits), 1);
    float most = -1e9;
    Bytes likeliest;
    for (unsigned number = 0; number < 1U << (6 + kBits); ++number) {
      Bytes bits;
      for (std::size_t i = 0; i < 6 + kBits; ++i) bits.push_back(number >> i & 1);
      const Soft sent = levels_of(convolve(InnerRate::r1_2, bits));
      const float match = std::inner_product(pairs.begin(), pairs.end(), sent.begin() + 12, 0.0F);
      if (match > most) most = match, likeliest.assign(bits.begin() + 6, bits.end());
    }
    EXPECT_EQ(viterbi_decode({0, 16}, pairs).bits, likeliest);
  }
}

TEST(PlainViterbi, TiesWidthAndDepthEachChangeTheResult) {
  EXPECT_EQ(viterbi_decode({4, 16, Tie::zero}, Soft(8)).bits, Bytes(4, 0));
  EXPECT_EQ(viterbi_decode({4, 16, Tie::one}, Soft(8)).bits, Bytes(4, 1));
  Random random;
  const Bytes bits = some_bits(random, 3000);
  Soft pairs = with_noise(random, levels_of(convolve(InnerRate::r1_2, bits)), 0.65);
  for (float& symbol : pairs) symbol *= 4;
  const auto wrong = [&](const ViterbiSpec& spec) {
    const Bytes decoded = viterbi_decode(spec, pairs).bits;
    return std::inner_product(bits.begin(), bits.end(), decoded.begin(), 0, std::plus(),
                              std::bit_xor());
  };
  EXPECT_LT(wrong({}), wrong({1, 128}));
  EXPECT_LT(wrong({}), wrong({4, 8}));
  EXPECT_TRUE(refuses([] { viterbi_decode({}, Soft(3)); }, "only one symbol"));
  EXPECT_TRUE(refuses([] { viterbi_decode({9}, Soft(2)); }, "0 to 8 bits"));
  EXPECT_TRUE(refuses([] { viterbi_decode({}, Soft(2, NAN)); }, "not finite"));
}

// Between two points, on the same bits and noise for every decoder.
double ebn0_for_1e_4(InnerRate rate, const ViterbiSpec& spec, double low) {
  std::array<double, 2> wrong{};
  constexpr std::size_t kBits = 840000, kBursts = 30;
  for (const int point : {0, 1}) {
    Random random;
    const auto deviation =
        std::sqrt(0.5 / code_rate(rate) / std::pow(10, (low + 0.4 * point) / 10));
    for (std::size_t burst = 0; burst < kBursts; ++burst) {
      const Bytes bits = some_bits(random, kBits);
      Soft symbols =
          with_noise(random, levels_of(convolve(rate, bits)), static_cast<float>(deviation));
      if (spec.soft_bits != 0)
        symbols = core_symbols(as_f32(symbols), LineForm::f32, spec.soft_bits);
      const Bytes decoded = viterbi_decode(spec, depuncture(rate, symbols)).bits;
      for (std::size_t i = 100; i + 100 < kBits; ++i) wrong[point] += bits[i] != decoded[i];
    }
  }
  return low + 0.4 * std::log(wrong[0] / (1e-4 * kBits * kBursts)) / std::log(wrong[0] / wrong[1]);
}

TEST(PlainViterbi, TheCoresDefaultsLoseUnderAFifthOfADecibel) {
  if (!sweeps()) GTEST_SKIP() << "it takes minutes; `make regress` sets RSFEC_SWEEP";
  for (const auto& [rate, low] : {std::pair{InnerRate::r1_2, 3.2}, {InnerRate::r3_4, 4.2}}) {
    const double ideal = ebn0_for_1e_4(rate, {0, 1024}, low), core = ebn0_for_1e_4(rate, {}, low);
    fmt::print("rate {}: 1e-4 at {:.2f} dB unquantised, and {:.2f} dB for the core\n",
               to_string(rate), ideal, core);
    EXPECT_LT(core - ideal, 0.2);
  }
}

TEST(CoreSearch, FollowsASlipWithin4000SymbolsAndThenStays) {
  Random random;
  for (const auto& [i, decibels] :
       {std::pair{0, 3.0}, {0, 4.0}, {1, 3.5}, {2, 4.0}, {3, 4.5}, {4, 5.0}}) {
    const LinkSpec spec = inside(LinkSpec::cadu(), kRates[i]);
    std::vector<std::size_t> times;
    while (times.size() < (sweeps() ? 1000 : 10)) {
      Soft symbols = modulate(spec, some_frames(random, spec, 3));
      const std::size_t slip = random.between(6000, 8000);
      symbols.erase(symbols.begin() + slip);
      const Bytes line = as_f32(with_noise(random, symbols, deviation_at(spec, decibels)));
      auto found = core_alignments(spec, 4, core_symbols(line, LineForm::f32, 4));
      const CoreAlignment right{static_cast<unsigned>(std::array{1, 2, 3, 5, 7}[i]), false, i == 0};
      while (!found.empty() && found.back() == right) found.pop_back();
      times.push_back(std::max(2 * found.size(), slip) - slip);
    }
    std::ranges::sort(times);
    const std::size_t nearly_all = times[(times.size() - 1) * 99 / 100];
    fmt::print("rate {} at {} dB: a median of {} symbols, 99% within {}, at most {}\n",
               to_string(kRates[i]), decibels, times[times.size() / 2], nearly_all, times.back());
    EXPECT_LT(nearly_all, 4000);
  }
}

}  // namespace
}  // namespace rsfec::test::link
