// Sends whole streams through the 25G sublayer's halves in lockstep, and holds what comes out to
// the model.
#pragma once

#include "harness/links/ethernet_pcs.hpp"
#include "harness/lockstep.hpp"

namespace rsfec::lockstep {

class EthernetBench {
 public:
  /// `marker_spacing` is what the rig was built for.
  EthernetBench(const Rig& rig, unsigned marker_spacing, std::uint64_t seed,
                bool random_power_up = false);

  /// Each starts with a reset of one clock, and throws Mismatch unless the cores give what the
  /// model does, which is returned. Throws Error if the blocks have too few idles for the markers.
  pcs::Bytes transmit(const pcs::Blocks& blocks);
  pcs::Blocks receive(const pcs::Bytes& line);

  /// One clock of the transmitter, with that beat or, for an empty one, with noise.
  void offer(std::span<const ethernet::Block> beat);
  /// Appends that clock's line_data.
  void append_line(pcs::Bytes& line);

  Lockstep transmitter, receiver;
  unsigned jitter = 0;  ///< The PCS falls behind its pace by up to this many beats, and catches up.

  /// For each block of the last stream, in bits of the line from the line's first.
  std::vector<std::uint64_t> sent_at, received_at;

  // Of the last line received.
  ethernet::Counts counts;
  std::uint64_t latency = 0;  ///< The most clocks from a word's first bits to its first blocks.
  double pace_error = 0;      ///< The most beats by which pcs_valid was off an even pace.

 private:
  unsigned spacing_;
  std::mt19937_64 random_;
};

}  // namespace rsfec::lockstep
