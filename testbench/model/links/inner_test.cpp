// The links with the convolutional code inside: docs/soft-symbols.md.
#include <fmt/core.h>

#include <limits>

#include <rsfec/batch.hpp>

#include "links/inner/kernel.hpp"
#include "model/links/soft.hpp"
#include "support/errors.hpp"

namespace rsfec::test::link {
namespace {

std::size_t lost_of(const LinkSpec& spec, const Bytes& frames, const Soft& symbols) {
  return lost(spec, frames, decode_link(spec, as_f32(symbols)));
}

TEST(InnerKernels, EachEqualsTheReference) {
  using namespace inner;
  Random random;
  constexpr int kStrides = 20, kSteps = kStrides * kStride, kMargin = 24;
  // Small symbols make many ties, and those at the limit stretch the metrics furthest.
  for (const int size : {1, 20, 127, -127}) {
    const auto draw = [&](int limit) {
      const int most = std::min(std::abs(size), limit);
      return size < 0 ? (random.chance(0.5) ? most : -most)
                      : static_cast<int>(random.below(2 * most + 1)) - most;
    };
    std::vector<Row> symbols(kSteps), inputs(3 * std::size_t{kSteps});
    std::vector<Tap> taps(2 * std::size_t{kSteps});
    for (int i = 0; i < 2 * kSteps; ++i) {
      taps[i] = {static_cast<std::uint16_t>(i), static_cast<std::int16_t>(draw(1))};
    }
    for (int lane = 0; lane < kLanes; ++lane) {
      for (Row& row : symbols) row.lane[lane] = (draw(127) & 0xff) + 256 * draw(127);
      for (std::size_t i = 0; i < inputs.size(); ++i) {
        inputs[i].lane[lane] = i % 3 != 2 ? draw(kMaxWeight) : lane % 2 * kPin * draw(1);
      }
    }
    const auto results = [&](const Kernel& kernel) {
      std::vector<Row> best(kStrides), origins(kStrides * kStates / 2);
      std::vector<std::int16_t> some(origins.size() * kernel.width);
      std::vector<Row> scratch(std::size_t{kStates} * kSteps), margins(kSteps - 2 * kMargin);
      std::vector<int> values;
      const auto take = [&](const std::vector<Row>& rows, int mask) {
        for (const Row& row : rows) {
          for (const int value : row.lane) values.push_back(value & mask);
        }
      };
      for (int lane = 0; lane < kLanes; lane += kernel.width) {
        kernel.viterbi({symbols.data(), taps.data(), kStrides, lane, best.data(), some.data()});
        for (std::size_t i = 0; i < some.size(); ++i) {
          origins[i / kernel.width].lane[lane + i % kernel.width] = some[i];
        }
      }
      take(best, -1);
      take(origins, 0x3f3f);
      for (const bool differential : {false, true}) {
        kernel.map({inputs.data(), kMargin, kSteps - 2 * kMargin, kLanes, differential,
                    scratch.data(), margins.data()});
        take(margins, -1);
      }
      for (const std::uint8_t zero : {0, 128}) {
        std::array<std::int8_t, kBlock> scaled{};
        kernel.scale(reinterpret_cast<const std::uint8_t*>(symbols.data()), zero, scaled.data());
        values.insert(values.end(), scaled.begin(), scaled.end());
      }
      return values;
    };
    const std::vector<int> expected = results(kReference);
    for (const auto& name : available_kernels()) {
      EXPECT_TRUE(results(choose_kernel(std::string(name).c_str())) == expected)
          << name << ", symbols of size " << size;
    }
  }
}

TEST(Inner, TheRecordingsGiveTheirFrames) {
  RSFEC_REQUIRE_VECTORS();
  for (auto [name, spec, symbols, frames] : soft_recordings()) {
    spec.drop_failed = true;
    const Bytes bytes = decode_link(spec, symbols).bytes;
    if (name != "meteor_m22_fading") {
      EXPECT_EQ(bytes, frames) << name;
      continue;
    }
    EXPECT_EQ(run("head -c 11596 | sha256sum", std::string(bytes.begin(), bytes.end())).out,
              "9ce5509ba108362db0889f674438a71d62e0c06d0514074e906bb5a4bc8c7ba0  -\n");
  }
}

TEST(Inner, DvbGivesThePeersSymbolsAndDecodesThemFromAnyStart) {
  RSFEC_REQUIRE_VECTORS();
  const Bytes packets = recording("dvb_input.ts");
  for (const InnerRate rate : kRates) {
    std::string name(to_string(rate));
    name[1] = '_';
    const LinkSpec spec = inside(LinkSpec::dvb(), rate, LineForm::packed);
    const Bytes theirs = recording("dvb_inner_" + name + ".bin");
    Bytes ours = encode_link(spec, packets);
    ours.resize(theirs.size());
    EXPECT_EQ(ours, theirs) << name;
    const std::size_t missing = lost(spec, packets, decode_link(spec, theirs));
    EXPECT_LE(missing, 11 + 8) << "the interleaver and the peer hold back the last packets";
    for (const std::size_t start : {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 1001}) {
      const Bytes late = Bits(theirs).erase(0, start).packed();
      EXPECT_LE(lost(spec, packets, decode_link(spec, late)), missing + 1) << name << " " << start;
    }
  }
}

TEST(Inner, EveryTurnMirrorAndStartIsFoundFromTheFirstFrame) {
  Random random;
  for (const InnerRate rate : kRates) {
    for (unsigned way = 0; way < 16; ++way) {
      LinkSpec spec = inside(way < 8 ? cadu("ccsds") : LinkSpec::dvb(), rate);
      spec.nrzm = way < 8 && random.chance(0.5);
      const Bytes frames = some_frames(random, spec, way < 8 ? 5 : 24);
      Soft symbols = modulate(spec, frames);
      turn(symbols, 0, way % 4, way % 8 >= 4);
      symbols.insert(symbols.begin(), random.below(5000), 0);
      EXPECT_EQ(lost_of(spec, frames, with_noise(random, symbols, 0.35)), 0)
          << to_string(rate) << ", way " << way << ", NRZ-M " << spec.nrzm;
    }
  }
}

TEST(Inner, TheGeneratorsOrderAndInversionAreFoundAndReported) {
  Random random;
  const LinkSpec spec = inside(cadu("ccsds"), InnerRate::r1_2);
  const Bytes frames = some_frames(random, spec, 3);
  for (unsigned way = 0; way < 4; ++way) {
    const bool g2_first = way % 2 != 0, g2_inverted = way / 2 != 0;
    Soft symbols = modulate(spec, frames);
    for (std::size_t at = 0; at < symbols.size(); at += 2) {
      if (!g2_inverted) symbols[at + 1] *= -1;
      if (g2_first) std::swap(symbols[at], symbols[at + 1]);
    }
    symbols.insert(symbols.begin(), 101, 0);
    const LinkOutput output = decode_link(spec, as_f32(with_noise(random, symbols, 0.5)));
    ASSERT_EQ(output.bytes, frames);
    EXPECT_EQ(output.frames[1].alignment, (InnerAlignment{1, g2_first, g2_inverted}));
    EXPECT_EQ(output.frames[1].symbol, 101 + 16 * spec.sent_bytes());
  }
}

TEST(Inner, ASlipCostsItsFrameAndEachBurstKeepsItsFirst) {
  Random random;
  for (const InnerRate rate : kRates) {
    SCOPED_TRACE(to_string(rate));
    const LinkSpec spec = inside(cadu("ccsds,interleave=2"), rate);
    Bytes frames;
    Soft bursts;
    for (unsigned i = 0; i < 6; ++i) {
      const Bytes some = some_frames(random, spec, 1 + i % 3);
      Soft symbols = rate <= InnerRate::r2_3 ? modulate(spec, some) : burst(spec, some, 100);
      turn(symbols, 0, random.below(4));
      bursts.insert(bursts.end(), random.between(300, 20000), 0);
      bursts.insert(bursts.end(), symbols.begin(), symbols.end());
      frames.insert(frames.end(), some.begin(), some.end());
    }
    EXPECT_EQ(lost_of(spec, frames, with_noise(random, bursts, 0.35)), 0);

    Soft symbols = modulate(spec, frames);
    const std::size_t frame = symbols.size() / 12;
    turn(symbols, (8 * frame + frame / 2) / 2 * 2, 1);
    symbols.insert(symbols.begin() + 5 * frame + frame / 2, 1);
    symbols.erase(symbols.begin() + 2 * frame + frame / 2);
    EXPECT_LE(lost_of(spec, frames, with_noise(random, symbols, 0.35)), 3);
  }
}

TEST(Inner, AnyScaleWorksAsDoOutliersZerosNanAndInfinities) {
  Random random;
  const LinkSpec spec = inside(LinkSpec::cadu(), InnerRate::r1_2);
  const Bytes frames = some_frames(random, spec, 4);
  constexpr float kInfinity = std::numeric_limits<float>::infinity();
  for (const float scale : {1e-30F, 1e-3F, 1.0F, 3e4F, 1e30F}) {
    Soft symbols = with_noise(random, burst(spec, frames, 100), 0.55);
    for (std::size_t at = 0; at < symbols.size(); ++at) {
      // The level also fades by 30 dB and comes back.
      symbols[at] *= scale * std::pow(5.6F, std::sin(static_cast<float>(at) / 3000));
      if (at < 200 || !random.chance(0.02)) continue;
      symbols[at] = std::array{0.0F, NAN, kInfinity, -kInfinity, -1e6F * scale}[random.below(5)];
    }
    EXPECT_EQ(lost_of(spec, frames, symbols), 0) << scale;
  }
  for (const float nothing : {0.0F, NAN, kInfinity}) {
    EXPECT_TRUE(decode_link(spec, as_f32(Soft(100000, nothing))).frames.empty());
  }
}

TEST(Inner, EveryLineFormGivesTheSameInPiecesOfAnySize) {
  Random random;
  for (const std::string& form : line_form_names()) {
    for (const InnerRate rate : {InnerRate::none, kRates[random.below(5)]}) {
      LinkSpec spec = inside(cadu("ccsds"), rate, parse_line_form(form));
      spec.nrzm = random.chance(0.5);
      spec.marker = 0x352ef853;
      const Bytes frames = some_frames(random, spec, 30), line = encode_link(spec, frames);
      const LinkOutput whole = decode_link(spec, line);
      EXPECT_EQ(whole.bytes, frames) << form;
      LinkDecoder decoder(spec);
      LinkOutput output;
      for (std::span rest(line); !rest.empty();) {
        const std::size_t size = std::min(rest.size(), random.below(1 << random.below(15)));
        decoder.push(rest.first(size), output);
        rest = rest.subspan(size);
      }
      decoder.finish(output);
      EXPECT_EQ(output, whole) << form;
    }
  }
  EXPECT_TRUE(refuses(
      [] {
        decode_link(inside(cadu("ccsds"), InnerRate::r1_2, LineForm::bits), Bytes{0, 1, 7});
      },
      "byte 2 is 7"));
}

TEST(Inner, FurtherPassesWinMostOfTheFramesThatOnePassLoses) {
  Random random;
  LinkSpec spec = inside(LinkSpec::cadu(), InnerRate::r1_2);
  const Bytes frames = some_frames(random, spec, 200);
  const Soft symbols = with_noise(random, modulate(spec, frames), deviation_at(spec, 2));
  const std::size_t by_default = lost_of(spec, frames, symbols);
  spec.passes = 1;
  const std::size_t by_one = lost_of(spec, frames, symbols);
  EXPECT_GT(by_one, 20);
  EXPECT_LT(by_one, 70);
  EXPECT_LE(5 * by_default, by_one);
}

TEST(Inner, NoiseGivesNoGoodFrame) {
  Random random;
  const std::size_t millions = std::getenv("RSFEC_SWEEP") != nullptr ? 100 : 1;
  for (const LinkSpec& link : {LinkSpec::cadu(), LinkSpec::dvb()}) {
    LinkDecoder decoder(inside(link, InnerRate::r1_2));
    LinkOutput output;
    for (std::size_t i = 0; i < millions; ++i) {
      decoder.push(as_f32(with_noise(random, Soft(1000000), 1)), output);
    }
    decoder.finish(output);
    EXPECT_EQ(std::ranges::count_if(output.frames, &LinkFrame::ok), 0);
  }
}

TEST(InnerCommands, TheHintNamesTheLineAndTheSummaryWhatWasFound) {
  const std::string options = "--inner 3/4 --line f32 --nrzm";
  const Outcome cadu = run(fmt::format(R"(
    seq 9999 | head -c 8920 | rsfec cadu encode -q {0} | tail -c +5 > line
    rsfec cadu decode line > /dev/null; rsfec cadu decode {0} line > /dev/null)",
                                       options));
  EXPECT_TRUE(contains(cadu.err, "--code ccsds,interleave=4 --randomizer 255 " + options));
  EXPECT_TRUE(contains(cadu.err, "inner code of 10 frames: G1 then G2, phase 3\n"));
  const Outcome dvb = run(R"(row=G`seq -s '' 999 | head -c 186`; yes $row | head -n 40 |
    rsfec dvb encode -q --inner 7/8 --line s8 | rsfec dvb decode)");
  EXPECT_TRUE(contains(dvb.err, "with --inner 7/8 --line s8, or with --inner 7/8 --line u8\n"));
}

TEST(InnerCommands, ALivePipeGivesFramesBeforeItEndsInBoundedMemory) {
  const Outcome live = run(R"(
    mkfifo seen
    send() { head -c $1 /dev/zero | tr '\0' G | rsfec cadu encode -q --inner 1/2 --line s8; }
    receive() { rsfec cadu decode -q --inner 1/2 --line s8; }
    (send 35680; timeout 60 cat seen || echo waited >&2) |
      receive | (head -c 20000 | wc -c; timeout 60 tee seen < /dev/null; cat > /dev/null)
    ulimit -d 32000
    send 4460000 | receive | wc -c)");
  EXPECT_EQ(live.out + live.err, "20000\n4460000\n");
}

}  // namespace
}  // namespace rsfec::test::link
