// The link cores' C++ and RTL, against each other on every clock and against the model's frames.
#include <fmt/core.h>

#include "cores/links/mismatch.hpp"
#include "cores/links/rigs.hpp"
#include "harness/links/link_bench.hpp"
#include "model/links/campaign.hpp"
#include "support/errors.hpp"

namespace rsfec::test::link {
namespace {

using lockstep::Core;
using lockstep::LinkBench;

// Short frames meet the synchronizer's corners often.
std::vector<LinkSpec> small_links() {
  return {{Link::cadu, parse_code("n=16,k=14"), false, 0, 4, 1},
          {Link::cadu, parse_code("n=9,k=1,interleave=3"), true, 255, 1, 0, true},
          LinkSpec::dvb()};
}

TEST(LinkCores, TheRecordingsGiveTheirFramesAlsoWithErrorsSlipsAndDropouts) {
  RSFEC_REQUIRE_VECTORS();
  Random random;
  std::size_t number = 0;
  for (const auto& [spec, bits, frames] : recordings()) {
    SCOPED_TRACE(options_of(spec));
    const lockstep::Rig rig = rig_of(spec);
    if (number++ < kAlignedRecordings) {
      EXPECT_EQ(LinkBench(rig, spec, Core::encoder, seed()).encode(frames), bits);
    }
    const auto decode = [&, &link = spec](const Bits& received) {
      return LinkBench(rig, link, Core::decoder, seed()).decode(received.packed());
    };
    EXPECT_EQ(decode(Bits(bits)).bytes, frames);
    EXPECT_EQ(decode(Bits(bits).flip_some(random, 30).insert(random, 0, 5)).bytes, frames);
    const std::size_t middle = 4 * bits.size() + 100, most = spec.link == Link::dvb ? 13 : 2;
    EXPECT_LE(lost(spec, frames, decode(Bits(bits).erase(middle, 1))), most);
    EXPECT_LE(lost(spec, frames, decode(Bits(bits).hold(middle, 1500, false))), most);
  }
}

TEST(LinkCores, FollowTheModelThroughUpsetsPausesAndResetsFromAnyPowerUpState) {
  Random random;
  for (const LinkSpec& spec : small_links()) {
    SCOPED_TRACE(options_of(spec));
    const lockstep::Rig rig = rig_of(spec);
    const bool dvb = spec.link == Link::dvb;
    for (int round = 0; round < (dvb ? 9 : 30); ++round) {
      LinkBench encoder(rig, spec, Core::encoder, seed() + round, true);
      LinkBench decoder(rig, spec, Core::decoder, seed() + round, true);
      const Bytes frames = some_frames(random, spec, 90), clean = encode_link(spec, frames);
      for (LinkBench* bench : {&encoder, &decoder}) {
        bench->pause = round % 3 == 1 ? 0.5 : 0;
        bench->stall = round % 3 == 2 ? 0.7 : 0;
        const Bytes& traffic = bench == &encoder ? frames : clean;
        for (std::size_t i = 0, count = random.below(traffic.size() / 3); i < count; ++i) {
          bench->lockstep().clock_with(
              {{"s_axis_tdata", traffic[i]}, {"s_axis_tvalid", 1}, {"m_axis_tready", i % 9 != 0}});
        }
        bench->reset();
      }
      Bits bits(encoder.encode(frames));
      for (int i = 0; i < (dvb ? 3 : 25); ++i) bits.upset(random, 8 * spec.sent_bytes());
      decoder.decode(bits.flip_some(random, 150).packed());
      // Another capture follows without a reset.
      const Bytes next = some_frames(random, spec, 9);
      if (!dvb || round == 0) {
        EXPECT_EQ(lost(spec, next, decoder.decode(encode_link(spec, next))), 0);
      }
    }
  }
}

// The bench throws at the first byte or verdict that is not the model's.
TEST(LinkCores, JudgeASampleOfTheCampaignAsTheModelDoes) {
  Random random;
  for (const LinkSpec& spec :
       {LinkSpec::cadu(), cadu("ccsds", 0), cadu("ccsds", 131071), small_links()[1]}) {
    const lockstep::Rig rig = rig_of(spec);
    LinkBench bench(rig, spec, Core::decoder, seed());
    for (std::size_t i = 0; i < (spec.code.interleave == 4 ? 60 : 200); ++i) {
      const auto content = spec.crc ? Content::random : static_cast<Content>(random.below(4));
      const Trial trial(random, spec, content, 1 + i % 2);
      SCOPED_TRACE(trial.text());
      EXPECT_EQ(bench.decode(trial.received).bytes, decode_link(spec, trial.received).bytes);
    }
    EXPECT_EQ(bench.input_stalls, 0);
  }
}

TEST(LinkCores, KeepCorrectedFramesWithASpareBitAfterEach) {
  Random random;
  const LinkSpec spec = cadu("ccsds", 0);
  const Bytes frames = some_frames(random, spec, 5);
  Bits bits(encode_link(spec, frames));
  for (std::size_t end = bits.size(); end > 0; end -= 8 * spec.sent_bytes()) {
    bits.insert(random, end, 1).invert(end - 3, 1);
  }
  const lockstep::Rig rig = rig_of(spec);
  EXPECT_EQ(lost(spec, frames, LinkBench(rig, spec, Core::decoder, seed()).decode(bits.packed())),
            0);
}

// Under the long randomizer a shifted block cannot decode, so there the run is only noise.
TEST(LinkCores, ARunInTheHeadFailsAFrameIfTheNextMarkerIsLateAndAShiftCouldDecode) {
  Random random;
  for (const unsigned randomizer : {0, 131071}) {
    const LinkSpec spec = cadu("ccsds", randomizer);
    const Bytes frames = some_frames(random, spec, 6);
    const std::size_t third = 2 * (8 * spec.sent_bytes()), fourth = 3 * third / 2;
    const auto with_run = [&] { return Bits(encode_link(spec, frames)).invert(third + 40, 24); };
    const lockstep::Rig rig = rig_of(spec);
    const auto losses = [&](const Bits& bits) {
      return lost(spec, frames, LinkBench(rig, spec, Core::decoder, seed()).decode(bits.packed()));
    };
    EXPECT_EQ(losses(with_run().hold(fourth, 32, false)), 0);
    EXPECT_EQ(losses(with_run().insert(random, fourth, 16)), randomizer == 0 ? 1 : 0);
  }
}

TEST(LinkCores, TakeAndGiveAByteOnEveryClock) {
  Random random;
  for (const LinkSpec& spec : {cadu("ccsds,n=252,k=220,interleave=5", 131071), cadu("ccsds", 0),
                               small_links()[0], LinkSpec::dvb()}) {
    const lockstep::Rig rig = rig_of(spec);
    LinkBench encoder(rig, spec, Core::encoder, seed()), decoder(rig, spec, Core::decoder, seed());
    Bits bits(encoder.encode(some_frames(random, spec, 40)));
    EXPECT_EQ(encoder.output_gaps, 0);
    for (int i = 0; i < 4; ++i) bits.upset(random, 8 * spec.sent_bytes());
    decoder.decode(bits.packed());
    EXPECT_EQ(decoder.input_stalls, 0);
  }
}

TEST(LinkCores, TheDvbEncoderSkipsWhatIsNoPacket) {
  const lockstep::Rig rig = rig_of(LinkSpec::dvb());
  LinkBench bench(rig, LinkSpec::dvb(), Core::encoder, seed());
  unsigned skipped = 0;
  for (std::uint32_t i = 0; i < 6; ++i) {
    bench.lockstep().clock_with({{"s_axis_tdata", i}, {"s_axis_tvalid", i < 5}});
    skipped += bench.lockstep()["skipped"][0];
  }
  EXPECT_EQ(skipped, 5);
  bench.encode(Bytes(188, 0x47));
}

TEST(LinkCores, TheBenchNoticesFramesThatAreNotTheModels) {
  LinkSpec other = small_links()[0];
  const lockstep::Rig rig = rig_of(other);
  other.randomizer = 255;
  const Bytes frames(3 * other.frame_bytes(), 7);
  EXPECT_TRUE(contains(mismatch_of([&] { LinkBench(rig, other, Core::encoder, 1).encode(frames); }),
                       "beat 4 is 0x7 with tlast 0 and tuser 0, and the model gives 0xf8"));
  const Bytes bits = encode_link(other, frames);
  EXPECT_TRUE(contains(mismatch_of([&] { LinkBench(rig, other, Core::decoder, 1).decode(bits); }),
                       "and the model gives 0x7, 0 and 0"));
}

TEST(LinkCores, SimulateGivesTheDataBackAndRefusesWhatALinkLacks) {
  const std::string command = simulate(options_of(LinkSpec::dvb()));
  const Outcome outcome = run("head -c 1880 /dev/zero | tr '\\0' G > in\n" + command +
                              "in -o out && cmp in out && " + command + "--decode-only in");
  EXPECT_TRUE(contains(outcome.out, "symbols corrected    80\n"));
  EXPECT_TRUE(contains(outcome.out, "frames               0\n"));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(contains(run(command + "--lanes 2").err, "--lanes 2 needs the fixed cores"));
  EXPECT_TRUE(contains(run(command + "--tolerance 2").err, "needs --link cadu"));
  EXPECT_TRUE(contains(run("rsfec simulate --link dvb --code atsc").err, "has the code dvb"));
}

TEST(LinkCores, AnExportPassesItsBenchAndNoticesAWrongByte) {
  for (const LinkSpec& spec : {small_links()[1], LinkSpec::dvb()}) {
    const Outcome outcome = run("rsfec export -o fec " + options_of(spec) + R"( && cd fec &&
      g++ -std=c++14 -fsyntax-only -Ihls -x c++ - <<< '#include "fec.hpp"
      fec_encoder::State encoder; fec_decoder::State decoder;' &&
      make -s sim SIM=icarus && sed -i '3s/^0/1/' vectors/sent.hex && vvp -n tb.vvp)");
    EXPECT_TRUE(contains(outcome.out + outcome.err, "PASS: 3 frames"));
    EXPECT_TRUE(contains(outcome.out, "g_encoder.stream: beat 2"));
  }
}

}  // namespace
}  // namespace rsfec::test::link
