// What make and its scripts do with their settings, short of building a core.
#include "hls/flow_fixture.hpp"

namespace rsfec::test {
namespace {

class Settings : public FlowTest {
 protected:
  /// Whether the flow ends with those words, having printed no progress and built nothing.
  ::testing::AssertionResult refuses(const std::string& flow, const std::string& words) const {
    const Outcome outcome = run(R"(
        mkdir -p build/bin && ln -sf "$RSFEC_BUILD/bin/rsfec" build/bin
        trap 'ls build' EXIT
        RSFEC_BUILD=build python3 -m flows )" +
                                flow);
    if (outcome.status == 2 && outcome.out == "bin\n" && outcome.err.starts_with("error: ") &&
        outcome.err.find(words) != std::string::npos) {
      return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << "status " << outcome.status << " after:\n"
                                         << outcome.out << outcome.err;
  }

  /// Make in the checkout, as if from a terminal, printing what it would do.
  static std::string make(const std::string& arguments) {
    return "unset BUILD MAKEFLAGS MAKELEVEL; make -snC \"$ROOT\" " + arguments;
  }

  /// A script in which `cmake` is the given stand-in, and the build folder is new.
  std::string with_cmake(const std::string& stand_in) const {
    shell.write("cmake", "#!/bin/sh\n" + stand_in + "\n");
    return "chmod +x cmake; export PATH=$PWD:$PATH RSFEC_BUILD=$PWD/build\n";
  }
};

TEST_F(Settings, ARunIsRefusedBeforeItBuildsAnything) {
  EXPECT_TRUE(refuses("run CODE=dvbb", "dvbb"));
  EXPECT_TRUE(refuses("run LANES=2 INTERLEAVE=3", "LANES=2 must divide the interleave, 3"));
  EXPECT_TRUE(refuses("run SOURCE=vhdl", "must be one of rtl, hls, netlist"));
  EXPECT_TRUE(refuses("run SOURCE=hls HLS=vitis", "must be one of builtin, bambu"));
  EXPECT_TRUE(refuses("run ERRORS=205", "from 0 to 204"));
  EXPECT_TRUE(refuses("run OUT=nowhere/out", "no such folder"));
}

TEST_F(Settings, AKeyThatOnlyTheSoftwareHasIsRefusedByName) {
  for (const std::string key :
       {"puncture=2", "fill=trailing", "order=reversed", "mask=0xff", "extended=1", "alpha=4"}) {
    EXPECT_TRUE(refuses("synth CODE=dvb," + key, key));
    EXPECT_TRUE(gives("rsfec export -o folder --code dvb," + key, 2, key));
    EXPECT_TRUE(gives("rsfec simulate --cache build --code dvb," + key, 2, key));
  }
}

TEST_F(Settings, AFlowPassesOnTheCommandsDoubtAboutACode) {
  EXPECT_TRUE(gives("python3 -m flows export CODE=ccsds,k=239 OUT=folder", 0, "ccsds-e8"));
}

TEST_F(Settings, ABitstreamIsRefusedBeforeItBuildsAnything) {
  EXPECT_TRUE(refuses("bitstream BOARD=ulx3s SIZE=1k", "SIZE=1k must be one of"));
  EXPECT_TRUE(refuses("bitstream SIZE=45k", "ignored without BOARD=ulx3s"));
  EXPECT_TRUE(refuses("bitstream KEEP_PARITY=1", "no core features"));
  EXPECT_TRUE(refuses("bitstream SOURCE=hls", "from rtl/ only"));
  EXPECT_TRUE(refuses("bitstream OUT=nowhere/out", "no such folder"));
}

TEST_F(Settings, AnExportNamesWhatItCannotDo) {
  shell.write("file", "");
  EXPECT_TRUE(refuses("export OUT=file", "not an empty folder"));
  EXPECT_TRUE(refuses("export OUT=file/folder", "file: Not a directory"));
  EXPECT_TRUE(refuses("export OUT=folder SOURCE=hls", "see make hls-verilog"));
}

TEST_F(Settings, MakeTakesTheBuildFolderFromItsArgumentOrElseTheEnvironment) {
  EXPECT_TRUE(gives("RSFEC_BUILD=$PWD/one; " + make("clean"), 0, "/one'"));
  EXPECT_TRUE(gives("RSFEC_BUILD=$PWD/one; " + make("clean BUILD=two"), 0, "two'"));
}

TEST_F(Settings, MakeRefusesAMisspeltVariableWithTheRightSpelling) {
  for (const auto& [arguments, spelling] : {std::pair{"run lanes=4", "LANES"},
                                            {"run LANE=4", "LANES"},
                                            {"run CDOE=kp4", "CODE"},
                                            {"run K=200", "CODE"},
                                            {"decode with-erasures=1", "ERASURES"},
                                            {"synth KEEPPARITY=1", "KEEP_PARITY"},
                                            {"export OUTPUT=folder", "OUT"},
                                            {"clean build=other", "BUILD"},
                                            {"Jobs=1", "JOBS"}}) {
    EXPECT_TRUE(gives(make(arguments), 2, std::string("not a variable; use ") + spelling + "."));
  }
}

TEST_F(Settings, MakeRefusesAVariableThatTheTargetWouldIgnore) {
  EXPECT_TRUE(gives(make("synth ERRORS=3"), 2, "'make synth' would ignore ERRORS"));
  EXPECT_TRUE(gives(make("decode WORDS=3"), 2, "'make decode' would ignore WORDS"));
  EXPECT_TRUE(gives(make("test code=dvb"), 2, "'make test' would ignore CODE"));
  EXPECT_TRUE(gives(make("run COLOUR=8"), 2, "COLOUR is not a variable. 'make run' reads"));
  EXPECT_TRUE(refuses("run HLS=bambu", "ignored without SOURCE=hls"));
}

TEST_F(Settings, AVariableThatTheDesignLacksIsRefusedWithTheDesignThatHasIt) {
  EXPECT_TRUE(refuses("formal MARKER_SPACING=4", "MARKER_SPACING=4 needs LINK=25g"));
  EXPECT_TRUE(refuses("synth LINK=dvb CRC=1", "CRC=1 needs LINK=cadu"));
  EXPECT_TRUE(refuses("hls-vitis LINK=dvb", "for the fixed cores, not for LINK=dvb"));
}

TEST_F(Settings, NoFlowReplacesOrRemovesAUsersFiles) {
  ASSERT_TRUE(gives("mkdir mine && echo mine > mine/top.cpp", 0));
  EXPECT_TRUE(refuses("hls-vitis INTERFACE=wires OUT=mine", "neither empty nor a project"));
  EXPECT_TRUE(gives(R"("$ROOT/scripts/clean.sh" mine)", 2, "not a build folder"));
  EXPECT_TRUE(gives("cat mine/top.cpp", 0, "mine"));
  EXPECT_TRUE(gives(R"(touch mine/CMakeCache.txt; "$ROOT/scripts/clean.sh" mine; ! ls mine)", 0));
}

TEST_F(Settings, MakeLeavesAloneWhatIsMeantForToolsOrAParent) {
  EXPECT_TRUE(gives(make("run CXX=g++ CXXFLAGS=-g CI=1 GTEST_FILTER=x RSFEC_SEED=2 NAME= LANES=4"),
                    0, "'LANES=4'"));
  EXPECT_TRUE(gives(make("export run NAME=link OUT=x"), 0, "'NAME=link'"));
  EXPECT_TRUE(gives("export lanes=4 ERRORS=3; " + make("synth"), 0, "synth \n"));

  shell.write("Makefile", "all:\n\t$(MAKE) -nC '$(ROOT)' run $(MORE)\n");
  const std::string parent = "unset MAKEFLAGS; make BOARD=mine lanes=2 CODE=kp4";
  EXPECT_TRUE(gives(parent, 0, "'CODE=kp4'"));
  EXPECT_TRUE(gives(parent + " MORE=word=1", 2, "use WORDS"));
}

TEST_F(Settings, CtestShowsATestAsSkippedWhenAllOfItsCasesWere) {
  const std::string ctest = R"(
    cp "$RSFEC_BUILD/testbench/cores/lockstep/CTestTestfile.cmake" .
    RSFEC_VECTORS=nowhere ctest -R '^lockstep_vectors$')";
  EXPECT_TRUE(gives("unset CI" + ctest, 0, "***Skipped"));
  EXPECT_TRUE(gives("export CI=true" + ctest, 8, "***Failed"));
}

TEST_F(Settings, ScriptsTakeTheBuildFolderUnderEitherName) {
  const std::string script = R"(; source "$ROOT/scripts/common.sh"; echo "$RSFEC_BUILD")";
  EXPECT_TRUE(gives("unset RSFEC_BUILD; BUILD=/two" + script, 0, "/two"));
  EXPECT_TRUE(gives("RSFEC_BUILD=/one BUILD=/two" + script, 0, "/one"));
}

TEST_F(Settings, ScriptsThatRunSideBySideTakeTurnsWithTheBuildFolder) {
  EXPECT_TRUE(
      gives(with_cmake(R"(cd "$RSFEC_BUILD" && mkdir busy && sleep 0.2 && rmdir busy)") + R"(
    source "$ROOT/scripts/common.sh"
    build_targets one &
    build_targets two
    wait $!)",
            0));
}

TEST_F(Settings, AScriptsFailedBuildShowsItsLog) {
  EXPECT_TRUE(gives(with_cmake("echo no such target; false") + "\"$ROOT/scripts/bench.sh\"", 1,
                    "no such target"));
}

}  // namespace
}  // namespace rsfec::test
