// Whatever rsfec shards is told and whatever befalls it, no byte is lost.
#include <algorithm>

#include "folder.hpp"

namespace rsfec::test {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;

const std::string kRaid = " --matrix raid6 -k 4 d{0..3} p q";
const std::string kWithFaults =
    "ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0 "
    "LD_PRELOAD='" RSFEC_FAULTS "' rsfec shards ";

class ShardSafety : public ShardFolder {
 protected:
  void SetUp() override {
    write_data({2000, 2000, 2000, 2000});
    must("rsfec shards encode --manifest m" + kRaid);
    intact_ = visible();
  }

  void reset_to(const Files& files) const {
    for (const auto& entry : fs::directory_iterator(shell_.path(""))) fs::remove_all(entry);
    for (const auto& [name, bytes] : files) shell_.write(name, bytes);
  }

  // Spoils each call that the command makes, in turn. `finish` must then complete its work.
  void spoil_every_call(const std::string& fault, const std::string& command,
                        const std::string& finish) {
    const Files before = visible();
    const auto spoilt_at = [&](int call) {
      return fault + "=" + std::to_string(call) + " " + kWithFaults + command;
    };
    const Outcome whole = shell_.run(spoilt_at(0));
    const Files after = visible();
    const auto calls = std::ranges::count(whole.err, '<');
    ASSERT_GT(calls, 5);
    for (int call = 1; call <= calls; ++call) {
      SCOPED_TRACE(spoilt_at(call));
      reset_to(before);
      const Outcome outcome = shell_.run(spoilt_at(call));
      Files now = visible();
      if (fault.ends_with("KILL_AT")) {
        EXPECT_EQ(outcome.status, 137);
      } else if (now != after) {
        EXPECT_EQ(outcome.status, 2);
        EXPECT_TRUE(contains(outcome.err, "No space left"));
      }
      for (const auto& file : before) EXPECT_TRUE(now.contains(file.first));
      for (const auto& [name, bytes] : now) {
        EXPECT_TRUE(bytes == after.at(name) || bytes == before.at(name)) << name;
      }
      if (command.find("--no-backup") == std::string::npos) {
        EXPECT_TRUE(still_holds(before));
      }
      EXPECT_EQ(shards(now == before ? command : finish).status, 0);
      ASSERT_TRUE(visible() == after);
    }
    reset_to(before);
  }

  Files intact_;
};

TEST_F(ShardSafety, EachRevertedEditIsKeptUnderANameOfItsOwn) {
  shell_.write("d1", std::string(2000, 'a'));
  EXPECT_EQ(shards("repair" + kRaid).err,
            "rebuilt 1 shard\nkept the old d1 as .rsfec-backup/1/d1\n");
  shell_.write("d1", "b");
  EXPECT_TRUE(contains(shards("repair --manifest m").err, "as .rsfec-backup/2/d1\n"));
  shell_.write("d1", "c");
  EXPECT_EQ(shards("repair --manifest m --no-backup").err,
            "the set is in " + fs::canonical(shell_.path("")).string() + "\nrebuilt 1 shard\n");
  intact_.insert({{".rsfec-backup/1/d1", std::string(2000, 'a')}, {".rsfec-backup/2/d1", "b"}});
  EXPECT_TRUE(everything() == intact_);
}

TEST_F(ShardSafety, ForceWithTooSmallAKKeepsTheDataFile) {
  const Outcome outcome = shards("encode --force --matrix cauchy -k 3 d{0..3} p q");
  EXPECT_TRUE(contains(outcome.err, "kept the old d3 as .rsfec-backup/1/d3\n"));
  EXPECT_TRUE(still_holds(intact_));
}

TEST_F(ShardSafety, NothingIsReplacedIfItCannotBeKept) {
  rot("d1", 0);
  must("touch .rsfec-backup");
  expect_refusal("repair --manifest m", 2, "cannot keep a backup in");
}

TEST_F(ShardSafety, OneFileUnderTwoNamesIsRefused) {
  must("ln -s d0 link; ln -s new dangling; ln -s . here; ln -s loop loop; ln d1 twin");
  const std::string encode = "encode --force --matrix raid6 -k 2 d0 d1 ";
  for (const char* parity : {"p ./d0", "p link", "p here/d1", "new dangling", "new here/new"}) {
    EXPECT_TRUE(contains(shards(encode + parity).err, "the same file")) << parity;
  }
  EXPECT_TRUE(contains(shards(encode + "p loop").err, "cannot read loop"));
  must("rm link dangling here loop twin");
  EXPECT_TRUE(everything() == intact_);
}

TEST_F(ShardSafety, SymbolicLinksStayAndHardLinksKeepTheOldContents) {
  rot("d0", 0);
  rot("d1", 0);
  const Files damaged = visible();
  must("mkdir far; mv d0 far/x; ln -s far/x d0; ln d1 twin");
  const Outcome outcome = shards("repair --manifest m");
  EXPECT_TRUE(contains(outcome.err, "kept the old d0 as far/.rsfec-backup/1/x\n"));
  EXPECT_TRUE(contains(outcome.err, "d1 has other hard links"));
  EXPECT_TRUE(fs::is_symlink(shell_.path("d0")));
  EXPECT_TRUE(shell_.read("far/x") == intact_["d0"]);
  EXPECT_TRUE(shell_.read("twin") == damaged.at("d1"));
  must("echo overwritten >twin");
  EXPECT_TRUE(still_holds(damaged));
}

TEST_F(ShardSafety, PrivateFilesStayPrivate) {
  rot("d0", 0);
  const Outcome outcome =
      shell_.run("umask 022; chmod 644 *; chmod 750 d0; rm p; NO_LINKS=1 " + kWithFaults +
                 "repair --manifest m; stat -c %a d0 .rsfec-backup/1/d0 p");
  EXPECT_EQ(outcome.out, "corrupt d0\nmissing p\n750\n750\n640\n");
}

TEST_F(ShardSafety, AnUnreadableSectorIsALostBlock) {
  must("echo >>d2");
  EXPECT_EQ(shell_.run("BAD_SECTOR=2001 " + kWithFaults + "repair --manifest m").status, 0);
  EXPECT_TRUE(visible() == intact_);
  EXPECT_TRUE(contains(shell_.run("BAD_SECTOR=2000 " + kWithFaults + "verify --manifest m").err,
                       "beyond repair"));
}

TEST_F(ShardSafety, NewFilesAndBackupsAreSyncedBeforeAnyRename) {
  must("rm d0 p");
  EXPECT_TRUE(contains(shell_.run(kWithFaults + "repair --manifest m").err,
                       "<write><fsync><fsync><rename><rename><fsync>rebuilt"));
  rot("d0", 0);
  EXPECT_TRUE(contains(shell_.run(kWithFaults + "repair" + kRaid).err,
                       "<fsync><mkdir><mkdir><link><fsync><fsync><fsync><rename><fsync>rebuilt"));
}

TEST_F(ShardSafety, ARepairThatCannotFinishWritingReplacesNothing) {
  must("cp d0 d1");
  const Files before = everything();
  const Outcome outcome = shell_.run("ulimit -f 1; rsfec shards repair" + kRaid);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "cannot write d1"));
  EXPECT_TRUE(everything() == before);
}

TEST_F(ShardSafety, AKillOrAFullDiskAtAnyPointLeavesEachFileWhole) {
  rot("d1", 7);
  for (const char* fault : {"KILL_AT", "FULL_AT", "NO_LINKS=1 KILL_AT", "NO_LINKS=1 FULL_AT"}) {
    spoil_every_call(fault, "repair" + kRaid, "repair" + kRaid);
  }
  for (const char* fault : {"KILL_AT", "FULL_AT"}) {
    const std::string encode = "encode --force --manifest m" + kRaid;
    spoil_every_call(fault, encode, encode);
  }
  reset_to(intact_);
  must("mv d0 t; mv d1 d0; mv t d1; rm p q");
  spoil_every_call("KILL_AT", "repair --manifest m --no-backup", "repair --manifest m");
}

TEST_F(ShardSafety, NoRepairUndoesAnEditAfterAnEncodeThatDidNotFinish) {
  rot("d1", 7);
  const Files edited = visible();
  for (const std::string& encode :
       {"encode --force --manifest m" + kRaid, "encode --force" + kRaid}) {
    const auto calls = std::ranges::count(shell_.run(kWithFaults + encode).err, '<');
    for (int call = 1; call <= calls; ++call) {
      SCOPED_TRACE(encode + ", killed at call " + std::to_string(call));
      reset_to(edited);
      ASSERT_EQ(
          shell_.run(("KILL_AT=" + std::to_string(call) + " ").append(kWithFaults + encode)).status,
          137);
      must("cp m copy");
      for (const std::string& set : {" --manifest m"s, " --manifest copy"s, kRaid}) {
        expect_refusal("repair" + set, 2, "'encode --force' of this set did not finish");
      }
    }
    must(("rsfec shards " + encode).append("; rsfec shards verify" + kRaid));
    EXPECT_TRUE(shell_.read("d1") == edited.at("d1"));
  }
}

TEST_F(ShardSafety, DeletingTheMarksOfAnUnfinishedEncodeBringsBackTheOldParity) {
  shell_.run("FULL_AT=2 " + kWithFaults + "encode --force --manifest m" + kRaid + "; rm d0");
  must("rm $(rsfec shards verify --manifest m 2>&1 | grep '^  ')");
  expect_repair("--manifest m", "missing d0\n", intact_);
}

TEST_F(ShardSafety, ALinkIntoALostFolderIsFollowed) {
  must("mkdir -p far/a disk/b; mv d0 far/a/x; ln -s far/a/x d0; mv q disk/b; ln -s disk/b in");
  const std::string set = " --matrix raid6 -k 4 d{0..3} p in/q";
  must("rsfec shards encode --force --no-backup --manifest m" + set);
  for (const std::string& arguments : {" --manifest m"s, set}) {
    must("rm -r far disk; rsfec shards repair" + arguments + "; test -L d0 -a -L in");
    EXPECT_TRUE(shell_.read("far/a/x") == intact_["d0"]);
    EXPECT_TRUE(shell_.read("disk/b/q") == intact_["q"]);
  }
}

TEST_F(ShardSafety, AnOutputNamedByItsDescriptorIsWrittenAndNotReplaced) {
  must(
      "echo first >log; echo 1 | rsfec poly encode --field 7 --points 1,2 -k 1 -o /dev/fd/3 "
      "3>>log");
  EXPECT_EQ(shell_.read("log"), "first\n1 1\n");
}

// A set of any shape, whose files are then misnamed and damaged.
class RandomSlips : public ShardFolder {
 protected:
  void make_set(bool listed) {
    for (const auto& entry : fs::directory_iterator(shell_.path(""))) fs::remove_all(entry);
    matrix_ = random_.below(3);
    data_ = random_.between(1, 6);
    names_.clear();
    const std::size_t count = data_ + (matrix_ == 0 ? 2 : random_.between(1, 4));
    const std::size_t length = random_.between(50, 3000);
    for (std::size_t i = 0; i < count; ++i) {
      names_.push_back("f" + std::to_string(i));
      if (i < data_) shell_.write(names_[i], noise(listed ? random_.below(length) : length));
    }
    must("rsfec shards encode"s + (listed ? " --manifest m" : "") + arguments());
    intact_ = visible();
  }

  std::string arguments() const {
    std::string text = " --matrix "s + std::array{"raid6", "cauchy", "backblaze"}[matrix_] +
                       " -k " + std::to_string(data_);
    for (const std::string& name : names_) text += " " + name;
    return text;
  }

  // Returns how many files were harmed.
  std::size_t harm(std::size_t most, bool resize) {
    const auto victims =
        random_.positions(random_.between(0, std::min(most, names_.size())), names_.size());
    for (const std::size_t victim : victims) {
      const std::string& name = names_[victim];
      const std::size_t length = shell_.read(name).size();
      const std::size_t kind = random_.below(resize ? 5 : 3);
      if (kind == 0) fs::remove(shell_.path(name));
      if (kind == 1) shell_.write(name, noise(length));
      if (kind == 2 && length != 0) rot(name, random_.below(length));
      if (kind == 3) fs::resize_file(shell_.path(name), random_.between(0, length));
      if (kind == 4) shell_.write(name, shell_.read(name) + noise(9));
    }
    return victims.size();
  }

  std::size_t matrix_ = 0;
  std::size_t data_ = 0;
  std::vector<std::string> names_;
  Files intact_;
};

TEST_F(RandomSlips, BareShardsLoseNoByte) {
  for (int trial = 0; trial < 100; ++trial) {
    make_set(false);
    const std::string right = arguments();
    const std::size_t parity = names_.size() - data_;
    const std::size_t harmed = random_.chance(0.4) ? 0 : harm(parity + 1, false);
    const std::size_t slip = random_.below(6);
    if (slip == 0) std::swap(names_[0], names_[random_.below(names_.size())]);
    if (slip == 1) std::shuffle(names_.begin(), names_.end(), random_);
    if (slip == 2) matrix_ = random_.below(3);
    if (slip == 3) data_ = random_.between(1, names_.size());
    const bool encodes = random_.chance(0.15);
    const std::string command = (encodes ? "encode --force" : "repair") + arguments();
    SCOPED_TRACE(testing::Message() << "trial " << trial << ": " << command << ", for" << right);
    const Files before = visible();
    const Outcome outcome = shards(command);
    ASSERT_TRUE(still_holds(before));
    ASSERT_TRUE(outcome.status == 0 || everything() == before);
    if (encodes) continue;
    if (harmed == 0 && names_.size() <= 8 && slip != 3) {
      ASSERT_TRUE(everything() == before);
    }
    if (arguments() == right && 2 * harmed <= parity) {
      ASSERT_TRUE(visible() == intact_) << outcome.err;
    }
  }
}

TEST_F(RandomSlips, ListedShardsLoseNoByteAndAreNeverRepairedWrongly) {
  for (int trial = 0; trial < 100; ++trial) {
    SCOPED_TRACE("trial " + std::to_string(trial));
    make_set(true);
    const std::size_t parity = names_.size() - data_;
    const std::size_t harmed = harm(parity + 2, true);
    std::vector<std::string> places = names_;
    places.insert(places.end(), {"stray", "other"});
    if (random_.chance(0.6)) std::shuffle(places.begin(), places.end(), random_);
    const Files unmoved = visible();
    for (const std::string& name : names_) fs::remove(shell_.path(name));
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (unmoved.contains(names_[i])) shell_.write(places[i], unmoved.at(names_[i]));
    }
    const Files before = visible();
    const Outcome outcome = shards("repair --manifest m --folder .");
    ASSERT_TRUE(still_holds(before));
    if (outcome.status == 0) {
      for (const auto& [name, bytes] : intact_) ASSERT_TRUE(shell_.read(name) == bytes) << name;
    } else {
      ASSERT_EQ(outcome.status, 1) << outcome.err;
      ASSERT_GT(harmed, parity);
      ASSERT_TRUE(everything() == before);
    }
  }
}

}  // namespace
}  // namespace rsfec::test
