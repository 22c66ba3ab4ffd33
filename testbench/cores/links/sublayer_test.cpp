// Frames from one rsfec_25g_sublayer to another. The line is 64 bits wide, and with RSFEC_SWEEP it
// has each width in turn.
#include <gtest/gtest.h>

#include "ethernet_rig.hpp"
#include "harness/links/sublayer_bench.hpp"
#include "support/random.hpp"

namespace rsfec::test::eth {
namespace {

namespace pcs = lockstep::pcs;

constexpr unsigned kControl = 200, kStatus = 201, kCorrected = 202, kFailed = 204, kSymbols = 210;
constexpr unsigned kFec = 4, kUnmarked = 2, kAligned = 0xc102, kNotAligned = 0x8002, kHighSer = 4;
constexpr std::size_t kWord = ethernet::kWordBlocks;

class Sublayer : public testing::TestWithParam<unsigned> {
 protected:
  // All that `sender` has so far goes in, and idles after it.
  void play(std::size_t idle_words = 6) {
    sender.idle(2 * kWord * idle_words);
    bench.sent = pcs::encode(sender.characters);
    sender.characters.resize(8 * bench.sent.size(), pcs::kIdle);
    bench.run_to(bench.sent.size() - kWord);  // The rest goes in while the registers are used.
  }

  void await_lock() { play(2 * kSpacing + 10); }

  void frames(std::size_t words) {
    sender.fill(sender.characters.size() / 8 / kWord + words, kSpacing / 4, random);
  }

  void set_both(unsigned control) {
    for (lockstep::Lockstep* end : {&bench.sender, &bench.receiver})
      bench.write(*end, kControl, control);
  }

  // One wrong bit in every so many lanes of 16.
  void damage_every(unsigned lanes) {
    bench.noise = [this, lanes, count = 0U]() mutable {
      return lanes != 0 && ++count % lanes == 0 ? ++flips, 1U << random.below(16) : 0;
    };
  }

  pcs::Arrivals arrivals() const { return pcs::frames_in(pcs::decode(bench.received)); }

  // The frames that were sent from the `first` on have all come.
  void expect_all_from(std::size_t first) const {
    const auto arrived = arrivals().frames;
    const std::size_t count = sender.frames.size() - first;
    ASSERT_GT(count, 0);
    ASSERT_GE(arrived.size(), count);
    EXPECT_TRUE(std::equal(arrived.end() - count, arrived.end(), sender.frames.begin() + first));
  }

  std::uint32_t counter(unsigned low) {
    const std::uint32_t half = bench.read(bench.receiver, low);
    return bench.read(bench.receiver, low + 1) << 16 | half;
  }

  std::size_t invalid_since(std::size_t first) const {
    return std::count_if(bench.received.begin() + first, bench.received.end(),
                         [](const ethernet::Block& block) { return !block.valid(); });
  }

  Random random;
  lockstep::SublayerBench bench{rig(GetParam()), seed() + random(), true};
  pcs::Sender sender;
  unsigned flips = 0;
};

INSTANTIATE_TEST_SUITE_P(Ethernet, Sublayer,
                         testing::ValuesIn(std::getenv("RSFEC_SWEEP") != nullptr
                                               ? std::vector{64U, 80U, 128U, 160U}
                                               : std::vector{64U}),
                         testing::PrintToStringParamName());

TEST_P(Sublayer, FramesOfEverySizeCrossANoisyLineInTimeAndItsErrorsAreCounted) {
  await_lock();
  EXPECT_EQ(bench.read(bench.receiver, kControl), kFec);
  EXPECT_EQ(bench.read(bench.receiver, kStatus), kAligned);
  // Where markers come more often than they should, short frames pay for the long ones.
  const std::size_t step = std::getenv("RSFEC_SWEEP") != nullptr ? 1 : 23;
  for (std::size_t size = 64; size <= 1518; size += size < 128 ? 1 : step) {
    sender.send_random(size, random);
    for (std::size_t i = size / 40 / kSpacing; i > 0; --i) sender.send_random(64, random);
  }
  damage_every(50);
  play(0);
  damage_every(0);
  play();
  EXPECT_EQ(lost(sender, arrivals()), 0);
  const auto bits = pcs::delays(bench.sent, bench.sent_at, bench.received, bench.received_at);
  ASSERT_TRUE(bits);
  EXPECT_LE(bits->second / 25.78125, 983);
  EXPECT_LE(bits->second - bits->first, 2 * 264) << "the delay varies by more than the manual says";

  EXPECT_EQ(counter(kSymbols), flips);
  EXPECT_NEAR(counter(kCorrected), flips * 50.0 / 330, 2);
  EXPECT_EQ(counter(kFailed), 0);
  EXPECT_EQ(counter(kSymbols), 0) << "reading clears it";
}

TEST_P(Sublayer, TheCrossingsAllowForSlowPathsAndWander) {
  for (const unsigned control : {kFec, 0U}) {
    set_both(control);
    await_lock();
    const std::size_t first = sender.frames.size();
    for (const int bits : {-75, 150, -75}) {  // 2.9 ns either way
      bench.shift_core_clocks(bits);
      frames(2 * kSpacing);
      play(1);
    }
    play();
    expect_all_from(first);
  }
}

TEST_P(Sublayer, FecIsSwitchedOffAndOnUnderTraffic) {
  await_lock();
  for (const unsigned control : {0U, kFec, 0U}) {
    frames(20);
    bench.sent = pcs::encode(sender.characters);
    bench.run_to(bench.sent.size() - 12 * kWord);
    set_both(control);
    await_lock();
    EXPECT_EQ(bench.read(bench.receiver, kStatus), control == kFec ? kAligned : kNotAligned);
    const std::size_t first = sender.frames.size();
    frames(20);
    play();
    expect_all_from(first);
  }
  EXPECT_GT(lost(sender, arrivals()), 0);
}

TEST_P(Sublayer, WithoutFecTheLineIsTheBlocksAndAnErrorStaysWhereItFell) {
  set_both(0);
  play(30);
  const std::size_t first = bench.received.size();
  frames(30);
  damage_every(400);
  play(0);
  damage_every(0);
  play();
  const auto start = std::ranges::find(bench.sent, bench.received[first]);
  ASSERT_NE(start, bench.sent.end());
  unsigned wrong = 0;
  for (std::size_t i = 0; first + i < bench.received.size(); ++i) {
    wrong += std::popcount(start[i].payload ^ bench.received[first + i].payload) +
             std::popcount<unsigned>(start[i].header ^ bench.received[first + i].header);
  }
  EXPECT_GT(flips, 20);
  EXPECT_EQ(wrong, flips);
}

TEST_P(Sublayer, TheLinkReturnsAfterALossOfSignalAndAfterNoise) {
  for (const unsigned control : {kFec, 0U}) {
    for (const bool detected : {false, true}) {
      set_both(control);
      await_lock();
      frames(30);
      bench.sent = pcs::encode(sender.characters);
      bench.run_to(bench.sent.size() - 20 * kWord + random.below(kWord));
      bench.receiver["signal_detect"][0] = detected;
      bench.noise = [&] { return random.below(1 << 16); };
      bench.run_to(bench.sent.size() - 10 * kWord);
      EXPECT_EQ(bench.receiver["rx_locked"][0], 0);
      damage_every(0);
      bench.receiver["signal_detect"][0] = 1;
      await_lock();
      const std::size_t first = sender.frames.size();
      frames(10);
      play();
      expect_all_from(first);
    }
    if (control == kFec) {
      EXPECT_GT(lost(sender, arrivals()), 0);
    }
  }
}

TEST_P(Sublayer, AFailedWordIsMarkedUnlessThatIsBypassedAndThenTheMonitorWatches) {
  const auto invalid_after_a_failed_word = [&] {
    const std::size_t first = bench.received.size();
    // Enough to fail a word even if they straddle two.
    bench.noise = [count = 0]() mutable { return ++count <= 24 ? 0x100U : 0; };
    play(8);
    return invalid_since(first);
  };
  await_lock();
  std::size_t marked = 0, unmarked = 0;
  for (int i = 0; i < 4; ++i) marked += invalid_after_a_failed_word();
  EXPECT_GE(marked, 4 * 12);
  EXPECT_GE(counter(kFailed), 4);
  bench.write(bench.receiver, kControl, kFec | kUnmarked | 1);
  EXPECT_EQ(bench.read(bench.receiver, kControl), kFec | kUnmarked) << "correction stays on";
  for (int i = 0; i < 4; ++i) unmarked += invalid_after_a_failed_word();
  EXPECT_LT(unmarked, 12);
  EXPECT_GE(counter(kFailed), 4);

  // A window has 8 * kSpacing words of 330 lanes, and may have 417 errors.
  const unsigned lanes = 8 * kSpacing * 330;
  play(8 * kSpacing);
  damage_every(lanes / 400 + 1);
  play(2 * 8 * kSpacing);
  EXPECT_EQ(bench.read(bench.receiver, kStatus), kAligned);
  damage_every(lanes / 430);
  play(2 * 8 * kSpacing + 6);
  damage_every(0);
  const std::size_t first = bench.received.size();
  play(std::getenv("RSFEC_SWEEP") != nullptr && GetParam() == 160 ? 37 * 8 * kSpacing : 20);
  EXPECT_EQ(invalid_since(first), bench.received.size() - first);
  if (bench.received.size() - first > 100 * kWord) {
    play(4 * 8 * kSpacing);
  } else {
    bench.write(bench.receiver, kControl, kFec);
    play();
  }
  EXPECT_EQ(invalid_since(bench.received.size() - kWord), 0);
  EXPECT_EQ(bench.read(bench.receiver, kStatus), kAligned | kHighSer)
      << "it stays until it is read";
  EXPECT_EQ(bench.read(bench.receiver, kStatus), kAligned);
}

}  // namespace
}  // namespace rsfec::test::eth
