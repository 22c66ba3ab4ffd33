#include "decode_summary.hpp"

#include <fmt/core.h>

#include "messages.hpp"

namespace rsfec::cli {

void DecodeSummary::print(const Code& code, std::size_t short_end) const {
  fmt::print(stderr, "{}: {} clean, {} corrected ({}), {} uncorrectable{}\n",
             count_of(words_, "word"), words_ - corrected_words_ - failed_, corrected_words_,
             count_of(corrected_symbols_, "symbol"), failed_,
             failed_ != 0 ? fmt::format(" (first: word {})", first_failed_) : "");
  if (last_failed_ && short_end != 0) {
    print_note(
        fmt::format("the last block has {} of {} symbols and failed: the input may be "
                    "truncated",
                    short_end, code.n() * code.spec().interleave));
  }
  if (2 * failed_ > words_) {
    print_note(
        "most words failed. Unless the damage is that heavy, check the basis (dual or "
        "conventional), the first root (fcr), the interleave, and the alignment (a sync marker or "
        "header before each block). 'rsfec identify' finds the code of a capture.");
  }
}

}  // namespace rsfec::cli
