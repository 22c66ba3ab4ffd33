// Soft symbols as a demodulator gives them, for the tests of the inner code in every form.
#pragma once

#include <cmath>
#include <cstring>

#include "model/links/channel.hpp"

namespace rsfec::test::link {

using Soft = std::vector<float>;

inline constexpr std::array kRates = {InnerRate::r1_2, InnerRate::r2_3, InnerRate::r3_4,
                                      InnerRate::r5_6, InnerRate::r7_8};

inline LinkSpec inside(LinkSpec spec, InnerRate rate, LineForm line = LineForm::f32) {
  spec.inner = rate;
  spec.line = line;
  return spec;
}

/// The symbols of these frames, as 1 and -1.
inline Soft modulate(LinkSpec spec, const Bytes& frames) {
  spec.line = LineForm::bits;
  Soft symbols;
  for (const std::uint8_t bit : encode_link(spec, frames)) symbols.push_back(bit != 0 ? 1 : -1);
  return symbols;
}

/// The same for CADUs behind a preamble, for which the end of another one stands.
inline Soft burst(const LinkSpec& spec, Bytes frames, std::size_t preamble) {
  frames.insert(frames.begin(), spec.frame_bytes(), 0x55);
  Soft symbols = modulate(spec, frames);
  const auto first = static_cast<std::size_t>(8.0 * spec.sent_bytes() / code_rate(spec.inner));
  symbols.erase(symbols.begin(), symbols.begin() + (first - preamble) / 2 * 2);
  return symbols;
}

inline Soft with_noise(Random& random, Soft symbols, float deviation) {
  std::normal_distribution<float> gauss(0, deviation);
  for (float& symbol : symbols) symbol += gauss(random);
  return symbols;
}

/// The deviation of the noise at this Eb/N0.
inline float deviation_at(const LinkSpec& spec, double decibels) {
  const double rate = code_rate(spec.inner) * spec.code.k / spec.code.n;
  return static_cast<float>(std::sqrt(0.5 / rate / std::pow(10, decibels / 10)));
}

/// Turns the QPSK symbols from `first` on by quarters. `first` is an I.
inline void turn(Soft& symbols, std::size_t first, unsigned quarters, bool mirror = false) {
  for (std::size_t at = first; at + 1 < symbols.size(); at += 2) {
    float &i = symbols[at], &q = symbols[at + 1];
    if (mirror) q = -q;
    for (unsigned n = 0; n < quarters; ++n) q = std::exchange(i, -q);
  }
}

inline Bytes as_f32(const Soft& symbols) {
  Bytes bytes(sizeof(float) * symbols.size());
  std::memcpy(bytes.data(), symbols.data(), bytes.size());
  return bytes;
}

struct SoftRecording {
  std::string name;
  LinkSpec spec;
  Bytes symbols, frames;
};

inline std::vector<SoftRecording> soft_recordings() {
  const auto named = [](const std::string& name, const std::string& code, bool nrzm) {
    LinkSpec spec = inside(cadu(code), InnerRate::r1_2, LineForm::s8);
    spec.nrzm = nrzm;
    const std::string path = "../soft/" + name;
    return SoftRecording{name, spec, recording(path + ".s8"), recording(path + ".frames")};
  };
  const std::string meteor = "ccsds,basis=conventional,interleave=4";
  return {named("by70_1", "ccsds,n=146,k=114,basis=conventional", true),
          named("meteor_m2", meteor, false), named("trisat", "ccsds", false),
          named("meteor_m22_fading", meteor, true)};
}

}  // namespace rsfec::test::link
