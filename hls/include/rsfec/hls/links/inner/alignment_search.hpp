// Finds how the code's symbols lie in a demodulator's pairs, and passes the pairs on 256 beats
// later with that alignment. Every alignment has a score, which grows while its parity checks hold
// better than the current one's (Page's cumulative sum, 1954). See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/inner/alignment_votes.hpp>
#include <rsfec/hls/prim/pacer.hpp>
#include <rsfec/hls/prim/ram_delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <int INNER = 1, bool INVERT_G2 = false, int SOFT_BITS = 4>
struct AlignmentSearch {
  static constexpr int LATENCY = 256, PHASES = INNER != 0 ? INNER + 1 : 8, PAIR = 2 * SOFT_BITS;
  static constexpr int W = INNER <= 2 ? 10 : INNER <= 5 ? 9 : 8;

  using Pacer = blocks::Pacer<LATENCY, PAIR + 5>;
  using Hold = blocks::RamDelay<UInt<PAIR>, LATENCY, AlignmentSearch>;
  using Checks = AlignmentVotes<INNER, SOFT_BITS>;

  struct In {
    bool rst;
    bool mirrored;    // I and Q are a mirror image; read at rate 5/6 only
    UInt<PAIR> data;  // Q above I
    bool valid, last, sink_ready;
    UInt<3> rate = 0;
  };

  struct State {
    UInt<PAIR> pair;
    bool blank = false, won = false;
    UInt<3> phase;
    Vote own;     // the current alignment's last
    UInt<2> way;  // swapped << 1 | inverted
    // The phases that start after each symbol of a pair: for its votes, their changes and its
    // scores.
    Array<UInt<3>, 2> phases, changed_phases, scored_phases;
    Array<UInt<6>, 8> changes;  // signed
    // For each way, by how many symbols ago their check ended. They move on by two with each pair.
    Array<UInt<W>, 4 * PHASES> scores;
    typename Pacer::State pacer;
    typename Hold::State hold;
    typename Checks::State checks;
  };

  struct Memory {
    typename Hold::Memory hold;
  };

  template <unsigned TIMES>
  static unsigned weighed(Vote vote, bool inverted) {
    const unsigned size = vote.level == 3   ? 6 * TIMES
                          : vote.level == 2 ? 3 * TIMES
                          : vote.level == 1 ? TIMES
                                            : 0;
    return vote.fails != inverted ? 0U - size : size;
  }

  /// One of the scores whose checks end again with this pair.
  static UInt<W> due(const State& s, unsigned inner, int i) {
    UInt<W> score;
    RSFEC_UNROLL
    for (int r = 1; r < PHASES; ++r) {
      if (is_rate(r) && inner == unsigned(r)) score = s.scores[4 * (r - 1) + i];
    }
    return score;
  }

  static State next(const State& s, const In& in) {
    const unsigned inner = rate_of<INNER>(in.rate);
    // A score with this bit set has won.
    const unsigned winning = inner <= 2 ? 0x200 : inner <= 5 ? 0x100 : 0x80;
    // At rate 5/6, inverting every second symbol gives another codeword.
    const bool shows_inversion = inner != 5;
    const bool flush = s.pacer.flush, enable = s.pacer.enable;
    const unsigned way =
        shows_inversion ? unsigned{s.way} : (s.way & 2) | (s.way >> 1 ^ in.mirrored);
    State n = s;
    n.pacer = Pacer::next(
        s.pacer, {in.rst, in.valid, in.last,
                  (way << 3 | s.phase) << PAIR | Hold::delayed(s.hold, s.pair), in.sink_ready});
    n.hold = Hold::next(s.hold, {flush, enable, s.pair});
    n.checks = Checks::next(s.checks, {flush, enable, s.pair, s.blank, inner});
    if (Pacer::load(s.pacer)) {
      n.blank = s.pacer.closed;
      n.pair = in.data;
    }
    if (!enable) return n;

    RSFEC_UNROLL
    for (int i = 0; i < 8; ++i) {
      const Vote vote = s.checks.votes[2 * (1 - i / 4) + i / 2 % 2];
      const UInt<W + 1> sum = due(s, inner, i) + (s.changes[i] | (s.changes[i] >= 32 ? ~63U : 0U));
      n.changes[i] = flush ? 0 : weighed<2>(vote, i % 2 == 1) - weighed<3>(s.own, false);
      n.scores[i] = sum >> W != 0 || (i % 2 == 1 && !shows_inversion) ? 0 : unsigned{sum};
    }
    RSFEC_UNROLL
    for (int i = 8; i < 4 * PHASES; ++i) n.scores[i] = s.scores[i - 8];
    if (s.won || flush) n.scores = {};

    n.changed_phases = s.phases;
    n.scored_phases = s.changed_phases;
    n.won = false;
    RSFEC_UNROLL
    for (int lane = 0; lane < 2; ++lane) {
      n.phases[lane] = two_on(s.phases[lane], inner);
      if (s.phases[lane] == s.phase) {
        n.own = s.checks.votes[2 * lane];
        if ((s.way & 2) != 0) n.own = s.checks.votes[2 * lane + 1];
        n.own.fails = n.own.fails != ((s.way & 1) != 0);
      }
      RSFEC_UNROLL
      for (int rival = 0; rival < 4; ++rival) {
        if (!s.won && (s.scores[4 * (1 - lane) + rival] & winning) != 0) {
          n.won = true;
          n.way = rival;
          n.phase = s.scored_phases[lane];
        }
      }
    }
    if (flush) {
      n.won = false;
      n.way = INVERT_G2 && (INNER != 0 ? shows_inversion : inner == 1);
      n.phase = 0;
      n.own = {};
      n.phases = {{inner == 1 ? 1 : inner - 2, inner - 1}};
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Hold::access(s.hold, memory.hold); }

  static bool ready(const State& s) { return Pacer::ready(s.pacer); }

  /// `user` is swapped << 4 | inverted << 3 | phase.
  static Offer<PAIR, 5> offer(const State& s) {
    const auto& skid = s.pacer.skid;
    return {unsigned{skid.beat.data}, skid.valid, skid.beat.last, skid.beat.data >> PAIR};
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
