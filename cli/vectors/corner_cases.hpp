// The words that a bench for an encoder or decoder should try.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <rsfec/code.hpp>

namespace rsfec::cli {

/// One block, before and after the channel.
struct TestCase {
  std::string name;
  std::vector<Symbol> message;
  std::vector<Symbol> codeword;
  std::vector<Symbol> received;
  std::vector<std::size_t> erasures;
};

struct CaseOptions {
  std::size_t random = 16;  ///< Random blocks after the corner cases.
  std::uint64_t seed = 1;
  bool erasures = false;
  bool short_words = false;
  bool only_random = false;
  std::optional<unsigned> max_errors{};  ///< With it, the cases are for the flex cores.
};

/// `use` gets each case with its own code. The flex cores get corner cases with the least, half and
/// all of their parity, punctured too if there are erasures, and a setting for each random block.
void for_each_case(const CodeSpec& spec, const CaseOptions& options,
                   const std::function<void(const Code&, const TestCase&)>& use);

}  // namespace rsfec::cli
