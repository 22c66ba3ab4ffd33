// rsfec export, and the Makefile that it writes. test_catalogue.py tries every kind of design.
#include "hls/flow_fixture.hpp"

namespace rsfec::test {
namespace {

using Export = FlowTest;

const std::string kSmall = "unset MAKEFLAGS; rsfec export --code m=3,n=7,k=3 ";

TEST_F(Export, AFolderSimulatesAndSynthesizesWhereverItIsMoved) {
  ASSERT_TRUE(
      gives(kSmall + "--name link -o new/folder/ && mv new/folder 'a b'", 0, "link_decoder"));
  EXPECT_EQ(run("ls -A new; find 'a b' -type l").out, "");
  EXPECT_TRUE(gives("make -C 'a b' sim", 0, "PASS: "));
  EXPECT_TRUE(gives("make -C 'a b' synth CORE=encoder", 0, "SB_LUT4"));
  EXPECT_TRUE(gives("make -C 'a b' synth DEVICE=z80", 2, "must be ice40, ecp5 or xc7"));
  EXPECT_TRUE(gives("sed -i '0,/^0 /s//2 /' 'a b/vectors/corrected.hex'; make -C 'a b' sim", 2,
                    "block 0, symbol 0: 0, not 2"));
}

TEST_F(Export, TheFlexCoresPassTheirBenchWhichChecksTheirCounts) {
  ASSERT_TRUE(gives(kSmall + "--flex --with-erasures --max-errors 1 --id-width 5 -o a", 0));
  EXPECT_TRUE(gives("make -C a sim && g++ -std=c++14 -fsyntax-only -Ia/hls -xc++ a/hls/fec.hpp", 0,
                    "PASS: "));
  EXPECT_TRUE(gives("sed -i '$s/.*/f/' a/vectors/raised.hex; make -C a sim", 2, "counts of bits"));
}

TEST_F(Export, ARefusalNamesWhatDoesWork) {
  for (const auto& [arguments, words] :
       {std::pair{"-c dvb --flex --lanes 2", "--lanes 2 needs the fixed cores, not --flex"},
        {"-c dvb,interleave=2 --flex",
         "interleave=2 needs the fixed cores or --parallel or --link cadu"},
        {"-c dvb --flex --min-length 205", "--min-length: 205 is outside 1..204 for this code"},
        {"-c dvb --flex --max-errors 9", "--max-errors: 9 is outside 0..8 for this code"},
        {"-c dvb --id-width 2", "--id-width 2 needs --flex"},
        {"-c dvb --drop-failed", "--drop-failed needs --link cadu or --link dvb"},
        {"--link dvb --with-erasures", "needs the fixed cores or --flex, not --link dvb"},
        {"--link dvb --flex", "--flex does not go with --link dvb"},
        {"--link 25g -c kp4", "has the code kr4; kp4 needs the fixed cores"},
        {"-c dvb,puncture=2", "--flex --with-erasures gives cores that puncture at run time"},
        {"-c dvb,mask=1", "'rsfec encode' and 'rsfec decode' take this code"},
        {"-c dvb --set=MARKER_SPACING=4", "MARKER_SPACING=4 needs LINK=25g"},
        {"-c dvb --set=ERASURES=2", "ERASURES: 2 is outside 0..1"},
        {"-c dvb --set=LINK=usb", "LINK: 'usb' is not one of cadu|dvb|25g"}}) {
    EXPECT_TRUE(gives(std::string("rsfec export --parameters ") + arguments, 2, words));
  }
}

TEST_F(Export, ADesignTooLargeForTheCornerCasesGetsTwoRandomBlocks) {
  EXPECT_TRUE(gives("rsfec export -c kp4,interleave=256 -o a; cat a/vectors/sizes.svh", 0,
                    "VEC_WORDS = 512;"));
}

// The library sends the signal as the export sets a file's mode, so in the middle of writing.
TEST_F(Export, AnInterruptedOneLeavesNothing) {
  shell.write("stop.c", "#include <signal.h>\nint fchmod() { return raise(SIGTERM); }");
  ASSERT_TRUE(gives("mkdir in in/empty; g++ -shared -fPIC -xc stop.c -o stop.so", 0));
  const std::string stopped =
      "ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0 "
      "LD_PRELOAD=$PWD/stop.so rsfec export -c dvb -o ";
  for (const std::string folder : {"in/new/folder", "in/empty"}) {
    EXPECT_EQ(run(stopped + folder).status, 128 + 15);
    EXPECT_EQ(run("find in").out, "in\nin/empty\n");
  }
}

TEST_F(Export, VectorsReplaceTheirOwnFilesAndNoOthers) {
  EXPECT_TRUE(
      gives("for c in dvb kp4; do rsfec vectors -c $c -f coe -o v; done; head -1 v/status.hex", 0,
            "n=544"));
  for (const std::string file : {"status.hex", "sizes.svh", "message.coe"}) {
    EXPECT_TRUE(
        gives("rm -rf w; mkdir w; echo mine >w/" + file + "; rsfec vectors -c dvb -f coe -o w", 2,
              file + " is in the way"));
    EXPECT_EQ(run("ls -A w; cat w/*").out, file + "\nmine\n");
  }
}

TEST_F(Export, FillsTheWorkingFolderInPlace) {
  EXPECT_TRUE(
      gives(kSmall + "-o . && ls Makefile fec.core rtl/fec_encoder.sv && ! ls -d .rsfec*", 0));
}

TEST_F(Export, ARefusalLeavesNothingAndTouchesNothing) {
  ASSERT_TRUE(gives("mkdir full && echo mine >full/Makefile", 0));
  EXPECT_TRUE(gives(kSmall + "-o full", 2, "not an empty folder"));
  EXPECT_TRUE(gives(kSmall, 2, "--output is required"));
  for (const char* name : {"rsfec", "2x", "a-b", "''"}) {
    EXPECT_TRUE(gives(kSmall + "-o new --name " + name, 2, "must be an identifier"));
  }
  EXPECT_TRUE(gives(kSmall + "-o new --sources full", 2, "sources are not in"));
  EXPECT_EQ(run("ls -A . full; cat full/*").out, ".:\nfull\n\nfull:\nMakefile\nmine\n");
}

}  // namespace
}  // namespace rsfec::test
