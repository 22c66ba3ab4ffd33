// What the benches share whose core has an AXI4-Stream in and one out.
#pragma once

#include "harness/lockstep.hpp"

namespace rsfec::lockstep {

class AxisBench {
 public:
  Lockstep& lockstep() { return lockstep_; }

 protected:
  struct Step {
    bool taken, valid, given;  ///< A beat went in; one was offered; it went out.
  };

  AxisBench(const Rig& rig, Core core, std::uint64_t seed, bool random_power_up)
      : lockstep_(rig, core, seed, random_power_up),
        random_(seed),
        can_stall_(rig.parameters().backpressure) {
    for (const Signal& signal : lockstep_.signals()) {
      if (signal.way == Signal::input || !std::string_view(signal.name).starts_with("m_")) continue;
      for (const std::uint32_t& value : lockstep_[signal.name]) beat_.push_back(&value);
    }
  }

  bool chance(double probability) {
    return probability > 0 && static_cast<double>(random_()) < probability * 0x1p64;
  }

  /// No beat, and random values on all that the core must then ignore.
  void noise() {
    lockstep_.randomize(random_);
    valid_in_ = 0;
  }

  /// One clock, in which the sink stalls with that chance. A beat that waits must not change.
  Step step(double stall) {
    ready_out_ = !chance(stall);
    lockstep_.clock();
    for (std::size_t i = 0; i < held_.size(); ++i) {
      if (held_[i] != *beat_[i]) lockstep_.fail("the output changed while the sink stalled");
    }
    const bool valid = valid_out_ != 0, waits = valid && ready_out_ == 0 && can_stall_;
    held_.resize(waits ? beat_.size() : 0);
    for (std::size_t i = 0; i < held_.size(); ++i) held_[i] = *beat_[i];
    return {valid_in_ != 0 && ready_in_ != 0, valid, valid && !waits};
  }

  Lockstep lockstep_;
  std::mt19937_64 random_;
  Port data_in_ = lockstep_["s_axis_tdata"], data_out_ = lockstep_["m_axis_tdata"];
  Port status_ = lockstep_.find("m_axis_tuser");
  std::uint32_t& valid_in_ = lockstep_["s_axis_tvalid"][0];
  std::uint32_t& ready_in_ = lockstep_["s_axis_tready"][0];
  std::uint32_t& valid_out_ = lockstep_["m_axis_tvalid"][0];
  std::uint32_t& ready_out_ = lockstep_["m_axis_tready"][0];
  Port last_out_ = lockstep_.find("m_axis_tlast");
  Sample held_;  ///< The beat that waits, if one does. Clear it at a reset.

 private:
  bool can_stall_;
  std::vector<const std::uint32_t*> beat_;
};

}  // namespace rsfec::lockstep
