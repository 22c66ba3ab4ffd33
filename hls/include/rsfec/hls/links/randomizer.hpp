// A pseudo-random sequence, a byte a step. Bit n is the sum of the bits n - lag, and bit lag - 1 of
// LAGS is set for each lag. The register holds the next WIDTH bits, the first at the top.
#pragma once

#include <rsfec/hls/links/settings.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <int WIDTH, unsigned LAGS>
struct Randomizer {
  struct In {
    bool step;
    bool load;  // with step
    UInt<WIDTH> seed;
  };

  struct State {
    UInt<WIDTH> bits;
  };

  static State next(const State& s, const In& in) {
    if (!in.step) return s;
    UInt<WIDTH> later = s.bits;
    RSFEC_UNROLL
    for (int i = 0; i < 8; ++i) {
      unsigned sum = 0;
      RSFEC_UNROLL
      for (int lag = 0; lag < WIDTH; ++lag) sum ^= (later & LAGS) >> lag & 1;
      later = later << 1 | sum;
    }
    return {in.load ? in.seed : later};
  }

  static Byte mask(const State& s) { return s.bits >> (WIDTH - 8); }
};

/// The CCSDS randomizers.
struct CaduRandomizers {
  using Short = Randomizer<8, 0x95>;
  using Long = Randomizer<17, 0x10004>;

  struct State {
    Short::State short_period;
    Long::State long_period;
  };

  static State step(const State& s, bool step, bool restart) {
    return {Short::next(s.short_period, {step, restart, 0xff}),
            Long::next(s.long_period, {step, restart, 0x038e3})};
  }

  static Byte mask(const State& s, RandomizerKind kind) {
    return ((kind & 1) != 0 ? Short::mask(s.short_period) : Byte()) |
           ((kind & 2) != 0 ? Long::mask(s.long_period) : Byte());
  }
};

/// DVB's energy dispersal, 1 + x^14 + x^15. At each sync byte it jumps to where the sequence stands
/// in that packet of the group, so a receiver can start with any of the eight.
struct DvbDispersal : Randomizer<15, 0x6000> {
  static State step(const State& s, bool step, bool sync, UInt<3> phase) {
    // The 15 bits of the sequence from byte 188 * phase on.
    constexpr std::uint64_t kLow = 0x1608'0e97'4fa6'01fb, kHigh = 0x1405'2821'6f5a'0d08;
    unsigned seed = 0;
    RSFEC_UNROLL
    for (unsigned i = 0; i < 8; ++i) {
      if (phase == i) seed = (i < 4 ? kLow : kHigh) >> i % 4 * 16 & 0xffff;
    }
    return next(s, {step, sync, seed});
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
