// One code as other libraries and the RTL spell it.
#pragma once

#include <string>
#include <vector>

#include <rsfec/code.hpp>

namespace rsfec::cli {

struct Spelling {
  std::string tool;
  std::string text;  ///< Starts with "none" where the tool cannot express the code.
};

std::vector<Spelling> spellings(const Code& code);

/// Why the cores cannot be built for a code, naming the keys at fault; empty if they can.
std::string cores_lack(const CodeSpec& spec);
std::string parallel_cores_lack(const CodeSpec& spec);

/// The shortest name by way of a preset, such as "ccsds,interleave=4"; empty if there is none.
std::string preset_name(const CodeSpec& spec);

}  // namespace rsfec::cli
