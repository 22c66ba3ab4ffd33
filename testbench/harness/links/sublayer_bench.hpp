// Two of rsfec_25g_sublayer, one sending to the other, each on its own clocks. Time is in the
// line's bits, of which every clock's period is a whole number.
#pragma once

#include <deque>
#include <functional>

#include "harness/links/ethernet_pcs.hpp"
#include "harness/lockstep.hpp"

namespace rsfec::lockstep {

class SublayerBench {
 public:
  /// The clocks have random phases. It starts with a reset.
  SublayerBench(const Rig& rig, std::uint64_t seed, bool random_power_up = false);

  /// Clocks until `count` of the blocks in `sent` have gone in.
  void run_to(std::size_t count);

  /// On AXI4-Lite, of register 1.`number`. The blocks go on meanwhile.
  void write(Lockstep& end, unsigned number, std::uint32_t value);
  std::uint32_t read(Lockstep& end, unsigned number);

  /// Moves both ends' core clocks by that many bits, as a slow path or a wandering phase would.
  void shift_core_clocks(int bits);

  Lockstep sender, receiver;
  pcs::Blocks sent, received;
  std::vector<std::uint64_t> sent_at, received_at;  ///< When each stood on its port.
  /// Gives the bits to flip among the next 16 that are sent.
  std::function<std::uint32_t()> noise = [] { return 0; };

 private:
  struct Clock {
    Lockstep* end;
    std::uint32_t* pin;
    std::uint64_t period, due;
    std::function<void()> after = [] {};
  };

  const Clock& edge();
  /// Until a rising edge of aclk finds that output high.
  void await(Lockstep& end, const char* output);

  std::vector<Clock> clocks_;
  std::deque<bool> line_;
  std::uint64_t now_ = 0;
};

}  // namespace rsfec::lockstep
