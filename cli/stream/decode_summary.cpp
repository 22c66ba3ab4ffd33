#include "stream/decode_summary.hpp"

#include <fmt/core.h>

#include "messages.hpp"

namespace rsfec::cli {

std::string DecodeSummary::text(std::string_view word, std::string_view symbol) const {
  return fmt::format("{}: {} clean, {} corrected ({}), {} uncorrectable{}", count_of(words_, word),
                     words_ - unchecked_ - corrected_words_ - failed_, corrected_words_,
                     count_of(corrected_symbols_, symbol), failed_,
                     failed_ != 0 ? fmt::format(" (first: {} {})", word, first_failed_) : "");
}

}  // namespace rsfec::cli
