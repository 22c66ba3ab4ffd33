#include "hardware/playback.hpp"

#include <fmt/core.h>

#include "hardware/top.hpp"

namespace rsfec::cli {
namespace {

// Gives the fields that start with `way`, and returns the file's text.
std::string pack(const Beats& beats, const Core& core, const std::string& way, Fields& fields) {
  std::vector<std::vector<bool>> lines;
  std::string nets, text;
  for (const auto& [name, values, bits] : beats.columns) {
    const auto port = std::ranges::find(core.ports, name, &Port::name);
    if (port == core.ports.end()) continue;
    lines.resize(values.size() / port->lanes);
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (unsigned b = 0; b < (bits != 0 ? bits : port->width); ++b)
        lines[i / port->lanes].push_back((values[i] >> b & 1) != 0);
    }
    nets.insert(0, ", " + (bits != 0 ? fmt::format("{}[{}:0]", name, bits - 1) : name));
  }
  for (const std::vector<bool>& line : lines) {
    for (std::size_t b = line.size(), digit = 0; b-- > 0;) {
      digit = 2 * digit + line[b];
      if (b % 4 == 0) text += fmt::format("{:x}", std::exchange(digit, 0));
    }
    text += '\n';
  }
  fields[way + "_file"] = beats.name;
  fields[way + "_beat"] = "{" + nets.substr(2) + "}";
  fields[way + "_bits"] = std::to_string(lines.at(0).size());
  fields[way + "_beats"] = std::to_string(lines.size());
  return text;
}

}  // namespace

Beats axis_beats(const std::string& name, const std::string& stream,
                 const std::vector<lockstep::BeatBench::Beat>& beats, unsigned user_bits) {
  Beats all{name,
            {{stream + "_tdata", {}}, {stream + "_tlast", {}}, {stream + "_tuser", {}, user_bits}}};
  for (const auto& [data, last, user] : beats) {
    all.columns[0].values.push_back(data);
    all.columns[1].values.push_back(last);
    all.columns[2].values.push_back(user);
  }
  return all;
}

Fields playback_files(const Sources& sources, const Design& design, const std::string& name,
                      const std::array<Playback, 2>& cores, const std::string& summary) {
  const fs::path templates = "cli/hardware/templates";
  Fields files, bench{{"name", name}, {"summary", summary}};
  for (std::size_t i = 0; i < cores.size(); ++i) {
    const Core& core = design.cores[i];
    Fields fields = cores[i].wires;
    fields.insert({{"role", core.role},
                   {"module", cores[i].module.empty() ? name + "_" + core.role : cores[i].module},
                   {"PAUSES", "1"},
                   {"due", "1'b1"},
                   {"in_valid", "s_axis_tvalid"},
                   {"in_ready", "s_axis_tready"},
                   {"out_valid", "m_axis_tvalid"},
                   {"out_ready", "m_axis_tready"}});
    files["vectors/" + cores[i].in.name + ".hex"] = pack(cores[i].in, core, "in", fields);
    files["vectors/" + cores[i].out.name + ".hex"] = pack(cores[i].out, core, "out", fields);
    for (const Port& port : core.ports) {
      if (port.name == "clk" || port.name == "rst") continue;
      const bool played = port.name == fields["in_valid"] || port.name == fields["out_ready"] ||
                          std::ranges::count(cores[i].in.columns, port.name, &Beats::Column::port);
      const std::string value = fields.contains(port.name) ? fields[port.name] : "0";
      fields["ports"] += fmt::format("    wire {}{}{};\n", range_of(port), port.name,
                                     port.input && !played ? " = " + value : "");
    }
    bench["cores"] += sources.fill(templates / "tb_core.sv.in", design, fields);
  }
  files["tb/tb.sv"] = sources.fill(templates / "tb.sv.in", design, bench);
  files["tb/tb_stream.sv"] = read_whole(sources.root / templates / "tb_stream.sv");
  return files;
}

}  // namespace rsfec::cli
