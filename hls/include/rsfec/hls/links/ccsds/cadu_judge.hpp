// Holds a decoded block back until all of it has been seen, and gives its frame with a verdict. A
// shifted, inverted or constant block can be a codeword too: docs/ccsds-verdict.md has the rules.
#pragma once

#include <rsfec/hls/links/ccsds/cadu_signs.hpp>
#include <rsfec/hls/links/ccsds/cadu_synchronizer.hpp>
#include <rsfec/hls/links/ccsds/frame_crc.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal. Blocks have up to LENGTH bytes in INTERLEAVE words. W is the width of a count of
/// corrections. No other judge of the design has the same Owner.
template <int LENGTH, int INTERLEAVE, int W, class Owner>
struct CaduJudge {
  static constexpr int A = blocks::index_bits(LENGTH + 4);
  using Signs = CaduSigns<INTERLEAVE>;
  using Check = FrameCrc<LENGTH - 1>;
  using Hold = blocks::WordBuffer<Byte, A, 1 << A, CaduJudge>;

  struct In {
    bool rst;
    bool flush;
    bool enable;
    FrameBeat beat;  // on consecutive enabled clocks within a block
    Byte received;   // a clock later, from CaduEnds

    // From the first beat on, for 7 clocks at least.
    bool fail;
    UInt<W> corrected;
    Sighting sighting;
  };

  struct State {
    typename Signs::State signs;
    typename Check::State check;
    typename Hold::State hold;

    UInt<A> read_address, write_address;
    UInt<6> firsts, lasts;
    Byte data_1, data_2;
    UInt<blocks::index_bits(LENGTH)> count;
    bool fail = false, changed = false;
    LineFacts seen;
    bool inversion = false, rotation = false, slip = false, hollow = false;
    bool has_content = false, trusted = false;

    bool valid = false, first = false, last = false;
    // With `first`.
    bool bad = false;
    bool certain = false;  // it is a frame even if it is bad, and not noise
    UInt<W> corrected;

    // For CaduWatchdog.
    bool judged = false, failed = false;
  };

  struct Memory {
    typename Hold::Memory hold;
  };

  static FrameBeat beat(const State& s) { return {s.valid, s.first, s.last, Hold::out(s.hold)}; }

  static bool looks_inverted(const LineFacts& seen, const BlockEnd& head, const BlockEnd& tail) {
    return (head.masked && tail.masked && (head.whole || tail.whole)) ||
           (seen.coasted && tail.flipped) ||
           (seen.in_place ? seen.reversed
                          : head.flipped || seen.contrary || (seen.coasted && seen.reversed));
  }

  // Bytes that are gained push the block's last ones out behind it, and the decoder puts those in
  // front.
  static bool looks_rotated(const LineFacts& seen, const BlockEnd& head, const BlockEnd& tail,
                            bool echoes) {
    const bool shifted = seen.askew ? echoes && head.run
                                    : (echoes && head.touched) || (seen.late && head.run) ||
                                          (seen.followed && head.outer && tail.outer);
    return (tail.spells ? tail.touched : head.spells && head.run) ||
           (!seen.in_place && (shifted || (seen.coasted && tail.outer)));
  }

  static void weigh(const State& s, State& n, const Settings& set) {
    const bool randomized = set.randomizer != 0;
    // Whether an inverted block, or one that is out of place by whole bytes, can be a codeword.
    const bool inverts = set.word == 255;
    const bool rotates = !randomized || (inverts && (set.randomizer & 1) != 0);
    const LineFacts& seen = s.seen;
    const BlockEnd &head = s.signs.head, &tail = s.signs.tail;
    const auto content = Signs::content(s.signs);
    const bool vouched =
        (randomized || !s.changed) && ((randomized && content.still && !seen.searched) ||
                                       (!seen.coasted && (seen.in_place || seen.cut_off)));

    n.inversion = looks_inverted(seen, head, tail);
    n.rotation = looks_rotated(seen, head, tail, seen.followed && s.signs.echoes);
    n.slip = seen.overlaps || (seen.early && s.changed && !seen.in_place) ||
             ((inverts || rotates) && head.run && tail.run && !(set.bursts && seen.in_place));
    n.hollow = (randomized && seen.stuck) || !(content.varied || vouched);
    n.has_content = content.varied;

    const bool suspect = (inverts && s.inversion) || (rotates && s.rotation) || s.slip || s.hollow;
    n.bad = s.fail || (set.crc ? s.check.wrong : suspect);
    n.certain = seen.anchored || seen.in_place || (!s.fail && s.has_content);
    n.trusted = seen.anchored;
  }

  static State next(const State& s, const In& in, const Settings& set) {
    const bool starts = s.lasts >= 32;

    State n = s;
    n.signs = Signs::next(s.signs, {in.enable, in.beat, in.received, in.sighting.echo}, set);
    n.check =
        Check::next(s.check, {in.enable, in.beat.first, s.data_1, (s.lasts & 1) != 0, set.frame});
    n.hold = Hold::next(s.hold, {in.enable, s.write_address, s.data_2, in.enable, s.read_address});
    if (in.enable) {
      n.read_address = in.flush ? 0 : s.read_address + 1;
      n.write_address = in.flush ? (set.block + 3) & 0x7ff : s.write_address + 1;
      n.firsts = s.firsts << 1 | in.beat.first;
      n.data_1 = in.beat.data;
      n.data_2 = s.data_1;
      n.first = !in.flush && starts;
      n.lasts = in.flush ? 0 : s.lasts << 1 | (in.beat.valid && in.beat.last);
      if ((s.firsts & 16) != 0) {
        n.fail = in.fail;
        n.changed = in.corrected != 0;
        n.seen = in.sighting.facts;
      }
      if (s.firsts >= 32) n.corrected = in.corrected;

      weigh(s, n, set);
      n.valid = !in.flush && (starts || (s.valid && !s.last));
      n.count = starts ? 0 : s.count + 1;
      n.last = starts ? set.frame == 1 : s.count == decltype(s.count)(set.frame - 2);
    }
    n.judged = !in.rst && !in.flush && in.enable && s.first;
    n.failed = s.bad && s.trusted;
    return n;
  }

  static void access(State& s, Memory& memory) { Hold::access(s.hold, memory.hold); }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
