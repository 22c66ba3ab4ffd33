#include "messages.hpp"

#include <fmt/core.h>

namespace rsfec::cli {

void print_note(std::string_view note) { fmt::print(stderr, "rsfec: note: {}\n", note); }

std::string count_of(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void print_row(std::string_view label, std::string_view text) {
  fmt::print("{:<10} {}\n", label, text);
}

}  // namespace rsfec::cli
