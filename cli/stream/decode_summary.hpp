// The totals that a decoding command prints at its end.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <rsfec/code.hpp>

namespace rsfec::cli {

class DecodeSummary {
 public:
  void add(Status status, std::size_t corrected) {
    if (status == Status::uncorrectable && failed_++ == 0) first_failed_ = words_;
    if (status == Status::corrected) ++corrected_words_;
    corrected_symbols_ += corrected;
    ++words_;
    last_failed_ = status == Status::uncorrectable;
  }

  /// A word that has no parity: it has a number, and is in none of the three counts.
  void add_unchecked() {
    ++unchecked_;
    ++words_;
  }

  bool all_decoded() const { return failed_ == 0; }
  bool most_failed() const { return 2 * failed_ > words_; }
  bool last_failed() const { return last_failed_; }
  std::uint64_t words() const { return words_; }

  /// One line, which calls a word and a symbol by these names.
  std::string text(std::string_view word, std::string_view symbol) const;

 private:
  std::uint64_t words_ = 0;
  std::uint64_t unchecked_ = 0;
  std::uint64_t corrected_words_ = 0;
  std::uint64_t corrected_symbols_ = 0;
  std::uint64_t failed_ = 0;
  std::uint64_t first_failed_ = 0;
  bool last_failed_ = false;
};

}  // namespace rsfec::cli
