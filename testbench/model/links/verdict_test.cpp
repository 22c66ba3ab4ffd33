// Which CCSDS frames pass, on traffic with gaps, slips and inversions: docs/ccsds-verdict.md.
#include "model/links/campaign.hpp"
#include "support/errors.hpp"

namespace rsfec::test::link {
namespace {

struct Tally {
  std::vector<std::size_t> missing;
  std::size_t wrong = 0;
};

Tally tally(const LinkSpec& spec, const Bytes& sent, const Bytes& received) {
  const LinkOutput output = decode_link(spec, received);
  const std::size_t size = spec.frame_bytes();
  std::vector<bool> arrived(sent.size() / size);
  Tally result;
  for (std::size_t i = 0; i < output.frames.size(); ++i) {
    if (!output.frames[i].ok()) continue;
    std::size_t at = 0;
    while (at < arrived.size() &&
           !std::ranges::equal(std::span(sent).subspan(at * size, size),
                               std::span(output.bytes).subspan(i * size, size))) {
      ++at;
    }
    if (at == arrived.size()) ++result.wrong;
    if (at < arrived.size()) arrived[at] = true;
  }
  for (std::size_t at = 0; at < arrived.size(); ++at) {
    if (!arrived[at]) result.missing.push_back(at);
  }
  return result;
}

void run_campaign(std::size_t events, bool crc) {
  Random random;
  std::size_t trials = 0, excused = 0;
  for (std::size_t done = 0; done < events; ++trials) {
    LinkSpec spec = any_cadu(random);
    spec.crc = crc;
    const Trial trial(random, spec, static_cast<Content>(random.below(4)), 1 + trials % 2);
    done += trial.events.size();
    const auto [missing, wrong] = tally(spec, trial.frames, trial.received);
    EXPECT_TRUE(wrong == 0 || trial.hopeless()) << "a wrong frame: " << trial.text();
    excused += wrong;
    for (const std::size_t frame : missing) {
      EXPECT_TRUE(trial.may_lose(frame)) << "frame " << frame << " is lost: " << trial.text();
    }
  }
  fmt::print("{} trials gave {} wrong frames\n", trials, excused);
  EXPECT_LT(excused, trials / 500);
}

TEST(Campaign, PassesNoWrongFrameButInTheNamedCases) { run_campaign(20000, false); }

TEST(Campaign, PassesNoWrongFrameWithTheCrc) { run_campaign(3000, true); }

class Verdict : public testing::Test {
 protected:
  void send(const LinkSpec& link, Content content = Content::random, std::size_t count = 6) {
    spec = link;
    cadu_bits = 8 * spec.sent_bytes();
    frames = frames_of(random, spec, content, count);
  }
  Bits line() const { return Bits(encode_link(spec, frames)); }
  void expect_lost(const Bits& bits, const std::vector<std::size_t>& numbers) const {
    const Tally result = tally(spec, frames, bits.packed());
    EXPECT_EQ(result.wrong, 0);
    EXPECT_EQ(result.missing, numbers);
  }

  Random random;
  LinkSpec spec;
  std::size_t cadu_bits = 0;
  Bytes frames;
};

TEST_F(Verdict, AGapOfAnyLengthAfterACorrectedFrameCostsNothing) {
  for (const std::string code : {"ccsds", "ccsds,interleave=4", "ccsds-e8,n=100,k=84"}) {
    send(cadu(code));
    for (const std::size_t gap : {1, 2, 7, 8, 9, 16, 24, 32, 64, 127, 128, 512, 5000, 40000}) {
      SCOPED_TRACE(fmt::format("{}, gaps of {} bits", code, gap));
      Bits bits = line();
      for (std::size_t i = 6; i > 0; --i) {
        bits.invert(i * cadu_bits - random.between(40, cadu_bits - 72), 1);
        bits.insert(random, i * cadu_bits, gap);
      }
      expect_lost(bits, {});
    }
  }
}

TEST_F(Verdict, ZerosAtTheWrongDepthAreNoFrames) {
  Bytes sent;
  for (int i = 0; i < 20; ++i) {
    std::ranges::copy(std::string_view("hello world telemetry"), std::back_inserter(sent));
    sent.resize(sent.size() + 1094);
  }
  const LinkOutput output =
      decode_link(LinkSpec::cadu(), encode_link(cadu("ccsds,interleave=5"), sent));
  ASSERT_EQ(output.frames.size(), 20);
  for (const LinkFrame& frame : output.frames) EXPECT_FALSE(frame.ok()) << frame.bit;
}

TEST_F(Verdict, ALockOnAMarkerInTheDataIsGivenUp) {
  for (const std::size_t at : {5, 400}) {
    send(cadu("ccsds,interleave=4", 0), Content::random, 20);
    for (std::size_t i = 0; i < 20; ++i) std::ranges::copy(kMarker, &frames[i * 892 + at]);
    const Tally result = tally(spec, frames, line().erase(0, 48).packed());
    EXPECT_EQ(result.wrong, 0);
    EXPECT_LE(result.missing.size(), at == 5 ? 1 : 11);
  }
}

TEST_F(Verdict, ABlockThatIsInvertedButForItsEndsFails) {
  send(LinkSpec::cadu());
  expect_lost(line().invert(2 * cadu_bits + 8 * 14, 8 * 1000), {2});
}

TEST_F(Verdict, ASlipFailsItsFrameThoughTheNextMarkerIsDamaged) {
  send(LinkSpec::cadu());
  const std::size_t at = 2 * cadu_bits + 8 * 9;
  for (const bool gained : {false, true}) {
    Bits bits = line().invert(3 * cadu_bits + 10, 4);
    expect_lost(gained ? bits.insert(random, at, 16) : bits.erase(at, 16), {2, 3});
  }
}

TEST_F(Verdict, TheCrcFailsWhatNoMarkerShows) {
  spec = LinkSpec::cadu();
  spec.crc = true;
  send(spec);
  LinkSpec plain = spec;
  plain.crc = false;
  frames[2 * 892 + 100] ^= 1;
  EXPECT_TRUE(refuses([&] { line(); }, "frame 2, at byte 1784, does not end in its CRC"));
  const LinkOutput output = decode_link(spec, encode_link(plain, frames));
  ASSERT_EQ(output.frames.size(), 6);
  for (std::size_t i = 0; i < 6; ++i) {
    EXPECT_EQ(output.frames[i].fault, i == 2 ? Fault::crc : Fault::none);
  }
}

TEST(TransferFrame, TheCrcAndTheHeadersOfEachVersion) {
  EXPECT_EQ(frame_crc(Bytes{'1', '2', '3', '4', '5', '6', '7', '8', '9'}), 0x29b1);
  EXPECT_EQ(frame_header(Bytes{0x2a, 0xb6, 0x11, 0x22, 0, 0}), (FrameHeader{0, 0x2ab, 3, 0x22}));
  EXPECT_EQ(frame_header(Bytes{0x67, 0x45, 1, 2, 3, 0}), (FrameHeader{1, 0x9d, 5, 0x010203}));
  EXPECT_EQ(frame_header(Bytes{0xc1, 0x23, 0x40, 0xa0, 0, 9, 2, 7, 8, 0}),
            (FrameHeader{12, 0x1234, 5, 0x0708}));
  EXPECT_EQ(frame_header(Bytes{0x80, 0, 0, 0, 0, 0}), std::nullopt);
}

TEST(Hints, NameOnlyOptionsThatGiveGoodVariedFrames) {
  Random random;
  for (const std::string code : {"ccsds,n=146,k=114", "ccsds-e8,n=200,k=184,interleave=3"}) {
    const LinkSpec spec = cadu(code);
    const Bytes frames = frames_of(random, spec, Content::text, 12);
    const Bytes bits = encode_link(spec, frames);
    const std::vector<LinkSpec> hints = identify_cadu(bits);
    ASSERT_FALSE(hints.empty()) << code;
    EXPECT_TRUE(std::ranges::any_of(
        hints, [&](const LinkSpec& hint) { return decode_link(hint, bits).bytes == frames; }));
  }
  Bytes bare;
  for (int i = 0; i < 20; ++i) {
    bare.insert(bare.end(), kMarker.begin(), kMarker.end());
    for (const std::uint8_t byte : noise(random, 6)) bare.push_back(byte);
    bare.resize(bare.size() + 1014);
  }
  EXPECT_TRUE(identify_cadu(bare).empty());
}

}  // namespace
}  // namespace rsfec::test::link
