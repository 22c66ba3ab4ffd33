#include "hardware/vhdl.hpp"

#include <fmt/format.h>

namespace rsfec::cli {
namespace {

// VHDL takes two underscores in a row only in an extended identifier.
std::string identifier(const std::string& name) {
  return name.find("__") == std::string::npos ? name : '\\' + name + '\\';
}

std::string clause(const char* keyword, const std::vector<std::string>& items) {
  if (items.empty()) return "";
  return fmt::format("    {} (\n      {}\n    );\n", keyword, fmt::join(items, ";\n      "));
}

}  // namespace

std::string vhdl_package(const std::string& name, const std::vector<Component>& components) {
  std::string text = fmt::format(
      R"(-- The export's modules, for a VHDL design. Add the files of rsfec.f to the same library.
library ieee;
use ieee.std_logic_1164.all;

package {} is
)",
      identifier(name));
  for (const Component& component : components) {
    std::vector<std::string> generics, ports;
    generics.reserve(component.generics.size());
    ports.reserve(component.ports.size());
    for (const auto& [key, value] : component.generics) {
      generics.push_back(fmt::format("{} : integer := {}", key, value));
    }
    for (const Port& port : component.ports) {
      ports.push_back(
          fmt::format("{:<16} : {:<3} std_logic{}", port.name, port.input ? "in" : "out",
                      port.bits() > 1 ? fmt::format("_vector({} downto 0)", port.bits() - 1) : ""));
    }
    text += fmt::format("\n  component {} is\n{}{}  end component;\n", identifier(component.name),
                        clause("generic", generics), clause("port", ports));
  }
  return text + "\nend package;\n";
}

}  // namespace rsfec::cli
