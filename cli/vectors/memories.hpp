// The cases' stimulus and expected results, as the files that $readmemh reads.
#pragma once

#include <map>
#include <span>

#include "vectors/corner_cases.hpp"

namespace rsfec::cli {

struct Memory {
  std::string title;    ///< How the text starts, whatever the code.
  std::uint64_t limit;  ///< Above its largest value.
  std::string text;
  std::vector<Symbol> words{};
};

class Memories {
 public:
  static constexpr std::string_view kSizesTitle = "// The sizes of the vectors for ";

  Memories(const CodeSpec& spec, const CaseOptions& options);

  std::map<std::string, Memory> all;
  std::string sizes;  ///< As localparams.

 private:
  void add(const Code& own, const TestCase& test, std::optional<unsigned> max_errors);

  Code code_;
};

/// Why those cases are too many or too large to write; or empty.
std::string excess_of(const CodeSpec& spec, const CaseOptions& options);

}  // namespace rsfec::cli
