// The arithmetic of the catalogue and of the templates.
#pragma once

#include <functional>
#include <string>

namespace rsfec::cli {

/// Of whole numbers and names, with + - * /, brackets, min(a, b), max(a, b), and bits(a) for the
/// width that holds a.
unsigned evaluate(const std::string& expression,
                  const std::function<unsigned(const std::string&)>& value_of);

}  // namespace rsfec::cli
