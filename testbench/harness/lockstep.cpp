#include "harness/lockstep.hpp"

#include <unistd.h>

#include <fmt/core.h>

namespace rsfec::lockstep {

Lockstep::Lockstep(const Rig& rig, Core core, std::uint64_t seed, bool random_power_up)
    : rig_(rig),
      core_(rig.core(core)),
      seed_(seed),
      defined_(!random_power_up || core == Core::sublayer) {
  for (const Signal* signal = core_.signals; signal->name != nullptr; ++signal) {
    signals_.push_back(*signal);
    (signal->way == Signal::input ? inputs_ : sampled_) += signal->count;
    if (signal->way == Signal::output) outputs_ = sampled_;
  }
  const int power_up_seed = random_power_up ? 1 + static_cast<int>(seed % 1000003) : 0;
  while (Side* side = core_.new_side(sides_.size(), power_up_seed)) sides_.emplace_back(side);
  now_.resize(inputs_ + sides_.size() * sampled_);
}

Port Lockstep::find(std::string_view name) {
  std::size_t at = 0;
  for (const Signal& signal : signals_) {
    if (signal.name == name) return {&now_[at], signal.count};
    at += signal.count;
  }
  return {};
}

Port Lockstep::operator[](std::string_view name) {
  const Port port = find(name);
  if (port.empty()) throw std::logic_error(fmt::format("the rig has no signal {}", name));
  return port;
}

void Lockstep::clock() {
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    sides_[i]->clock(now_.data(), &now_[inputs_ + i * sampled_]);
  }
  history_[cycles_ % kHistory] = now_;
  if (recording_) recording_->add(cycles_, now_);
  ++cycles_;
  for (std::size_t i = 1; defined_ && i < sides_.size(); ++i) compare(i);
  defined_ = defined_ || (*this)["rst"][0] != 0;
}

void Lockstep::clock_with(
    std::initializer_list<std::pair<std::string_view, std::uint32_t>> inputs) {
  std::fill_n(now_.begin(), inputs_, 0);
  for (const auto& [name, value] : inputs) (*this)[name][0] = value;
  clock();
}

void Lockstep::randomize(std::mt19937_64& random) {
  auto value = now_.begin();
  for (auto input = signals_.begin(); input->way == Signal::input; ++input) {
    const bool low = std::string_view(input->name) == "rst";
    for (unsigned i = 0; i < input->count; ++i)
      *value++ = low ? 0 : random() >> (64 - input->width);
  }
}

void Lockstep::compare(std::size_t side) const {
  const std::uint32_t* ours = &now_[inputs_];
  const std::uint32_t* theirs = ours + side * sampled_;
  if (std::equal(ours, ours + (sides_[side]->has_probes ? sampled_ : outputs_), theirs)) return;
  for (const Signal& signal : signals_) {
    for (unsigned i = 0; signal.way != Signal::input && i < signal.count; ++i, ++ours, ++theirs) {
      if (*theirs == *ours) continue;
      fail(fmt::format("{}[{}] is {:#x} in {} but {:#x} in {}", signal.name, i, *ours,
                       sides_[0]->name, *theirs, sides_[side]->name));
    }
  }
}

void Lockstep::fail(const std::string& what) const {
  const auto path = rig_.folder() / fmt::format("mismatch-{}-{}.vcd", core_.role, getpid());
  Waveform waveform(path, signals_, sides_);
  for (std::uint64_t cycle = cycles_ - std::min<std::uint64_t>(cycles_, kHistory); cycle < cycles_;
       ++cycle) {
    waveform.add(cycle, history_[cycle % kHistory]);
  }
  throw Mismatch(fmt::format("{}, cycle {}: {} (seed {}; waveform in {})", core_.role, cycles_ - 1,
                             what, seed_, path.string()));
}

void Lockstep::require(const char* name, std::size_t lane, std::uint32_t got,
                       std::uint32_t expected) const {
  if (got == expected) return;
  fail(fmt::format("{}[{}] is {:#x} in the hardware but {:#x} in the model", name, lane, got,
                   expected));
}

std::string Lockstep::side_names() const {
  std::string names = "model";
  for (const auto& side : sides_) names += std::string(", ") + side->name;
  return names;
}

}  // namespace rsfec::lockstep
