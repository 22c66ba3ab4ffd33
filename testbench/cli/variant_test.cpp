// The keys that bend a code, from the command.
#include <iterator>
#include <sstream>

#include "support/errors.hpp"
#include "support/shell.hpp"

namespace rsfec::test {
namespace {

std::string repeated(const std::string& text, int count) {
  return count == 0 ? "" : text + repeated(text, count - 1);
}

TEST(VariantCommand, EncodesAndDecodesKnownWords) {
  const std::string nine = "01 02 03 04 05 06 07 08 09";
  const std::string one = repeated("00 ", 121) + "01";
  const std::string wimax =  // The example in section 8.3.3.5.1 of IEEE 802.16-2004.
      "d4 ba a1 12 f2 74 96 30 27 d4 88 9c 96 e3 a9 52 b3 15 ab fd 92 53 07 32 c0 62 48 f0 19 22 "
      "e0 91 62 1a c1 00";
  const std::string cases[][3] = {
      {"poly=0x11b,alpha=3,fcr=1,n=7,k=3", "01 02 03", "01 02 03 5a 53 46 b5"},
      {"m=3,fcr=1,n=5,k=3,fill=trailing", "1 2 3", "1 2 3 1 3"},
      {"n=19,k=3,puncture=12", "01 02 03", "01 02 03 7d 7e 35 7e"},
      {"n=19,k=3,puncture=12,order=parity-first", "01 02 03", "7d 7e 35 7e 01 02 03"},
      {"m=3,n=7,k=3,order=reversed", "3 2 1", "5 4 6 7 3 2 1"},
      {"dmr-header", nine, nine + " 2a e6 89"},
      {"j83b", one, one + " 3e 2e 62 46 0b 29"},
      {"wimax", wimax, "49 31 40 bf " + wimax}};
  for (const auto& [code, message, word] : cases) {
    const std::string options = " -f hex -c " + code;
    EXPECT_EQ(run("rsfec encode" + options, message).out, word + "\n");
    EXPECT_EQ(run(("rsfec corrupt" + options).append("| rsfec decode").append(options), word).out,
              message + "\n");
  }
}

TEST(VariantCommand, AnAosHeaderIsPackedFourBitsASymbol) {
  EXPECT_EQ(run("rsfec encode -f packed -c m=4,fcr=6,n=10,k=6", "\x12\x34\x56").out,
            "\x12\x34\x56\x94\xdc");
}

TEST(VariantCommand, StreamsRoundTripAtTheFullStrength) {
  for (const std::string code :
       {"fx25,n=80,k=64", "wimax,interleave=5", "dmr-term", "j83b,interleave=3",
        "ccsds,n=256,k=222,extended=1,puncture=2,fill=trailing,order=reversed,mask=0xff",
        "n=255,k=253,interleave=8192", "n=12,k=10,interleave=65536"}) {
    const Outcome outcome = run("c='-c " + code + R"('; seq 350000 >data
        rsfec encode $c data | rsfec corrupt $c | rsfec decode $c | cmp - data)");
    EXPECT_EQ(outcome.status, 0) << code;
    EXPECT_TRUE(contains(outcome.err, " 0 clean"));
  }
}

TEST(VariantCommand, PositionsAndErasuresAreThoseOfTheWordAsSent) {
  const std::string decode = "rsfec decode -f hex -c n=19,k=3,puncture=12,order=parity-first ";
  EXPECT_EQ(run(decode + "--report r; cat r", "7d ? 35 7e ? 02 ff  ? ? ? 7e ? 02 ?").out,
            R"(01 02 03
? 02 ?
{"word":0,"status":"corrected","corrected":3,"positions":[1,4,6]}
{"word":1,"status":"uncorrectable","corrected":0,"positions":[]}
)");
  EXPECT_EQ(run(decode + "--max-errors 1", "7d 7e 35 7e 01 00 00").status, 1);
  EXPECT_TRUE(contains(run(decode + "--max-errors 3").err, "more than the 2"));
  EXPECT_TRUE(contains(run(decode, "1 2 3 4").err, "too few for a message and 4 of parity"));
  EXPECT_TRUE(contains(run(decode + "--list-radius 2").err,
                       "--list-radius cannot take puncture=12,order=parity-first"));
}

TEST(VariantCommand, VectorsAgreeWithTheCommand) {
  for (const std::string code :
       {"wimax,interleave=2", "j83b,order=reversed", "fx25,n=48,k=32,mask=7"}) {
    const Outcome outcome = run("c='-c " + code + R"('; rsfec vectors $c --with-short -o v || exit
        c="$c -f hex --per-line"; rsfec encode $c v/message.hex | diff - <(grep -v // v/codeword.hex) &&
        diff <(rsfec decode $c v/received.hex) <(grep -v // v/decoded.hex))");
    EXPECT_EQ(outcome.status, 0) << code << outcome.err;
  }
}

// A masked, parity-first word of 40 symbols with 4 of parity is as strong as the plain (40,36).
TEST(VariantCommand, BerCountsOnlyWhatIsSent) {
  const auto row = [](const std::string& code) {
    std::istringstream text(
        run("rsfec ber --channel awgn --from 6 --words 20000 --stop-after 0 -c " + code +
            " | tail -1")
            .out);
    return std::vector<std::string>(std::istream_iterator<std::string>(text), {});
  };
  const std::vector<std::string> bent = row("wimax,mask=1");
  const std::vector<std::string> plain = row("n=40,k=36");
  ASSERT_EQ(bent.size(), 12U);
  for (const std::size_t measured : {3, 6, 9}) {
    EXPECT_EQ(bent[measured + 2], plain[measured + 2]);
    EXPECT_NEAR(std::stod(bent[measured]) / std::stod(plain[measured]), 1, 0.5);
  }
}

TEST(VariantCommand, CodesDescribesTheWordAsSent) {
  const std::string text = run("rsfec codes wimax").out;
  for (const char* row : {"preset     wimax\n", "40 symbols: 4 of parity, then 36 of message",
                          "2 errors or 4 erasures", "'rsfec export --parallel' takes this code",
                          "libfec     none: it has no puncture=12"}) {
    EXPECT_TRUE(contains(text, row));
  }
  EXPECT_TRUE(contains(run("rsfec codes j83b").out, "i = 1..5"));
  EXPECT_TRUE(contains(run("rsfec codes dvb,mask=1").out, "preset     dvb,mask=0x1\n"));
  EXPECT_FALSE(contains(run("rsfec codes fcr=1,n=12,k=9").out, "dmr"));
  EXPECT_TRUE(contains(run("rsfec codes dvb,alpha=4 --json").out,
                       R"("cores_lack":"the cores cannot take alpha=4")"));
  EXPECT_TRUE(contains(run("rsfec codes dvb --json").out, R"("cores_lack":null)"));
}

}  // namespace
}  // namespace rsfec::test
