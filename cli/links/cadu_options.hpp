// The options that describe a CCSDS link.
#pragma once

#include <optional>
#include <string>

#include "links/link_stream.hpp"

namespace rsfec::cli {

struct CaduOptions {
  std::optional<std::string> randomizer;
  std::optional<unsigned> tolerance;
  std::optional<unsigned> flywheel;
  bool crc = false;

  /// An empty `code` is the default one.
  LinkSpec spec(const std::string& code) const;
};

/// --randomizer; for a receiver also --tolerance and --flywheel.
void add_cadu_options(Command& command, CaduOptions& options, bool receiver);

}  // namespace rsfec::cli
