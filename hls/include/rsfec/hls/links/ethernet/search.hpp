// Looks for the marker at all 160 offsets of a word at once. In 4 clocks it gives the lowest offset
// at which the bits resemble one.
#pragma once

#include <rsfec/hls/links/ethernet/rules.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

/// Whether some bits are a marker with no more wrong nibbles than it may have, 2 clocks later.
/// Counts are thermometers, which need no adders: bit i says that more than i are wrong.
struct Likeness {
  static UInt<6> of_six(unsigned wrong) {
    unsigned count = 0;
    RSFEC_UNROLL
    for (int n = 0; n < 6; ++n) count = bit_of(wrong, n) ? count << 1 | 1 : count;
    return count;
  }

  Likeness next(UInt<14> wrong) const {
    bool too_many = bit_of(low | high, kWrongNibbles);
    RSFEC_UNROLL
    for (unsigned i = 0; i < kWrongNibbles; ++i)
      too_many |= bit_of(low, i) && bit_of(high, kWrongNibbles - 1 - i);
    return {of_six(wrong), of_six(wrong >> 8), !too_many};
  }

  UInt<6> low, high;
  bool resembles = false;
};

struct Search {
  struct State {
    Array<Likeness, 160> offsets;
    UInt<10> any;               // among each 16 offsets
    Array<UInt<4>, 10> places;  // the lowest of those

    bool found = false;
    UInt<8> offset;
  };

  /// 0 if there is none.
  static unsigned lowest(unsigned bits) {
    unsigned place = 0;
    RSFEC_UNROLL
    for (unsigned b = 0; b < 16; ++b) place |= (bits & ((2U << b) - 1)) == 1U << b ? b : 0;
    return place;
  }

  /// `window` is a word and the start of the next.
  static State next(const State& s, const Wide<215>& window) {
    State n;
    unsigned any = 0, place = 0;
    RSFEC_UNROLL
    for (int g = 0; g < 10; ++g) {
      unsigned hits = 0;
      RSFEC_UNROLL
      for (int i = 0; i < 16; ++i) {
        const Likeness& offset = s.offsets[16 * g + i];
        n.offsets[16 * g + i] = offset.next(wrong_nibbles(window, 16 * g + i));
        hits |= unsigned{offset.resembles} << i;
      }
      any |= unsigned{hits != 0} << g;
      n.places[g] = lowest(hits);
      place |= (s.any & ((1U << g) - 1)) == 0 ? unsigned{s.places[g]} : 0;
    }
    n.any = any;
    n.found = s.any != 0;
    n.offset = lowest(s.any) << 4 | place;
    return n;
  }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
