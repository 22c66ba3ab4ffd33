// The 25G sublayer's C++ and RTL, against each other on every clock and against the model.
#include <fmt/core.h>

#include "cores/links/mismatch.hpp"
#include "ethernet_rig.hpp"
#include "harness/links/ethernet_bench.hpp"
#include "model/links/ethernet_vectors.hpp"
#include "support/errors.hpp"
#include "support/shell.hpp"

namespace rsfec::test::eth {
namespace {

const std::size_t kPeriodColumns = 2 * kWordBlocks * kSpacing;

class EthernetCores : public testing::Test {
 protected:
  // It is idle until the receiver has lock.
  EthernetCores() { sender.idle(kPeriodColumns + 8); }

  pcs::Blocks sent() {
    sender.idle(6 * kWordBlocks);
    return pcs::encode(sender.characters);
  }
  // From the model alone, for the tests of the receiver.
  pcs::Bytes line_of(std::size_t words) {
    sender.fill(words, kSpacing, random);
    return transmit(kSpacing, sent());
  }
  pcs::Arrivals arrivals(const pcs::Bytes& line) {
    return pcs::frames_in(pcs::decode(bench.receive(line)));
  }

  Random random;
  lockstep::EthernetBench bench{rig(), kSpacing, seed(), true};
  pcs::Sender sender;
};

TEST_F(EthernetCores, TheVectorsMatchBitForBitInBothDirections) {
  RSFEC_REQUIRE_VECTORS();
  const Vector annex("eth_annex91a.txt"), mixed("eth_mixed.txt");
  ASSERT_EQ(annex.blocks.size(), 80);
  ASSERT_EQ(mixed.blocks.size(), 156);

  EXPECT_EQ(tail(bench.transmit(annex.lead(random, 1, 1) + annex.blocks), kWordBytes), annex.line);
  const pcs::Bytes locking = transmit(kSpacing, annex.lead(random, kSpacing + 1, 2));
  EXPECT_EQ(tail(bench.receive(locking + annex.line), 80), annex.blocks);

  const pcs::Blocks lead = mixed.lead(random, kSpacing, 1);
  EXPECT_EQ(tail(bench.transmit(lead + mixed.blocks), 2 * kWordBytes), mixed.line);
  EXPECT_EQ(bench.receive(transmit(kSpacing, lead) + mixed.line), mixed.blocks);
}

TEST_F(EthernetCores, EveryFrameArrivesWithUpToSevenErrorsInAWord) {
  sender.send_random(9000, random);
  while (sender.frames.size() < 41) sender.send_random(64, random);
  sender.fill(2 * kSpacing + 80, kSpacing, random);
  bench.jitter = 2;
  pcs::Bytes line = bench.transmit(sent());
  const std::size_t words = line.size() / kWordBytes;
  Counts counts{.words = words - kSpacing, .locks = 1};
  for (std::size_t word = 1; word < words; ++word) {
    const std::size_t errors = word % 8;
    pcs::damage(line, word, errors, random);
    counts.corrected_words += word >= kSpacing && errors != 0;
    counts.symbol_errors += word >= kSpacing ? errors : 0;
  }
  pcs::slip(line, 0, 1 + random.below(999), random);

  const pcs::Arrivals arrived = arrivals(line);
  EXPECT_EQ(lost(sender, arrived), 0);
  EXPECT_GE(arrived.smallest_gap, 5);
  EXPECT_EQ(bench.counts, counts);
}

TEST_F(EthernetCores, TogetherTakeAtMost900Nanoseconds) {
  sender.fill(4 * kSpacing, kSpacing, random);
  const pcs::Blocks blocks = sent();
  pcs::Bytes line = bench.transmit(blocks);
  pcs::slip(line, 0, 159, random);
  const pcs::Blocks received = bench.receive(line);
  const auto bits = pcs::delays(blocks, bench.sent_at, received, bench.received_at);
  ASSERT_TRUE(bits);
  EXPECT_LE(bits->second / 25.78125, 900);
}

TEST_F(EthernetCores, MakeRoomWhereNoBlockIsAllIdlesAndInALinkFault) {
  // The first of these starts in lane 4, so all do, and no block lies wholly in a gap.
  sender.idle(1);
  while (sender.characters.size() < 4 * 3 * kPeriodColumns) sender.send_random(68, random);
  const pcs::Characters fault{pcs::kSequence, 0, 0, 1};
  for (std::size_t i = 0; i < 3 * kPeriodColumns; ++i) {
    sender.characters.insert(sender.characters.end(), fault.begin(), fault.end());
  }
  const pcs::Blocks blocks = sent();
  const pcs::Bytes line = bench.transmit(blocks);

  // Every marker but the first was paid for, so the line is no longer than what went in.
  EXPECT_EQ(line.size() / kWordBytes, (blocks.size() + 4) / kWordBlocks);
  const pcs::Characters received = pcs::decode(bench.receive(line));
  EXPECT_EQ(lost(sender, pcs::frames_in(received)), 0);
  EXPECT_EQ(pcs::frames_in(received).smallest_gap, 8);
  EXPECT_EQ(std::ranges::count(received, pcs::kSequence), 3 * kPeriodColumns - 3 * 8);
  EXPECT_EQ(std::ranges::count(received, pcs::kError), 8);  // the PCS's first block
}

TEST_F(EthernetCores, NoDamagedFrameArrivesUnmarked) {
  while (sender.frames.size() < 600) sender.send_random(random.between(64, 100), random);
  pcs::Bytes line = line_of(0);
  std::size_t failed = 0;
  for (std::size_t word = kSpacing + 1; word < line.size() / kWordBytes; ++word) {
    if (word % 3 == 0 || random.chance(0.4)) continue;
    pcs::damage(line, word, random.chance(0.5) ? 8 : random.between(9, 528), random);
    ++failed;
  }
  const pcs::Arrivals arrived = arrivals(line);
  EXPECT_GT(lost(sender, arrived), failed);
  EXPECT_GT(arrived.frames.size(), 100);
  EXPECT_EQ(bench.counts.failed_words, failed);
  EXPECT_EQ(bench.counts.locks, 1);
}

TEST_F(EthernetCores, TheLinkComesBackAfterASlip) {
  const pcs::Bytes clean = line_of(5 * kSpacing + 30);
  for (const std::ptrdiff_t bits : {1, -1, 10, -160, static_cast<int>(random.below(5000)) + 100}) {
    pcs::Bytes line = clean;
    pcs::slip(line, 8 * kWordBytes * (kSpacing + 1) + random.below(5000), bits, random);
    const pcs::Arrivals arrived = arrivals(line);
    EXPECT_GT(lost(sender, arrived), 0);
    EXPECT_EQ(bench.counts.locks, 2) << bits;
    EXPECT_EQ(bench.counts.failed_words, 3);
    EXPECT_EQ(tail(arrived.frames, 1), tail(sender.frames, 1));
  }
}

TEST_F(EthernetCores, LockEndsAtTheFirstWordOfZerosAndTheFirstMarkerOutOfPlace) {
  const pcs::Bytes clean = line_of(6 * kSpacing + 20);
  const auto words_in_lock = [&](pcs::Bytes line) {
    bench.receive(line);
    EXPECT_EQ(bench.counts.locks, 2);
    EXPECT_EQ(bench.counts.failed_words, 0);
    line.resize(kWordBytes * (2 * kSpacing + 5));
    bench.receive(line);
    return bench.counts.words;
  };
  const auto second = kWordBytes * (kSpacing + 1);
  pcs::Bytes silent = clean, shorter = clean, longer = clean;
  std::fill_n(silent.begin() + second, kWordBytes * kSpacing, 0);
  pcs::slip(shorter, 8 * second, -8 * std::ptrdiff_t{kWordBytes}, random);
  longer.insert(longer.begin() + second, clean.begin() + second,
                clean.begin() + second + kWordBytes);
  EXPECT_EQ(words_in_lock(silent), 2);
  EXPECT_EQ(words_in_lock(shorter), kSpacing);
  EXPECT_EQ(words_in_lock(longer), kSpacing + 2);
}

TEST_F(EthernetCores, LockRidesOutOneMissingMarkerButNotTwoInARow) {
  const pcs::Bytes clean = line_of(9 * kSpacing + 20);
  for (const std::size_t second : {3, 4}) {
    pcs::Bytes line = clean;
    for (const std::size_t marker : {std::size_t{2}, second}) {
      const auto word = line.begin() + kWordBytes * kSpacing * marker;
      std::copy_n(word + kWordBytes, kWordBytes, word);
    }
    bench.receive(line);
    EXPECT_EQ(bench.counts.locks, second == 3 ? 2 : 1);
  }
}

TEST_F(EthernetCores, LockComesWithThreeWrongNibblesInEveryMarker) {
  pcs::Bytes line = line_of(2 * kSpacing);
  for (std::size_t at = 0; at < line.size(); at += kWordBytes * kSpacing) {
    for (const std::size_t n : random.positions(3, 12))
      line[at + n / 2 + n / 6] ^= random.between(1, 15) << n % 2 * 4;
  }
  EXPECT_EQ(lost(sender, arrivals(line)), 0);
  EXPECT_EQ(bench.counts.locks, 1);
}

TEST_F(EthernetCores, LockAtEveryBitOffset) {
  const pcs::Bytes clean = line_of(0);
  // Each piece lasts for a lock, three failed words and those that the search misses after them.
  pcs::Bytes line;
  for (std::ptrdiff_t offset = 0; offset < 160; ++offset) {
    pcs::Bytes piece(clean.begin(), clean.begin() + kWordBytes * (kSpacing + 1));
    pcs::slip(piece, 8 * piece.size(), 8 * kWordBytes * 9 - offset, random);
    pcs::slip(piece, 0, offset, random);
    line.insert(line.end(), piece.begin(), piece.end());
  }
  Receiver model(kSpacing);
  pcs::Blocks blocks;
  model.push(line, blocks);
  EXPECT_EQ(model.counts().locks, 160);

  // The cores take a tenth of them, unless RSFEC_SWEEP is set.
  const std::size_t piece = line.size() / 160, count = std::getenv("RSFEC_SWEEP") ? 160 : 16;
  pcs::Bytes some;
  for (std::size_t i = 0, first = random.below(160); i < count; ++i) {
    const auto from = line.begin() + piece * ((first + 51 * i) % 160);
    some.insert(some.end(), from, from + piece);
  }
  bench.receive(some);
  EXPECT_EQ(bench.counts.locks, count);
  EXPECT_LT(bench.pace_error, 3) << "each new lock may shift the pace, but loses no beat";
}

TEST_F(EthernetCores, WithoutLockThePcsGetsInvalidBlocksAtItsPace) {
  bench.receiver.clock_with({{"rst", 1}});
  bench.receiver.clock_with({});
  unsigned beats = 0;
  for (int clock = 0; clock < 10 * 33; ++clock) {
    for (std::uint32_t& lane : bench.receiver["line_data"]) lane = random();
    bench.receiver.clock();
    ASSERT_EQ(bench.receiver["locked"][0] | bench.receiver["pcs_header"][0], 0);
    beats += bench.receiver["pcs_valid"][0];
  }
  EXPECT_EQ(beats, 10 * 20);
}

TEST_F(EthernetCores, TheSecondMarkerMayHaveThreeWrongNibblesAndNotFour) {
  const pcs::Bytes clean = line_of(0);
  for (const std::size_t wrong : {3, 4}) {
    pcs::Bytes line(clean.begin(), clean.begin() + kWordBytes * (kSpacing + 1));
    line[kWordBytes * kSpacing + 3] ^= 0xff;  // not compared
    for (const std::size_t n : random.positions(wrong, 12)) {
      line[kWordBytes * kSpacing + n / 2 + n / 6] ^= random.between(1, 15) << n % 2 * 4;
    }
    bench.receive(line);
    EXPECT_EQ(bench.counts.locks, wrong == 3);
  }
}

TEST_F(EthernetCores, FollowTheModelOnBlocksThatNoPcsSends) {
  constexpr std::array<std::uint64_t, 16> kTypes{0x1e, 0x2d, 0x33, 0x66, 0x55, 0x78, 0x4b, 0x87,
                                                 0x99, 0xaa, 0xb4, 0xcc, 0xd2, 0xe1, 0xff, 0x1f};
  Scrambler scrambler;
  pcs::Blocks blocks(kWordBlocks * (2 * kSpacing + 60));
  for (Block& block : blocks) {
    const std::uint64_t fields = random.chance(0.2) ? 0 : random() << 8;
    block.header = random.chance(0.02) ? random.below(4) : random.chance(0.2) ? 2 : 1;
    block.payload = scrambler.scramble(random.chance(0.05) ? 0x1e : fields | kTypes[random() % 16]);
  }
  const pcs::Blocks received = bench.receive(bench.transmit(blocks));
  EXPECT_GT(std::ranges::count_if(received, &Block::valid), received.size() / 2);
  EXPECT_LT(std::ranges::count_if(received, &Block::valid), received.size());
}

TEST_F(EthernetCores, TheLineKeepsItsMarkersWhenThePcsStopsOrRushes) {
  sender.fill(kSpacing + 40, kSpacing, random);
  const pcs::Blocks blocks = sent();
  pcs::Bytes line;
  std::size_t slips = 0, offered = 0;
  bench.transmitter.clock_with({{"rst", 1}});
  for (std::size_t clock = 0, pace = 0; offered < blocks.size(); ++clock) {
    const std::size_t phase = clock / 33 - kSpacing;
    const std::size_t count = phase == 8 || (pace != 0 && phase != 4) ? 4 : 0;
    bench.offer(std::span(blocks).subspan(offered, count));
    offered += count;
    pace = bench.transmitter["pcs_pace"][0];
    slips += bench.transmitter["slipped"][0];
    if (bench.transmitter["line_valid"][0] != 0) bench.append_line(line);
  }
  EXPECT_EQ(slips, 2);
  const pcs::Arrivals arrived = arrivals(line);
  lost(sender, arrived);
  EXPECT_EQ(tail(arrived.frames, 1), tail(sender.frames, 1));
  EXPECT_EQ(bench.counts, (Counts{.words = line.size() / kWordBytes - kSpacing, .locks = 1}));
}

TEST_F(EthernetCores, TheBenchNoticesAnotherSpacingAndAStreamWithNoIdles) {
  lockstep::EthernetBench other(rig(), kSpacing == 2 ? 3 : kSpacing - 1, 1);
  const pcs::Blocks blocks = sent();
  EXPECT_TRUE(contains(mismatch_of([&] { other.transmit(blocks); }), "is not the model's"));
  EXPECT_TRUE(contains(mismatch_of([&] { other.receive(transmit(kSpacing, blocks)); }),
                       "a block came that the model does not give"));
  const auto data = [](std::size_t markers) {
    return pcs::Blocks(kWordBlocks * kSpacing * markers, {kDataHeader, 0});
  };
  bench.transmit(data(8));
  EXPECT_TRUE(refuses([&] { bench.transmit(data(14)); }, "too few idles"));
}

TEST_F(EthernetCores, SimulateTakesFramesBlocksOrALineAndRefusesWhatTheLinkLacks) {
  const Shell shell;
  const std::string counts = shell.run(simulate() + "--words 20").out;
  const std::size_t from = counts.find("frames sent") + 11;
  const std::string frames = counts.substr(from, counts.find('\n', from) + 1 - from);
  EXPECT_TRUE(contains(counts, "\nframes     " + frames));

  const pcs::Bytes line = line_of(kSpacing + 2);
  shell.write("line", std::string(line.begin(), line.end()));
  EXPECT_EQ(shell.run(simulate() + "--decode-only line -o blocks").status, 0);
  EXPECT_EQ(shell.read("blocks").size(), 9 * bench.receive(line).size());
  EXPECT_TRUE(contains(shell.run(simulate() + "blocks").out, "locks                1\n"));
  const Outcome unlocked = shell.run(simulate() + "--decode-only blocks");
  EXPECT_TRUE(contains(unlocked.out, "locks                0\n"));
  EXPECT_EQ(unlocked.status, 1);
  EXPECT_EQ(shell
                .run(simulate() + "blocks --waves >summary; grep -h '_data .end' "
                                  "waves/{en,de}coder.vcd | cut -d' ' -f3,5 | uniq")
                .out,
            "256 pcs_data\n160 line_data\n256 pcs_data\n");

  EXPECT_TRUE(contains(shell.run("echo > odd; " + simulate() + "odd").err, "a block is 9"));
  EXPECT_TRUE(contains(run(simulate() + "--code kp4").err, "has the code kr4"));
  EXPECT_TRUE(
      contains(run("rsfec simulate --link dvb --marker-spacing 4").err, "needs --link 25g"));
}

}  // namespace
}  // namespace rsfec::test::eth
