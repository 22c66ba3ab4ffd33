// CD-ROM sectors against real ones, and under scratches and scattered errors.
#include <rsfec/cdrom.hpp>

#include <algorithm>

#include "bytes.hpp"
#include "support/shell.hpp"
#include "support/vectors.hpp"

namespace rsfec::test {
namespace {

using cdrom::Kind;
using cdrom::kSectorSize;

// At 00:02:0`frame`.
Bytes random_sector(Random& random, Kind kind = Kind::mode1, std::uint8_t frame = 0) {
  Bytes sector = random_bytes(random, kSectorSize);
  for (std::size_t i = 0; i < 12; ++i) sector[i] = i % 11 == 0 ? 0 : 0xff;
  const std::uint8_t mode = kind == Kind::mode1 ? 1 : 2;
  const std::uint8_t submode = kind == Kind::form2 ? 0x20 : 0x08;
  std::ranges::copy(Bytes{0, 2, frame, mode, 0, 0, submode, 0, 0, 0, submode, 0}, &sector[12]);
  cdrom::encode(sector);
  return sector;
}

void expect_unchanged(const Bytes& given, Kind kind, bool ok) {
  Bytes sector = given;
  const cdrom::SectorResult found = cdrom::repair_any(sector);
  EXPECT_EQ(found.kind, kind);
  EXPECT_EQ(found.result.status, ok ? Status::clean : Status::uncorrectable);
  EXPECT_TRUE(sector == given);
}

TEST(Cdrom, RealSectorsCheckCleanAndEncodeAgain) {
  RSFEC_REQUIRE_VECTORS();
  const std::string image = read_file(vectors_dir() / "cdrom_mode1_sectors.bin");
  const Outcome checked = run("rsfec cdrom repair", image);
  EXPECT_EQ(checked.status, 0);
  EXPECT_EQ(checked.err, "2 sectors: 2 clean, 0 corrected (0 bytes), 0 uncorrectable\n");
  EXPECT_TRUE(checked.out == image);
  std::string bare = image;
  for (std::size_t at = 0; at < bare.size(); at += kSectorSize)
    bare.replace(at + 2064, 288, 288, '?');
  EXPECT_TRUE(run("rsfec cdrom encode", bare).out == image);
}

TEST(Cdrom, RepairsAScratchOf86BytesAnywhere) {
  Random random;
  const Bytes clean = random_sector(random);
  for (std::size_t start = 0; start + 80 <= kSectorSize; start += 8) {
    const std::size_t length =
        start % 16 == 0 ? 80 : std::min<std::size_t>(86, kSectorSize - start);
    Bytes sector = clean;
    scratch(random, sector, start, length);
    ASSERT_EQ(cdrom::repair(sector).corrected, length) << "scratch at byte " << start;
    ASSERT_EQ(sector, clean);
  }
}

TEST(Cdrom, IteratesOverScatteredErrorsAndIsNeverWrong) {
  Random random;
  const Bytes clean = random_sector(random);
  const auto repaired_of_20 = [&](std::size_t errors) {
    int repaired = 0;
    for (int trial = 0; trial < 20; ++trial) {
      Bytes damaged = clean;
      for (const std::size_t at : random.positions(errors, kSectorSize))
        scratch(random, damaged, at);
      Bytes sector = damaged;
      const bool ok = cdrom::repair(sector).ok();
      EXPECT_EQ(sector, ok ? clean : damaged);
      repaired += ok;
    }
    return repaired;
  };
  EXPECT_GE(repaired_of_20(40), 16);  // Several P words have two errors, so one pass would not do.
  EXPECT_EQ(repaired_of_20(300), 0);
}

// Rows 3 and 10 of column 5 lie on the same two diagonals as rows 4 and 11 of column 6.
TEST(Cdrom, ErasuresUndoTwoErrorsInEachOfTwoCrossingWords) {
  Random random;
  const Bytes clean = random_sector(random);
  Bytes sector = clean;
  for (const std::size_t cell : {43 * 3 + 5, 43 * 10 + 5, 43 * 4 + 6, 43 * 11 + 6}) {
    sector[12 + 2 * cell] ^= 0x5a;  // Equal errors, which no word can take for a single one.
  }
  EXPECT_EQ(cdrom::repair(sector).corrected, 4U);
  EXPECT_EQ(sector, clean);
}

TEST(Cdrom, CommandLeavesALostSectorAsItIs) {
  Random random;
  const Bytes clean = random_sector(random);
  Bytes light = clean;
  scratch(random, light, 500, 80);
  Bytes heavy = clean;
  scratch(random, heavy, 500, 400);
  const Shell shell;
  const Outcome outcome =
      shell.run("rsfec cdrom repair --report log", text_of(light) + text_of(heavy));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.out == text_of(clean) + text_of(heavy));
  EXPECT_EQ(outcome.err,
            "2 sectors: 0 clean, 1 corrected (80 bytes), 1 uncorrectable (first: sector 1)\n");
  EXPECT_TRUE(contains(shell.read("log"), R"({"word":1,"status":"uncorrectable")"));
}

TEST(Cdrom, VideoCdSectorsCheckCleanAndEncodeAgain) {
  RSFEC_REQUIRE_VECTORS();
  const std::string image = read_file(vectors_dir() / "disc/cdrom_mode2_sectors.bin");
  const Outcome checked = run("rsfec cdrom repair", image);
  EXPECT_EQ(checked.status, 0);
  EXPECT_EQ(
      checked.err,
      "8 sectors: 4 clean, 0 corrected (0 bytes), 0 uncorrectable, 4 without parity (4 Form 2)\n");
  EXPECT_TRUE(checked.out == image);
  std::string bare = image;
  for (std::size_t i = 0; i < 8; ++i) {
    const std::size_t checks = i < 4 ? 280 : 4;
    bare.replace((i + 1) * kSectorSize - checks, checks, checks, '?');
  }
  EXPECT_TRUE(run("rsfec cdrom encode", bare).out == image);
}

TEST(Cdrom, RepairsForm1WhateverItsHeadersHaveBecome) {
  Random random;
  const Bytes clean = random_sector(random, Kind::form1);
  for (std::size_t start = 15; start + 86 <= kSectorSize; start += start < 24 ? 1 : 97) {
    Bytes sector = clean;
    scratch(random, sector, start, 86);
    if (start <= 18) sector[18] = sector[22] = 0x20;
    if (start == 15) sector[15] = 1;
    if (start % 2 == 0) scratch(random, sector, 0, 12);
    ASSERT_EQ(cdrom::repair_any(sector).kind, Kind::form1) << "scratch at byte " << start;
    ASSERT_EQ(sector, clean);
  }
  Bytes sector = clean;
  scratch(random, sector, 0, 40);
  EXPECT_TRUE(contains(run("rsfec cdrom repair", text_of(sector)).err, "next to the address"));
}

TEST(Cdrom, RestoresTheSyncAndModeOfForm2) {
  Random random;
  Bytes clean = random_sector(random, Kind::form2);
  for (const bool has_edc : {true, false}) {
    if (!has_edc) std::fill(clean.end() - 4, clean.end(), 0);
    for (std::size_t at = 0; at <= (has_edc ? 15 : 11); at += at == 11 ? 4 : 1) {
      Bytes sector = clean;
      scratch(random, sector, at);
      const cdrom::SectorResult found = cdrom::repair_any(sector);
      EXPECT_EQ(found.kind, Kind::form2);
      EXPECT_EQ(found.result.positions, std::vector<std::size_t>{at});
      EXPECT_TRUE(sector == clean) << "byte " << at;
    }
  }
  Bytes sector = clean;
  sector[5] = 0;
  const Outcome outcome = run("rsfec cdrom repair", text_of(sector));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_TRUE(outcome.out == text_of(clean));
  EXPECT_TRUE(contains(outcome.err, "0 clean, 1 corrected (1 byte), 0 uncorrectable\n"));
}

// The EDC survives a slip where zeros lie at its ends, so half of the sectors are chosen for that.
TEST(Cdrom, NeverMiscorrectsASectorThatSlipped) {
  Random random;
  for (int trial = 0; trial < 80; ++trial) {
    Bytes clean = random_sector(random, Kind::form1);
    if (trial % 4 == 3) std::fill(&clean[16], &clean[random.between(30, 2070)], 0);
    cdrom::encode(clean);
    while (trial % 8 < 4 && clean[2075 + trial % 2] != 0) {
      scratch(random, clean, 2070, 2);
      scratch(random, clean, 98);  // In the same P word as byte 2076.
      cdrom::encode(clean);
    }
    for (const int shift : {-2, -1, 1, 2}) {
      Bytes slipped = clean;
      slipped.resize(kSectorSize + 2);
      const auto at = slipped.begin() + (trial % 3 == 0 ? 0 : 16);
      shift < 0 ? slipped.erase(at, at - shift) : slipped.insert(at, shift, 0);
      slipped.resize(kSectorSize);
      Bytes sector = slipped;
      const bool ok = cdrom::repair(sector).ok();
      ASSERT_TRUE(sector == (ok ? clean : slipped)) << "trial " << trial << ", shift " << shift;
    }
  }
}

TEST(Cdrom, RebuildsTheWholeParityOfForm1) {
  Random random;
  const Bytes clean = random_sector(random, Kind::form1);
  Bytes sector = clean;
  scratch(random, sector, 2076, 276);
  EXPECT_EQ(cdrom::repair(sector).corrected, 276U);
  EXPECT_TRUE(sector == clean);
}

TEST(Cdrom, NoRepairEndsInZeros) {
  Random random;
  Bytes empty = random_sector(random, Kind::form2);
  std::fill(empty.begin() + 24, empty.end(), 0);
  expect_unchanged(empty, Kind::form2, true);
  empty[22] = 0;
  expect_unchanged(empty, Kind::form1, false);
  empty[22] = empty[18];
  cdrom::encode(empty);
  expect_unchanged(empty, Kind::form2, true);
  empty[1000] = 1;
  expect_unchanged(empty, Kind::form2, false);

  for (const Kind kind : {Kind::mode1, Kind::form1}) {
    for (const std::size_t left : {12, 24, 60}) {
      Bytes sector = random_sector(random, kind);
      std::fill(sector.begin() + left, sector.end(), 0);
      expect_unchanged(sector, left == 12 ? Kind::unknown : kind, false);
    }
  }
}

TEST(Cdrom, TellsAudioFromWhatIsLeftOfData) {
  Random random;
  Bytes quiet(kSectorSize);
  for (std::size_t at = 0; at < kSectorSize; at += 2) {
    quiet[at] = quiet[at + 1] = at < 12 || random.chance(0.3) ? 0xff : 0;
  }
  for (const Bytes& audio : {quiet, Bytes(kSectorSize), random_bytes(random, kSectorSize)}) {
    expect_unchanged(audio, Kind::audio, true);
  }
  Bytes mode0 = random_sector(random);
  std::fill(mode0.begin() + cdrom::kModeOffset, mode0.end(), 0);
  expect_unchanged(mode0, Kind::mode0, true);
  Bytes headless = random_sector(random);
  scratch(random, headless, 0, 400);
  expect_unchanged(headless, Kind::unknown, false);
  Bytes form1 = random_sector(random, Kind::form1);
  scratch(random, form1, 500, 400);
  scratch(random, form1, 3, 2);
  expect_unchanged(form1, Kind::unknown, false);
}

TEST(Cdrom, CommandTakesAMixedImage) {
  Random random;
  std::string image;
  for (const Kind kind : {Kind::mode1, Kind::form2, Kind::form1})
    image += text_of(random_sector(random, kind));
  image += std::string(kSectorSize, 0) + text_of(random_bytes(random, kSectorSize));
  const Outcome encoded = run("rsfec cdrom encode", image);
  EXPECT_TRUE(encoded.out == image);
  EXPECT_EQ(encoded.err, "encoded 3 sectors, 2 without parity (2 audio)\n");

  Bytes damaged = bytes_of(image);
  for (const std::size_t sector : {0, 2}) scratch(random, damaged, sector * kSectorSize + 100, 50);
  const Shell shell;
  const Outcome repaired = shell.run("rsfec cdrom repair --report log", text_of(damaged));
  EXPECT_EQ(repaired.status, 0);
  EXPECT_TRUE(repaired.out == image);
  EXPECT_EQ(repaired.err,
            "5 sectors: 0 clean, 2 corrected (100 bytes), 0 uncorrectable, 3 without parity (1 "
            "Form 2, 2 audio)\n");
  EXPECT_TRUE(contains(shell.read("log"), R"({"word":4,"status":"unchecked")"));
}

TEST(Cdrom, CommandDoesNotTakeAHoleInADataTrackForSilence) {
  Random random;
  const std::string before = text_of(random_sector(random, Kind::form1, 0));
  const std::string after = text_of(random_sector(random, Kind::form1, 3));
  const Outcome hole = run("rsfec cdrom repair", before + std::string(2 * kSectorSize, 0) + after);
  EXPECT_EQ(hole.status, 1);
  EXPECT_TRUE(contains(hole.err, "2 uncorrectable (first: sector 1)"));
  const std::string noise = text_of(random_bytes(random, 2 * kSectorSize));
  EXPECT_TRUE(contains(run("rsfec cdrom repair", before + noise + after).err, "may be lost data"));
  EXPECT_TRUE(contains(run("rsfec cdrom repair", noise).err, "nothing was checked"));
  const Outcome zeros = run("rsfec cdrom repair", std::string(kSectorSize, 0));
  EXPECT_EQ(zeros.status, 1);
  EXPECT_TRUE(contains(zeros.err, "had no Mode 1 header"));
}

TEST(Cdrom, CommandNamesWhatItCannotEncode) {
  Random random;
  Bytes sector = random_sector(random, Kind::form1);
  sector[22] = 0x20;
  EXPECT_TRUE(refuses([&] { cdrom::encode(sector); }, "the other Form 2"));
  sector[cdrom::kModeOffset] = 3;
  const Shell shell;
  shell.write("out", "kept");
  const Outcome mode3 = shell.run("rsfec cdrom encode -o out", text_of(sector));
  EXPECT_EQ(mode3.status, 2);
  EXPECT_EQ(mode3.err, "rsfec: sector 0: the header says mode 3, not mode 1 or 2\n");
  const Outcome unsynced = shell.run("rsfec cdrom encode -o out", std::string(kSectorSize, 'x'));
  EXPECT_TRUE(contains(unsynced.err, "no sector starts with the sync"));
  EXPECT_EQ(shell.read("out"), "kept");
}

}  // namespace
}  // namespace rsfec::test
