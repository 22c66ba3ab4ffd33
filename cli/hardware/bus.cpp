// The bus wrappers of an export.
#include <fmt/core.h>

#include <cctype>

#include "hardware/export_folder.hpp"
#include "hardware/wrapper.hpp"

namespace rsfec::cli {
namespace {

// What Vivado infers an interface from (UG994, "List of Supported X_ Attributes").
std::string vivado_attributes(const std::string& interface, std::string role,
                              const std::string& buses) {
  // The flex cores' settings and a link's line are plain wires.
  if (interface == "s" || interface == "line" || interface == "starved") return "";
  std::string type = interface == "s_axil" ? "interface:aximm" : "interface:axis", parameters;
  if (role == "awaddr") parameters = "PROTOCOL AXI4LITE";
  if (role == "aclk" || role == "aresetn") {
    const bool clock = role == "aclk";
    type = clock ? "signal:clock" : "signal:reset";
    role = clock ? "clk" : "rst";
    parameters = clock ? fmt::format("ASSOCIATED_BUSIF {}:s_axil, ASSOCIATED_RESET aresetn", buses)
                       : "POLARITY ACTIVE_LOW";
  }
  for (char& c : role) c = static_cast<char>(std::toupper(c));
  return fmt::format("    (* X_INTERFACE_INFO = \"xilinx.com:{}:1.0 {} {}\" *)\n", type, interface,
                     role) +
         (parameters.empty() ? "" : "    (* X_INTERFACE_PARAMETER = \"" + parameters + "\" *)\n");
}

std::string declaration(const Port& port, const std::string& axi_buses) {
  const std::size_t cut = port.name.rfind('_');
  return fmt::format("{}    {:<6} wire {}{}",
                     axi_buses.empty() ? ""
                                       : vivado_attributes(port.name.substr(0, cut),
                                                           port.name.substr(cut + 1), axi_buses),
                     port.input ? "input" : "output", range_of(port), port.name);
}

}  // namespace

void ExportFolder::add_link_top(const Core& wrapper) {
  Design top = design_;
  const bool decoder = wrapper.role == "decoder";
  top.values["DECODER"] = decoder;
  Fields fields{{"core", wrapper.role}, {"module", wrapper.module}};
  for (const Port& port : wrapper.ports) {
    add_line(fields["ports"], declaration(port, decoder ? "m_axis" : "s_axis"));
    add_line(fields["wires"], fmt::format("      .{0}({0})", port.name));
  }
  for (const Parameter& fixed : wrapper.parameters) add_line(fields["values"], assignment(fixed));
  const std::string module = fmt::format("{}_{}_axis", name_, wrapper.role);
  add_rtl(module + ".v", fill("link/top.v.in", top, fields));
  components_.push_back({module, wrapper.ports});
  if (decoder) components_.back().generics = {{"FIFO_DEPTH", 4096}};
}

void ExportFolder::add_bus_top(const Core& core, const std::string& bus, const std::string& files) {
  Design top = design_;
  const bool decoder = core.role == "decoder", axis = bus == "axis";
  top.values["DECODER"] = decoder;
  Fields fields{{"core", core.role}, {"bus", bus}, {"sources", files}, {"spares", ""}};
  std::vector<Port> ports;
  for (const Port& port : top.bus_ports(bus)) {
    const std::string net = (port.present ? "" : "unused_") + port.name;
    add_line(fields["wires"],
             fmt::format("      .{}({})", port.name, fmt::format(fmt::runtime(port.wire), net)));
    if (!port.present) {
      fields["spares"] +=
          fmt::format("  wire {}{}{};\n", range_of(port), net, port.input ? " = 0" : "");
      continue;
    }
    // A port's name is its interface's, and then its role in the bus's specification.
    const std::size_t cut = net.rfind('_');
    const std::string interface = net.substr(0, cut), role = net.substr(cut + 1);
    add_line(fields["ports"], declaration(port, !axis     ? ""
                                                : decoder ? "s_axis:m_axis:m_status"
                                                          : "s_axis:m_axis"));
    ports.push_back(port);
    fields["roles"] += fmt::format("add_interface_port {} {} {} {} {}\n", interface, net, role,
                                   port.input ? "Input" : "Output", port.bits());
  }
  for (const Parameter& fixed : core.parameters) {
    // The first is one of the top's own settings, and a wrapper must be able to stall its core.
    if (fixed.name != "ERASURES" && fixed.name != "BACKPRESSURE")
      add_line(fields["values"], assignment(fixed));
  }
  const std::string module = fmt::format("{}_{}_{}", name_, core.role, bus);
  add_rtl(module + ".v", fill("bus/top.v.in", top, fields));
  std::vector<Parameter> generics{{"FIFO_DEPTH", 256}, {"COUNTERS", 0}};
  if (decoder)
    generics.insert(generics.end(), {{"STATUS_DEPTH", 0}, {"ERASURES", design_["ERASURES"]}});
  components_.push_back({module, ports, generics});
  if (!axis) add(module + "_hw.tcl", fill("bus/hw.tcl.in", top, fields));
}

}  // namespace rsfec::cli
