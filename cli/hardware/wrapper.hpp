// A module around a core, with the core's ports and none of its parameters.
#pragma once

#include "hardware/design.hpp"

namespace rsfec::cli {

/// Adds an item to a list that has commas between its lines.
void add_line(std::string& list, const std::string& item);
/// "[7:0] ", or nothing for one bit.
std::string range_of(const Port& port);
/// "      .N(255)".
std::string assignment(const Parameter& parameter);

/// Its instance is called `core`. The module also has the ports `more`, and ends with `statements`.
std::string wrapper_of(const Core& core, const std::string& name,
                       const std::vector<Port>& more = {}, const std::string& statements = "");

}  // namespace rsfec::cli
