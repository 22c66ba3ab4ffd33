// The cores of the inner code in C++ and RTL, against each other on every clock and against the
// model.
#include "cores/links/rigs.hpp"
#include "harness/links/link_bench.hpp"
#include "harness/links/viterbi_bench.hpp"
#include "model/links/soft.hpp"
#include "support/errors.hpp"

namespace rsfec::test::link {
namespace {

using lockstep::BeatBench;
using lockstep::Core;
using lockstep::LinkBench;
using lockstep::ViterbiBench;

// `make regress` takes every design, and `make test` some of each kind.
bool takes_all() { return std::getenv("RSFEC_SWEEP") != nullptr; }

void pause_and_interrupt(BeatBench& bench, Random& random, int round) {
  bench.pause = round % 3 == 1 ? 0.5 : 0;
  bench.stall = round % 3 == 2 ? 0.9 : 0;
  for (std::size_t left = random.below(1500); left > 0; --left) {
    bench.lockstep().randomize(random);
    for (const char* end : {"s_axis_tlast", "s_axis_tuser"}) {
      if (!random.chance(0.01)) std::ranges::fill(bench.lockstep().find(end), 0);
    }
    bench.lockstep().clock();
  }
  bench.reset();
}

// Any values, those that stretch the metrics furthest, a signal, or mostly erasures, which make
// ties.
Soft burst_of_kind(Random& random, std::size_t kind, std::size_t bits, unsigned soft_bits) {
  const int range = 1 << (soft_bits - 1), largest = std::max(range - 1, 1);
  const Bytes sent = convolve(InnerRate::r1_2, noise(random, bits));
  Soft pairs;
  for (const std::uint8_t symbol : sent) {
    const int any = static_cast<int>(random.below(range + largest + 1)) - range;
    const bool one = kind == 1 ? random.chance(0.5) : (symbol != 0) != random.chance(0.03);
    const int sure = one ? largest : -range;
    pairs.push_back(static_cast<float>(kind == 0                         ? any
                                       : kind == 3 && random.chance(0.7) ? 0
                                                                         : sure));
  }
  return pairs;
}

TEST(ViterbiCore, EqualsThePlainDecoderOnBurstsOfAnyLengthAndKind) {
  Random random;
  std::vector<std::array<unsigned, 2>> designs = {{4, 128}, {1, 16}};
  if (takes_all())
    designs.insert(designs.end(), {{2, 170}, {3, 42}, {5, 84}, {6, 18}, {7, 1024}, {8, 50}});
  for (const auto& [soft_bits, depth] : designs) {
    const InnerRate rate = kRates[soft_bits % 4];
    const std::string options = fmt::format("--viterbi --inner {} --soft-bits {} --traceback {}",
                                            to_string(rate), soft_bits, depth);
    SCOPED_TRACE(options);
    const lockstep::Rig rig = rig_of(options);
    for (int round = 0; round < 6; ++round) {
      ViterbiBench encoder(rig, Core::encoder, seed() + round, true);
      ViterbiBench decoder(rig, Core::decoder, seed() + round, true);
      pause_and_interrupt(encoder, random, round);
      pause_and_interrupt(decoder, random, round);
      Bytes bits = noise(random, 500);
      for (std::uint8_t& bit : bits) bit &= 1;
      encoder.encode(rate, bits);
      for (const std::size_t length :
           {std::size_t{1}, random.between(2, 3 * depth + 9), std::size_t{3000}}) {
        decoder.decode(burst_of_kind(random, round % 4, length, soft_bits));
      }
      if (round % 3 != 0) continue;
      EXPECT_EQ(decoder.input_stalls + decoder.output_gaps + encoder.input_stalls, 0);
      EXPECT_EQ(decoder.latency, 3 * depth + 7);
    }
  }
}

TEST(InnerCores, TheRecordingsGiveTheirFrames) {
  RSFEC_REQUIRE_VECTORS();
  for (const auto& [name, spec, line, frames] : soft_recordings()) {
    if (!takes_all() && name != "by70_1" && name != "trisat") continue;
    const Outcome outcome = run(simulate(options_of(spec)) + "--decode-only --line s8 -o -",
                                std::string(line.begin(), line.end()));
    EXPECT_TRUE(contains(outcome.err, "mismatches           0\n")) << name;
    EXPECT_TRUE(contains(outcome.err, "input stalls         0\n")) << name;
    EXPECT_TRUE(outcome.out.starts_with(std::string(frames.begin(), frames.end()))) << name;
  }
}

TEST(InnerCores, FollowTheModelThroughNoiseSlipsTurnsPausesAndResets) {
  Random random;
  for (std::size_t i = 0; i < 2 * kRates.size(); ++i) {
    const bool dvb = i % 2 != 0;
    if (!takes_all() && dvb != (i / 2 == 2)) continue;
    LinkSpec spec =
        inside(dvb ? LinkSpec::dvb() : cadu("ccsds-e8,n=66,k=50,interleave=2"), kRates[i / 2]);
    spec.nrzm = i % 4 == 0;
    const unsigned soft_bits = std::array{4, 4, 1, 3, 8, 4, 4, 5, 6, 3}[i];
    const std::string options = fmt::format("{} --soft-bits {}", options_of(spec), soft_bits);
    SCOPED_TRACE(options);
    const lockstep::Rig rig = rig_of(options);
    for (int round = 0; round < 3; ++round) {
      LinkBench encoder(rig, spec, Core::encoder, seed() + round, true);
      LinkBench decoder(rig, spec, Core::decoder, seed() + round, true);
      pause_and_interrupt(encoder, random, round);
      pause_and_interrupt(decoder, random, round);
      const Bytes frames = some_frames(random, spec, dvb ? 70 : 30);
      encoder.encode(std::span(frames).first(2 * spec.frame_bytes()));

      Soft symbols = modulate(spec, frames);
      const std::size_t third = symbols.size() / 6 * 2;
      decoder.mirrored = round == 1;
      turn(symbols, 0, 0, decoder.mirrored);
      turn(symbols, third, 1 + 2 * random.below(2));
      // A demodulator slips by a QPSK symbol, which at rate 1/2 leaves the alignment as it is.
      symbols.erase(symbols.begin() + 2 * third, symbols.begin() + 2 * third + (i < 2 ? 1 : 2));
      symbols.insert(symbols.begin(), 2 * random.below(1000), 0);
      const Bytes line = as_f32(with_noise(random, symbols, deviation_at(spec, 7.5)));
      const CoreOutput output = decoder.decode(core_symbols(line, LineForm::f32, soft_bits));
      EXPECT_LE(lost(spec, frames, output.link), dvb ? 40 : 9) << "round " << round;
      // Another capture follows without a reset.
      decoder.decode(core_symbols(std::span(line).first(4 * random.between(1, 6000)), LineForm::f32,
                                  soft_bits));
    }
  }
}

TEST(InnerCores, SimulateGivesTheDataBackAndNamesWhatDoesNotApply) {
  const Outcome outcome = run("seq 500 > in\n" + simulate("--viterbi") + "in -o out && cmp in out");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_TRUE(contains(outcome.out, "wrong bits           0\n"));
  for (const auto& [options, cause] :
       {std::pair{"--link cadu --nrzm", "--nrzm needs --link cadu --inner ..."},
        {"--link dvb --inner 1/2 --errors 2", "use --ebn0, not --errors"},
        {"--link dvb --decode-only --line s8", "need --inner or --viterbi"},
        {"--link dvb --inner 3/4 --decode-only --mirrored", "needs a link with --inner 5/6"},
        {"--viterbi --code dvb", "--viterbi has no Reed-Solomon code"},
        {"--viterbi --traceback 33", "--traceback 33 is not even"},
        {"--viterbi --soft-bits 9", "9 is outside 1..8"}}) {
    EXPECT_TRUE(contains(run(simulate(options)).err, cause));
  }
}

}  // namespace
}  // namespace rsfec::test::link
