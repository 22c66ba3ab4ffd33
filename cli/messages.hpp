// The wording and layout that the commands share.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rsfec::cli {

/// Prints "rsfec: note: ..." on standard error.
void print_note(std::string_view note);

/// "1 word", "2 words".
std::string count_of(std::uint64_t count, std::string_view noun);

/// One line of a two-column description of a code.
void print_row(std::string_view label, std::string_view text);

}  // namespace rsfec::cli
