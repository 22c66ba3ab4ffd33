#include "model/links/channel.hpp"
#include "support/errors.hpp"

namespace rsfec::test::link {
namespace {

// Five frames of the default size, each with a known version.
const std::string kFrames = "yes 'A transfer frame' | head -c 4460 > frames\n";

TEST(CaduCommand, FlagsOrDropsAFailedFrameAndReportsEach) {
  const Shell shell;
  const Outcome outcome = shell.run(kFrames + R"(
    rsfec cadu encode -q frames -o bits
    seq 300 | head -c 400 | dd of=bits bs=1 seek=1100 conv=notrunc status=none
    rsfec cadu decode bits --drop-failed -q | wc -c
    rsfec cadu decode bits --report report | wc -c)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "3568\n4460\n");
  EXPECT_EQ(outcome.err,
            "5 frames: 4 clean, 0 corrected (0 bytes), 1 uncorrectable (first: frame 1)\n");
  EXPECT_TRUE(contains(shell.read("report"),
                       R"({"frame":1,"bit":8192,"status":"uncorrectable","corrected":0,)"
                       R"("sync":"lock","inverted":false,"cause":"errors"})"));
  EXPECT_TRUE(contains(shell.read("report"),
                       R"("version":1,"spacecraft":4,"virtual_channel":32,"count":7631457})"));
}

TEST(CaduCommand, NamesTheOptionsThatWouldWork) {
  const std::string options =
      "--code ccsds-e8,n=239,k=223,basis=conventional,interleave=5 --randomizer 131071";
  const Outcome outcome = run(kFrames + "(seq 99999; rsfec cadu encode -q frames " + options +
                              ") | rsfec cadu decode > /dev/null");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(contains(outcome.err, "the capture decodes with " + options + "\n"));
}

TEST(CaduCommand, DoubtsARandomizerThatLeavesNoVersionNumber) {
  const std::string decode = "rsfec cadu decode -q > /dev/null";
  const std::string encode = "head -c 4460 /dev/zero | tr '\\0' A | rsfec cadu encode -q | ";
  EXPECT_TRUE(contains(run(encode + decode + " --randomizer none").err, "try --randomizer 255"));
  EXPECT_EQ(run(encode + decode).err, "");
}

TEST(CaduCommand, NotesAStrongerCodeThatFitsToo) {
  const Outcome outcome = run(kFrames + R"(rsfec cadu encode -q frames |
    rsfec cadu decode -q --code ccsds-e8,interleave=4 > /dev/null)");
  EXPECT_TRUE(contains(outcome.err, "--code ccsds,interleave=4"));
}

TEST(LinkCommands, InputWithNoFrameIsNoSuccess) {
  for (const std::string link : {"cadu", "dvb"}) {
    EXPECT_EQ(run("rsfec " + link + " decode -q").status, 1);
    const Outcome outcome = run("seq 9999 | rsfec " + link + " decode -q");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(contains(outcome.err, link == "dvb" ? "no packet found" : "no frame found"));
  }
}

TEST(LinkCommands, BadInputLeavesNoOutput) {
  const Outcome outcome =
      run("seq 999 > in; rsfec dvb encode in -o out; rsfec cadu encode in -o out; ls");
  EXPECT_EQ(outcome.out, "in\n");
  EXPECT_TRUE(contains(outcome.err, "in: packet 0, at byte 0, does not start with 0x47"));
  EXPECT_TRUE(contains(outcome.err, "in: the last frame has only 320 of its 892 bytes"));
}

TEST(LinkCommands, ALivePipeGivesFramesBeforeItEndsInBoundedMemory) {
  for (const std::string link : {"cadu", "dvb"}) {
    // The source holds the pipe open until the first output has been read.
    const Outcome live = run("link=" + link + R"(
      mkfifo seen
      packets() { head -c $1 /dev/zero | tr '\0' G; }
      (packets 41924 | rsfec $link encode -q; timeout 60 cat seen || echo waited >&2) |
        rsfec $link decode -q | (head -c 20000 | wc -c; timeout 60 tee seen < /dev/null; cat > /dev/null)
      ulimit -d 16000
      packets 20962000 | rsfec $link encode -q | rsfec $link decode -q | wc -c)");
    EXPECT_EQ(live.out + live.err, "20000\n20962000\n") << link;
  }
}

}  // namespace
}  // namespace rsfec::test::link
