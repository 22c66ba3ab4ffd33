#include <gtest/gtest.h>

#include <rsfec/rsfec.hpp>

#include "support/errors.hpp"
#include "support/shell.hpp"

namespace rsfec::test {
namespace {

TEST(Umbrella, IncludesEveryPublicHeader) {
  const std::filesystem::path folder = RSFEC_HEADERS;
  const std::string umbrella = read_file(folder / "rsfec.hpp");
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (name.starts_with("rsfec.")) continue;
    EXPECT_TRUE(contains(umbrella, "#include <rsfec/" + name + ">"));
  }
}

}  // namespace
}  // namespace rsfec::test
