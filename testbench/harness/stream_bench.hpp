// Streams blocks through a core in lockstep and checks all that comes out against the model.
// Every check throws Mismatch.
#pragma once

#include <deque>
#include <functional>

#include "harness/axis_bench.hpp"
#include "harness/stage_check.hpp"

namespace rsfec::lockstep {

struct Traffic {
  double gaps = 0;    ///< The chance that the source pauses in a clock.
  double stalls = 0;  ///< The chance that the sink does, if the core lets it.
};

struct Transfer {
  std::vector<Symbol> symbols;
  std::vector<std::size_t> erasures = {};
  bool omit_tlast = false;              ///< Honoured at full length only.
  std::optional<Setting> setting = {};  ///< For a flex core; by default all the parity.
};

struct Output {
  std::vector<Symbol> symbols;
  std::vector<std::uint32_t> status;    ///< The decoder's tuser: each beat's, for each group.
  std::vector<std::uint32_t> ids = {};  ///< From a flex core, as are the decoder's counts of bits.
  std::uint32_t raised = 0, lowered = 0;
};

struct Statistics {
  std::uint64_t beats_in = 0;
  std::uint64_t input_stalls = 0;  ///< Clocks in which a beat was offered and not taken.
  std::uint64_t first_in = 0;      ///< Cycles of transfers.
  std::uint64_t first_out = 0;
  std::uint64_t last_out = 0;
  std::uint64_t beats_out = 0;

  std::uint64_t latency() const { return first_out - first_in; }
};

class StreamBench : public AxisBench {
 public:
  StreamBench(const Rig& rig, Core core, std::uint64_t seed, bool random_power_up = false);

  /// Clocks until the block is in, or until `beats` of it are; a reset must follow a part.
  void send(const Transfer& transfer, std::size_t beats = SIZE_MAX);
  /// Clocks until all that is due has come out, and a while longer in case more does.
  void drain();
  void idle(std::size_t clocks);
  void reset(std::size_t clocks = 1);

  const Statistics& statistics() const { return statistics_; }

  Traffic traffic;
  std::function<void(const Output&)> on_output;

 private:
  struct Expected {
    Output output;
    bool data_matters = true;
  };

  Expected expect(const Transfer& transfer, const Code* code) const;
  void add_decoded(const Transfer& transfer, const Code& code, Expected& expected) const;
  /// Returns whether the input beat was taken.
  bool clock();
  void check_beat();

  const Rig& rig_;
  Core core_;
  Port keep_in_ = lockstep_["s_axis_tkeep"], keep_out_ = lockstep_["m_axis_tkeep"];
  Port erased_ = lockstep_.find("s_axis_tuser");
  std::vector<StageCheck> stages_;
  std::deque<Expected> expected_;
  Output current_;
  std::uint64_t quiet_ = 0;  // Clocks with a willing sink since anything moved.
  Statistics statistics_;
};

}  // namespace rsfec::lockstep
