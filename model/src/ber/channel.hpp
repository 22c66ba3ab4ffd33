// Binary channels. This folder is internal: it is the part of `rsfec ber` that needs no library.
#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <vector>

namespace rsfec::ber {

/// Either every bit is wrong independently, or bits are wrong only in bursts (Gilbert, 1960): a
/// two-state Markov chain in whose bad state each bit is random.
class Channel {
 public:
  /// Each throws Error for a rate or length that no such channel has.
  static Channel symmetric(double bit_error_rate);
  /// BPSK in white Gaussian noise. Eb is the energy of a message bit.
  static Channel gaussian(double ebn0_db, double code_rate);
  static Channel bursts(double bit_error_rate, double mean_burst_bits);

  double bit_error_rate() const { return bit_error_rate_; }

  /// The chain, with state 1 bad. A memoryless channel stays in state 0.
  double initial(int state) const { return state == 1 ? bad_share_ : 1 - bad_share_; }
  double transition(int from, int to) const { return from != to ? leave_[from] : 1 - leave_[from]; }
  double flip_probability(int state) const { return flip_[state]; }

  /// Sends one block of wire-format symbols of `m` bits, starting from the chain's steady state.
  void send(std::span<std::uint8_t> block, unsigned m, std::mt19937_64& random) const;

  /// Only the Gaussian channel has soft symbols. It sends packed bits as LineForm::f32.
  bool is_soft() const { return deviation_ != 0; }
  void send_soft(std::span<const std::uint8_t> bits, std::vector<std::uint8_t>& floats,
                 std::mt19937_64& random) const;

 private:
  double deviation_ = 0;
  double bit_error_rate_ = 0;
  double bad_share_ = 0;
  double leave_[2] = {0, 1};
  double flip_[2] = {0, 0.5};
};

}  // namespace rsfec::ber
