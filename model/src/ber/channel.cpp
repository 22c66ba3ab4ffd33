#include "channel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <sstream>

#include <rsfec/error.hpp>

namespace rsfec::ber {
namespace {

// In (0, 1]. The standard's distributions are not used: they differ between libraries.
double uniform(std::mt19937_64& random) {
  return static_cast<double>((random() >> 11) + 1) * 0x1p-53;
}

// The failures before the first success, capped well above the bits in a block.
class Geometric {
 public:
  explicit Geometric(double success) : scale_(1 / std::log1p(-std::max(success, 1e-300))) {}
  std::uint32_t operator()(std::mt19937_64& random) const {
    return static_cast<std::uint32_t>(std::min(std::log(uniform(random)) * scale_, 0x1p30));
  }

 private:
  double scale_;
};

template <typename... Parts>
Error refusal(const Parts&... parts) {
  std::ostringstream text;
  (text << ... << parts);
  return Error(text.str());
}

// Two independent standard normal variables, by Marsaglia's polar method.
std::pair<float, float> normal_pair(std::mt19937_64& random) {
  while (true) {
    const std::uint64_t bits = random();
    const double x = static_cast<std::int32_t>(bits) * 0x1p-31;
    const double y = static_cast<std::int32_t>(bits >> 32) * 0x1p-31;
    const auto square = static_cast<float>(x * x + y * y);
    if (square >= 1 || square == 0) continue;
    const float scale = std::sqrt(-2 * std::log(square) / square);
    return {x * scale, y * scale};
  }
}

}  // namespace

Channel Channel::symmetric(double bit_error_rate) {
  if (!(bit_error_rate > 0 && bit_error_rate <= 0.5)) {
    throw refusal("a channel's bit error rate is above 0 and at most 0.5, not ", bit_error_rate);
  }
  Channel channel;
  channel.bit_error_rate_ = channel.flip_[0] = bit_error_rate;
  return channel;
}

Channel Channel::gaussian(double ebn0_db, double code_rate) {
  Channel channel;
  const double esn0 = code_rate * std::pow(10, ebn0_db / 10);
  channel.bit_error_rate_ = channel.flip_[0] = std::erfc(std::sqrt(esn0)) / 2;
  channel.deviation_ = 1 / std::sqrt(2 * esn0);
  return channel;
}

Channel Channel::bursts(double bit_error_rate, double mean_burst_bits) {
  Channel channel = symmetric(bit_error_rate);
  channel.flip_[0] = 0;
  channel.bad_share_ = 2 * bit_error_rate;
  channel.leave_[1] = 1 / mean_burst_bits;
  channel.leave_[0] = channel.leave_[1] * channel.bad_share_ / (1 - channel.bad_share_);
  if (!(mean_burst_bits >= 1 && channel.leave_[0] <= 1)) {
    throw refusal("bursts of mean length ", mean_burst_bits, " cannot give a bit error rate of ",
                  bit_error_rate);
  }
  return channel;
}

void Channel::send(std::span<std::uint8_t> block, unsigned m, std::mt19937_64& random) const {
  const std::uint32_t symbol_bytes = m > 8 ? 2 : 1;
  const auto bits = static_cast<std::uint32_t>(block.size() / symbol_bytes * m);
  const auto flip = [&](std::uint32_t bit) {
    block[bit / m * symbol_bytes + bit % m / 8] ^= 1U << bit % m % 8;
  };

  if (bad_share_ == 0) {
    const Geometric gap(flip_[0]);
    for (std::uint32_t bit = gap(random); bit < bits; bit += 1 + gap(random)) flip(bit);
    return;
  }
  const Geometric stay[2] = {Geometric(leave_[0]), Geometric(leave_[1])};
  bool bad = uniform(random) <= bad_share_;
  for (std::uint32_t bit = 0; bit < bits; bad = !bad) {
    const std::uint32_t end = std::min(bits, bit + 1 + stay[bad ? 1 : 0](random));
    for (; bad && bit < end; ++bit) {
      if ((random() & 1) != 0) flip(bit);
    }
    bit = end;
  }
}

void Channel::send_soft(std::span<const std::uint8_t> bits, std::vector<std::uint8_t>& floats,
                        std::mt19937_64& random) const {
  floats.resize(32 * bits.size());
  std::uint8_t* next = floats.data();
  const auto deviation = static_cast<float>(deviation_);
  const auto send = [&](unsigned bit, float noise) {
    const auto word =
        std::bit_cast<std::uint32_t>(static_cast<float>(2 * bit) - 1 + deviation * noise);
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) *next++ = word >> 8 * i;
  };
  for (const std::uint8_t byte : bits) {
    for (int shift = 6; shift >= 0; shift -= 2) {
      const auto [first, second] = normal_pair(random);
      send(byte >> (shift + 1) & 1, first);
      send(byte >> shift & 1, second);
    }
  }
}

}  // namespace rsfec::ber
