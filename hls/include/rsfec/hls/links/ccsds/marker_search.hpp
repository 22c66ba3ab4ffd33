// Compares the stream with a marker at all eight bit offsets of each byte, in both polarities. The
// outputs come 7 clocks after their byte.
#pragma once

#include <rsfec/hls/links/settings.hpp>
#include <rsfec/hls/prim/delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

struct Marks {
  bool valid = false;
  bool ended = false;  ///< On a clock with no byte: the capture is over.
};

/// All zeros unless a marker ends in this byte.
struct Finding {
  bool hit = false;
  bool inverted = false;
  UInt<3> wrong_bits;
};

struct SearchedByte {
  Marks marks;
  Pair pair;
  bool repeated = false;  ///< Both bytes of the pair are equal.
  bool hit = false;       ///< A marker ends in this byte, which is valid.
  bool inverted = false;
  UInt<5> exactly;                    ///< Bit i: it is a hit with i wrong bits.
  UInt<3> shift;                      ///< The bits of the byte that follow the marker.
  UInt<8> near_marker, near_inverse;  ///< For each shift: the bits are within 8 of that.
};

/// A 1 at each number of wrong bits that a marker may have.
inline UInt<5> tolerated(const Settings& set) {
  unsigned bar = 0;
  RSFEC_UNROLL
  for (unsigned wrong = 0; wrong <= 4; ++wrong) bar |= unsigned{wrong <= set.tolerance} << wrong;
  return bar;
}

/// Shifts of the CCSDS marker differ in 10 bits or more, so no two offsets can both match it. For
/// any other, the fewest wrong bits win, and then the least shift.
template <bool ANY_MARKER>
struct MarkerSearch {
  using MarkDelay = blocks::Delay<Marks, 6>;
  using DataDelay = blocks::Delay<Byte, 4>;

  struct In {
    bool rst;
    Marks marks;
    Byte data;
  };

  struct Correlator {
    Array<UInt<3>, 8> nibbles;
    Array<UInt<5>, 2> halves;
    UInt<6> count;
    Finding finding;
    bool few = false, many = false;
  };

  struct State {
    bool moves = false, clears = false;  // the window's enable and reset
    Byte newest;
    Array<Byte, 5> window;  // the newest first
    Array<Correlator, 8> shifts;
    MarkDelay::State mark_delay;
    DataDelay::State data_delay;
    SearchedByte searched;
  };

  static Correlator correlate(const Correlator& s, std::uint32_t bits, const Settings& set) {
    const std::uint32_t differs = bits ^ bits_of(set.marker);
    Correlator n;
    RSFEC_UNROLL
    for (int i = 0; i < 32; ++i) n.nibbles[i / 4] = n.nibbles[i / 4] + (differs >> i & 1);
    RSFEC_UNROLL
    for (int i = 0; i < 8; ++i) n.halves[i / 4] = n.halves[i / 4] + s.nibbles[i];
    n.count = s.halves[0] + s.halves[1];
    if (s.count >= 32 - set.tolerance) n.finding = {true, true, 0U - s.count};
    if (s.count <= set.tolerance) n.finding = {true, false, unsigned{s.count}};
    n.few = s.count <= 8;
    n.many = s.count >= 24;
    return n;
  }

  static void choose_best(const State& s, Finding& marker, UInt<3>& shift) {
    RSFEC_UNROLL
    for (int wrong = 4; wrong >= 0; --wrong) {
      RSFEC_UNROLL
      for (int at = 7; at >= 0; --at) {
        const Finding& finding = s.shifts[at].finding;
        if (finding.hit && finding.wrong_bits == unsigned(wrong)) {
          marker = finding;
          shift = at;
        }
      }
    }
  }

  static State next(const State& s, const In& in, const Settings& set) {
    State n = s;
    n.clears = in.rst || in.marks.ended;
    n.moves = n.clears || in.marks.valid;
    n.newest = in.data;
    if (s.moves) n.window = {{s.newest, s.window[0], s.window[1], s.window[2], s.window[3]}};
    if (s.moves && s.clears) n.window = {};

    Finding marker;
    n.searched.shift = 0;
    unsigned few = 0, many = 0;
    RSFEC_UNROLL
    for (int shift = 0; shift < 8; ++shift) {
      std::uint32_t bits = 0;
      RSFEC_UNROLL
      for (int i = 0; i < 4; ++i) {
        bits |= Byte((s.window[i + 1] << 8 | s.window[i]) >> shift) << 8 * i;
      }
      n.shifts[shift] = correlate(s.shifts[shift], bits, set);
      const Finding finding = ANY_MARKER ? Finding() : s.shifts[shift].finding;
      marker = {marker.hit || finding.hit, marker.inverted || finding.inverted,
                marker.wrong_bits | finding.wrong_bits};
      n.searched.shift = n.searched.shift | (finding.hit ? shift : 0);
      few |= unsigned{s.shifts[shift].few} << shift;
      many |= unsigned{s.shifts[shift].many} << shift;
    }
    if (ANY_MARKER) choose_best(s, marker, n.searched.shift);
    n.searched.near_marker = few;
    n.searched.near_inverse = many;

    const Marks soon = MarkDelay::delayed(s.mark_delay, in.marks);
    const Byte data = DataDelay::delayed(s.data_delay, s.window[0]);
    n.mark_delay = MarkDelay::next(s.mark_delay, {in.rst, true, in.marks});
    n.data_delay = DataDelay::next(s.data_delay, {false, true, s.window[0]});
    n.searched.marks = in.rst ? Marks() : soon;
    n.searched.hit = marker.hit && n.searched.marks.valid;
    n.searched.inverted = marker.inverted;
    n.searched.exactly = 0;
    RSFEC_UNROLL
    for (unsigned i = 0; i <= 4; ++i) {
      if (n.searched.hit && marker.wrong_bits == i) n.searched.exactly = 1U << i & tolerated(set);
    }
    if (soon.valid) {
      n.searched.pair = s.searched.pair << 8 | data;
      n.searched.repeated = (s.searched.pair & 0xff) == data;
    }
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
