// Takes a flex link's settings during its reset, and makes that reset last until all that follows
// from them has settled, or for good if they are illegal.
#pragma once

#include <rsfec/hls/links/settings.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal.
template <int MAX_DEPTH, bool WITH_E16, bool WITH_E8, bool WITH_INNER, bool WITH_MARKER>
struct CaduSetup {
  static_assert(MAX_DEPTH >= 1 && MAX_DEPTH <= 8, "MAX_DEPTH must be 1 to 8");
  static_assert(WITH_E16 || WITH_E8, "a link needs WITH_E16 or WITH_E8");

  struct State {
    UInt<31> word;
    Marker chosen;
    Length block, frame, reach;
    Byte message;
    UInt<5> fields;
    Byte distinct;
    bool legal = false, coded = false;
    UInt<3> settled;
    bool holding = false;  // from the clock after rst
    bool refused = false;
  };

  /// rtl/bus/rsfec_link.h describes the word's fields.
  static Settings settings(const State& s) {
    const auto flag = [&](int place) { return (s.word >> place & 1) != 0; };
    Settings set{s.block,   s.frame,          s.reach,  ~s.word >> 4,
                 s.message, unsigned{s.word}, flag(12), flag(13)};
    if (WITH_MARKER) set.marker = s.chosen;
    set.randomizer = s.word >> 14;
    set.tolerance = s.word >> 16;
    set.crc = flag(19);
    set.inner = s.word >> 20;
    set.bursts = set.inner != 0;
    set.nrzm = flag(23);
    set.flywheel = s.word >> 24;
    set.pairs = flag(28);
    set.mirrored = flag(29);
    set.drop_failed = flag(30);
    return set;
  }

  // A marker must not equal itself or its inverse up to 16 bits later. If it does so after 8 bits
  // or fewer, it does after 9 to 16 too.
  static Byte distinct(std::uint32_t marker) {
    unsigned shifts = 0;
    RSFEC_UNROLL
    for (int i = 9; i <= 16; ++i) {
      const std::uint32_t all = ~0U >> i, differs = (marker ^ marker >> i) & all;
      shifts |= unsigned{differs != 0 && differs != all} << (i - 9);
    }
    return shifts;
  }

  static State next(const State& s, bool rst, UInt<31> word, const Marker& marker) {
    const Settings set = settings(s);
    const auto times = [&](int bit) { return (set.depth >> bit & 1) != 0 ? set.word << bit : 0; };
    const bool is_rate = WITH_INNER && set.inner != 4 && set.inner != 6;

    State n = s;
    n.message = set.word - (set.e8 ? 16 : 32);
    n.block = set.depth >= 8 ? times(3) : times(0) + times(1) + times(2);
    n.reach = set.e8 ? set.depth << 3 : set.depth << 4;
    n.frame = s.block - (s.reach << 1);
    n.coded = WITH_INNER && set.inner != 0;

    // A word keeps 3 bytes of message.
    n.fields = (set.depth != 0 && set.depth <= MAX_DEPTH ? 1 : 0) |
               ((set.e8 ? WITH_E8 && set.word >= 19 : WITH_E16 && set.word >= 35) ? 2 : 0) |
               (set.randomizer != 3 && set.tolerance <= 4 ? 4 : 0) |
               (set.inner == 0 || is_rate ? 8 : 0) |
               (WITH_MARKER || bits_of(s.chosen) == bits_of(standard_marker()) ? 16 : 0);
    n.distinct = WITH_MARKER ? distinct(bits_of(s.chosen)) : Byte(0xff);
    n.legal = s.fields == 31 && s.distinct == 0xff;

    if (rst) {
      n.word = word;
      n.chosen = marker;
    }
    n.settled = rst ? 0 : s.settled << 1 | 1;
    n.holding = rst || s.settled < 4 || !s.legal;
    n.refused = !rst && s.settled >= 4 && !s.legal;
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
