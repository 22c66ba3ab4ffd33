#include "hardware/wrapper.hpp"

#include <fmt/core.h>

namespace rsfec::cli {

void add_line(std::string& list, const std::string& item) {
  list += (list.empty() ? "" : ",\n") + item;
}

std::string range_of(const Port& port) {
  return port.bits() > 1 ? fmt::format("[{}:0] ", port.bits() - 1) : "";
}

std::string assignment(const Parameter& parameter) {
  if (parameter.name == "POLY") return fmt::format("      .POLY('h{:x})", parameter.value);
  return fmt::format("      .{}({})", parameter.name, parameter.value);
}

std::string wrapper_of(const Core& core, const std::string& name, const std::vector<Port>& more,
                       const std::string& statements) {
  std::string ports, values, wires;
  for (const auto* list : {&core.ports, &more}) {
    for (const Port& port : *list) {
      add_line(ports, fmt::format("    {:<6} wire {}{}", port.input ? "input" : "output",
                                  range_of(port), port.name));
    }
  }
  for (const Port& port : core.ports) add_line(wires, fmt::format("      .{0}({0})", port.name));
  for (const Parameter& parameter : core.parameters) add_line(values, assignment(parameter));
  return fmt::format(R"(// {0}, with its parameters filled in.
// verilator lint_off TIMESCALEMOD
module {1} (
{2}
);

  {0} {3}core (
{4}
  );
{5}
endmodule
)",
                     core.module, name, ports, values.empty() ? "" : "#(\n" + values + "\n  ) ",
                     wires, statements);
}

}  // namespace rsfec::cli
