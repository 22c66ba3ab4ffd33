// The rsfec command, run as a user would run it.
#include "support/errors.hpp"
#include "support/random.hpp"
#include "support/shell.hpp"
#include "support/vectors.hpp"

namespace rsfec::test {
namespace {

using Word = std::vector<Symbol>;

std::string binary(const Word& symbols, const Code& code) {
  std::string bytes;
  for (const Symbol symbol : symbols) {
    bytes += static_cast<char>(symbol);
    if (code.field().size() > 256) bytes += static_cast<char>(symbol >> 8);
  }
  return bytes;
}

class Command : public testing::Test {
 protected:
  // Runs a script, and expects this exit status and this text on standard error.
  std::string expect(const std::string& script, int status = 0, const std::string& message = "",
                     const std::string& input = "") {
    const Outcome outcome = shell.run(script, input);
    EXPECT_EQ(outcome.status, status) << script << "\n" << outcome.err;
    EXPECT_TRUE(contains(outcome.err, message)) << script;
    return outcome.out;
  }

  // Writes a random message as "message" and its encoding, by the reference code, as "sent".
  void prepare(const std::string& name, std::size_t symbols) {
    const Code code(name);
    const Word message = random.symbols(symbols, code.field().size());
    const std::size_t length = code.k() * code.spec().interleave;
    std::string sent;
    for (std::size_t at = 0; at < symbols; at += length) {
      const auto part = std::span(message).subspan(at, std::min(length, symbols - at));
      sent += binary(code.encode_block(part), code);
    }
    shell.write("message", binary(message, code));
    shell.write("sent", sent);
  }

  Shell shell;
  Random random;
};

// "1 2 3" encodes to "1 2 3 7 6 4 5".
const std::string kSmall = " --code m=3,n=7,k=3 --format dec ";

TEST_F(Command, RoundTripsEveryKindOfCode) {
  for (const std::string name : {"dvb", "ccsds,interleave=5", "kp4", "m=4,n=15,k=10,interleave=3",
                                 "m=16,n=300,k=290", "pdf417,n=40,k=32"}) {
    prepare(name, random.between(2000, 5000));
    expect("c='--code " + name + R"('; rsfec encode $c message | cmp - sent &&
           rsfec corrupt $c sent -o bad && ! cmp -s bad sent &&
           rsfec decode $c bad | cmp - message && rsfec decode $c --keep-parity <bad | cmp - sent)",
           0, " 0 uncorrectable");
  }
}

TEST_F(Command, ThreadsChangeNothing) {
  prepare("cd-c1,interleave=2", 700'001);
  expect(R"(c='--code cd-c1,interleave=2'; rsfec encode $c --threads 4 message | cmp - sent || exit
         rsfec corrupt $c --ber 0.005 sent -o bad; seq 0 97 700000 >lost
         rsfec decode $c bad --erasures lost --report r1 -o out1
         cat bad | rsfec decode $c --erasures lost --threads 5 --report r5 -o out5
         cmp out1 out5 && cmp r1 r5 && grep -q uncorrectable r5)");
}

TEST_F(Command, DecodesAndIdentifiesARealDownlink) {
  RSFEC_REQUIRE_VECTORS();
  expect("grep ^codeword '" + (vectors_dir() / "ccsds_dual_i4_snpp.txt").string() +
             R"sh(' | cut -d' ' -f2- >capture; code=$(rsfec identify -f hex capture | sed -n 1p)
         rsfec decode -c "$code" -f hex capture | rsfec encode -c ccsds,interleave=4 -f hex |
         cmp - capture)sh",
         0, "96 words: 96 clean");
}

TEST_F(Command, ReportsEachWordAndLeavesAFailedOneUnchanged) {
  EXPECT_EQ(expect("rsfec decode --report r" + kSmall, 1, "1 uncorrectable (first: word 2)",
                   "1 2 3 7 6 4 5\n1 0 3 7 6 4 ?\n? 5 ? ? ? ? 5\n"),
            "1 2 3\n1 2 3\n? 5 ?\n");
  EXPECT_EQ(shell.read("r"), R"({"word":0,"status":"clean","corrected":0,"positions":[]}
{"word":1,"status":"corrected","corrected":2,"positions":[1,6]}
{"word":2,"status":"uncorrectable","corrected":0,"positions":[]}
)");
}

TEST_F(Command, KeepsUnknownSymbolsOnlyInFailedWordsOfAShortInterleavedBlock) {
  EXPECT_EQ(expect("rsfec decode -f dec --keep-parity -c m=3,n=7,k=5,interleave=2", 1, "",
                   "? ? ? 0 ? 0 0"),
            "? 0 ? 0 ? 0 0\n");
}

TEST_F(Command, ErasuresComeFromAFileAndFromTheText) {
  shell.write("lost", "10 7\n8 8");
  EXPECT_EQ(expect("rsfec decode --erasures lost" + kSmall, 0, "", "0 0 0 0 0 0 0\n0 0 ? 0 6 4 5"),
            "0 0 0\n1 2 3\n");
  expect("rsfec decode --erasures lost" + kSmall, 2, "offset 7 is past the end", "1 2 3 7 6 4 5");
  expect("rsfec decode --erasures -" + kSmall, 2, "cannot both come from standard input");
}

TEST_F(Command, MaxErrorsCountsErrorsButNotErasures) {
  EXPECT_EQ(expect("rsfec decode --max-errors 1" + kSmall, 1, "", "0 0 3 7 6 4 5\n? ? 0 7 6 4 5"),
            "0 0 3\n1 2 3\n");
  expect("rsfec decode --max-errors 3" + kSmall, 2, "more than the 2");
}

TEST_F(Command, PerLineTakesShortBlocksAnywhere) {
  const std::string lines = "1\n1 2 3\n4 5\n6 7 1\n";
  EXPECT_EQ(expect("for step in encode corrupt decode; do rsfec $step --per-line" + kSmall +
                       ">next; mv next now; exec <now; done; cat now",
                   0, "4 corrected (8 symbols)", lines),
            lines);
  expect("rsfec encode --per-line -c dvb", 2, "--per-line needs text");
}

TEST_F(Command, ListRadiusDecodesPastT) {
  const std::string code = "m=8,n=31,k=4,interleave=2";
  prepare(code, 17);  // In the last block, one word has no message.
  expect("c='-c " + code + R"('; rsfec corrupt $c --errors 17 sent -o bad
         ! rsfec decode $c bad >/dev/null && rsfec decode $c --list-radius 17 bad | cmp - message &&
         rsfec decode $c --list-radius 17 --keep-parity --report r bad | cmp - sent)");
  EXPECT_TRUE(contains(shell.read("r"), R"(],"radius":17,"list":[[)"));
  expect("rsfec decode -c " + code + " --list-radius 25 bad", 2, "Johnson");
}

TEST_F(Command, ListRadiusLeavesATieUndecided) {
  const std::string decode = "rsfec decode -f dec -c m=3,n=7,k=1,fcr=1 --list-radius 4 --report r";
  EXPECT_EQ(expect(decode, 1, "", "0 5 5 5 2 2 2"), "0\n");
  EXPECT_TRUE(contains(shell.read("r"), R"("list":[[2],[5]])"));
}

TEST_F(Command, EmptyInputGivesEmptyOutput) {
  for (const std::string step : {"encode", "decode", "corrupt"}) {
    EXPECT_EQ(expect("rsfec " + step + " -c dvb"), "");
    EXPECT_EQ(expect(("echo ' ' | rsfec " + step).append(kSmall)), "");
  }
}

TEST_F(Command, ATruncatedLastWordIsNamed) {
  prepare("dvb", 376);
  EXPECT_EQ(
      expect("head -c 210 sent | rsfec decode -c dvb", 2, "truncated: block 1, at symbol 204"),
      shell.read("message").substr(0, 188));
  expect("head -c 300 sent | rsfec decode -c dvb", 1, "has 96 of 204 symbols");
}

TEST_F(Command, SuggestsTheUsualCausesWhenMostWordsFail) {
  prepare("ccsds", 2000);
  for (const char* cause : {"basis", "first root", "interleave", "alignment"}) {
    expect("rsfec decode -c ccsds,basis=conventional sent", 1, cause);
  }
}

TEST_F(Command, AHexDumpIsNotTakenForBinary) {
  prepare("dvb", 188);
  expect("od -An -v -tx1 sent | rsfec decode -c dvb", 2, "use --format hex");
  // As a message, though, it is as good as any other.
  expect("od -An -v -tx1 sent >dump; rsfec encode -c dvb dump | rsfec decode -c dvb | cmp - dump",
         0, "looks like hex text");
}

TEST_F(Command, CorruptDoesWhatItIsAsked) {
  shell.write("zeros", std::string(204 * 100, 0));
  const auto changed = [&](const std::string& how) {
    return std::stoi(expect("rsfec corrupt -c dvb zeros " + how + " | tr -d '\\0' | wc -c"));
  };
  EXPECT_EQ(changed(""), 800);
  EXPECT_EQ(changed("--errors 204"), 20400);
  EXPECT_EQ(changed("--burst 30"), 3000);
  EXPECT_EQ(changed("--ber 0"), 0);
  EXPECT_NEAR(changed("--ber 0.01"), 1576, 200);  // 20400 (1 - 0.99^8), give or take 5 sigma.
  EXPECT_EQ(expect("rsfec corrupt -c dvb zeros --ber 1"), std::string(204 * 100, '\xff'));
  expect(
      R"(f() { rsfec corrupt -c dvb zeros --seed $1; }; cmp <(f 7) <(f 7) && ! cmp <(f 7) <(f 8))");
}

TEST_F(Command, BadUsageExitsWithTwoAndTheCause) {
  const char* const cases[][2] = {
      {"", "a subcommand is required"},
      {"encode", "--code is required"},
      {"encode -c dvb --fast in more", "'--fast' was not expected"},
      {"qt decode --level L", "'qt' was not expected"},
      {"encode -- in", "--code is required"},
      {"encode -c dvb -f oct", "not one of bin|hex|dec"},
      {"encode -c dvb --threads 0", "0 is outside 1.."},
      {"decode -c dvb --erasures '' /dev/null", "erasure file is empty"},
      {"encode -c dvb missing", "cannot read missing"},
      {"encode -c dvb .", "Is a directory"},
      {"encode -c dvb -o no/such", "cannot write no/such"},
      {"encode -c dvb,interleave=1000000000", "interleave"},
      {"codes n=70000,k=3,m=16", "n=70000 is too large"},
      {"corrupt -c dvb --errors=-1", "--errors: '-1' is not"},
      {"corrupt -c dvb --errors 205", "204 symbols"},
      {"corrupt -c dvb --ber 1.5", "outside 0..1"},
      {"corrupt -c dvb --errors 1 --burst 2", "excludes"},
      {"corrupt -c pdf417,n=9,k=5 --ber 0.1", "binary field"},
      {"vectors -c dvb --random 999999999", "limit"}};
  for (const auto& entry : cases) expect(std::string("rsfec ") + entry[0], 2, entry[1]);
}

TEST_F(Command, EndlessTokensAndLinesAreRefused) {
  expect("yes 0 | tr -d '\\n' | rsfec encode -c dvb -f hex", 2, "longer than the limit");
  expect("yes 0 | tr '\\n' ' ' | rsfec encode -c dvb -f hex --per-line", 2, "longer than a block");
}

TEST_F(Command, AFullDiskOrClosedPipeIsAnError) {
  prepare("cd-c1", 400'000);
  expect("rsfec encode -c cd-c1 message -o /dev/full", 2, "/dev/full: No space left");
  expect("rsfec decode -c cd-c1 sent --report /dev/full -o out", 2, "No space left");
  expect("rsfec codes >/dev/full", 2, "No space left");
  expect("rsfec encode -c cd-c1 --threads 3 message | head -c 1", 2, "Broken pipe");
  EXPECT_EQ(expect("ls -A"), "message\nsent\n");
}

TEST_F(Command, NoOutputMayBeAnInputOrAnotherOutput) {
  prepare("dvb", 500);
  const std::string sent = shell.read("sent");
  expect("ln -s sent soft; ln sent hard; echo 1 >lost");
  for (const std::string tail :
       {"-o sent", "-o soft", "-o ./hard", ">>sent", "--report sent", "--erasures lost -o lost",
        "-o new --report ./new", "--report -"}) {
    expect("rsfec decode -c dvb sent " + tail, 2, "same file");
  }
  EXPECT_EQ(shell.read("sent"), sent);
}

TEST_F(Command, AnExistingOutputSurvivesAFailedRun) {
  prepare("dvb", 188 * 2000);
  shell.write("out", "precious");
  expect("head -c -200 sent | rsfec decode -c dvb -o out", 2, "truncated");
  expect("ulimit -f 100; rsfec encode -c dvb message -o out", 2, "File too large");
  expect(
      "mkfifo live; rsfec encode -c dvb live -o out & exec 3>live; cat message >&3; kill $!; "
      "wait $!; status=$?; rm live; exit $status",
      143);
  EXPECT_EQ(shell.read("out"), "precious");
  EXPECT_EQ(expect("ls -A"), "message\nout\nsent\n");
}

TEST_F(Command, ReplacingAFileKeepsItsModeAndItsLink) {
  prepare("dvb", 10);
  EXPECT_EQ(expect("touch out; chmod 640 out; ln -s out link; rsfec encode -c dvb message -o link;"
                   "cmp out sent && test -L link && stat -c %a out"),
            "640\n");
}

TEST_F(Command, ALiveSourceGetsEachBlockBackBeforeItSendsTheNext) {
  EXPECT_EQ(expect("coproc rsfec encode" + kSmall + R"(
                   echo 1 2 3 >&"${COPROC[1]}"; timeout 60 head -n 1 <&"${COPROC[0]}")"),
            "1 2 3 7 6 4 5\n");
  EXPECT_EQ(expect(R"(coproc rsfec encode -c n=5,k=3
                   printf abcd >&"${COPROC[1]}"; timeout 60 head -c 3 <&"${COPROC[0]}")"),
            "abc");
}

TEST_F(Command, ATerminalGetsAProgressBar) {
  // The first part overfills the pipe, so the pause begins only once the command is running.
  shell.write("feed", "head -c 300000 /dev/zero; sleep 0.3; head -c 300000 /dev/zero");
  const std::string screen = expect("script -qec 'sh feed | rsfec encode -c dvb -o out' /dev/null");
  EXPECT_TRUE(contains(screen, "MB/s"));
}

TEST_F(Command, IdentifyNamesThePresetAndTheOrder) {
  prepare("kp4", 514 * 5);
  EXPECT_TRUE(contains(expect("rsfec identify sent"), "preset     kp4\n"));
  prepare("dvb", 188 * 5);
  EXPECT_TRUE(contains(expect("od -An -v -tx1 -w1 sent | tac | rsfec identify -f hex"),
                       "this is dvb in reversed symbol order"));
  EXPECT_TRUE(
      contains(expect("od -An -v -tx1 -w204 sent | tr -d ' ' | rsfec identify -f hex --per-line"),
               "m=8,poly=0x11d,fcr=0,prim=1,n=204,k=188\n"));
  EXPECT_EQ(expect("rsfec identify --length 188 message", 1), "no code found\n");
}

TEST_F(Command, VectorsAgreeWithTheCommandAndReachTheirCorners) {
  expect(R"(c='-c dvb,interleave=2'; rsfec vectors $c --with-short -o v; c="$c -f hex --per-line"
         rsfec encode $c v/message.hex | diff - <(grep -v // v/codeword.hex) &&
         diff <(rsfec decode $c v/received.hex) <(grep -v // v/decoded.hex))");
  expect("rsfec vectors -c dvb --with-erasures -o v");
  for (const char* line : {"no errors\n00\n", "t + 0 errors\n10\n", "another codeword\n10\n",
                           "shortened part\n01\n", "n - k erasures\n20\n", "+ 1 erasures\n01\n"}) {
    EXPECT_TRUE(contains(shell.read("v/status.hex"), line));
  }
  expect(
      "for c in m=2,n=2,k=1 m=3,n=7,k=1 m=3,n=7,k=6 pdf417,n=9,k=5; do "
      "rsfec vectors -c $c --with-erasures --with-short || exit; done");
}

}  // namespace
}  // namespace rsfec::test
