#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>

#include "support/errors.hpp"
#include "support/random.hpp"
#include "support/shell.hpp"
#include "support/vectors.hpp"

namespace rsfec::test {
namespace {

using Row = std::map<std::string, double>;

std::vector<Row> parse_csv(const std::string& text) {
  std::istringstream lines(text);
  std::string header;
  std::getline(lines, header);
  std::vector<Row> rows;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream names(header);
    std::istringstream values(line);
    Row& row = rows.emplace_back();
    for (std::string name, value;
         std::getline(names, name, ',') && std::getline(values, value, ',');) {
      row[name] = std::stod(value);
    }
  }
  return rows;
}

// The intervals are so wide that no seed should miss one.
std::vector<Row> simulate(const std::string& arguments) {
  const Outcome outcome = run("rsfec ber --csv - --confidence 0.999999 --seed " +
                              std::to_string(Random().below(1 << 30)) + " " + arguments);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return parse_csv(outcome.out);
}

void expect_formula_within_interval(const Row& row, const std::string& rate) {
  EXPECT_LE(row.at(rate + "_low"), row.at(rate + "_formula")) << rate << " at " << row.at("x");
  EXPECT_GE(row.at(rate + "_high"), row.at(rate + "_formula")) << rate << " at " << row.at("x");
  EXPECT_LT(row.at(rate + "_high"), 1.6 * row.at(rate + "_low")) << "the interval says too little";
}

TEST(Ber, SimulationAgreesWithTheFormulaOnEveryChannel) {
  for (const char* arguments :
       {"-c dvb --channel awgn --from 5 --to 6", "-c kp4 --channel bsc --from 2e-3 --to 3e-3",
        "-c ccsds,interleave=4 --channel burst --burst-bits 200 --from 2e-3 --to 8e-3"}) {
    SCOPED_TRACE(arguments);
    const std::vector<Row> rows =
        simulate(std::string(arguments) + " --points 2 --stop-after 3000");
    ASSERT_EQ(rows.size(), 2U);
    for (const Row& row : rows) {
      expect_formula_within_interval(row, "wer");
      expect_formula_within_interval(row, "ber");
    }
  }
}

TEST(Ber, TheFormulaIsTheBinomialTailEvenFarBeyondSimulation) {
  const Row row = simulate("-c kp4 --channel bsc --from 1e-5 --words 1").at(0);
  const double p = 1 - std::pow(1 - 1e-5, 10);
  double tail = 0;
  for (int j = 16; j <= 544; ++j) {
    tail += std::exp(std::lgamma(545) - std::lgamma(j + 1) - std::lgamma(545 - j) +
                     j * std::log(p) + (544 - j) * std::log1p(-p));
  }
  EXPECT_NEAR(row.at("wer_formula") / tail, 1, 1e-5);
}

// Q(sqrt(2)) = 0.0786496 at 0 dB for each channel bit, which at rate 1/10 is 10 dB.
TEST(Ber, TheGaussianChannelChargesForTheParity) {
  const Row row = simulate("-c n=10,k=1 --channel awgn --from 10 --words 1").at(0);
  EXPECT_NEAR(row.at("channel_ber"), 0.0786496, 1e-7);
}

// On pure noise the estimate of miscorrections is exact.
TEST(Ber, MiscorrectionsOfRandomWordsMatchTheSphereVolume) {
  const Row row = simulate("-c m=4,n=15,k=11 --channel bsc --from 0.5").at(0);
  EXPECT_NEAR(row.at("mcr_formula"), (1 + 15 * 15 + 105 * 225) / 65536.0, 1e-6);
  expect_formula_within_interval(row, "mcr");
}

// With no event in N trials, Wilson's interval is 0 to z^2 / (N + z^2).
TEST(Ber, NoErrorsStillGiveAnUpperBound) {
  const Row row = simulate("-c dvb --channel bsc --from 1e-9 --words 1500").at(0);
  const double z_squared = 4.891638 * 4.891638;
  EXPECT_EQ(row.at("words"), 1500);
  EXPECT_EQ(row.at("wer_low"), 0);
  EXPECT_NEAR(row.at("wer_high"), z_squared / (1500 + z_squared), 1e-6);
}

TEST(Ber, CountsDependOnTheSeedAndNotOnThreadsOrKernel) {
  const std::string command = "rsfec ber -c dvb --channel bsc --from 2e-3 --csv -";
  const std::string counts = run(command).out;
  ASSERT_FALSE(counts.empty());
  EXPECT_EQ(run(command + " --threads 3").out, counts);
  EXPECT_EQ(run("RSFEC_KERNEL=portable " + command).out, counts);
  EXPECT_NE(run(command + " --seed 2").out, counts);
}

TEST(Ber, ALinksCountsShowWhatThePassesWinAndNotTheThreads) {
  const std::string arguments = "--link cadu --inner 1/2 --from 2 --words 300 --stop-after 0";
  const Row row = simulate(arguments).at(0);
  EXPECT_EQ(row.at("frames"), 300);
  EXPECT_NEAR(row.at("channel_ber"), 0.1195, 1e-4);
  EXPECT_NEAR(row.at("one_pass_lost"), 60, 35);
  EXPECT_LT(row.at("lost"), 12);
  EXPECT_EQ(row.at("wrong"), 0);
  EXPECT_EQ(simulate(arguments + " --threads 2").at(0), row);
}

class BerPlot : public testing::Test {
 protected:
  void SetUp() override {
    if (shell.run("command -v gnuplot").status == 0) return;
    ASSERT_FALSE(running_in_ci()) << "gnuplot is not installed";
    GTEST_SKIP() << "gnuplot is not installed";
  }

  Shell shell;
};

// Gnuplot leaves out a mark that lies off the axes, and draws one more for the key.
TEST_F(BerPlot, HasAMarkForEveryRateAndTheUncodedCurve) {
  for (const std::string arguments :
       {"-c dvb --channel bsc --from 0.004 --to 0.4 --points 5 --words 2e3",
        "-c m=4,n=15,k=11 --channel awgn --from 9 --to 0 --points 5 --words 2e4",
        "-c n=40,k=32 --channel burst --from 1e-3 --to 1e-2 --points 5 --words 2e5 --stop-after 0",
        "-c kp4 --channel bsc --from 1e-9 --words 1"}) {
    const Outcome outcome = shell.run("rsfec ber --csv - --plot a.svg " + arguments);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.err, "");
    const auto marks = [&](const std::string& shape) {
      const int count =
          std::stoi(shell.run("grep -c \"<use xlink:href='#gpPt" + shape + "' t.*rgb\" a.svg").out);
      return std::max(count - 1, 0);
    };
    const std::vector<Row> rows = parse_csv(outcome.out);
    const auto above_zero = [&](const char* rate) {
      return std::ranges::count_if(rows, [&](const Row& row) { return row.at(rate) > 0; });
    };
    EXPECT_EQ(marks("6"), above_zero("wer")) << arguments;
    EXPECT_EQ(marks("4"), above_zero("ber")) << arguments;
    EXPECT_EQ(marks("8"), above_zero("mcr")) << arguments;
    EXPECT_EQ(marks("9"), std::ssize(rows) - above_zero("wer")) << arguments;
    EXPECT_TRUE(contains(shell.read("a.svg"), "bits, uncoded"));
  }
}

TEST_F(BerPlot, IsWrittenTogetherWithTheTableAndTheCsv) {
  const Outcome outcome = shell.run(
      "rsfec ber -c dvb --channel awgn --from 4 --to 8 --words 500 --csv a.csv --plot a.svg");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_TRUE(contains(outcome.out, "Eb/N0 dB"));
  EXPECT_TRUE(contains(shell.read("a.csv"), "\n4.667,"));
  EXPECT_TRUE(contains(shell.read("a.svg"), "dvb on awgn"));

  const Outcome quoted = shell.run(
      R"(rsfec ber -c $'dvb\npoly=9\'h11d' --channel bsc --from 0.01 --words 1 --plot b.svg)");
  ASSERT_EQ(quoted.status, 0) << quoted.err;
  EXPECT_TRUE(contains(shell.read("b.svg"), "dvb poly=9'h11d on bsc"));
}

TEST(Ber, BadRequestsNameTheirCause) {
  for (const auto& [arguments, cause] :
       {std::pair{"-c pdf417,n=9,k=5 --channel bsc --from 0.1", "must be GF(2^m)"},
        {"-c dvb --channel bsc --from 0 --to 0.1", "at most 0.5, not 0"},
        {"-c dvb --channel bsc --from 0.1 --to 7", "at most 0.5, not 7"},
        {"-c dvb --channel burst --from 0.4 --burst-bits 2", "cannot give a bit error rate"},
        {"-c dvb --channel bsc --from 0.1 --burst-bits 2", "needs --channel burst"},
        {"-c dvb --channel bsc --from 0.1 --points 3", "--points requires --to"},
        {"-c dvb --channel bsc --from 0.1 --to 0.1 --points 3", "differs from --from"},
        {"-c dvb --channel bsc --from 0.1 --plot a.gif", "must end in"}}) {
    const Outcome outcome = run(std::string("rsfec ber ") + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_TRUE(contains(outcome.err, cause));
  }
}

}  // namespace
}  // namespace rsfec::test
