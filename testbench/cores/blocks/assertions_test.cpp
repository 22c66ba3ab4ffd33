// With RSFEC_ASSERT the RTL's assertions find a planted fault, in simulation and in a proof.
#include <gtest/gtest.h>

#include "support/errors.hpp"
#include "support/shell.hpp"

namespace rsfec::test {
namespace {

// A copy of the RTL to plant faults in.
class Assertions : public testing::Test {
 protected:
  void SetUp() override {
    shell_.run("cp -r '" RSFEC_SOURCE_DIR "'/{rtl/*,testbench/cores/blocks/framing_tb.sv} .");
  }

  void plant(const std::string& file, const std::string& right, const std::string& wrong) const {
    std::string text = shell_.read(file);
    shell_.write(file, text.replace(text.find(right), right.size(), wrong));
  }

  // Sends the decoder 20 words. Returns the first assertion that fails, and else "end".
  std::string simulate(const std::string& options) const {
    const Outcome outcome = shell_.run(
        "for i in {1..140}; do echo 0 1 0 1; done >beats.txt; iverilog -g2012 " + options +
        " -o sim -s framing_tb -f rsfec.f framing_tb.sv && vvp -n sim >log &&"
        " { IFS=': ' read -r first file line _ <log; [[ $file ]] || echo $first;"
        " [[ -z $file ]] || sed -n ${line}p $file; }");
    return outcome.out + outcome.err;
  }

  // For every input sequence of 8 clocks, from any power-up state.
  std::string prove_skid() const {
    return shell_
        .run(
            "yosys -p 'read_verilog -sv -DRSFEC_ASSERT prim/rsfec_skid.sv; prep; async2sync;"
            " sat -seq 8 -prove-asserts' | grep 'SAT proof finished'")
        .out;
  }

  Shell shell_;
};

TEST_F(Assertions, OneFiresOnAFaultInSimulationAndOnlyOnRequest) {
  EXPECT_EQ(simulate("-DRSFEC_ASSERT"), "end\n");
  plant("blocks/rsfec_framer.sv", "index == A'(BEATS - 2)", "index == A'(BEATS - 3)");
  EXPECT_TRUE(
      contains(simulate("-DRSFEC_ASSERT"), "assert (final_beat == (index == A'(BEATS - 1)))"));
  EXPECT_EQ(simulate(""), "end\n");
}

TEST_F(Assertions, OneFailsOnAFaultInAProof) {
  EXPECT_EQ(prove_skid(), "SAT proof finished - no model found: SUCCESS!\n");
  plant("prim/rsfec_skid.sv", "valid <= !rst && (!move || ", "valid <= !rst && (");
  plant("prim/rsfec_skid.sv", "(offered && !ignored)", "in_valid");
  EXPECT_EQ(prove_skid(), "SAT proof finished - model found: FAIL!\n");
}

}  // namespace
}  // namespace rsfec::test
