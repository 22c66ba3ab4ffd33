// The components with which a VHDL design takes an export's modules.
#pragma once

#include "hardware/design.hpp"

namespace rsfec::cli {

struct Component {
  std::string name;
  std::vector<Port> ports;
  std::vector<Parameter> generics{};  ///< With their defaults.
};

/// VHDL-93.
std::string vhdl_package(const std::string& name, const std::vector<Component>& components);

}  // namespace rsfec::cli
