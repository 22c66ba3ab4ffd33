// Others' Viterbi decoders, in memory and told where the pairs start, on the symbols that
// `cadu decode` gets. Each decodes a CADU at a time, which keeps its decisions in the cache.
#include <volk/volk.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <random>
#include <stdexcept>

#include <rsfec/links.hpp>

#include "bench.hpp"

extern "C" {
#include <fec.h>
}

namespace rsfec::bench {
namespace {

constexpr std::size_t kFrames = 64, kCaduBytes = 1024, kCaduBits = 8 * kCaduBytes, kTail = 48;

// `decode` takes the symbols of kCaduBits + kTail bits, and gives kCaduBytes.
void add_peer(std::string_view name,
              const std::function<void(std::uint8_t*, std::uint8_t*)>& decode) {
  add("cadu:soft", name, [=](benchmark::State& state) {
    const Bytes frames = Workload(Code("ccsds,interleave=4"), kFrames, 0).messages;
    Bytes symbols = soft_cadus(frames), bits(kFrames * kCaduBytes + kTail);
    for (std::size_t i = 1; i < symbols.size(); i += 2) symbols[i] = ~symbols[i];
    symbols.resize(symbols.size() + 2 * kTail, 128);
    while (state.KeepRunning()) {
      for (std::size_t i = 0; i < kFrames; ++i) {
        decode(&symbols[2 * i * kCaduBits], &bits[i * kCaduBytes]);
      }
    }
    if (decode_link(LinkSpec::cadu(), bits).bytes != frames) {
      throw std::runtime_error(std::string(name) + " did not give the frames");
    }
    state.SetBytesProcessed(state.iterations() * std::ssize(frames));
  });
}

constexpr std::array<int, 2> kPolynomials = {0x4f, 0x6d};

// VOLK has the forward pass only.
void volk_decode(std::uint8_t* symbols, std::uint8_t* bits) {
  alignas(64) static std::array<std::uint8_t, 64> branches, before, after;
  alignas(64) static std::array<std::uint64_t, kCaduBits + kTail> decisions;
  for (unsigned i = 0; i < 64; ++i) {
    branches[i] = std::popcount(2 * (i % 32) & kPolynomials[i / 32]) % 2 * 255;
  }
  before.fill(31);
  decisions.fill(0);
  volk_8u_x4_conv_k7_r2_8u(after.data(), before.data(), symbols,
                           reinterpret_cast<std::uint8_t*>(decisions.data()), kCaduBits, kTail,
                           branches.data());
  unsigned state = 0, path = 0;
  for (std::size_t step = decisions.size(); step-- > 6;) {
    const unsigned bit = decisions[step] >> state & 1;
    state = state >> 1 | bit << 5;
    path = path >> 1 | bit << 7;
    if (step % 8 == 6) bits[step / 8] = path;
  }
}

void libfec_decode(std::uint8_t* symbols, std::uint8_t* bits) {
  static void* const decoder = [] {
    std::array<int, 2> polynomials = kPolynomials;
    void* made = create_viterbi27(kCaduBits + kTail);
    set_viterbi27_polynomial(polynomials.data());
    return made;
  }();
  init_viterbi27(decoder, 0);
  update_viterbi27_blk(decoder, symbols, kCaduBits + kTail);
  chainback_viterbi27(decoder, bits, kCaduBits + kTail - 8, 0);
}

}  // namespace

Bytes soft_cadus(const Bytes& frames) {
  LinkSpec spec = LinkSpec::cadu();
  spec.inner = InnerRate::r1_2;
  spec.line = LineForm::bits;
  Bytes symbols = encode_link(spec, frames);
  std::mt19937_64 random(frames.size());
  std::normal_distribution<double> noise(0, std::sqrt(255.0 / 223 / std::pow(10, 0.4)));
  for (std::uint8_t& symbol : symbols) {
    symbol = std::clamp(std::lround(128 + 48 * (2 * symbol - 1 + noise(random))), 0L, 255L);
  }
  return symbols;
}

void add_viterbi_peers() {
  add_peer("VOLK", volk_decode);
  add_peer("libfec viterbi27", libfec_decode);
}

}  // namespace rsfec::bench
