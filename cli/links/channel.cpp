#include "links/channel.hpp"

#include <numeric>

#include <rsfec/viterbi.hpp>

#include "ber/channel.hpp"

namespace rsfec::cli {

std::vector<std::uint8_t> random_frames(const LinkSpec& spec, std::size_t count,
                                        std::mt19937_64& random) {
  std::vector<std::uint8_t> frames(count * spec.frame_bytes());
  for (std::size_t i = 0; i < frames.size(); ++i) {
    frames[i] = spec.link == Link::dvb && i % spec.frame_bytes() == 0 ? 0x47 : random();
  }
  for (std::size_t i = 0, size = spec.frame_bytes(); spec.crc && i < count; ++i) {
    const std::span frame = std::span(frames).subspan(i * size, size);
    const std::uint16_t crc = frame_crc(frame.first(size - 2));
    frame[size - 2] = crc >> 8;
    frame[size - 1] = crc & 0xff;
  }
  return frames;
}

std::vector<std::uint8_t> through_channel(const LinkSpec& spec, std::vector<std::uint8_t> bits,
                                          std::size_t errors, std::mt19937_64& random) {
  const std::size_t n = spec.code.n, depth = spec.code.interleave, period = spec.sent_bytes();
  std::vector<std::size_t> places(n);
  std::iota(places.begin(), places.end(), 0);
  for (std::size_t word = 0; word < bits.size() / period * depth; ++word) {
    for (std::size_t e = 0; e < errors; ++e) {
      std::swap(places[e], places[e + random() % (n - e)]);
      const std::size_t i = places[e];
      const std::size_t at = spec.link == Link::dvb
                                 ? (word + i % 12) * period + i
                                 : word / depth * period + 4 + i * depth + word % depth;
      if (at < bits.size()) bits[at] ^= 1 + random() % 255;
    }
  }
  const unsigned late = 1 + random() % 7, inversion = random() % 2 * 0xff;
  unsigned pair = 0;
  bits.push_back(0);
  for (std::uint8_t& byte : bits) {
    pair = pair << 8 | byte;
    byte = pair >> late ^ inversion;
  }
  return bits;
}

std::vector<float> through_noise(std::span<const std::uint8_t> symbols, double ebn0, double rate,
                                 unsigned soft_bits, std::mt19937_64& random) {
  std::vector<std::uint8_t> packed((symbols.size() + 7) / 8), floats;
  for (std::size_t i = 0; i < symbols.size(); ++i) packed[i / 8] |= symbols[i] << (7 - i % 8);
  ber::Channel::gaussian(ebn0, rate).send_soft(packed, floats, random);
  return core_symbols(std::span(floats).first(4 * symbols.size()), LineForm::f32, soft_bits);
}

}  // namespace rsfec::cli
