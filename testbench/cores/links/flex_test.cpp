// The CCSDS link that is set at run time, in C++ and RTL, against each other on every clock and
// against the model.
#include <rsfec_link.h>

#include "cores/links/rigs.hpp"
#include "harness/links/link_bench.hpp"
#include "model/links/campaign.hpp"
#include "model/links/soft.hpp"
#include "support/errors.hpp"

namespace rsfec::test::link {
namespace {

using lockstep::Core;
using lockstep::LinkBench;

const std::string kFlex = "--link cadu --flex";

int rounds(int quick) { return std::getenv("RSFEC_SWEEP") != nullptr ? 10 * quick : quick; }

LinkSpec any_link(Random& random, unsigned most_depth, unsigned most_message) {
  const unsigned parity = random.chance(0.5) ? 16 : 32, most = std::min(most_message, 255 - parity);
  const std::size_t k =
      std::array<std::size_t, 4>{3, most, most, random.between(3, most)}[random.below(4)];
  LinkSpec spec = cadu(
      fmt::format("ccsds{},n={},k={},interleave={},basis={}", parity == 16 ? "-e8" : "", k + parity,
                  k, random.between(1, most_depth), random.chance(0.5) ? "dual" : "conventional"),
      std::array{0U, 255U, 131071U}[random.below(3)]);
  spec.tolerance = random.below(5);
  spec.flywheel = random.below(16);
  spec.crc = random.chance(0.3);
  spec.drop_failed = random.chance(0.3);
  spec.nrzm = random.chance(0.3);
  // Several offsets can match the last of these at once.
  spec.marker = std::array{0x1acffc1dU, 0x352ef853U, 0x034776c7U, 0x55555557U}[random.below(4)];
  return spec;
}

void set(LinkBench& bench, const LinkSpec& spec, Random& random, int round) {
  for (std::size_t left = random.below(300); left > 0; --left) {
    bench.lockstep().randomize(random);
    bench.lockstep().clock();
  }
  bench.pause = round % 3 == 1 ? 0.3 : 0;
  bench.stall = round % 3 == 2 ? 0.6 : 0;
  bench.spec = spec;
  bench.reset();
}

// The bench throws at the first byte, verdict or position that is not the model's.
TEST(FlexLink, FollowsTheModelAtRandomSettingsThroughUpsetsPausesAndResets) {
  Random random;
  const lockstep::Rig rig = rig_of(kFlex);
  LinkBench encoder(rig, LinkSpec::cadu(), Core::encoder, seed(), true);
  LinkBench decoder(rig, LinkSpec::cadu(), Core::decoder, seed(), true);
  for (int round = 0; round < rounds(16); ++round) {
    const LinkSpec spec = any_link(random, round % 4 == 0 ? 8 : 2, 255);
    SCOPED_TRACE(
        fmt::format("settings {:#x}, marker {:#x}", lockstep::settings_of(spec), spec.marker));
    encoder.pairs = decoder.pairs = round % 5 == 3;
    set(encoder, spec, random, round);
    set(decoder, spec, random, round);
    const Bytes frames = some_frames(random, spec, 12);
    encoder.encode(std::span(frames).first(3 * spec.frame_bytes()));

    Bits bits(encode_link(spec, frames));
    for (int i = 0; i < 3; ++i) bits.upset(random, 8 * spec.sent_bytes());
    const Bytes line = bits.flip_some(random, 40).packed();
    if (decoder.pairs) {
      decoder.decode(core_symbols(line, LineForm::packed, 4));
      decoder.decode(Soft(2 * random.between(1, 7), 3));
      decoder.decode(core_symbols(encode_link(spec, frames), LineForm::packed, 4));
    } else {
      decoder.decode(line);
      if (round % 2 != 0) decoder.decode(line);
    }
  }
}

TEST(FlexLink, DecodesEveryRateAsTheFixedCoresDoAndPlacesEachMarkerWithinTwoSymbols) {
  Random random;
  const lockstep::Rig rig = rig_of(kFlex);
  LinkBench encoder(rig, LinkSpec::cadu(), Core::encoder, seed(), true);
  LinkBench decoder(rig, LinkSpec::cadu(), Core::decoder, seed(), true);
  for (int round = 0; round < rounds(5); ++round) {
    LinkSpec spec = inside(any_link(random, 2, 60), kRates[round % 5], LineForm::packed);
    spec.marker = 0x352ef853;
    spec.randomizer = 255;
    spec.drop_failed = true;
    spec.crc = false;  // With it, the shortest frames would not all differ.
    SCOPED_TRACE(fmt::format("settings {:#x}", lockstep::settings_of(spec)));
    decoder.mirrored = random.chance(0.5);
    set(encoder, spec, random, round);
    set(decoder, spec, random, round);
    const std::size_t count = 3 + 1500 / spec.sent_bytes();
    const Bytes frames = some_frames(random, spec, count);
    encoder.encode(std::span(frames).first(2 * spec.frame_bytes()));

    // Noise makes the search change its mind, which must not disturb the count of symbols.
    const std::size_t lead = 2 * random.between(1000, 3000);
    Soft symbols = with_noise(random, Soft(lead, 0), 1);
    const Soft signal = with_noise(random, modulate(spec, frames), 0.25F);
    symbols.insert(symbols.end(), signal.begin(), signal.end());
    turn(symbols, 0, random.below(4), decoder.mirrored);
    const LinkOutput output = decoder.decode(core_symbols(as_f32(symbols), LineForm::f32, 4)).link;
    ASSERT_GE(decoder.positions.size(), count / 2);
    for (std::size_t i = 0; i < decoder.positions.size(); ++i) {
      const auto frame =
          std::span(output.bytes).subspan(i * spec.frame_bytes(), spec.frame_bytes());
      const std::size_t index =
          (std::ranges::search(frames, frame).begin() - frames.begin()) / spec.frame_bytes();
      const auto bytes = static_cast<double>(index * spec.sent_bytes());
      EXPECT_NEAR(decoder.positions[i],
                  static_cast<double>(lead) + 8 * bytes / code_rate(spec.inner), 2)
          << "frame " << i;
    }
  }
}

TEST(FlexLink, MovesAByteOnEveryClockAtFullLength) {
  Random random;
  const lockstep::Rig rig = rig_of(kFlex);
  for (const char* code : {"ccsds", "ccsds-e8", "ccsds,interleave=2", "ccsds-e8,interleave=8"}) {
    const LinkSpec spec = cadu(code);
    LinkBench encoder(rig, spec, Core::encoder, seed()), decoder(rig, spec, Core::decoder, seed());
    const Bytes line = encoder.encode(some_frames(random, spec, 5 + 16 / spec.code.interleave));
    decoder.decode(Bits(line).flip_some(random, 50).packed());
    EXPECT_EQ(encoder.output_gaps + decoder.input_stalls, 0) << code;
  }
}

TEST(FlexLink, StaysInResetWithIllegalSettings) {
  const lockstep::Rig rig = rig_of(kFlex);
  const std::uint32_t good = lockstep::settings_of(LinkSpec::cadu());
  const auto with = [&](std::uint32_t field, unsigned value) {
    return (good & ~field) | RSFEC_PUT(field, value);
  };
  for (const Core core : {Core::encoder, Core::decoder}) {
    lockstep::Lockstep cores(rig, core, seed());
    const auto refuses = [&](std::uint32_t settings, std::uint32_t marker = 0x1acffc1d) {
      cores["rst"][0] = 1;
      cores["settings"][0] = settings;
      cores["marker"][0] = marker & 0xffff;
      cores["marker"][1] = marker >> 16;
      cores.clock();
      for (int i = 0; i < 9; ++i) cores.clock_with({});
      EXPECT_NE(cores["refused"][0], cores["s_axis_tready"][0]);
      return cores["refused"][0] != 0;
    };
    EXPECT_FALSE(refuses(good) || refuses(with(RSFEC_SETTINGS_FILL, 220)) ||
                 refuses(with(RSFEC_SETTINGS_FILL, 236) | RSFEC_SETTINGS_E8));
    for (const std::uint32_t bad :
         {with(RSFEC_SETTINGS_DEPTH, 0), with(RSFEC_SETTINGS_DEPTH, 9),
          with(RSFEC_SETTINGS_FILL, 221), with(RSFEC_SETTINGS_FILL, 237) | RSFEC_SETTINGS_E8,
          with(RSFEC_SETTINGS_RANDOMIZER, 3), with(RSFEC_SETTINGS_TOLERANCE, 5),
          with(RSFEC_SETTINGS_INNER, 4), with(RSFEC_SETTINGS_INNER, 6)}) {
      EXPECT_TRUE(refuses(bad)) << bad;
    }
    for (const std::uint32_t marker : {0U, 0x55555555U, 0x49249249U, 0x1acf1acfU, 0x1acfe530U}) {
      EXPECT_TRUE(refuses(good, marker)) << marker;
    }
  }
}

TEST(FlexLink, SimulateUsesOneBuildForAnySettingAndNamesWhatThatLacks) {
  const std::string command = simulate(kFlex),
                    other =
                        command +
                        "-c ccsds-e8,n=56,k=40,interleave=3 --inner 3/4 --nrzm --randomizer none ";
  EXPECT_EQ(run(command + "--build-only").out, run(other + "--crc --build-only").out);
  const Outcome outcome = run("seq 999 | head -c 1200 > in\n" + other +
                              "--marker 352EF853 --ebn0 9 in -o out && cmp in out");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  const std::string weak = run(command + "-c ccsds-e8 --words 4").out;
  EXPECT_TRUE(contains(weak, "symbols corrected    32\nfailures             0\n"));
  for (const auto& [options, cause] :
       {std::pair{"-c dvb", "a flex link has the codes ccsds and ccsds-e8"},
        {"--max-depth 2 -c ccsds,interleave=3", "has a depth of 3, which this build leaves out"},
        {"--no-e16 -c ccsds", "has E = 16, which this build leaves out"},
        {"--no-inner --inner 1/2", "has an inner code, which this build leaves out"},
        {"--marker 55555555", "the marker repeats itself"},
        {"--parity 4", "need --flex, with no link"}}) {
    EXPECT_TRUE(contains(run(command + options).err, cause));
  }
}

}  // namespace
}  // namespace rsfec::test::link
