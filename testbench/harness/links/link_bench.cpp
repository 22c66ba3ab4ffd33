#include "harness/links/link_bench.hpp"

#include <rsfec_link.h>

#include <array>

#include <rsfec/error.hpp>

namespace rsfec::lockstep {

std::uint32_t settings_of(const LinkSpec& spec, bool pairs, bool mirrored) {
  const CodeSpec& code = spec.code;
  const unsigned e = (code.n - code.k) / 2;
  if (code.poly != 0x187 || code.prim != 11 || code.fcr != 128 - e ||
      (code.n - code.k != 16 && code.n - code.k != 32)) {
    throw Error("a flex link has the codes ccsds and ccsds-e8, at any depth, length and basis; " +
                to_string(code) + " needs a fixed link");
  }
  if (code.k < 3) throw Error("a flex link needs 3 bytes of message in a word");
  const unsigned inner = spec.inner == InnerRate::none ? 0 : to_string(spec.inner)[0] - '0';
  const unsigned randomizer = spec.randomizer == 131071 ? 2 : spec.randomizer != 0;
  return RSFEC_PUT(RSFEC_SETTINGS_DEPTH, code.interleave) |
         RSFEC_PUT(RSFEC_SETTINGS_FILL, 255 - code.n) |
         RSFEC_PUT(RSFEC_SETTINGS_RANDOMIZER, randomizer) |
         RSFEC_PUT(RSFEC_SETTINGS_TOLERANCE, spec.tolerance) |
         RSFEC_PUT(RSFEC_SETTINGS_INNER, inner) |
         RSFEC_PUT(RSFEC_SETTINGS_FLYWHEEL, spec.flywheel) | RSFEC_SETTINGS_E8 * (e == 8) |
         RSFEC_SETTINGS_DUAL_BASIS * code.dual_basis | RSFEC_SETTINGS_CRC * spec.crc |
         RSFEC_SETTINGS_NRZM * spec.nrzm | RSFEC_SETTINGS_PAIRS * pairs |
         RSFEC_SETTINGS_MIRRORED * mirrored | RSFEC_SETTINGS_DROP_FAILED * spec.drop_failed;
}

LinkBench::LinkBench(const Rig& rig, const LinkSpec& link, Core core, std::uint64_t seed,
                     bool random_power_up)
    : BeatBench(rig, core, seed, random_power_up),
      spec(link),
      viterbi_(rig.viterbi()),
      position_bits_(rig.value("POSITION_BITS")),
      flex_(!lockstep_.find("settings").empty()) {
  for (const Signal& signal : lockstep_.signals()) {
    if (std::string_view(signal.name) == "m_axis_tuser")
      position_at_ = signal.width - position_bits_;
  }
  if (flex_) reset();
}

void LinkBench::reset() {
  symbols_ = 0;
  if (!flex_) return BeatBench::reset();
  noise();
  lockstep_["rst"][0] = 1;
  lockstep_["settings"][0] = settings_of(spec, pairs, mirrored);
  lockstep_["marker"][0] = spec.marker & 0xffff;
  lockstep_["marker"][1] = spec.marker >> 16;
  lockstep_.clock();
  for (int i = 0; i < 8; ++i) lockstep_.clock_with({});
  held_.clear();
}

auto LinkBench::line_beats(const LinkSpec& spec, std::span<const std::uint8_t> line)
    -> std::vector<Beat> {
  if (spec.line == LineForm::bits) return pairs_of(line);
  std::vector<Beat> beats = beats_of(line);
  for (std::size_t i = 0; i < line.size(); ++i) beats[i].last = (i + 1) % spec.sent_bytes() == 0;
  return beats;
}

auto LinkBench::frame_beats(const LinkSpec& spec, const LinkOutput& output) -> std::vector<Beat> {
  std::vector<Beat> beats;
  for (const LinkFrame& frame : output.frames) {
    if (!frame.ok() && spec.drop_failed) continue;
    for (std::size_t left = spec.frame_bytes(); left-- > 0;)
      beats.push_back({output.bytes[beats.size()], left == 0, frame.corrected << 1 | !frame.ok()});
  }
  return beats;
}

std::vector<std::uint8_t> LinkBench::encode(std::span<const std::uint8_t> frames) {
  LinkSpec form = spec;
  form.line = spec.inner != InnerRate::none || pairs ? LineForm::bits : LineForm::packed;
  std::vector<std::uint8_t> line = encode_link(form, frames);
  play_to_end(beats_of(frames), line_beats(form, line));
  return line;
}

LinkOutput LinkBench::decode(std::span<const std::uint8_t> bits) {
  LinkOutput output = decode_link(spec, bits);
  receive(beats_of(bits), output);
  require_positions(output, 8 * bits.size());
  return output;
}

CoreOutput LinkBench::decode(std::span<const float> symbols) {
  if (spec.inner == InnerRate::none) {
    std::vector<std::uint8_t> bits((symbols.size() + 7) / 8);
    for (std::size_t i = 0; i < symbols.size(); ++i) bits[i / 8] |= (symbols[i] > 0) << (7 - i % 8);
    const LinkOutput output = decode_link(spec, bits);
    receive(pairs_of(symbols, viterbi_.soft_bits), output);
    require_positions(output, symbols.size());
    return {output};
  }
  CoreOutput output = core_decode(spec, viterbi_, symbols, mirrored);
  const std::uint32_t before = lockstep_["wrong_symbols"][0];
  receive(pairs_of(symbols, viterbi_.soft_bits), output.link);
  require_growth("wrong_symbols", before, output.wrong_symbols);
  return output;
}

// The model gives 0 for a marker that began before the capture.
void LinkBench::require_positions(const LinkOutput& output, std::uint64_t symbols) {
  auto position = positions.begin();
  for (const LinkFrame& frame : output.frames) {
    if (!frame.ok() && spec.drop_failed) continue;
    const std::uint32_t given = *position++;
    if (frame.bit != 0)
      lockstep_.require("position", 0, given, (symbols_ + frame.bit) % (1U << position_bits_));
  }
  symbols_ += symbols;
}

void LinkBench::receive(std::vector<Beat> input, const LinkOutput& output) {
  const std::array<const char*, 3> counters{"frames", "failed_frames", "corrected_bytes"};
  const std::array before{lockstep_[counters[0]][0], lockstep_[counters[1]][0],
                          lockstep_[counters[2]][0]};
  std::array<std::uint64_t, 3> counts{output.frames.size()};
  for (const LinkFrame& frame : output.frames) {
    counts[1] += !frame.ok();
    counts[2] += frame.corrected;
  }
  play_to_end(std::move(input), frame_beats(spec, output));
  for (std::size_t i = 0; i < counts.size(); ++i) require_growth(counters[i], before[i], counts[i]);
}

void LinkBench::play_to_end(std::vector<Beat> input, const std::vector<Beat>& expected) {
  if (!input.empty()) input.back().user = 1;
  // Longer than a receiver works on with both streams idle: DVB's ten slots, eight frames, and the
  // inner decoder's flush.
  const std::size_t inner = spec.inner == InnerRate::none ? 0 : 1000 + 4 * viterbi_.depth;
  const std::size_t block = flex_ ? 259 * std::size_t{spec.code.interleave} : spec.sent_bytes();
  play(input, expected, 2100 + 12 * block + inner);
  if (flex_) lockstep_.require("busy", 0, lockstep_["busy"][0], 0);
}

}  // namespace rsfec::lockstep
