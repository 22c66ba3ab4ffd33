// Advice for a capture that the given options do not fit.
#pragma once

#include <span>
#include <vector>

#include "links/link_stream.hpp"

namespace rsfec::cli {

/// A LinkObserver that names other options when little decodes, or what decodes looks wrong.
class Advisor {
 public:
  explicit Advisor(const LinkSpec& spec) : spec_(spec) {}

  void operator()(std::span<const std::uint8_t> piece, const LinkSummary& summary);

 private:
  void try_other_options(const LinkSummary& summary, std::span<const std::uint8_t> sample,
                         bool any_line);

  LinkSpec spec_;
  std::vector<std::uint8_t> sample_;
  std::uint64_t samples_ = 0;
  bool settled_ = false;
};

}  // namespace rsfec::cli
