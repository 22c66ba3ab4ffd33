// Every tool reads the cores as they are, and an illegal parameter stops each with its name.
#include <gtest/gtest.h>

#include <cstdlib>
#include <map>

#include "support/shell.hpp"

namespace rsfec {
namespace {

using Parameters = std::map<std::string, int>;

// `make mutate` names a tree with a fault in it.
const char* const kGivenRoot = std::getenv("RSFEC_TREE");
const std::string kRoot = kGivenRoot != nullptr ? kGivenRoot : RSFEC_SOURCE_DIR;

std::string each(const Parameters& parameters, const std::string& before, const char* between) {
  std::string text;
  for (const auto& [name, value] : parameters)
    text += before + name + between + std::to_string(value);
  return text;
}

std::vector<std::string> elaborations(const std::string& core, const Parameters& p) {
  const std::string top = "rsfec_" + core;
  const std::string in_rtl = "cd '" + kRoot + "/rtl' && ";
  return {
      in_rtl + "verilator --lint-only -Wall -F rsfec.f --top-module " + top + each(p, " -G", "="),
      in_rtl + "iverilog -g2012 -o /dev/null -f rsfec.f -s " + top +
          each(p, " -P" + top + ".", "="),
      in_rtl + "yosys -q -p \"read_verilog -defer -sv $(xargs < rsfec.f); hierarchy -check -top " +
          top + each(p, " -chparam ", " ") + "\""};
}

// RS(15,11), with changes.
Parameters small(Parameters changes) {
  changes.merge(Parameters{{"M", 4},
                           {"POLY", 0x13},
                           {"FCR", 0},
                           {"PRIM", 1},
                           {"N", 15},
                           {"K", 11},
                           {"DUAL_BASIS", 0},
                           {"INTERLEAVE", 1},
                           {"LANES", 1}});
  return changes;
}

// `Code` is the Config of those parameters, each of which is also the macro P_<name>.
test::Outcome compile(const std::string& header, const Parameters& p, const std::string& text) {
  return test::run(
      "g++ -std=c++14 -fsyntax-only -x c++ - -I'" + kRoot + "/hls/include'" + each(p, " -DP_", "="),
      "#include <rsfec/hls/" + header + ".hpp>\nusing namespace rsfec::hls;\n" +
          "using Code = Config<P_M, P_POLY, P_FCR, P_PRIM, P_N, P_K, P_DUAL_BASIS, P_INTERLEAVE, "
          "P_LANES>;\n" +
          text);
}

void expect_rtl_refuses(const std::string& core, const Parameters& p, const std::string& name) {
  for (const std::string& command : elaborations(core, p)) {
    const auto outcome = test::run(command);
    EXPECT_NE(outcome.status, 0) << command;
    EXPECT_NE((outcome.out + outcome.err).find("rsfec_error_" + name + "_"), std::string::npos)
        << command << "\n"
        << outcome.out << outcome.err.substr(0, 600);
  }
}

void expect_cpp_refuses(const test::Outcome& outcome, const std::string& name) {
  EXPECT_NE(outcome.status, 0) << name;
  EXPECT_NE(outcome.err.find("static assertion failed: " + name + " "), std::string::npos)
      << outcome.err.substr(0, 600);
}

TEST(Elaboration, EveryToolReadsLegalCoresWithoutAWarning) {
  const std::pair<const char*, Parameters> cases[] = {
      {"encoder", {}},
      {"decoder", {}},
      {"encoder", small({{"LANES", 3}})},
      {"encoder", small({{"INTERLEAVE", 3}})},
      {"decoder", small({{"LANES", 4}, {"CUT_THROUGH", 1}})},
      {"decoder", small({{"INTERLEAVE", 3}, {"ERASURES", 1}, {"KEEP_PARITY", 1}})},
      {"encoder", small({{"LANES", 4}, {"INTERLEAVE", 2}})},
      {"decoder", small({{"LANES", 4}, {"INTERLEAVE", 2}, {"ERASURES", 1}})},
      {"flex_encoder", small({{"ID_WIDTH", 40}})},
      {"flex_decoder", small({{"ID_WIDTH", 40}})},
      {"flex_decoder", small({{"MAX_ERRORS", 0}})},
      {"flex_decoder", small({{"MIN_LENGTH", 9}, {"ERASURES", 1}, {"MAX_ERRORS", 1}})},
      {"parallel_encoder", {{"STAGES", 3}, {"INTERLEAVE", 2}, {"SHORT", 1}, {"SEPARATE", 1}}},
      {"parallel_decoder", {{"M", 4}, {"POLY", 0x13}, {"K", 5}, {"EXTENDED", 1}, {"STAGES", 8}}},
  };
  for (const auto& [core, parameters] : cases) {
    for (const std::string& command : elaborations(core, parameters)) {
      const auto outcome = test::run(command);
      EXPECT_EQ(outcome.status, 0) << command;
      EXPECT_EQ(outcome.out + outcome.err, "") << command;
    }
  }
}

TEST(Elaboration, TheFlexEncoderRefusesByNameWhatItLacks) {
  for (const auto& [name, value] :
       Parameters{{"N", 16}, {"LANES", 2}, {"INTERLEAVE", 2}, {"ID_WIDTH", 0}}) {
    const Parameters p = small({{name, value}, {"ID_WIDTH", 1}});
    expect_rtl_refuses("flex_encoder", p, name);
    expect_cpp_refuses(compile("flex_encoder", p, "FlexEncoder<Code, P_ID_WIDTH> core;"), name);
  }
}

TEST(Elaboration, TheFlexDecoderRefusesByNameWhatItLacks) {
  for (const auto& [name, value] : Parameters{{"N", 16},
                                              {"LANES", 2},
                                              {"INTERLEAVE", 2},
                                              {"CUT_THROUGH", 1},
                                              {"ID_WIDTH", 0},
                                              {"MIN_LENGTH", 16},
                                              {"MAX_ERRORS", 3}}) {
    const Parameters p = small(
        {{name, value}, {"CUT_THROUGH", 0}, {"ID_WIDTH", 1}, {"MIN_LENGTH", 9}, {"MAX_ERRORS", 2}});
    expect_rtl_refuses("flex_decoder", p, name);
    expect_cpp_refuses(compile("flex_decoder", p,
                               "FlexDecoder<Code, false, false, P_CUT_THROUGH, P_ID_WIDTH, "
                               "P_MIN_LENGTH, P_MAX_ERRORS> core;"),
                       name);
  }
}

TEST(Elaboration, TheParallelCoresRefuseByNameWhatTheyLack) {
  const std::pair<const char*, Parameters> cases[] = {
      {"M", {{"M", 17}}},         {"ALPHA", {{"ALPHA", 8}}},
      {"more", {{"K", 9}}},       {"PUNCTURE", {{"PUNCTURE", 4}}},
      {"ORDER", {{"ORDER", 3}}},  {"SEPARATE", {{"SEPARATE", 1}}},
      {"SHORT", {{"SHORT", 1}}},  {"STAGES", {{"STAGES", 9}}},
      {"a", {{"INTERLEAVE", 69}}}};
  for (const auto& [name, changes] : cases) {
    Parameters p = small(changes);
    p.merge(Parameters{
        {"ALPHA", 2}, {"PUNCTURE", 0}, {"ORDER", 0}, {"SEPARATE", 0}, {"SHORT", 0}, {"STAGES", 0}});
    expect_cpp_refuses(
        compile("parallel", p,
                "ParallelDecoder<ParallelCode<P_M, P_POLY, 0, 1, P_N, P_K, false, P_INTERLEAVE, "
                "P_ALPHA, P_PUNCTURE, false, P_ORDER, 0, false, P_SEPARATE, 0, P_SHORT>, P_STAGES> "
                "core;"),
        name);
    p.erase("LANES");
    expect_rtl_refuses("parallel_decoder", p, name);
  }
}

// The rigs set every parameter, so no lockstep test sees a default.
TEST(Elaboration, TheFlexDecodersDefaultsFollowFromItsCode) {
  const auto outcome = test::run(
      "cat > top.sv && here=$PWD && cd '" + kRoot +
          "/rtl' && iverilog -g2012 -s top -o \"$here/top\" -f rsfec.f \"$here/top.sv\" "
          "&& vvp -n \"$here/top\"",
      "module top;\n"
      "  rsfec_flex_decoder #(.M(4), .POLY('h13), .N(15), .K(8)) dut ();\n"
      "  initial $display(\"%0d %0d %0d\", dut.ID_WIDTH, dut.MIN_LENGTH, dut.MAX_ERRORS);\n"
      "endmodule\n");
  EXPECT_EQ(outcome.out + outcome.err, "1 9 3\n");
  EXPECT_EQ(compile("flex_decoder", small({{"K", 8}}),
                    "static_assert(std::is_same<FlexDecoder<Code>, "
                    "FlexDecoder<Code, false, false, false, 1, 9, 3>>::value, \"\");")
                .err,
            "");
}

TEST(Elaboration, TheRomThatSynthesisSeesHoldsEveryInverse) {
  const auto outcome =
      test::run("r='" + kRoot +
                "' && iverilog -g2012 -DSYNTHESIS -s rom_tb "
                "\"$r\"/rtl/blocks/rsfec_{pkg,gf_multiples,gf_select,gf_mul,gf_inv}.sv "
                "\"$r\"/testbench/cores/blocks/rom_tb.sv && vvp -n a.out");
  EXPECT_EQ(outcome.out + outcome.err, "PASS\n");
}

struct Illegal {
  const char* why;
  const char* name;
  Parameters changes;
};

class IllegalParameter : public ::testing::TestWithParam<Illegal> {
 protected:
  Parameters p = small(GetParam().changes);
  const std::string name = GetParam().name;
};

TEST_P(IllegalParameter, StopsTheRtlByName) {
  for (const char* core : {"encoder", "decoder"}) expect_rtl_refuses(core, p, name);
}

TEST_P(IllegalParameter, StopsTheCppByName) {
  expect_cpp_refuses(compile("decoder", p, "Decoder<Code> core;"), name);
}

INSTANTIATE_TEST_SUITE_P(
    All, IllegalParameter,
    ::testing::Values(
        Illegal{"SmallField", "M", {{"M", 2}, {"POLY", 7}, {"N", 3}, {"K", 1}}},
        Illegal{"LargeField", "M", {{"M", 16}, {"POLY", 0x1100b}}},
        Illegal{"Reducible", "POLY", {{"POLY", 0x15}}}, Illegal{"Even", "POLY", {{"POLY", 0x12}}},
        Illegal{"NotPrimitive", "POLY", {{"POLY", 0x1f}}},
        Illegal{"WrongDegree", "POLY", {{"POLY", 0x11d}}}, Illegal{"TooLong", "N", {{"N", 16}}},
        Illegal{"NoParity", "K", {{"K", 15}}}, Illegal{"MessageTooLong", "K", {{"K", 20}}},
        Illegal{"NoMessage", "K", {{"K", 0}}}, Illegal{"FirstRoot", "FCR", {{"FCR", 16}}},
        Illegal{"SharedFactor", "PRIM", {{"PRIM", 3}}},
        Illegal{"DualBasis", "DUAL_BASIS", {{"DUAL_BASIS", 1}}},
        Illegal{"NoWords", "INTERLEAVE", {{"INTERLEAVE", 0}}},
        Illegal{"NoLanes", "LANES", {{"LANES", 0}}},
        Illegal{"OddRatio", "LANES", {{"LANES", 2}, {"INTERLEAVE", 3}}}),
    [](const auto& info) { return info.param.why; });

}  // namespace
}  // namespace rsfec
