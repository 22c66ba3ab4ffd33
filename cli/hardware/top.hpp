// A module around another, with that one's parameters filled in, as Verilog and as VHDL sees it.
#pragma once

#include "hardware/design.hpp"

namespace rsfec::cli {

/// "[7:0] ", or nothing for one bit.
std::string range_of(const Port& port);

/// Verilog-2001. It also has the ports `more`, and ends with `statements`. Its instance is called
/// `core`, or `wrapper` if that module has no C++.
std::string verilog_top(const Core& inner, const std::string& name,
                        const std::vector<Port>& more = {}, const std::string& statements = "");

/// PREFIX_pkg, in VHDL-93, with the component PREFIX_ROLE for each.
std::string vhdl_package(const std::string& prefix, const std::vector<Core>& modules);

}  // namespace rsfec::cli
