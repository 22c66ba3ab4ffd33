// rsfec simulate: data through the model and the cores' C++ and RTL, compared on every clock.
#include <fmt/core.h>

#include <cmath>

#include <rsfec/error.hpp>

#include "hardware/bench.hpp"
#include "hardware/rig_build.hpp"

namespace rsfec::cli {
namespace {

constexpr int kExitMismatch = 3;  // The cores differ from each other or from the model.

struct SimulateOptions {
  DesignOptions design;
  RigOptions rig;
  Simulation simulation;
  std::string sources;
  std::optional<std::uint64_t> words;
  bool waves = false;
  bool build_only = false;
};

// waves/, waves-2/ and so on: no run overwrites another's.
fs::path new_waves_folder() {
  for (unsigned count = 1;; ++count) {
    fs::path folder = count == 1 ? "waves" : fmt::format("waves-{}", count);
    std::error_code error;
    if (fs::create_directory(folder, error)) return folder;
    if (error && error != std::errc::file_exists) {
      throw Error(fmt::format("cannot create {}: {}", folder.string(), error.message()));
    }
  }
}

void check_setting(const Simulation& simulation, const Design& design) {
  if (!simulation.parity && !simulation.punctured) return;
  if (design.kind != "flex") throw Error("--parity and --punctured need --flex, with no link");
  const unsigned most = design.code.n - design.code.k, parity = simulation.parity.value_or(most);
  if (parity < 1 || parity > most) {
    throw Error(fmt::format("--parity {} must be 1 to n - k, {}", parity, most));
  }
  if (simulation.punctured >= parity) {
    throw Error(fmt::format("--punctured {} leaves none of the {} parity symbols",
                            *simulation.punctured, parity));
  }
  if (simulation.punctured > 0U && design["ERASURES"] == 0) {
    throw Error("--punctured needs --with-erasures");
  }
}

void check_line(const Simulation& simulation, const Design& design) {
  const bool pairs = std::ranges::count(design.parameters, "SOFT_BITS", &Parameter::name) != 0;
  const bool soft = pairs && design["INNER"] != 0;
  if (soft && simulation.errors) throw Error("an inner code gets noise: use --ebn0, not --errors");
  if ((!pairs && simulation.line) || (!soft && simulation.ebn0))
    throw Error("--line and --ebn0 need --inner or --viterbi");
  if (simulation.marker && design.kind != "cadu_flex")
    throw Error("--marker needs --link cadu --flex");
  if (simulation.marker) {
    LinkSpec link = LinkSpec::cadu();
    link.marker = parse_marker(*simulation.marker);
    check(link);
    if (design["WITH_MARKER"] == 0) throw Error("--marker does not go with --fixed-marker");
  }
  if (simulation.mirrored && (design.bench != "link" || design["INNER"] != 5))
    throw Error("--mirrored needs a link with --inner 5/6; at the other rates the core finds it");
  if (!std::isfinite(simulation.ebn0.value_or(0)) || std::abs(simulation.ebn0.value_or(0)) > 100)
    throw Error("--ebn0 must be -100 to 100 dB");
}

// Before the build, so that a slip costs no wait.
void prepare(SimulateOptions& options, const Design& design, const Bench& bench) {
  Simulation& simulation = options.simulation;
  const StreamOptions& stream = simulation.stream;
  if (simulation.errors > design.code.n) {
    throw Error(fmt::format("--errors {} is more than a word's {} symbols", *simulation.errors,
                            design.code.n));
  }
  check_setting(simulation, design);
  check_line(simulation, design);
  const bool reads = simulation.decode_only || !stream.input.empty();
  const bool runs = reads || !stream.output.empty() || simulation.errors || simulation.parity ||
                    simulation.punctured || simulation.ebn0 || options.words || options.waves;
  if (options.build_only && runs) throw Error("--build-only takes no data, and no option of a run");
  if (reads && options.words) throw Error("--words is for random data, and an input is given");
  if (!reads && stream.per_line) throw Error("--per-line needs an input");
  const bool reads_a_table = stream.text.plain || !(stream.text.column + stream.text.when).empty();
  if (!reads && reads_a_table) throw Error("--column, --when and --plain need an input");
  if (!bench.has_formats && (stream.format_name != "bin" || stream.output_format() != Format::bin ||
                             stream.per_line || reads_a_table)) {
    throw Error("a link's files are binary: the options of other formats do not go with --link");
  }
  for (const char* file : {"encoder.vcd", "decoder.vcd"}) {
    if (!options.waves || options.rig.folder.empty()) break;
    refuse_to_replace(fs::path(options.rig.folder) / file, lockstep::Waveform::kStart);
  }
  simulation.words = options.words.value_or(simulation.words);
  if (reads) simulation.input.emplace(stream.input);
  if (stream.output.empty()) return;
  simulation.output.emplace(stream.output);
  if (reads) simulation.output->must_differ_from(*simulation.input);
}

int simulate(SimulateOptions& options) {
  Simulation& simulation = options.simulation;
  const Design design(options.design);
  const Bench& bench = bench_of(design);
  prepare(options, design, bench);
  options.rig.quiet = simulation.stream.quiet;
  const fs::path folder = build_rig(Sources(options.sources), design, options.rig);
  if (options.build_only) {
    fmt::print("{}\n", folder.string());
    return kExitOk;
  }
  if (options.waves) simulation.waves = options.rig.folder.empty() ? new_waves_folder() : folder;
  try {
    const bool decoded = bench.simulate(simulation, design, lockstep::Rig(folder));
    if (options.waves) {
      simulation.print_row("waveforms", (simulation.waves / "{encoder,decoder}.vcd").string());
    }
    // Where the user chose the damage, a failed word is a result like any other.
    return simulation.decode_only && !decoded ? kExitUncorrectable : kExitOk;
  } catch (const lockstep::Mismatch& mismatch) {
    fmt::print(stderr, "MISMATCH: {}\n", mismatch.what());
    return kExitMismatch;
  }
}

void define(Command& command) {
  auto& options = command.state<SimulateOptions>();
  Simulation& simulation = options.simulation;
  StreamOptions& stream = simulation.stream;
  add_design_options(command, options.design);
  command.option("IN", stream.input,
                 "Input file (default: random data; with --decode-only, standard input)");
  command.option("-o,--output", stream.output, "File for the decoder's output (default: none)")
      .value_name("OUT");
  add_format_options(command, stream);
  add_output_format_option(command, stream);
  const Option decode_only = command.flag("--decode-only", simulation.decode_only,
                                          "The input is received data: do not encode or damage it");
  command.option("--errors", simulation.errors, "Wrong symbols put in each word (default: t)")
      .value_name("N")
      .excludes(decode_only);
  command.option("--line", simulation.line, "The form of received symbols (default: packed)")
      .choices(line_form_names())
      .needs(decode_only);
  command.flag("--mirrored", simulation.mirrored, "At rate 5/6, their I and Q are a mirror image")
      .needs(decode_only);
  command.option("--marker", simulation.marker, "A flex link's sync marker (default: 1ACFFC1D)")
      .value_name("HEX");
  command.option("--ebn0", simulation.ebn0, "The noise on an inner code's line (default: 6 dB)")
      .value_name("DB")
      .excludes(decode_only);
  command.option("--words", options.words, "Words of random data (default: 200)").value_name("N");
  command
      .option("--parity", simulation.parity,
              "With --flex, every word's parity (default: n - k; random for random data)")
      .value_name("R");
  command.option("--punctured", simulation.punctured, "With --flex, how much of it is not sent")
      .value_name("P");
  command.option("--seed", simulation.seed, "The same seed gives the same run (default: 1)")
      .value_name("S");
  command.flag("--waves", options.waves, "Write VCD files; the summary says where");
  command.flag("-q,--quiet", stream.quiet, "No progress; the summary stays");
  command.flag("--build-only", options.build_only, "Build, and print the build's folder");
  add_rig_options(command, options.rig);
  add_sources_option(command, options.sources);
  command.example("rsfec simulate --code dvb");
  command.example("rsfec simulate --code ccsds --decode-only capture.bin -o frames.bin --waves");
  command.example("rsfec simulate --link cadu --decode-only capture.bin -o frames.bin");
  command.example(
      "rsfec simulate --link cadu --inner 1/2 --decode-only --line f32 pass.f32 -o frames.bin");
  command.example("rsfec simulate --link 25g --marker-spacing 16");
  command.example("rsfec simulate --code dvb --flex --min-length 32 --with-erasures");
  command.run([&options] { return simulate(options); });
}

const Registration kSimulate("simulate", "Run data through the cores' C++ and RTL, with Verilator",
                             define);

}  // namespace
}  // namespace rsfec::cli
