#include "harness/waveform.hpp"

#include <rsfec/error.hpp>

namespace rsfec::lockstep {

Waveform::Waveform(const std::filesystem::path& path, std::span<const Signal> signals,
                   std::span<const std::unique_ptr<Side>> sides)
    : file_(path) {
  if (!file_) throw Error("cannot write " + path.string());
  file_ << kStart << "$var wire 1 ! clk $end\n";
  std::size_t offset = 0;
  const auto declare = [&](const char* scope, bool inputs, bool probes) {
    file_ << "$scope module " << scope << " $end\n";
    for (const Signal& signal : signals) {
      if ((signal.way == Signal::input) != inputs) continue;
      if (probes || signal.way != Signal::probe) {
        file_ << "$var wire " << signal.width * signal.count << " v" << variables_.size() << ' '
              << signal.name << " $end\n";
        variables_.push_back({signal, offset});
      }
      offset += signal.count;
    }
    file_ << "$upscope $end\n";
  };
  declare("inputs", true, false);
  for (const auto& side : sides) declare(side->name, false, side->has_probes);
  file_ << "$upscope $end\n$enddefinitions $end\n";
}

void Waveform::add(std::uint64_t cycle, const Sample& sample) {
  file_ << '#' << 2 * cycle << "\n1!\n";
  for (std::size_t v = 0; v < variables_.size(); ++v) {
    auto& [signal, offset, before] = variables_[v];
    std::string bits;
    for (unsigned b = signal.width * signal.count; b-- > 0;) {
      bits += (sample[offset + b / signal.width] >> b % signal.width & 1) != 0 ? '1' : '0';
    }
    if (bits != before) file_ << 'b' << bits << " v" << v << '\n';
    before = std::move(bits);
  }
  file_ << '#' << 2 * cycle + 1 << "\n0!\n";
}

}  // namespace rsfec::lockstep
