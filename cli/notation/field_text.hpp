// Fields and lists of their elements, as the options of the field, poly and rm commands give them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <rsfec/field.hpp>

#include "command.hpp"

namespace rsfec::cli {

/// In base p and lowest first, which makes them an element's coefficients.
std::vector<Symbol> digits_of(Symbol element, Symbol p);

struct FieldOptions {
  std::string size;
  std::optional<std::string> modulus;

  Field field() const;
};

/// The size under `name`, an option or a positional argument, and --modulus.
void add_field_options(Command& command, const std::string& name, FieldOptions& options);

/// Numbers and ranges such as "0..9", between commas or spaces. Errors name `option`.
std::vector<Symbol> parse_list(const std::string& option, const std::string& text);

}  // namespace rsfec::cli
