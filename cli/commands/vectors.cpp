// rsfec vectors: stimulus and expected results for a user's own bench, as $readmemh files and
// as the files that initialise a memory.
#include <sys/stat.h>

#include <fmt/core.h>

#include <cerrno>
#include <list>

#include <rsfec/error.hpp>

#include "hardware/sources.hpp"
#include "io/symbol_writer.hpp"
#include "stream/stream_options.hpp"
#include "vectors/memories.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  DesignOptions design;
  std::string folder = "vectors";
  std::string format = "hex";
  CaseOptions cases;
};

int vectors(Options& options) {
  const CodeSpec spec = parse_code(options.design.code);
  if (spec.shortfall != 0) {
    throw Error(
        "the cases need words of one length: add short=0, or take the vectors of 'rsfec export "
        "--parallel'");
  }
  if (options.design.flags["FLEX"]) options.cases.max_errors = Design(options.design)["MAX_ERRORS"];
  if (const std::string excess = excess_of(spec, options.cases); !excess.empty())
    throw Error(excess);
  const Memories memories(spec, options.cases);

  if (mkdir(options.folder.c_str(), 0777) != 0 && errno != EEXIST) {
    throw_io_error("create", options.folder);
  }
  std::list<OutputFile> files;
  const auto add = [&](const std::string& path, std::string_view title, const std::string& text) {
    refuse_to_replace(path, title);
    files.emplace_back(path).write(text);
  };
  add(options.folder + "/sizes.svh", Memories::kSizesTitle, memories.sizes);
  for (const auto& [name, memory] : memories.all) {
    const std::string stem = fmt::format("{}/{}.", options.folder, name);
    add(stem + "hex", memory.title, memory.text);
    if (options.format == "hex") continue;
    // These formats have no title, so a file counts as ours if it stands beside our .hex.
    if (!fs::exists(stem + "hex")) refuse_to_replace(stem + options.format, memory.title);
    SymbolWriter writer(files.emplace_back(stem + options.format), format_named(options.format),
                        memory.limit);
    writer.write(memory.words);
    writer.finish();
  }
  for (OutputFile& file : files) file.close();
  for (OutputFile& file : files) file.commit();
  fmt::print(stderr, "wrote {} blocks to {}\n", memories.all.at("length").words.size(),
             options.folder);
  return kExitOk;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  add_code_option(command, options.design.code);
  command.option("-o,--output", options.folder, "Folder for the files (default: vectors)")
      .value_name("DIR");
  command
      .option("-f,--format,--output-format", options.format,
              "Write each file in this format too, beside the .hex for $readmemh")
      .choices({"hex", "coe", "mif", "ihex"});
  command
      .option("--random", options.cases.random,
              "Random blocks after the corner cases (default: 16)")
      .value_name("N");
  command.option("--seed", options.cases.seed, "The same seed gives the same files (default: 1)")
      .value_name("S");
  command.flag("--with-erasures", options.cases.erasures, "Add cases with erased symbols");
  command.flag("--with-short", options.cases.short_words, "Add cases with short words");
  const Option flex = command.flag("--flex", options.design.flags["FLEX"],
                                   "For the flex cores: settings that change from word to word");
  command
      .option("--max-errors", options.design.values["MAX_ERRORS"],
              "The flex decoder's MAX_ERRORS (default: t)")
      .value_name("T")
      .needs(flex);
  command.example("rsfec vectors --code dvb --with-erasures -o vectors");
  command.run([&options] { return vectors(options); });
}

const Registration kVectors("vectors", "Write $readmemh stimulus and expected results", define);

}  // namespace
}  // namespace rsfec::cli
