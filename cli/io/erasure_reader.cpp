#include "io/erasure_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <rsfec/error.hpp>

namespace rsfec::cli {

bool ErasureSource::next_number() {
  NumberReader::Kind kind = numbers_.next();
  while (kind == NumberReader::Kind::line_end) kind = numbers_.next();
  return kind != NumberReader::Kind::end;
}

ErasureReader::ErasureReader(InputFile& input, std::size_t window)
    : ErasureSource(input, {.meaning = NumberStyle::Meaning::offsets}), window_(window) {
  refill(0);
  if ((pending_.size() > 3 && largest_ <= 1) ||
      (flag_strings_ != 0 && flag_strings_ == pending_.size())) {
    throw Error(input.name() +
                " holds only the digits 0 and 1; if they are a flag for each symbol, "
                "use --erasure-mask");
  }
}

void ErasureReader::refill(std::uint64_t first) {
  while (pending_.size() < window_ && next_number()) {
    const std::string& text = numbers_.spelling();
    if (text.size() > 4 && text[0] == '0' && made_of(text, "01")) ++flag_strings_;
    if (numbers_.value() < first) {
      numbers_.place().fail(
          fmt::format("offset {} comes after {} or more larger ones; sort the file",
                      numbers_.value(), window_));
    }
    pending_.emplace(numbers_.value(), numbers_.last());
    largest_ = std::max(largest_, numbers_.last());
  }
}

std::vector<std::size_t> ErasureReader::take(std::uint64_t first, std::size_t count) {
  std::vector<std::size_t> offsets;
  const std::uint64_t end = first + count;
  for (std::uint64_t at = first;;) {
    for (; at < std::min(erased_until_, end); ++at) offsets.push_back(at - first);
    if (pending_.empty() || pending_.top().first >= end) return offsets;
    const auto [low, high] = pending_.top();
    pending_.pop();
    at = std::max(at, low);
    erased_until_ = std::max({erased_until_, high, high + 1});
    refill(low);
  }
}

void ErasureReader::finish(std::uint64_t length) {
  if (pending_.empty() && erased_until_ <= length) return;
  throw Error(fmt::format(
      "{}: erasure offset {} is past the end of the input, which has {} symbols; offsets count "
      "from 0, a range includes its end, and a flag for each symbol takes --erasure-mask",
      numbers_.place().name(), pending_.empty() ? largest_ : pending_.top().first, length));
}

std::vector<std::size_t> ErasureMaskReader::take(std::uint64_t first, std::size_t count) {
  std::vector<std::size_t> offsets;
  for (std::size_t at = 0; at < count; ++at) {
    if (!next_number()) {
      numbers_.place().fail(
          fmt::format("the mask ends after {} flags, and the input goes on; a "
                      "list of offsets takes --erasures",
                      first + at));
    }
    if (numbers_.value() != 0) offsets.push_back(at);
  }
  return offsets;
}

void ErasureMaskReader::finish(std::uint64_t length) {
  if (!next_number()) return;
  numbers_.place().fail(fmt::format("the mask is longer than the input's {} symbols", length));
}

}  // namespace rsfec::cli
