#include "hls/flow_fixture.hpp"

namespace rsfec::test {
namespace {

class Translator : public FlowTest {
 protected:
  /// A script that prints the Verilog. `body` is line 3 of top.cpp, and `before` is line 1.
  std::string translate(const std::string& body, const std::string& before = "") const {
    shell.write("top.cpp",
                before + "\nextern \"C\" void top(unsigned char a, signed char b, int& y) {\n" +
                    body + "\n}\n");
    return "python3 -c 'from pathlib import Path; from flows.hls.builtin import translate\n"
           "print(translate(Path(\"top.cpp\"), \"top\"))'";
  }

  ::testing::AssertionResult refuses(const std::string& body, const std::string& reason) const {
    return gives(translate(body), 1, "top.cpp:3: cannot translate " + reason);
  }
};

// Yosys proves each translation equal to the same formula in Verilog.
TEST_F(Translator, SignsCarriesLoopsAndReferencesKeepTheirMeaning) {
  const std::pair<const char*, const char*> cases[] = {
      {"y = (a - b) ^ ((b + b) >> 3) ^ -(a >> 7) ^ ((a + 200) << 9);",
       "(a - b) ^ ((b + b) >>> 3) ^ -(a >> 7) ^ ((a + 200) << 9)"},
      {"y = (a < b) | (b >= -3) << 1 | (a > 9u) << 2 | (a <= b + 5) << 3 | (a != b) << 4;",
       "{a != b, a <= b + 5, a > 9, b >= -3, a < b}"},
      {"y = 9; for (int i = 0; i < 3; ++i) { if (a >> i & 1 && b < 0) y = i; }",
       "b >= 0 ? 9 : a[2] ? 2 : a[1] ? 1 : a[0] ? 0 : 9"},
      {"struct P { int u, v, w; } p{a, 1, b}, q{b, 2, a}; const P& r = a == 3 || b == 4 ? p : q;"
       "y = r.w + r.v;",
       "a == 3 || b == 4 ? b + 1 : a + 2"},
  };
  for (const auto& [cpp, verilog] : cases) {
    shell.write("check.v", std::string("module check(input [7:0] x, z, output ok);\n") +
                               "wire signed [31:0] a = x, b = $signed(z), y, wanted = " + verilog +
                               ";\ntop top(x, z, y); assign ok = y == wanted;\nendmodule\n");
    EXPECT_TRUE(gives(translate(cpp) + " > top.v\nyosys -q -p 'prep -flatten -top check; " +
                          "sat -verify -prove ok 1' top.v check.v",
                      0))
        << cpp;
  }
}

TEST_F(Translator, WhatIsNotHardwareIsRefusedWithItsLine) {
  EXPECT_TRUE(refuses("y = 0; for (int i = 0; i < a; ++i) y ^= i;", "a loop whose end depends"));
  EXPECT_TRUE(refuses("int outside(int); y = outside(a);", "a call to outside"));
  EXPECT_TRUE(refuses("int t[2] = {a, b}; y = t[a & 1];", "a run-time index"));
  EXPECT_TRUE(refuses("int t[2] = {a, b}, i = 2; y = t[i];", "an access outside any variable"));
  EXPECT_TRUE(refuses("static int sum; y = sum += a;", "the static variable"));
  EXPECT_TRUE(refuses("y = a * b;", "'mul' of a run-time value"));
  EXPECT_TRUE(refuses("y = 1 << a;", "a shift by a run-time distance"));
  EXPECT_TRUE(gives(translate("int unset; y = unset ^ a;"), 1, "output y is never set"));
}

TEST_F(Translator, AnErrorInsideACallNamesTheCallerToo) {
  EXPECT_TRUE(gives(translate("y = pick(a);", "int pick(int i) { return \"xy\"[i]; }"), 1,
                    "top.cpp:1: cannot translate a run-time index\n  called from top.cpp:3"));
}

}  // namespace
}  // namespace rsfec::test
