// The rigs that the tests run on.
#pragma once

#include <gtest/gtest.h>

#include "harness/loaded_rig.hpp"

namespace rsfec::lockstep {

/// The catalogue's flex rigs, or the others. The one in the folder RSFEC_RIG stands in for all of
/// its kind.
std::vector<std::string> rig_names(bool flex = false);
const Rig& rig_named(const std::string& name);

class RigTest : public ::testing::TestWithParam<std::string> {
 protected:
  const Rig& rig = rig_named(GetParam());
  const Code& code = rig.code();
  const Parameters& parameters = rig.parameters();
};

}  // namespace rsfec::lockstep

#define RSFEC_ON_RIGS(Suite, flex)                                            \
  GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(Suite);                       \
  INSTANTIATE_TEST_SUITE_P(Rigs, Suite, ::testing::ValuesIn(rig_names(flex)), \
                           [](const auto& info) { return info.param; })
#define RSFEC_ON_EVERY_RIG(Suite) RSFEC_ON_RIGS(Suite, false)
#define RSFEC_ON_EVERY_FLEX_RIG(Suite) RSFEC_ON_RIGS(Suite, true)
