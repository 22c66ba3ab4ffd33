// The convolutional encoder and the Viterbi decoder alone. Their files of bits are packed.
#include "hardware/bench.hpp"
#include "hardware/playback.hpp"
#include "harness/links/viterbi_bench.hpp"
#include "links/channel.hpp"

namespace rsfec::cli {
namespace {

using lockstep::ViterbiBench;

std::vector<std::uint8_t> random_bits(std::size_t count, std::mt19937_64& random) {
  std::vector<std::uint8_t> bits(count);
  for (std::uint8_t& bit : bits) bit = random() & 1;
  return bits;
}

std::vector<float> received_pairs(const Design& design, const std::vector<std::uint8_t>& symbols,
                                  double ebn0, std::mt19937_64& random) {
  const InnerRate rate = inner_rate(design);
  std::vector<float> noisy =
      through_noise(symbols, ebn0, code_rate(rate), design["SOFT_BITS"], random);
  noisy.resize(symbols.size());
  return depuncture(rate, noisy);
}

bool simulate_burst(Simulation& job, const Design& design, const lockstep::Rig& rig) {
  ViterbiBench encoder(rig, lockstep::Core::encoder, job.seed);
  ViterbiBench decoder(rig, lockstep::Core::decoder, job.seed);
  job.record(encoder.lockstep(), decoder.lockstep());

  const InnerRate rate = inner_rate(design);
  std::mt19937_64 random(job.seed);
  const std::vector<std::uint8_t> input =
      job.input ? read_bytes(*job.input) : std::vector<std::uint8_t>();
  std::vector<std::uint8_t> bits = random_bits(job.input ? 0 : 256 * job.words, random);
  for (std::size_t i = 0; !job.decode_only && i < 8 * input.size(); ++i) {
    bits.push_back(input[i / 8] >> (7 - i % 8) & 1);
  }
  const std::size_t count = bits.size();
  bits.resize(count + 24);  // A tail protects the last bits as well as the others.
  auto [decoded, wrong] = decoder.decode(
      job.decode_only ? depuncture(rate, core_symbols(input, job.line_form(), design["SOFT_BITS"]))
                      : received_pairs(design, encoder.encode(rate, bits),
                                       job.ebn0.value_or(kUsualEbN0), random));
  if (!job.decode_only) decoded.resize(count);
  if (job.output) {
    std::vector<std::uint8_t> bytes((decoded.size() + 7) / 8);
    for (std::size_t i = 0; i < decoded.size(); ++i) bytes[i / 8] |= decoded[i] << (7 - i % 8);
    job.output->write(bytes.data(), bytes.size());
    job.output->commit();
  }

  std::size_t wrong_bits = 0;
  for (std::size_t i = 0; i < count; ++i) wrong_bits += decoded[i] != bits[i];
  job.print_row("rate", to_string(rate));
  job.print_row("compared", decoder.lockstep().side_names());
  job.print_row("bits", decoded.size());
  job.print_row("wrong on the line", std::count(wrong.begin(), wrong.end(), true));
  if (!job.decode_only) job.print_row("wrong bits", wrong_bits);
  job.print_cycles(encoder.lockstep(), decoder.lockstep());
  job.print_row("input stalls", decoder.input_stalls);
  if (!decoded.empty()) job.print_row("latency", fmt::format("{} clocks", decoder.latency));
  return true;
}

Fields export_burst(const Sources& sources, const Design& design, const std::string& name) {
  std::mt19937_64 random(1);
  const std::vector<std::uint8_t> bits = random_bits(840, random);
  const std::vector<std::uint8_t> sent = convolve(inner_rate(design), bits);
  const std::vector<float> pairs = received_pairs(design, sent, 4, random);
  const auto decoded = ViterbiBench::burst_of(viterbi_decode(viterbi_of(design), pairs));
  return playback_files(
      sources, design, name,
      {{{axis_beats("bits", "s_axis", ViterbiBench::beats_of(bits)),
         axis_beats("sent", "m_axis", ViterbiBench::pairs_of(sent))},
        {axis_beats("received", "s_axis", ViterbiBench::burst_of(pairs, design["SOFT_BITS"])),
         axis_beats("decoded", "m_axis", decoded)}}},
      R"(%0d bits, %0d symbols corrected", g_decoder.stream.received, g_decoder.wrong_symbols)");
}

const bool kViterbiAdded = benches().emplace("viterbi", Bench{simulate_burst, export_burst}).second;

}  // namespace
}  // namespace rsfec::cli
