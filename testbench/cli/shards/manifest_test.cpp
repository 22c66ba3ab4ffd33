// rsfec shards with a manifest.
#include "folder.hpp"

namespace rsfec::test {
namespace {

const std::string kSet = "--manifest set.json";
const std::string kEncode = "encode " + kSet + " --matrix raid6 -k 4 d{0..3} p q";

// Files of unequal length, in blocks of 1024.
class ListedShards : public ShardFolder {
 protected:
  void SetUp() override {
    write_data({20'000, 30'001, 9000, 0});
    must("rsfec shards " + kEncode);
    intact_ = visible();
  }

  // Changes the manifest as another program might, by the format in the manual.
  void rewrite(const std::string& statement) const {
    shell_.write("../rewrite.py", R"(import json, lzma
m = json.load(open("set.json"))
del m["checksum"]
)" + statement + R"(
xz = lzma.compress(json.dumps(m, sort_keys=True, separators=(",", ":")).encode())
index = 12 + 4 * (int.from_bytes(xz[-8:-4], "little") + 1)
m["checksum"] = xz[-index - 8:-index][::-1].hex()
json.dump(m, open("set.json", "w"), indent=4)
)");
    must("python3 ../rewrite.py");
  }

  Files intact_;
};

TEST_F(ListedShards, AnyTwoFilesAreRebuiltAtTheirOwnLengths) {
  EXPECT_EQ(shards("verify " + kSet).err, "all shards agree\n");
  EXPECT_EQ(intact_["q"].size(), 30'001U);
  must("rm d0 d2 d3");
  expect_repair(kSet, "missing d0\nmissing d2\nmissing d3\n", intact_);
  must("rm d1 q");
  expect_repair(kSet, "missing d1\nmissing q\n", intact_);
}

TEST_F(ListedShards, EveryFileMayBeDamagedWhileEachBlockHasEnough) {
  rot("d0", 0, 5000);
  rot("d1", 100, 4000);
  must("truncate -s 8000 d2; echo more >>d3; echo more >>p");
  rot("p", 7000, 20'000);
  rot("q", 9216, 20'785);
  expect_repair(kSet, "corrupt d0\ncorrupt d1\ncorrupt d2\ncorrupt d3\ncorrupt p\ncorrupt q\n",
                intact_);
}

TEST_F(ListedShards, ThreeBadCopiesOfABlockServeUnlessTheDamageOverlaps) {
  for (const int i : {0, 1, 2}) rot("d" + std::to_string(i), 2048 + 10 * i, 10);
  expect_repair(kSet, "corrupt d0\ncorrupt d1\ncorrupt d2\n", intact_);
  for (const char* name : {"d0", "d1", "q"}) rot(name, 2048, 10);
  expect_refusal("verify " + kSet, 1, "beyond repair: the block at byte 2048 is lost in 3 shards");
  expect_refusal("repair " + kSet, 1, "nothing was written");
}

TEST_F(ListedShards, SwappedFilesCostNoParity) {
  must("mv d0 t; mv d1 d0; mv d2 d1; mv t d2; rm p q");
  expect_repair(
      kSet,
      "corrupt d0\nfound d0 in d2\ncorrupt d1\nfound d1 in d0\ncorrupt d2\nfound d2 in d1\n"
      "missing p\nmissing q\n",
      intact_);
}

TEST_F(ListedShards, RenamedFilesAreFoundAndLeftAsTheyAre) {
  must("mkdir away; mv d0 renamed; mv d1 away/x; mv d2 worn; rm p q; mkfifo pipe");
  rot("worn", 0);
  expect_refusal("repair " + kSet, 1, "add its name");
  shell_.write("away/q", intact_["q"]);
  expect_refusal("repair " + kSet + " away/y", 2, "cannot read away/y");
  intact_.merge(visible());
  expect_repair(kSet + " away/*",
                "missing d0\nfound d0 in renamed\nmissing d1\nfound d1 in away/x\nmissing d2\n"
                "found 8 blocks of d2 in worn\nmissing p\nmissing q\nfound q in away/q\n",
                intact_);
}

TEST_F(ListedShards, ASetMayBeMovedAndLoseAWholeFolder) {
  must(
      "mkdir -p old/{a,b,meta/deep}; cp d0 old/a/x; cp d1 old/b/x; ln -s meta/deep old/link;"
      "rsfec shards encode --manifest old/link/m --matrix cauchy -k 2 old/a/x $PWD/old/b/x old/p;"
      "mv old new; rm -r new/b; cd new/a; rsfec shards repair --manifest ../meta/deep/m;"
      "cmp ../b/x ../../d1");
}

TEST_F(ListedShards, ACopyOfTheManifestRebuildsNothingInItsOwnFolder) {
  must("mkdir one two three; cp d0 one; cp d1 two");
  // The second data file's name leads to the same file from the copy, or does not.
  for (const std::string data : {"one/d0 two/d1", "one/d0 one/d1"}) {
    must(
        "cp d1 one; rsfec shards encode --force --no-backup --manifest one/m --matrix cauchy -k "
        "2 " +
        data + " three/p three/q; cp one/m three");
    const Files intact = visible();
    rot("one/d0", 100);
    const std::string folder = std::filesystem::canonical(shell_.path("three"));
    for (const std::string command : {"verify", "repair"}) {
      expect_refusal(
          command + " --manifest three/m", 1,
          "taken to be in " + folder + ", beside the manifest, but no data file is there");
    }
    expect_repair("--manifest three/m --folder one", "corrupt one/d0\n", intact);
  }
  expect_refusal("repair --manifest three/m --folder none", 2, "none is not a folder");
}

TEST_F(ListedShards, ASetThatLostAllItsDataIsRebuiltInTheFolderThatIsNamed) {
  must("rsfec shards encode --manifest m --matrix cauchy -k 1 d0 mirror");
  const Files intact = visible();
  must("rm d0");
  expect_refusal("repair --manifest m", 1, "add --folder");
  expect_repair("--manifest m --folder .", "missing ./d0\n", intact);
}

// The manifest and the parity are what rsfec 0.1.0 (4a419e5) wrote.
TEST_F(ShardFolder, AManifestOfVersion1RepairsItsSet) {
  const Files intact{{"d0", "Reed and"},
                     {"d1", " Solomon, 1960"},
                     {"p", {"\xc2\x8d\x99\x16\x35\x6e\x12\xe3\xef\xeb\xe4\x17\x12\x10", 14}},
                     {"m", R"({"block_size": 8, "checksum": "4ba52d3264db8eab", "data": 2,
      "format": "rsfec-shards", "matrix": "cauchy", "shards": [
      {"crc64": ["7ee02b2d5f203208"], "length": 8, "name": "d0"},
      {"crc64": ["a43726e6f2c6ba15", "ffd20736a4902d64"], "length": 14, "name": "d1"},
      {"crc64": ["d00b83eb9cb0c44c", "eef953202f80dca6"], "length": 14, "name": "p"}], "version": 1})"}};
  for (const auto& [name, bytes] : intact) shell_.write(name, bytes);
  must("rm d1");
  expect_repair("--manifest m", "missing d1\n", intact);
}

TEST_F(ListedShards, EveryDamagedManifestIsRefused) {
  must("rm d0");
  const std::string text = intact_["set.json"];
  for (int trial = 0; trial < 60; ++trial) {
    std::string damaged = text;
    const std::size_t at = random_.below(trial % 2 == 0 ? 200 : text.size());
    damaged[at] ^= 1 << random_.below(8);
    shell_.write("set.json", damaged);
    expect_refusal("repair " + kSet, 2, "damaged");
  }
  shell_.write("set.json", text.substr(0, text.size() / 2));
  expect_refusal("verify " + kSet, 2, "set.json is damaged");
  expect_refusal("verify --manifest d1", 2, "not JSON");
  expect_refusal("verify --manifest none", 2, "cannot read none");
}

TEST_F(ListedShards, AnotherProgramMayWriteTheManifest) {
  rewrite("m['shards'][0]['name'] = 'first'");
  EXPECT_EQ(shards("verify " + kSet).out, "missing first\nfound first in d0\n");
  const std::map<std::string, std::string> faults{
      {"m['version'] = 2", "has version 2, and this rsfec reads only version 1"},
      {"m['shards'][0]['name'] = '/d0'", "no relative name"},
      {"m['shards'][0]['name'] = 'set.json'", "the same file"},
      {"m['shards'][0]['length'] = 2**63", "does not fit"},
      {"m['block_size'] = 0", "block size"},
      {"m['shards'][0]['crc64'][3] = 16 * '0'", "does not match its checksum"}};
  for (const auto& [statement, cause] : faults) {
    shell_.write("set.json", intact_["set.json"]);
    rewrite(statement);
    expect_refusal("repair " + kSet, 2, cause);
  }
}

TEST_F(ListedShards, ShardsOfOneLengthAreAlsoBareShards) {
  shell_.write("nine", "123456789");
  must(
      "rsfec shards encode --manifest m --matrix backblaze -k 1 nine copy;"
      "rsfec shards verify --matrix backblaze -k 1 nine copy");
  EXPECT_TRUE(contains(shell_.read("m"), "995dc9bbdf1939fa"));  // CRC-64/XZ's check value.
}

TEST_F(ListedShards, BadRequestsAreRefusedWithNothingWritten) {
  const std::string cauchy = " --matrix cauchy -k 2 ";
  expect_refusal("encode " + kSet + cauchy + "d0 d1 r", 2, "set.json exists");
  expect_refusal("encode --force " + kSet + cauchy + "d0 set.json r", 2, "the same file");
  expect_refusal("encode --manifest r" + cauchy + "d0 d1 ./r", 2, "the same file");
  expect_refusal("encode --manifest -" + cauchy + "d0 d1 r", 2, "named file");
  expect_refusal("encode --manifest m" + cauchy + "d0 d1 $'\\xff'", 2, "not UTF-8");
  expect_refusal("encode --force " + kSet + " --matrix raid6 -k 3 d{0..3} p", 2,
                 "lists d3 as data");
  expect_refusal("repair " + kSet + " --matrix cauchy", 2, "written with --matrix raid6 --data 4");
  must("truncate -s 1048577 long");
  expect_refusal("encode --manifest m --block-size 1" + cauchy + "d0 long r", 2,
                 "limit of 1048576 blocks");
}

}  // namespace
}  // namespace rsfec::test
