// What the commands on whole links share: their options, their streams and their summary.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include <rsfec/links.hpp>

#include "command.hpp"

namespace rsfec::cli {

struct InnerOptions {
  std::optional<std::string> rate;
  std::optional<unsigned> passes;
  std::string line = "packed";

  LinkSpec added_to(LinkSpec spec) const;
};

/// --inner; for a decoder also --passes. Returns the first.
Option add_inner_options(Command& command, InnerOptions& options, bool decoder);

struct LinkOptions {
  InnerOptions inner;
  std::string input;
  std::string output;
  std::optional<std::string> report;
  bool drop_failed = false;
  bool quiet = false;
};

/// Those, --line, IN, -o and --quiet; for a decoder also --report and --drop-failed.
void add_link_options(Command& command, LinkOptions& options, bool decoder);

class LinkSummary {
 public:
  explicit LinkSummary(const LinkSpec& spec) : spec_(spec) {}

  void add(const LinkFrame& frame, bool has_header = false);

  std::uint64_t frames() const { return frames_; }
  std::uint64_t good() const { return frames_ - failed_; }
  std::uint64_t clean() const { return good() - corrected_frames_; }
  bool any_header() const { return any_header_; }
  /// Whether there were frames, and all were good.
  bool all_decoded() const { return frames_ != 0 && failed_ == 0; }
  std::string text() const;

 private:
  LinkSpec spec_;
  std::uint64_t frames_ = 0;
  std::uint64_t failed_ = 0;
  std::uint64_t first_failed_ = 0;
  std::uint64_t corrected_frames_ = 0;
  std::uint64_t corrected_bytes_ = 0;
  std::uint64_t inverted_ = 0;
  std::uint64_t breaks_ = 0;
  std::uint64_t next_bit_ = 0, may_be_early_ = 0;
  std::uint64_t rescued_ = 0;
  std::vector<std::pair<InnerAlignment, std::uint64_t>> alignments_;  // With their good frames.
  bool any_header_ = false;
};

/// Sees each piece of the input once it is decoded, and an empty one at the end.
using LinkObserver = std::function<void(std::span<const std::uint8_t>, const LinkSummary&)>;

/// Each returns the exit status.
int encode_stream(const LinkSpec& spec, const LinkOptions& options);
int decode_stream(LinkSpec spec, const LinkOptions& options, const LinkObserver& observe = {});

}  // namespace rsfec::cli
