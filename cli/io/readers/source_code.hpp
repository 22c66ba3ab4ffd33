// All the source code that may stand around the numbers of a list. Any other is refused.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace rsfec::cli {

struct Code {
  enum class Kind : std::uint8_t {
    none,
    syntax,       ///< It says nothing about the numbers.
    size,         ///< A statement that gives a length.
    label,        ///< "name:" or "name =" before bare numbers.
    declaration,  ///< All up to an array's value.
    element,      ///< "name[3] =", which gives the next number's position.
    call,         ///< With its bracket. The first argument is data, and the others are not.
  };

  Kind kind = Kind::none;
  std::size_t length = 0;
};

/// The code at the start of `text`, the rest of a line in lower case. `statement` says that it is
/// outside all brackets, with no number before it.
Code find_code(std::string_view text, bool statement);

}  // namespace rsfec::cli
