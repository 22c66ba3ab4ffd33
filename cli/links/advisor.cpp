#include "links/advisor.hpp"

#include <fmt/core.h>

#include <bit>

#include "messages.hpp"

namespace rsfec::cli {
namespace {

constexpr std::size_t kSampleBytes = 1 << 18;

std::string spelled_line(const LinkSpec& spec) {
  return (spec.inner == InnerRate::none ? "" : fmt::format(" --inner {}", to_string(spec.inner))) +
         (spec.line == LineForm::packed ? "" : fmt::format(" --line {}", to_string(spec.line))) +
         (spec.nrzm ? " --nrzm" : "");
}

std::string spelled(const LinkSpec& spec) {
  const std::string line = spelled_line(spec);
  if (spec.link == Link::dvb) return line.empty() ? "neither --inner nor --line" : line.substr(1);
  const CodeSpec& code = spec.code;
  std::string text = code.n - code.k == 32 ? "--code ccsds" : "--code ccsds-e8";
  if (code.n != 255) text += fmt::format(",n={},k={}", code.n, code.k);
  if (!code.dual_basis) text += ",basis=conventional";
  return fmt::format(
      "{},interleave={} --randomizer {}{}{}", text, code.interleave,
      spec.randomizer == 0 ? "none" : std::to_string(spec.randomizer), line,
      spec.marker == LinkSpec().marker ? "" : fmt::format(" --marker {:08X}", spec.marker));
}

}  // namespace

void Advisor::operator()(std::span<const std::uint8_t> piece, const LinkSummary& summary) {
  // A live source may start with any amount of noise, and never end. The search through every kind
  // of line takes far longer than decoding, so it is made on samples 1, 2, 4, 8 and so on.
  const std::size_t size = kSampleBytes * (spec_.line == LineForm::f32 ? 4 : 1);
  if (!settled_) sample_.insert(sample_.end(), piece.begin(), piece.end());
  while (!settled_ && (piece.empty() || sample_.size() >= size)) {
    try_other_options(summary, std::span(sample_).first(std::min(size, sample_.size())),
                      std::has_single_bit(++samples_));
    if (piece.empty()) break;
    sample_.erase(sample_.begin(), sample_.begin() + (size - size / 8));
  }
  if (piece.empty() && spec_.link == Link::cadu && summary.good() >= 4 && !summary.any_header() &&
      spec_.randomizer != 131071) {
    print_note(fmt::format(
        "no frame starts with a CCSDS version number, and decoding cannot tell the 255-bit "
        "randomizer from none; try --randomizer {}",
        spec_.randomizer == 0 ? "255" : "none"));
  }
}

// Frames can also pass under a code with too little parity, or with a length that is a little too
// great, which needs a correction in each.
void Advisor::try_other_options(const LinkSummary& summary, std::span<const std::uint8_t> sample,
                                bool any_line) {
  const bool little = 2 * summary.good() <= summary.frames();
  settled_ = !little;
  if (!little && summary.clean() != 0 && spec_.code.n - spec_.code.k >= 32) return;
  std::string options;
  bool stronger = false;
  for (const LinkSpec& other : identify_link(spec_, sample, any_line && summary.good() == 0)) {
    settled_ = true;
    if (other.code == spec_.code && other.randomizer == spec_.randomizer &&
        spelled_line(other) == spelled_line(spec_))
      return;
    options += (options.empty() ? "" : ", or with ") + spelled(other);
    stronger = other.code.n == spec_.code.n && other.code.k < spec_.code.k;
  }
  if (options.empty()) return;
  print_note((little     ? "little decodes with these options"
              : stronger ? "a stronger code fits as well, so these frames may end in its parity"
                         : "other options fit better, so these frames may be wrong") +
             ("; the capture decodes with " + options));
}

}  // namespace rsfec::cli
