// --max-cost, by which poly and rm refuse at once what would take minutes.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string_view>

#include <rsfec/error.hpp>
#include <rsfec/evaluation_code.hpp>

#include "command.hpp"

namespace rsfec::cli {

struct CostLimit {
  std::uint64_t most = kDefaultMaxCost;

  /// `unit` is what the limit applies to, such as "a word".
  void add_option(Command& command, std::string_view unit) {
    command
        .option("--max-cost", most,
                fmt::format("The most multiplications for {} (default: {})", unit, kDefaultMaxCost))
        .value_name("N");
  }

  void check(std::string_view work, double cost) const {
    if (cost <= static_cast<double>(most)) return;
    throw Error(
        fmt::format("{} passes the cost limit of {} multiplications: it takes about "
                    "{:.2g}, which --max-cost can allow",
                    work, most, cost));
  }
};

}  // namespace rsfec::cli
