// Sends whole streams through a link's cores in lockstep, and holds what comes out to the model.
#pragma once

#include <rsfec/viterbi.hpp>

#include "harness/links/beat_bench.hpp"

namespace rsfec::lockstep {

/// The word that sets a flex link, whose line has `pairs` of symbols even without an inner code.
/// Throws Error for a code that no such link has.
std::uint32_t settings_of(const LinkSpec& spec, bool pairs = false, bool mirrored = false);

class LinkBench : public BeatBench {
 public:
  /// `link` is what the rig was built for, or what a flex link is set to.
  LinkBench(const Rig& rig, const LinkSpec& link, Core core, std::uint64_t seed,
            bool random_power_up = false);

  /// A flex link takes `spec`, `pairs` and `mirrored`.
  void reset() final;

  LinkSpec spec;
  bool pairs = false;

  /// Each throws Mismatch unless the cores give what the model does, which is returned.
  /// With an inner code the line has the form `bits`, and a reset must come before the next stream.
  std::vector<std::uint8_t> encode(std::span<const std::uint8_t> frames);
  LinkOutput decode(std::span<const std::uint8_t> bits);
  /// For a link with an inner code or with `pairs`, on `core_symbols`.
  CoreOutput decode(std::span<const float> symbols);

  /// As the transmitter gives a line of the form `spec.line`, and as the receiver gives frames.
  static std::vector<Beat> line_beats(const LinkSpec& spec, std::span<const std::uint8_t> line);
  static std::vector<Beat> frame_beats(const LinkSpec& spec, const LinkOutput& output);

 private:
  void receive(std::vector<Beat> input, const LinkOutput& output);
  void require_positions(const LinkOutput& output, std::uint64_t symbols);
  void play_to_end(std::vector<Beat> input, const std::vector<Beat>& expected);

  ViterbiSpec viterbi_;
  unsigned position_bits_;
  bool flex_;
  std::uint64_t symbols_ = 0;  // since the reset
};

}  // namespace rsfec::lockstep
