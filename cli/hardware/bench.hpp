// What a kind of design brings besides its entry in the catalogue: its stimulus and its model.
// Each file of benches/ registers one, under the name that the catalogue gives as "bench".
#pragma once

#include <fmt/core.h>

#include <numeric>

#include "hardware/sources.hpp"
#include "harness/lockstep.hpp"
#include "stream/stream_options.hpp"

namespace rsfec::cli {

/// What `rsfec simulate` asks for.
struct Simulation {
  StreamOptions stream;
  bool decode_only = false;
  std::optional<std::size_t> errors;  ///< In each word; t if it is not given.
  std::uint64_t words = 200;
  std::uint64_t seed = 1;
  std::optional<unsigned> parity, punctured;  ///< For the flex cores.
  // With an inner code.
  std::optional<std::string> line;
  std::optional<double> ebn0;
  bool mirrored = false;
  std::optional<std::string> marker;  ///< For a flex link.

  LineForm line_form() const { return parse_line_form(line.value_or("packed")); }

  fs::path waves;                  ///< A folder, or empty for no waveforms.
  std::optional<InputFile> input;  ///< Without it the data is random.
  std::optional<OutputFile> output;

  void record(lockstep::Lockstep& encoder, lockstep::Lockstep& decoder) const {
    if (waves.empty()) return;
    encoder.record(waves / "encoder.vcd");
    decoder.record(waves / "decoder.vcd");
  }

  /// A line of the summary, which stays out of the data's way.
  template <class T>
  void print_row(const char* name, const T& value) const {
    fmt::print(stream.output == "-" ? stderr : stdout, "{:<20} {}\n", name, value);
  }

  void print_cycles(const lockstep::Lockstep& encoder, const lockstep::Lockstep& decoder) const {
    print_row("cycles compared", encoder.cycles() + decoder.cycles());
    print_row("mismatches", 0);  // The first one ends the run.
  }
};

struct Bench {
  /// Sends the data through the model and the rig, and prints a summary. Returns whether all was
  /// decoded, and throws Mismatch.
  bool (*simulate)(Simulation& job, const Design& design, const lockstep::Rig& rig);
  /// An export's tb/ and vectors/, for the modules NAME_ROLE.
  Fields (*exported)(const Sources& sources, const Design& design, const std::string& name);
  /// Whether its files are symbols, in any format, rather than bytes.
  bool has_formats = false;
  /// Throws an Error for a design that the model refuses.
  void (*check)(const Design& design) = [](const Design&) {};
};

inline std::map<std::string, Bench>& benches() {
  static std::map<std::string, Bench> all;
  return all;
}

/// Once it has checked the design.
inline const Bench& bench_of(const Design& design) {
  const Bench& bench = benches().at(design.bench);
  bench.check(design);
  return bench;
}

/// With that many wrong symbols in each of its words.
inline std::vector<Symbol> damaged(const Code& code, std::vector<Symbol> block, std::size_t errors,
                                   std::mt19937_64& random) {
  const std::size_t depth = code.spec().interleave;
  for (std::size_t start = 0; start < depth; ++start) {
    std::vector<std::size_t> places((block.size() - start + depth - 1) / depth);
    std::iota(places.begin(), places.end(), 0);
    for (std::size_t i = 0; i < std::min(errors, places.size()); ++i) {
      std::swap(places[i], places[i + random() % (places.size() - i)]);
      block[start + places[i] * depth] ^= 1 + random() % code.field().order();
    }
  }
  return block;
}

inline InnerRate inner_rate(const Design& design) {
  const unsigned bits = design["INNER"];
  return bits == 0 ? InnerRate::none : parse_inner_rate(fmt::format("{}/{}", bits, bits + 1));
}

inline ViterbiSpec viterbi_of(const Design& design) {
  return {design["SOFT_BITS"], design["TRACEBACK"]};
}

}  // namespace rsfec::cli
