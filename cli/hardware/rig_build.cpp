#include "hardware/rig_build.hpp"

#include <sys/file.h>

#include <fmt/core.h>

#include <cstdlib>
#include <set>

#include <rsfec/error.hpp>

#include "hardware/rig_source.hpp"
#include "hardware/toolchain.hpp"
#include "harness/rig.hpp"
#include "io/files.hpp"

namespace rsfec::cli {
namespace {

fs::path user_cache() {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  if (cache != nullptr && *cache == '/') return fs::path(cache) / "rsfec";
  const char* home = std::getenv("HOME");
  if (home != nullptr && *home != '\0') return fs::absolute(home) / ".cache/rsfec";
  throw Error("neither XDG_CACHE_HOME nor HOME is set; name a folder to build in with --cache");
}

std::string digest_of(const std::string& text) {
  return fmt::format("{:016x}", std::hash<std::string>{}(text));
}

struct Product {
  fs::path folder;
  Words files;
  std::string key;      // Of all that goes in.
  std::string grade{};  // A build with a grade also serves where none is asked for.
};

// Calls `build` unless the folder holds those files, whole, from a build with that key. The stamp
// is written last, so a build that is killed counts for nothing. The lock file also marks the
// folder as ours.
void build_once(const Product& product, const std::function<void()>& before_waiting,
                const std::function<void()>& build) {
  const fs::path stamp = product.folder / "stamp", lock_file = product.folder / "rsfec.lock";
  make_folders(product.folder);
  if (!fs::is_empty(product.folder) && !fs::exists(lock_file))
    refuse_to_replace(product.folder, "?");
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> lock(std::fopen(lock_file.c_str(), "ae"),
                                                             std::fclose);
  if (!lock) throw_io_error("write", lock_file.string());
  if (flock(fileno(lock.get()), LOCK_EX | LOCK_NB) != 0) before_waiting();
  if (flock(fileno(lock.get()), LOCK_EX) != 0) throw_io_error("lock", lock_file.string());

  const auto state = [&] {
    std::string text = product.key;
    for (const std::string& file : product.files) {
      const fs::path path = product.folder / file;
      text += fs::exists(path) ? digest_of(read_whole(path)) : "missing";
    }
    return text + product.grade;
  };
  if (fs::exists(stamp) && read_whole(stamp).starts_with(state())) return;
  fs::remove(stamp);
  build();
  write_whole(stamp, state());
}

class RigBuild {
 public:
  RigBuild(const Sources& sources, const Design& design, const RigOptions& options)
      : sources_(sources),
        design_(design),
        options_(options),
        tools_(options.level),
        cache_(options.cache.empty() ? user_cache() : fs::absolute(options.cache)),
        own_(rig_source(sources, design, !options.verilog.empty())),
        key_(digest_of(inputs())),
        folder_(options.folder.empty() ? cache_ / (design.name + "-" + key_)
                                       : fs::absolute(options.folder)),
        work_(folder_ / lockstep::kRigFolder / "work") {}

  fs::path run() const {
    const fs::path library = work_.parent_path() / "rig.so";
    const Product product{work_.parent_path(), {"rig.so"}, key_, options_.strict ? " strict" : ""};
    const auto wait = [&] { say("Waiting for another run's build"); };
    build_once(product, wait, [&] {
      say("Building the cores for simulation in " + folder_.string());
      fs::remove_all(work_);
      make_folders(work_);
      for (const auto& [name, text] : own_) write_whole(work_ / name, text);
      say("[1/3] Verilating the RTL");
      for (const Core& core : design_.simulated) verilate(core.role);
      say("[2/3] Compiling Verilator's library, unless that is done");
      const fs::path shared = runtime();
      say("[3/3] Compiling the C++ and the Verilated cores");
      compile(shared);
      fs::rename(work_ / "rig.so", library);  // A run that has the old one loaded keeps it.
      fs::remove_all(work_);
    });
    return folder_;
  }

 private:
  void say(const std::string& line) const {
    if (!options_.quiet) fmt::print(stderr, "{}\n", line);
  }

  // Contents and no paths, so that a moved prefix keeps its builds.
  std::string inputs() const {
    std::string text = tools_.identity + (options_.coverage ? "coverage" : "");
    for (const auto& [name, own] : own_) text += own;
    for (const fs::path& file : sources_.rtl(design_)) text += read_whole(file);
    for (const std::string& file : options_.verilog) text += read_whole(file);
    for (const std::string& header : sources_.headers(design_, {"config.hpp", "simulation.hpp"})) {
      text += read_whole(sources_.root / "hls/include" / header);
    }
    return text;
  }

  void verilate(const std::string& role) const {
    const auto run = [&](const std::string& top, const Words& arguments) {
      run_program(Words{"verilator", "--cc", "--x-initial", "unique", "--unroll-count", "8192"} +
                  Words{"--top-module", top, "--prefix", "V" + top, "--Mdir", work_} + arguments +
                  Words{work_ / (top + ".sv")});
    };
    // VARHIDDEN would fire on any function variable that shares its name with a port of the top.
    Words rtl = options_.strict ? Words{"-Wall", "-Wno-VARHIDDEN"} : Words{"-Wno-fatal"};
    if (options_.coverage) rtl.emplace_back("--coverage");
    for (const fs::path& file : sources_.rtl(design_)) rtl.push_back(file);
    run("rtl_" + role, rtl);
    if (!own_.contains("compiled_" + role + ".sv")) return;
    run("compiled_" + role, Words{"-DNO_ICE40_DEFAULT_ASSIGNMENTS", "--no-timing", "-Wno-fatal",
                                  "-Wno-lint", "-Wno-style", "--timescale", "1ps/1ps"} +
                                options_.verilog);
  }

  // Verilator's library and a precompiled header, built once for all rigs.
  fs::path runtime() const {
    fs::path folder = cache_ / ("library-" + digest_of(tools_.identity));
    const fs::path header = folder / "runtime.hpp", source = folder / "runtime.cpp";
    build_once(
        {folder, {"runtime.hpp", "runtime.hpp.gch", "runtime.o"}, ""}, [] {},
        [&] {
          write_whole(header, "#include <verilated.h>\n");
          write_whole(source, "#include <verilated.cpp>\n#include <verilated_threads.cpp>\n");
          run_program(tools_.compile +
                      Words{"-x", "c++-header", header, "-o", header.string() + ".gch"});
          run_program(tools_.compile +
                      Words{fast() ? "-O3" : "-O0", "-c", source, "-o", folder / "runtime.o"});
        });
    return folder;
  }

  // One translation unit, because most of a small one's time goes to its headers. Construction and
  // settling go unoptimized, except in a fast rig: the pragma hinders inlining in the rest.
  void compile(const fs::path& runtime) const {
    std::string often = options_.coverage ? "#define RSFEC_COVERAGE\n" : "", once;
    for (const fs::path& file : std::set<fs::path>(fs::directory_iterator(work_), {})) {
      if (!file.filename().string().starts_with('V') || file.extension() != ".cpp") continue;
      const bool slow = !fast() && file.string().ends_with("__Slow.cpp");
      (slow ? once : often) += fmt::format("#include \"{}\"\n", file.filename().string());
    }
    often += "#include \"rig.cpp\"\n";
    if (!once.empty()) {
      often += "#pragma GCC push_options\n#pragma GCC optimize(\"O0\")\n" + once +
               "#pragma GCC pop_options\n";
    }
    write_whole(work_ / "all.cpp", often);
    // Apart from the link, so that clang takes the precompiled header.
    run_program(tools_.compile +
                Words{"-I", sources_.root / "hls/include", "-include", runtime / "runtime.hpp"} +
                Words{"-c", work_ / "all.cpp", "-o", work_ / "all.o"});
    run_program(tools_.compile +
                Words{"-shared", work_ / "all.o", runtime / "runtime.o", "-o", work_ / "rig.so"});
  }

  bool fast() const { return options_.level == "3"; }

  const Sources& sources_;
  const Design& design_;
  const RigOptions& options_;
  Toolchain tools_;
  fs::path cache_;
  Fields own_;
  std::string key_;
  fs::path folder_, work_;
};

}  // namespace

void add_rig_options(Command& command, RigOptions& options) {
  command.option("--cache", options.cache, "Where builds are kept (default: ~/.cache/rsfec)")
      .value_name("DIR");
  command.option("--build-in", options.folder, "A folder for this design's build alone")
      .value_name("DIR");
  command.option("--optimize", options.level, "As after the compiler's -O: 3 for long runs")
      .choices({"0", "g", "3"});
  command
      .option("--verilog", options.verilog,
              "Also compare this netlist or HLS output, of the design's cores")
      .value_name("FILE");
  command.flag("--strict", options.strict, "Any warning of Verilator's -Wall is an error");
  command.flag("--coverage", options.coverage, "Add Verilator's counts to ./coverage.dat");
}

fs::path build_rig(const Sources& sources, const Design& design, const RigOptions& options) {
  return RigBuild(sources, design, options).run();
}

}  // namespace rsfec::cli
