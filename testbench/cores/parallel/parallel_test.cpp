// The parallel cores. ParallelBench holds the C++ and the RTL to the model in every clock, so what
// a test finds in its result is true of all three. RSFEC_SWEEP asks for the long runs.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <regex>

#include <rsfec/hls/parallel.hpp>

#include "cores/links/rigs.hpp"
#include "harness/parallel_bench.hpp"
#include "model/variants.hpp"
#include "support/shell.hpp"
#include "support/vectors.hpp"

namespace rsfec::test {
namespace {

using lockstep::Core;
using lockstep::ParallelBench;
using Word = std::vector<Symbol>;

const bool kSweep = std::getenv("RSFEC_SWEEP") != nullptr;
constexpr const char* kChipkill = "poly=0x15f,prim=254,checks=separate,n=10,k=8";

lockstep::Rig build(const std::string& code, std::size_t stages) {
  return link::rig_of(fmt::format("--parallel -c {} --stages {}", code, stages));
}

struct Known {
  const char* name;
  const char* code;
  std::size_t stages;
  std::vector<std::string> rows;  // of short-codes.md; a shorter word ends in zeros
};

class Parallel : public ::testing::TestWithParam<Known> {
 protected:
  const lockstep::Rig rig = build(GetParam().code, GetParam().stages);
  const Code& code = rig.code();
  const std::size_t depth = code.spec().interleave, size = code.field().size();
  ParallelBench encoder{rig, Core::encoder, seed()}, decoder{rig, Core::decoder, seed()};
  Random random;

  Word any_block() { return encoder.send(random.symbols(code.block_message(), size)).data; }
  void TearDown() override {
    encoder.drain();
    decoder.drain();
  }
};

TEST_P(Parallel, GivesTheOutsideVectors) {
  RSFEC_REQUIRE_VECTORS();
  if (GetParam().rows.empty()) GTEST_SKIP() << "this code has no outside vector";
  const std::string table = read_file(vectors_dir() / "short-codes.md");
  for (std::size_t i = 0; i < GetParam().rows.size(); ++i) {
    std::smatch row;
    const std::regex pattern(GetParam().rows[i] +
                             R"(, (\d+)[^|]*\|[^|]+\|[^|]+\| ([0-9a-f ]+) \| ([0-9a-f ]+) \|)");
    ASSERT_TRUE(std::regex_search(table, row, pattern)) << GetParam().rows[i];
    const std::size_t w = i % depth;
    for (const bool unit : {false, true}) {
      Word message(code.block_message()), checks;
      for (std::size_t j = 0; j < (unit ? 1 : std::stoul(row[1])); ++j)
        message[w + j * depth] = j + 1;
      const Word block = encoder.send(message).data;
      for (std::size_t j = message.size(); j < block.size(); ++j) {
        if (j % depth == w) checks.push_back(block[j]);
      }
      EXPECT_EQ(fmt::format("{:0{}x}", fmt::join(checks, " "), size > 16 ? 2 : 1), row[2 + unit]);
      EXPECT_EQ(decoder.send(block).corrected, Word(depth));
    }
  }
}

// The decoder sees no more of a word than its syndromes. Each pattern within reach has syndromes of
// its own, so if as many are called good as there are patterns, no other word is.
TEST_P(Parallel, CorrectsEveryPatternWithinReachAndPassesNothingElse) {
  if (!kSweep && depth > 1) GTEST_SKIP() << "make regress runs it for a whole flit";
  const std::size_t length = code.block_length(), message = code.block_message();
  std::vector<std::size_t> patterns(depth, 1), good(depth);
  Word sent;
  const std::function<void(Word, std::size_t, Symbol)> spoil = [&](Word block, std::size_t at,
                                                                   Symbol errors) {
    for (Symbol error = 1; error < size; ++error) {
      block[at] = sent[at] ^ error;
      const ParallelBench::Result result = decoder.send(block);
      ASSERT_TRUE(std::equal(result.data.begin(), result.data.end(), sent.begin()));
      ASSERT_EQ(result.corrected[at % depth], errors);
      ASSERT_EQ(result.fail, Word(depth));
      ++patterns[at % depth];
      for (std::size_t next = at + depth; errors < code.t() && next < length; next += depth)
        spoil(block, next, errors + 1);
    }
  };
  for (std::size_t at = 0; at < length; ++at) spoil(sent = any_block(), at, 1);

  for (std::size_t all = 0; all >> code.parity() * code.spec().m == 0; ++all) {
    if (all % 64 == 0) sent = any_block();
    Word block = sent;
    for (std::size_t j = message; j < length; ++j)
      block[j] ^= (all >> (j - message) / depth * code.spec().m) % size;
    const Word fail = decoder.send(block).fail;
    for (std::size_t w = 0; w < depth; ++w) good[w] += fail[w] == 0;
  }
  EXPECT_EQ(good, patterns);
}

// Up to two errors more than each word can take, in random, sparse and constant data.
void send_traffic(const lockstep::Rig& rig, Random& random) {
  const Code& code = rig.code();
  const std::size_t size = code.field().size(), depth = code.spec().interleave;
  ParallelBench encoder(rig, Core::encoder, random()), decoder(rig, Core::decoder, random());
  for (int i = 0; i < 600; ++i) {
    if (i % 100 == 0) {
      for (ParallelBench* bench : {&encoder, &decoder}) {
        bench->gaps = 0.3 * static_cast<double>(random.below(2));
        bench->stalls = 0.3 * static_cast<double>(random.below(2));
        if (i == 300) bench->reset();
      }
    }
    Word message = random.symbols(code.block_message(), size);
    if (i % 4 == 0) std::fill(message.begin() + 1, message.end(), i % 8 == 0 ? 0 : size - 1);
    Word block = encoder.send(message).data;
    bool in_reach = true;
    for (std::size_t w = 0; w < depth; ++w) {
      const std::size_t length = (block.size() - w + depth - 1) / depth;
      const std::size_t errors = std::min(length, random.below(code.t() + 1 + i % 3));
      std::vector<std::size_t> places = random.positions(errors, length);
      for (std::size_t& place : places) place = w + place * depth;
      random.damage(block, places, size);
      in_reach &= errors <= code.t();
    }
    const Word decoded = decoder.send(block).data;
    ASSERT_TRUE(!in_reach || decoded == message);
  }
  encoder.drain();
  decoder.drain();
}

TEST_P(Parallel, TakesGapsStallsAndAReset) { send_traffic(rig, random); }

std::vector<Known> known_codes() {
  return {{"gbt", "gbt", 8, {R"(GBT \| 15)"}},
          {"fec5", "lpgbt-fec5", 5, {R"(as sent \| 26)", R"(\| \| 25)"}},
          {"fec12", "lpgbt-fec12", 0, {R"(as sent \| 11)", R"(\| \| 10)"}},
          {"down", "lpgbt-down", 1, {R"(downlink \| 5)"}},
          {"pcie6", "pcie6", 2, {R"(group 0 \| 86)", R"(1, 2 \| 85)", R"(1, 2 \| 85)"}},
          {"chipkill", kChipkill, 0, {R"(chipkill \| 10)"}},
          {"fec5_whole", "lpgbt-fec5,n=31,k=29", 0, {R"(whole \| 31)"}},
          {"fec12_whole", "lpgbt-fec12,n=15,k=13", 3, {R"(whole \| 15)"}},
          {"rs10_8", "n=10,k=8", 0, {}},
          {"dual_basis", "ccsds,fcr=112,n=9,k=7", 1, {}}};
}

INSTANTIATE_TEST_SUITE_P(Codes, Parallel, ::testing::ValuesIn(known_codes()),
                         [](const auto& info) { return info.param.name; });

class ParallelRandom : public ::testing::TestWithParam<int> {};

TEST_P(ParallelRandom, AgreesWithTheModelAtAndPastTheBound) {
  Random random;
  CodeSpec spec;
  do {
    const char* const others[] = {"ccsds,n=12,k=8", "ccsds,n=9,k=7", "poly=0x11b,alpha=3,n=9,k=4",
                                  "m=4,poly=0x1f,alpha=7,n=12,k=9", "m=16,n=6,k=2"};
    spec = random.chance(0.8) ? random.code(random.between(2, 10), 7, 20)
                              : parse_code(others[random.below(std::size(others))]);
    spec = with_separate_keys(variant(spec, random.below(kVariants), random), random);
  } while (spec.n - spec.k - spec.puncture > 5);
  SCOPED_TRACE(to_string(spec));
  const lockstep::Rig rig = build(to_string(spec), random.below(9));
  send_traffic(rig, random);
  if (kSweep && !HasFailure()) std::filesystem::remove_all(rig.folder());
}

INSTANTIATE_TEST_SUITE_P(Codes, ParallelRandom, ::testing::Range(0, kSweep ? 200 : 1));

TEST(ParallelFunctions, TakeAFlitThereAndBack) {
  using Flit = hls::ParallelCode<8, 0x11d, 254, 254, 86, 84, false, 3, 2, 0, false, 0, 0, false,
                                 true, 84, 2>;
  Flit::Message message;
  for (int i = 0; i < 250; ++i) message[i] = i;
  Flit::Block block = hls::parallel_encode<Flit>(message);
  EXPECT_EQ(Word(&block[250], &block[255] + 1), (Word{0xb2, 0x77, 0x5d, 0x52, 0xaf, 0xfc}));
  const Word bytes(&block[0], &block[255] + 1);
  const lockstep::Rig rig = build("pcie6", 2);
  ParallelBench encoder(rig, Core::encoder, seed());
  EXPECT_EQ(encoder.send(std::span(bytes).first(250)).data, bytes);
  encoder.drain();

  for (const int at : {248, 249, 250}) block[at] = 0;
  const hls::ParallelResult<Flit> result = hls::parallel_decode<Flit>(block);
  for (int i = 0; i < 250; ++i) EXPECT_EQ(result.message[i], message[i]);
  for (int w = 0; w < 3; ++w) EXPECT_TRUE(!result.fail[w] && result.corrected[w] == 1);
}

TEST(ParallelCommand, RunsAFileAndRefusesByName) {
  const Shell shell;
  const std::string simulate = link::simulate("--parallel");
  shell.write("in", "The first sixteen bytes, and 16.");
  const std::string chipkill = simulate + "-c " + kChipkill;
  EXPECT_EQ(shell.run(chipkill + " in -o out && cmp in out").status, 0);
  for (const auto& [command, cause] : {std::pair{simulate + "-c dvb", "streaming cores"},
                                       {simulate + "-c gbt --stages 9", "--stages"},
                                       {simulate + "-c gbt --lanes 2", "--lanes"},
                                       {simulate + "-c p=929,n=6,k=4", "GF(2^m)"},
                                       {"head -c 11 in | " + chipkill + " -", "whole blocks"},
                                       {"rsfec simulate -c pcie6", "--parallel"},
                                       {"rsfec simulate -c gbt --stages 1", "--parallel"}}) {
    const Outcome outcome = shell.run(command);
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_NE(outcome.err.find(cause), std::string::npos) << outcome.err;
  }
}

}  // namespace
}  // namespace rsfec::test
