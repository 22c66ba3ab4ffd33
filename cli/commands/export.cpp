// rsfec export: a folder that holds one design's cores and needs nothing else.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include <rsfec/error.hpp>

#include "hardware/bench.hpp"
#include "hardware/export_folder.hpp"

namespace rsfec::cli {
namespace {

struct ExportOptions {
  DesignOptions design;
  std::string folder;
  std::string name = "fec";
  std::string sources;
  bool parameters = false;
  bool describe = false;
};

void check_name(const std::string& name) {
  const auto allowed = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  if (!std::ranges::all_of(name, allowed) || std::isalpha(name[0]) == 0 || name == "rsfec") {
    throw Error(fmt::format("--name {} must be an identifier other than rsfec", name));
  }
}

int export_cores(const ExportOptions& options) {
  const Design design(options.design);
  bench_of(design);
  if (options.describe) {
    fmt::print("{}\n", design.as_json());
    return kExitOk;
  }
  if (options.parameters) {
    fmt::print("# {}\n", design.name);
    for (const auto& [name, value, help] : design.parameters) fmt::print("{}={}\n", name, value);
    return kExitOk;
  }
  if (options.folder.empty()) throw Error("--output is required; see 'rsfec export --help'");
  check_name(options.name);
  fs::path out = fs::weakly_canonical(fs::absolute(options.folder));
  if (!out.has_filename()) out = out.parent_path();
  if (fs::exists(out) && !(fs::is_directory(out) && fs::is_empty(out))) {
    throw Error(options.folder + " exists and is not an empty folder");
  }
  ExportFolder(Sources(options.sources), design, options.name).write(out);
  std::string modules;
  for (const Core& core : design.cores) {
    modules += (modules.empty() ? "" : " and ") + options.name + "_" + core.role;
  }
  fmt::print("Wrote {} to {}; see README.md there.\n", modules, out.string());
  return kExitOk;
}

void define(Command& command) {
  auto& options = command.state<ExportOptions>();
  add_design_options(command, options.design);
  const Option output =
      command.option("-o,--output", options.folder, "A new or empty folder").value_name("DIR");
  const Option name =
      command.option("--name", options.name, "Gives NAME_encoder and NAME_decoder (default: fec)")
          .value_name("NAME");
  command.flag("--parameters", options.parameters, "Only print the cores' parameters")
      .excludes(output)
      .excludes(name);
  command.flag("--describe", options.describe, "Only print the design, for scripts").internal();
  add_sources_option(command, options.sources);
  command.example("rsfec export --code dvb -o fec && make -C fec sim");
  command.example("rsfec export --code kp4 --lanes 16 --name kp4 -o kp4");
  command.run([&options] { return export_cores(options); });
}

const Registration kExport("export", "Write the cores for one code, with a bench, into a folder",
                           define);

}  // namespace
}  // namespace rsfec::cli
