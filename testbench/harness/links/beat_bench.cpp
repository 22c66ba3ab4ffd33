#include "harness/links/beat_bench.hpp"

#include <fmt/core.h>

namespace rsfec::lockstep {

BeatBench::BeatBench(const Rig& rig, Core core, std::uint64_t seed, bool random_power_up)
    : AxisBench(rig, core, seed, random_power_up) {
  BeatBench::reset();
}

void BeatBench::reset() {
  lockstep_.clock_with({{"rst", 1}});
  lockstep_.clock_with({});
  held_.clear();
  if (ready_in_ != 0 || valid_out_ != 0) lockstep_.fail("a stream is open after reset");
}

auto BeatBench::pairs_of(std::span<const float> symbols, unsigned soft_bits) -> std::vector<Beat> {
  std::vector<Beat> beats(symbols.size() / 2, {0});
  for (std::size_t i = 0; i < 2 * beats.size(); ++i) {
    const auto value =
        static_cast<std::uint32_t>(soft_bits == 1 ? symbols[i] > 0 : static_cast<int>(symbols[i]));
    beats[i / 2].data |= value % (1U << soft_bits) << i % 2 * soft_bits;
  }
  return beats;
}

void BeatBench::play(const std::vector<Beat>& input, const std::vector<Beat>& expected,
                     std::size_t silence) {
  input_stalls = output_gaps = latency = 0;
  positions.clear();
  std::size_t sent = 0, received = 0;
  const Port last_in = lockstep_.find("s_axis_tlast"), user_in = lockstep_.find("s_axis_tuser");
  const Port mirror = lockstep_.find("mirrored");
  valid_in_ = 0;
  for (std::size_t idle = 0; idle < silence; ++idle) {
    if (valid_in_ == 0) noise();
    std::ranges::fill(mirror, mirrored);
    if (valid_in_ == 0 && sent < input.size() && !chance(pause)) {
      valid_in_ = 1;
      data_in_[0] = input[sent].data;
      std::ranges::fill(last_in, input[sent].last);
      std::ranges::fill(user_in, input[sent].user);
    }
    const auto [taken, valid, given] = step(stall);
    if (given) {
      if (received == expected.size()) lockstep_.fail("a beat came that the model does not give");
      const Beat& wanted = expected[received++];
      const Beat beat{data_out_[0], last_out_.empty() ? wanted.last : last_out_[0],
                      status_.empty() ? 0 : status_[0] % (1U << position_at_)};
      if (beat.last != 0 && !status_.empty()) positions.push_back(status_[0] >> position_at_);
      if (beat != wanted) {
        lockstep_.fail(fmt::format(
            "beat {} is {:#x} with tlast {} and tuser {}, and the model gives {:#x}, {} and {}",
            received - 1, beat.data, beat.last, beat.user, wanted.data, wanted.last, wanted.user));
      }
    }
    sent += taken;
    input_stalls += valid_in_ != 0 && !taken;
    output_gaps += !valid && received != 0 && received != expected.size();
    latency += !valid && received == 0 && sent != 0 && !expected.empty();
    if (taken) valid_in_ = 0;
    if (taken || valid) idle = 0;
  }
  if (sent != input.size() || received != expected.size()) {
    lockstep_.fail(fmt::format("it hangs after {} of {} beats in and {} of {} out", sent,
                               input.size(), received, expected.size()));
  }
}

}  // namespace rsfec::lockstep
