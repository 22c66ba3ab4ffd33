// rsfec simulate, from a folder that is no checkout.
#include "hls/flow_fixture.hpp"

namespace rsfec::test {
namespace {

class Simulate : public FlowTest {
 protected:
  /// A script with `simulate` for one small design, in a cache that the cases share.
  static std::string cached(const std::string& script) {
    static const Shell home;
    return "export HOME='" + home.path("").string() + R"('; unset XDG_CACHE_HOME
      simulate() { rsfec simulate --code m=3,n=7,k=3 "$@"; }
      )" + script;
  }
};

TEST_F(Simulate, TwoRunsAtOnceBuildOnceInTheUsersCacheAndALaterOneBuildsNothing) {
  ASSERT_TRUE(gives(cached(R"(
    rm -rf ~/.cache
    simulate --waves --seed 1 >one 2>>progress &
    simulate --waves --seed 2 >two 2>>progress
    wait $!
    cat one two | grep -c '^symbols corrected  *400$' | grep -x 2
    grep -c "^Building the cores .*$HOME.cache/rsfec/" progress | grep -x 1
    grep -F '[3/3]' progress
    ls waves{,-2}/{en,de}coder.vcd
    cmp waves/decoder.vcd waves-2/decoder.vcd || echo apart)"),
                    0, "apart"));
  const Outcome again = run(cached("simulate"));
  EXPECT_EQ(again.err, "");
  EXPECT_NE(again.out.find("model, C++, RTL"), std::string::npos) << again.out;
}

TEST_F(Simulate, DataComesBackWholeThroughFilesAndPipes) {
  shell.write("in", "1 2 3\n4 5\n");
  EXPECT_TRUE(gives(cached("simulate -f dec in -o out && cmp in out"), 0));
  EXPECT_EQ(run(cached("simulate -f dec - -o - <in")).out, "1 2 3\n4 5\n");
  EXPECT_EQ(run(cached("echo 1 0 3 7 6 4 5 | simulate --decode-only -f dec -o -")).out, "1 2 3\n");
}

TEST_F(Simulate, AFailedWordFailsTheRunOnlyIfItWasReceived) {
  EXPECT_TRUE(gives(cached("simulate --errors 7 | grep '^failures  *[1-9]'"), 0));
  shell.write("in", "0 0 0 7 6 4 5\n");
  ASSERT_TRUE(gives("rsfec decode --code m=3,n=7,k=3 -f dec in", 1));
  EXPECT_TRUE(gives(cached("simulate --decode-only -f dec in -o out"), 1, "failures"));
  EXPECT_EQ(shell.read("out"), "0 0 0\n");
  EXPECT_TRUE(gives(cached("echo '? 2 3 7 6 4 5' | simulate --decode-only -f dec"), 2,
                    "need --with-erasures"));
}

TEST_F(Simulate, OnlyAChangeToItsOwnSourcesIsBuiltAnewAndAFaultInThemIsAMismatch) {
  EXPECT_TRUE(gives(cached(R"sh(
    built=$(simulate --build-only)
    cp -rL "$RSFEC_BUILD/share/rsfec" copy
    echo | tee -a copy/rtl/rsfec_flex_decoder.sv >>copy/hls/include/rsfec/hls/links/cadu.hpp
    test "$(simulate --build-only --sources copy)" = "$built"
    sed -i 's/in\.m_axis_tready/!&/' copy/hls/include/rsfec/hls/encoder.hpp
    simulate --sources copy)sh"),
                    3, "MISMATCH: encoder, cycle"));
}

TEST_F(Simulate, ABuildInTheUsersFolderHarmsNothingAndADamagedOneIsBuiltAgain) {
  ASSERT_TRUE(gives(cached(R"sh(
    mkdir verilated
    echo mine | tee verilated/a stamp lock rig.so
    simulate --build-in . --waves
    simulate --build-in . --waves
    truncate -s 5000 rsfec-rig/rig.so
    printf x | dd conv=notrunc of="$(echo ~/.cache/rsfec/library-*/runtime.o)"
    simulate --build-in . 2>progress)sh"),
                    0, "symbols corrected    400"));
  EXPECT_TRUE(shell.read("progress").starts_with("Building the cores"));
  EXPECT_EQ(run("cat verilated/a stamp lock rig.so").out, "mine\nmine\nmine\nmine\n");

  EXPECT_TRUE(gives(cached("echo mine >decoder.vcd; simulate --build-in . --waves"), 2,
                    "decoder.vcd is in the way"));
  EXPECT_TRUE(gives(cached("mkdir -p a/rsfec-rig/work; simulate --build-in a"), 2,
                    "rsfec-rig is in the way"));
  EXPECT_EQ(run("cat decoder.vcd; ls a/rsfec-rig").out, "mine\nwork\n");
}

// The stand-in has one command line for two targets, as -march=native has on two machines.
TEST_F(Simulate, ACompilerForAnotherTargetGetsAnotherBuild) {
  shell.write("c++", "#!/bin/sh\ncase \"$*\" in *-dM*) echo \"#define $TARGET\";; *) false;; esac");
  EXPECT_TRUE(gives(R"sh(
    chmod +x c++
    for target in __AVX2__ __AVX2__ __SSE2__; do
      TARGET=$target CXX=$PWD/c++ rsfec simulate --code m=3,n=3,k=1 --cache cache || true
    done
    echo "builds: $(ls cache | grep -c ^rs3-1)")sh",
                    0, "builds: 2"));
}

TEST_F(Simulate, NamesTheToolsThatAreMissing) {
  const std::string bare = R"(
    unset CXX; mkdir -p bin; ln -sf "$RSFEC_BUILD/bin/rsfec" bin
    simulate() { PATH=$PWD/bin rsfec simulate --code dvb; }
    )";
  EXPECT_TRUE(gives(bare + "simulate", 2, "Verilator (verilator) and a C++ compiler (g++)\n"));
  EXPECT_TRUE(gives(bare + "ln -s \"$(which g++)\" bin/c++; simulate", 2, "(verilator)\n"));
  EXPECT_TRUE(
      gives("CXX=nothing++ rsfec simulate --code dvb", 2, "lacks, a C++ compiler (nothing"));
  EXPECT_TRUE(
      gives("cp \"$RSFEC_BUILD/bin/rsfec\" .; ./rsfec simulate --code dvb", 2, "--sources"));
}

TEST_F(Simulate, ASlipIsRefusedBeforeAnythingIsBuilt) {
  shell.write("in", "data");
  for (const auto& [arguments, words] :
       {std::pair{"dvb nothing", "cannot read nothing: No such file"},
        {"dvb in -o in", "in is the same file as the input"},
        {"dvb -o nowhere/out", "cannot write nowhere/out"},
        {"dvb --errors 205", "a word's 204 symbols"},
        {"dvb in --words 3", "--words is for random data"},
        {"dvb --decode-only --errors 1", "--decode-only excludes --errors"},
        {"dvb --build-only in", "--build-only takes no data"},
        {"dvb --lanes 65", "1..64"},
        {"dvb,interleave=3 --lanes 2", "must divide the interleave"},
        {"dvb,interleave=257", "at most 256"},
        {"m=13,n=20,k=10", "the cores take m = 3..12"},
        {"p=929,n=20,k=10", "GF(2^m)"}}) {
    EXPECT_TRUE(gives(std::string("rsfec simulate --cache cache --code ") + arguments, 2, words));
  }
  EXPECT_EQ(run("ls -A").out, "in\n");
  EXPECT_EQ(shell.read("in"), "data");
}

}  // namespace
}  // namespace rsfec::test
