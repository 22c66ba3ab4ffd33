// rsfec identify on whole files. model/identify_test.cpp tests the search itself.
#include <gtest/gtest.h>

#include "support/errors.hpp"
#include "support/random.hpp"
#include "support/shell.hpp"

namespace rsfec::test {
namespace {

const std::string kDvb = "m=8,poly=0x11d,fcr=0,prim=1,n=204,k=188\n";

TEST(IdentifyCommand, NumberedLinesAndARampHoldNoCode) {
  std::string ramp;
  for (int i = 0; i < 4096; ++i) ramp += static_cast<char>(i);
  for (const Outcome& outcome :
       {run("seq -f 'line %06g' 3000 | rsfec identify"), run("rsfec identify", ramp)}) {
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_EQ(outcome.out, "no code found\n");
  }
}

// The sequence of x^bits + x^tap + 1.
std::string prbs(unsigned bits, unsigned tap, std::size_t size, bool lowest_first = false) {
  std::string bytes(size, 0);
  std::uint32_t state = 1;
  for (std::size_t i = 0; i < 8 * size; ++i) {
    state = state << 1 | ((state >> (bits - 1) ^ state >> (tap - 1)) & 1);
    bytes[i / 8] |= (state & 1) << (lowest_first ? i % 8 : 7 - i % 8);
  }
  return bytes;
}

void expect_pattern(const std::string& options, const std::string& input, unsigned bits) {
  const Outcome outcome = run("rsfec identify" + options, input);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "no code found\n");
  EXPECT_TRUE(contains(outcome.err, "test pattern, as from a " + std::to_string(bits) + "-bit"));
}

TEST(IdentifyCommand, NamesTestPatternsInAnyBitOrderAndPolarity) {
  for (const auto& [bits, tap] : {std::pair{7, 6}, {9, 5}, {11, 9}, {15, 14}, {23, 18}, {31, 28}}) {
    expect_pattern("", prbs(bits, tap, 40'000), bits);
    std::string inverted = prbs(bits, tap, 40'000, true);
    for (char& byte : inverted) byte = ~byte;
    expect_pattern(" --length 200", inverted, bits);
  }
}

TEST(IdentifyCommand, NamesATestPatternThatHasErrors) {
  Random random;
  for (const auto& [bits, tap] : {std::pair{9, 5}, {15, 14}}) {
    std::string bytes = prbs(bits, tap, 40'000);
    for (const std::size_t at : random.positions(40, bytes.size())) bytes[at] ^= 4;
    expect_pattern("", bytes, bits);
  }
}

TEST(IdentifyCommand, FindsACodeThatCarriesATestPattern) {
  for (const auto& [bits, tap] : {std::pair{9, 5}, {23, 18}}) {
    const std::string message = prbs(bits, tap, 188 * 200);
    EXPECT_TRUE(contains(run("rsfec encode -c dvb | rsfec identify", message).out, kDvb));
    EXPECT_TRUE(contains(run("rsfec encode -c m=8,n=190,k=188 | rsfec identify", message).out,
                         ",n=190,k=188\n"));
  }
}

TEST(IdentifyCommand, ReadsOnWhenTheStartShowsNothing) {
  const Shell shell;
  shell.run(R"(head -c $((204 * 11001)) /dev/zero >capture
               seq -f 'line %g' 600000 | head -c $((188 * 25000)) | rsfec encode -c dvb >>capture)");
  for (const char* command : {"rsfec identify capture", "cat capture | rsfec identify --length 204",
                              "head -c $((204 * 11100)) capture | od -An -v -tx1 -w204 | rsfec "
                              "identify -f hex --per-line"}) {
    EXPECT_TRUE(contains(shell.run(command).out, kDvb)) << command;
  }
}

TEST(IdentifyCommand, RefusesTwoWaysToEndABlock) {
  const Outcome outcome = run("rsfec identify -f hex --per-line --length 7", "1 2 3");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "give one of them"));
}

}  // namespace
}  // namespace rsfec::test
