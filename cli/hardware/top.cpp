#include "hardware/top.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace rsfec::cli {
namespace {

using Lines = std::vector<std::string>;

// Nothing, if there are no items.
std::string clause(const char* form, const Lines& items, const char* between = ",\n") {
  return items.empty() ? "" : fmt::format(fmt::runtime(form), fmt::join(items, between));
}

// What Vivado infers an interface from (UG994, "List of Supported X_ Attributes"). A port's name is
// its interface's, and then its role in the bus's specification. Other ports are plain wires.
std::string vivado_attributes(const Core& inner, const std::string& port) {
  if (std::ranges::count(inner.ports, "aclk", &Port::name) == 0) return "";
  std::string streams;
  for (const Port& each : inner.ports) {
    if (each.present && each.name.ends_with("_tvalid"))
      streams += each.name.substr(0, each.name.rfind('_')) + ":";
  }
  const std::string interface = port.substr(0, port.rfind('_'));
  std::string role = port.substr(port.rfind('_') + 1), parameters;
  std::string type = interface == "s_axil" ? "interface:aximm" : "interface:axis";
  if (role == "awaddr") parameters = "PROTOCOL AXI4LITE";
  if (role == "aclk" || role == "aresetn") {
    const bool clock = role == "aclk";
    type = clock ? "signal:clock" : "signal:reset";
    role = clock ? "clk" : "rst";
    parameters = clock ? fmt::format("ASSOCIATED_BUSIF {}s_axil, ASSOCIATED_RESET aresetn", streams)
                       : "POLARITY ACTIVE_LOW";
  } else if ((":" + streams + "s_axil:").find(":" + interface + ":") == std::string::npos) {
    return "";
  }
  for (char& c : role) c = static_cast<char>(std::toupper(c));
  return fmt::format("    (* X_INTERFACE_INFO = \"xilinx.com:{}:1.0 {} {}\" *)\n", type, interface,
                     role) +
         (parameters.empty() ? "" : "    (* X_INTERFACE_PARAMETER = \"" + parameters + "\" *)\n");
}

// VHDL takes two underscores in a row only in an extended identifier.
std::string identifier(const std::string& name) {
  return name.find("__") == std::string::npos ? name : '\\' + name + '\\';
}

}  // namespace

std::string range_of(const Port& port) {
  return port.bits() > 1 ? fmt::format("[{}:0] ", port.bits() - 1) : "";
}

std::string verilog_top(const Core& inner, const std::string& name, const std::vector<Port>& more,
                        const std::string& statements) {
  Lines generics, ports, spares, values, wires;
  for (const auto& [key, value, help] : inner.parameters) {
    if (!help.empty())
      generics.push_back(fmt::format("    // {}\n    parameter integer {} = {}", help, key, value));
    const std::string number = key == "POLY" ? fmt::format("'h{:x}", value) : std::to_string(value);
    values.push_back(fmt::format("      .{}({})", key, help.empty() ? number : key));
  }
  for (const auto* list : {&inner.ports, &more}) {
    for (const Port& port : *list) {
      const std::string net = (port.present ? "" : "unused_") + port.name;
      const std::string wire = "wire " + range_of(port) + net;
      if (port.present) {
        ports.push_back(vivado_attributes(inner, net) +
                        (port.input ? "    input  " : "    output ") + wire);
      } else {
        spares.push_back("  " + wire + (port.input ? " = 0;" : ";"));
      }
      if (list == &more) continue;
      wires.push_back(
          fmt::format("      .{}({})", port.name, fmt::format(fmt::runtime(port.wire), net)));
    }
  }
  const bool core = !inner.type.empty();
  return fmt::format(R"(// {0}, with its parameters filled in.{1}
// verilator lint_off TIMESCALEMOD
module {2} {3}(
{4}
);
{5}
  {0} {6}{7} (
{8}
  );
{9}
endmodule
)",
                     inner.module, core ? "" : " It has not been run in Vivado or Quartus.", name,
                     clause("#(\n{}\n) ", generics), clause("{}", ports),
                     clause("\n{}\n", spares, "\n"), clause("#(\n{}\n  ) ", values),
                     core ? "core" : "wrapper", clause("{}", wires), statements);
}

std::string vhdl_package(const std::string& prefix, const std::vector<Core>& modules) {
  std::string text = fmt::format(
      R"(-- The export's modules, for a VHDL design. Add the files of rsfec.f to the same library.
library ieee;
use ieee.std_logic_1164.all;

package {} is
)",
      identifier(prefix + "_pkg"));
  for (const Core& module : modules) {
    Lines generics, ports;
    for (const auto& [key, value, help] : module.parameters) {
      if (!help.empty()) generics.push_back(fmt::format("      {} : integer := {}", key, value));
    }
    for (const Port& port : module.ports) {
      if (!port.present) continue;
      ports.push_back(
          fmt::format("      {:<16} : {:<3} std_logic{}", port.name, port.input ? "in" : "out",
                      port.bits() > 1 ? fmt::format("_vector({} downto 0)", port.bits() - 1) : ""));
    }
    text += fmt::format("\n  component {} is\n{}{}  end component;\n",
                        identifier(prefix + "_" + module.role),
                        clause("    generic (\n{}\n    );\n", generics, ";\n"),
                        clause("    port (\n{}\n    );\n", ports, ";\n"));
  }
  return text + "\nend package;\n";
}

}  // namespace rsfec::cli
