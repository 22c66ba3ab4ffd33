// Looks at a decoded block for the signs that it is not the one that was sent: its corrections at
// both ends, and whether it has any content. The outputs hold 5 clocks after its last byte.
#pragma once

#include <rsfec/hls/links/randomizer.hpp>
#include <rsfec/hls/prim/delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal: the four bytes at one end of a block.
struct BlockEnd {
  bool spells = false;   ///< They are the marker.
  bool touched = false;  ///< One is corrected.
  bool run = false;      ///< Three are.
  bool outer = false;    ///< The outer one is.
  bool masked = false;   ///< It is inverted from the outside in.
  bool whole = false;    ///< It is inverted whole.
  bool flipped = false;  ///< The outer two are.
};

/// Internal. The depth is at most INTERLEAVE.
template <int INTERLEAVE>
struct CaduSigns {
  struct Content {
    bool varied = false;  // the words are more than constants and the 255-bit sequence
    bool still = false;   // they are constants, unless they are varied
  };
  struct Row {
    bool first = false;
    Byte data;
  };
  using Mask = CaduRandomizers;
  using RowDelay = blocks::Delay<Row, INTERLEAVE>;
  using ContentDelay = blocks::Delay<Content, 2>;

  struct In {
    bool enable;
    FrameBeat beat;
    Byte received;  // a clock later, from CaduEnds
    Byte echo;      // the byte of the line after the block
  };

  struct State {
    typename Mask::State randomizer;
    typename RowDelay::State row_delay;
    typename ContentDelay::State content_delay;

    UInt<7> firsts;
    UInt<2> second_rows;
    Byte data_1, line_1, change_1;
    Byte data_2, received_2, expected_2;
    UInt<4> spells_2;  // the bytes so far end in the marker's first 1, 2, 3 or 4
    bool breaks_2 = false, still_2 = false, echo_2 = false;
    Byte error_3;
    bool spells_3 = false, varied_3 = false, still_3 = false, echo_3 = false;
    UInt<4> wrong_4, whole_4, leading_4;  // of four bytes, the newest lowest
    bool trailing_4 = false, spells_4 = false;

    BlockEnd head, tail;
    bool echoes = false;  // the first byte is `echo`
  };

  static Content content(const State& s) { return ContentDelay::delayed(s.content_delay, {}); }

  // The sum of two stretches of the 255-bit sequence is a third, in which each byte gives the next.
  static Byte successor(Byte now) { return Mask::Short::next({now}, {true, false, 0}).bits; }

  static BlockEnd end_of(const State& s, unsigned outer, unsigned outer_two, bool masked) {
    const unsigned wrong = s.wrong_4;
    const bool three = (wrong | 1) == 15 || (wrong | 2) == 15 || (wrong | 4) == 15 || wrong == 7;
    return {s.spells_4,
            wrong != 0,
            three,
            (wrong & outer) != 0,
            masked,
            (s.whole_4 & outer) != 0,
            (s.whole_4 & outer_two) == outer_two};
  }

  static State next(const State& s, const In& in, const Settings& set) {
    if (!in.enable) return s;
    const FrameBeat& beat = in.beat;
    Row before;
    RSFEC_UNROLL
    for (unsigned i = 0; i < INTERLEAVE; ++i) {
      if (set.depth == i + 1) before = s.row_delay.stages[i];
    }
    unsigned spelled = 0;
    RSFEC_UNROLL
    for (int i = 0; i < 4; ++i)
      spelled |= unsigned{s.line_1 == Byte(bits_of(set.marker) >> (24 - 8 * i))} << i;
    const unsigned error = s.error_3;

    State n = s;
    n.randomizer = Mask::step(s.randomizer, true, !beat.valid || beat.last);
    n.row_delay = RowDelay::next(s.row_delay, {false, true, {beat.first, beat.data}});
    n.content_delay = ContentDelay::next(s.content_delay, {false, true, {s.varied_3, s.still_3}});

    n.firsts = s.firsts << 1 | beat.first;
    n.second_rows = s.second_rows << 1 | before.first;
    n.data_1 = beat.data;
    n.line_1 = beat.data ^ Mask::mask(s.randomizer, set.randomizer);
    n.change_1 = beat.data ^ before.data;

    n.data_2 = s.data_1;
    n.received_2 = in.received;
    n.spells_2 = (s.spells_2 << 1 | 1) & spelled;
    n.expected_2 = successor(s.change_1);
    n.breaks_2 = s.change_1 != s.expected_2;
    n.still_2 = s.change_1 == 0;
    n.echo_2 = s.line_1 == in.echo;

    n.error_3 = s.data_2 ^ s.received_2;
    n.spells_3 = s.spells_2 >= 8;
    n.still_3 = s.still_2;
    n.varied_3 = s.second_rows < 2 && (s.varied_3 || s.breaks_2);
    if ((s.firsts & 2) != 0) n.echo_3 = s.echo_2;

    n.wrong_4 = s.wrong_4 << 1 | (error != 0);
    n.whole_4 = s.whole_4 << 1 | (error == 0xff);
    n.leading_4 = s.leading_4 << 1 | (error >= 0x80 && (error & ~(error >> 1) & 0x7f) == 0);
    n.trailing_4 = (error & 1) != 0 && (error >> 1 & ~error) == 0;
    n.spells_4 = s.spells_3;

    n.tail = end_of(s, 1, 3, s.trailing_4);
    if (s.firsts >= 64) {
      n.head = end_of(s, 8, 12, s.leading_4 >= 8);
      n.echoes = s.echo_3;
    }
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
