// The CCSDS and DVB links, which take frames and give a line's bytes, or with an inner code its
// symbols.
#include <rsfec/error.hpp>

#include "ber/experiment.hpp"
#include "hardware/bench.hpp"
#include "hardware/playback.hpp"
#include "harness/links/link_bench.hpp"
#include "links/channel.hpp"

namespace rsfec::cli {
namespace {

LinkSpec spec_of(const Design& design) {
  LinkSpec spec = design["DVB"] != 0 ? LinkSpec::dvb() : LinkSpec::cadu();
  spec.code = design.code;
  spec.drop_failed = design["DROP_FAILED"] != 0;
  spec.randomizer = design["RANDOMIZER"];
  spec.tolerance = design["TOLERANCE"];
  spec.flywheel = design["FLYWHEEL"];
  spec.crc = design["CRC"] != 0;
  spec.inner = inner_rate(design);
  spec.nrzm = design["NRZM"] != 0;
  return spec;
}

std::vector<float> noisy(const LinkSpec& spec, const Design& design,
                         const std::vector<std::uint8_t>& symbols, double ebn0,
                         std::mt19937_64& random) {
  return through_noise(symbols, ebn0, ber::link_rate(spec), design["SOFT_BITS"], random);
}

bool simulate(Simulation& job, const Design& design, const lockstep::Rig& rig) {
  LinkSpec spec = spec_of(design);
  if (job.marker) spec.marker = parse_marker(*job.marker);
  lockstep::LinkBench encoder(rig, spec, lockstep::Core::encoder, job.seed);
  lockstep::LinkBench decoder(rig, spec, lockstep::Core::decoder, job.seed);
  job.record(encoder.lockstep(), decoder.lockstep());

  std::mt19937_64 random(job.seed);
  const std::size_t depth = spec.code.interleave;
  const std::vector<std::uint8_t> input =
      job.input ? read_bytes(*job.input)
                : random_frames(spec, (job.words + depth - 1) / depth, random);
  const std::vector<std::uint8_t> line = job.decode_only ? input : encoder.encode(input);
  const bool inner = spec.inner != InnerRate::none;
  decoder.mirrored = job.mirrored;
  decoder.pairs = job.line_form() != LineForm::packed;
  if (design["FLEX"] != 0) decoder.reset();
  const auto [output, wrong_symbols] =
      inner || decoder.pairs
          ? decoder.decode(job.decode_only
                               ? core_symbols(line, job.line_form(), design["SOFT_BITS"])
                               : noisy(spec, design, line, job.ebn0.value_or(kUsualEbN0), random))
          : CoreOutput{decoder.decode(
                job.decode_only
                    ? line
                    : through_channel(spec, line, job.errors.value_or(design["PARITY / 2"]),
                                      random))};
  if (job.output) {
    job.output->write(output.bytes.data(), output.bytes.size());
    job.output->commit();
  }

  std::uint64_t failures = 0, corrected = 0;
  for (const LinkFrame& frame : output.frames) {
    failures += !frame.ok();
    corrected += frame.corrected;
  }
  job.print_row("link", to_string(spec.link));
  job.print_row("code", to_string(spec.code));
  job.print_row("compared", decoder.lockstep().side_names());
  job.print_row("frames", output.frames.size());
  if (inner) job.print_row("wrong on the line", wrong_symbols);
  job.print_row("symbols corrected", corrected);
  job.print_row("failures", failures);
  job.print_cycles(encoder.lockstep(), decoder.lockstep());
  job.print_row("input stalls", decoder.input_stalls);
  if (!output.bytes.empty()) job.print_row("latency", fmt::format("{} clocks", decoder.latency));
  return failures == 0 && (!output.frames.empty() || input.empty());
}

Fields exported(const Sources& sources, const Design& design, const std::string& name) {
  using lockstep::LinkBench;
  LinkSpec spec = spec_of(design);
  const bool inner = spec.inner != InnerRate::none;
  if (inner) spec.line = LineForm::bits;
  std::mt19937_64 random(1);
  const auto frames = random_frames(spec, 3, random);
  const auto sent = encode_link(spec, frames);
  std::vector<LinkBench::Beat> given = LinkBench::beats_of(frames), received;
  LinkOutput decoded;
  if (inner) {
    // The same noise whatever the outer code's rate.
    const std::vector<float> symbols =
        through_noise(sent, 7.5, code_rate(spec.inner), design["SOFT_BITS"], random);
    decoded = core_decode(spec, viterbi_of(design), symbols).link;
    if (decoded.bytes.empty()) {
      throw Error("no frame of the export's bench decodes: this rate needs a deeper --traceback");
    }
    received = LinkBench::pairs_of(symbols, design["SOFT_BITS"]);
  } else {
    const auto bits = through_channel(spec, sent, design["PARITY / 2"], random);
    decoded = decode_link(spec, bits);
    received = LinkBench::beats_of(bits);
  }
  given.back().user = received.back().user = 1;
  Fields wires;
  if (design["FLEX"] != 0) {
    wires = {{"settings", fmt::format("31'h{:x}", lockstep::settings_of(spec))},
             {"marker", "32'h1acffc1d"}};
  }
  return playback_files(
      sources, design, name,
      {{{axis_beats("frames", "s_axis", given),
         axis_beats("sent", "m_axis", LinkBench::line_beats(spec, sent)), wires},
        {axis_beats("received", "s_axis", received),
         axis_beats("decoded", "m_axis", LinkBench::frame_beats(spec, decoded),
                    design["STATUS - POSITION_BITS"]),
         wires}}},
      R"(%0d frames, %0d symbols corrected", g_decoder.frames, g_decoder.corrected_bytes)");
}

void check_link(const Design& design) {
  const LinkSpec spec = spec_of(design);
  check(spec);
  if (design["FLEX"] == 0) return;
  lockstep::settings_of(spec);
  const unsigned e = design["PARITY / 2"];
  const auto need = [](bool built, const std::string& what) {
    if (!built) throw Error(what + ", which this build leaves out");
  };
  need(design[e == 8 ? "WITH_E8" : "WITH_E16"] != 0,
       fmt::format("the code {} has E = {}", to_string(spec.code), e));
  need(spec.code.interleave <= design["MAX_DEPTH"],
       fmt::format("the code {} has a depth of {}", to_string(spec.code), spec.code.interleave));
  need(spec.inner == InnerRate::none || design["WITH_INNER"] != 0, "the link has an inner code");
}

const bool kAdded = benches().emplace("link", Bench{simulate, exported, false, check_link}).second;

}  // namespace
}  // namespace rsfec::cli
