// From the command's options, through catalogue.json, to the cores of one design.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <rsfec/code_spec.hpp>

#include "command.hpp"

namespace rsfec::cli {

struct DesignOptions {
  std::string code;
  /// By the catalogue's names.
  std::map<std::string, std::optional<std::string>> values;
  std::map<std::string, bool> flags;
  /// NAME=VALUE, as make has them. With any, the defaults and the messages are make's.
  std::vector<std::string> variables;
};

/// --code, each option of the catalogue, and the internal --set.
void add_design_options(Command& command, DesignOptions& options);

/// Under the RTL's name.
struct Parameter {
  std::string name;
  unsigned value;
  std::string help{};  ///< With it, a top leaves the parameter to its user.
};

struct Port {
  std::string name;
  bool input;
  unsigned width, lanes;
  std::string member;       ///< In the C++ core's In or Out.
  bool present = true;      ///< If not, a bus top ties it off.
  std::string wire = "{}";  ///< How a bus top connects it.

  unsigned bits() const { return width * lanes; }
};

struct Core {
  std::string role;  ///< "encoder" or "decoder"; for a wrapper, such as "decoder_axis".
  std::string module, header;
  std::string type;  ///< In C++, with {} for the type of the code. A wrapper has none.
  std::vector<Parameter> parameters{};
  std::vector<Port> ports{};
};

struct Design {
  /// Throws an Error that names what the cores cannot do, and what can.
  explicit Design(const DesignOptions& options);

  /// An expression of the catalogue. A parameter that the design lacks has its default.
  unsigned operator[](const std::string& expression) const;
  /// For the scripts.
  std::string as_json() const;

  std::string kind, title, bench;
  std::string name;    ///< For a folder: no other design has it.
  std::string config;  ///< The code's C++ type.
  CodeSpec code;
  std::string built_code;  ///< A flex link is built for another than the one it is set to.
  std::map<std::string, unsigned> values;
  std::vector<Parameter> parameters;
  std::vector<Core> cores;
  std::vector<Core> wrappers;
  std::vector<Core> simulated;  ///< The cores, and any wrapper that the rig has too.
  // What an export has besides. `files` are by their paths there.
  std::vector<std::string> headers, docs;
  std::map<std::string, std::string> files;
};

/// Whether the catalogue has a core of that module.
bool is_core(const std::string& module);

}  // namespace rsfec::cli
