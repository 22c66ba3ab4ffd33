#include "hardware/rig_source.hpp"

#include <fmt/core.h>

#include <sstream>

#include "hardware/top.hpp"

namespace rsfec::cli {
namespace {

const fs::path kHarness = "testbench/harness";

struct Probes {
  std::vector<Port> ports;  // `member` is the C++ of a value.
  std::string rtl, cpp;     // Statements.
};

// probes/rsfec_decoder.txt describes the form. A core needs no such file.
Probes probes_of(const Sources& sources, const Design& design, const Core& core) {
  const fs::path file = sources.root / kHarness / "probes" / (core.module + ".txt");
  std::istringstream lines(fs::exists(file) ? read_whole(file) : "");
  Probes probes;
  for (std::string name, width, count, signal, rest; lines >> name;) {
    const bool is_row = name != "#" && !name.ends_with(':');
    if (is_row) lines >> width >> count >> signal;
    std::getline(lines, rest);
    if (name.ends_with(':')) (name == "RTL:" ? probes.rtl : probes.cpp) += rest + "\n";
    if (!is_row || design[count] == 0) continue;
    probes.ports.push_back({name, false, design[width], design[count], rest});
    probes.rtl += fmt::format("  assign {} = core.g_core.{};\n", name, signal);
  }
  return probes;
}

std::string macro_of(const std::vector<Port>& ports, bool inputs) {
  std::string text;
  for (const Port& port : ports) {
    if (port.input != inputs || port.name == "clk") continue;
    text += fmt::format(" \\\n  X({}, {}, {}, {})", port.name, port.width, port.lanes, port.member);
  }
  return text;
}

}  // namespace

Fields rig_source(const Sources& sources, const Design& design, bool compiled) {
  Fields files;
  std::string cpp = read_whole(sources.root / kHarness / "rig.hpp") +
                    read_whole(sources.root / kHarness / "rig_sides.hpp.in");
  std::string constants, parameters, cores;
  for (const auto& [name, value, help] : design.parameters) {
    constants += fmt::format("constexpr int {} = {};\n", name, value);
    parameters += fmt::format(" {} {}", name, value);
  }
  Design rig = design;
  for (Core core : design.simulated) {
    rig.values["CPP"] = !core.type.empty();
    rig.values["COMPILED"] = compiled && rig["CPP"] != 0;
    const Probes probes = probes_of(sources, design, core);
    cpp += sources.fill(kHarness / "rig_core.cpp.in", rig,
                        {{"role", core.role},
                         {"header", core.header},
                         {"config", design.config},
                         {"constants", constants},
                         {"type", fmt::format(fmt::runtime(core.type), "Config")},
                         {"inputs", macro_of(core.ports, true)},
                         {"outputs", macro_of(core.ports, false)},
                         {"probes", macro_of(probes.ports, false)},
                         {"statements", probes.cpp}});
    cores += fmt::format("rsfec::lockstep::{}::kCore, ", core.role);
    files["rtl_" + core.role + ".sv"] =
        verilog_top(core, "rtl_" + core.role, probes.ports, probes.rtl);
    core.parameters.clear();
    if (rig["COMPILED"] != 0)
      files["compiled_" + core.role + ".sv"] = verilog_top(core, "compiled_" + core.role);
  }
  files["rig.cpp"] =
      cpp +
      fmt::format(
          R"(extern "C" const rsfec::lockstep::RigLibrary rsfec_rig{{"{}", "{}", "{}", {{{}}}}};)",
          design.kind, design.built_code, parameters, cores);
  return files;
}

}  // namespace rsfec::cli
