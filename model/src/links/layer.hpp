// What each link provides behind LinkEncoder and LinkDecoder.
#pragma once

#include <initializer_list>
#include <tuple>

#include <rsfec/batch.hpp>
#include <rsfec/links.hpp>

namespace rsfec::inner {
class Rescuer;
}

namespace rsfec::links {

using Bytes = std::vector<std::uint8_t>;
using View = std::span<const std::uint8_t>;

struct Transmitter {
  virtual ~Transmitter() = default;
  /// `frames` are whole.
  virtual void send(View frames, Bytes& bits) = 0;
  virtual void flush(Bytes& /*bits*/) {}
};

struct Receiver {
  virtual ~Receiver() = default;
  virtual void receive(View bits, bool ended, LinkOutput& output) = 0;
};

std::unique_ptr<Transmitter> cadu_transmitter(const LinkSpec& spec);
std::unique_ptr<Receiver> cadu_receiver(const LinkSpec& spec, inner::Rescuer* rescuer = nullptr);
std::unique_ptr<Transmitter> dvb_transmitter(const LinkSpec& spec);
std::unique_ptr<Receiver> dvb_receiver(const LinkSpec& spec, inner::Rescuer* rescuer = nullptr);

/// The spec's link with its NRZ-M, inner code and line form around it.
std::unique_ptr<Transmitter> line_transmitter(const LinkSpec& spec);
std::unique_ptr<Receiver> line_receiver(const LinkSpec& spec);
/// The bits that the link's own receiver gets from a whole capture.
Bytes line_bits(const LinkSpec& spec, View line);

/// identify_cadu for any marker, with what each finding is worth.
struct Findings {
  std::vector<LinkSpec> specs;
  /// More is better: good and varied frames, few corrections, and markers in place.
  std::tuple<int, int, int> score;
};
Findings find_cadu_codes(View bits, std::uint32_t marker);

/// `size` bytes of the CCSDS sequence with this period in bits; zeros for 0.
Bytes cadu_randomizer(unsigned period, std::size_t size);

/// `size` bytes of the bits s[n] = the sum of s[n - lag], which start with `first`.
inline Bytes recurrence(std::string_view first, std::initializer_list<std::size_t> lags,
                        std::size_t size) {
  Bytes bits(8 * size), bytes(size);
  for (std::size_t n = 0; n < bits.size(); ++n) {
    if (n < first.size()) {
      bits[n] = first[n] - '0';
    } else {
      for (const std::size_t lag : lags) bits[n] ^= bits[n - lag];
    }
    bytes[n / 8] |= bits[n] << (7 - n % 8);
  }
  return bytes;
}

}  // namespace rsfec::links
