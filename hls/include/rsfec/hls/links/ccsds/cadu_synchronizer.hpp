// Follows the markers that MarkerSearch finds, and writes the blocks behind them to a FrameStore. A
// block is committed once the next marker has, or has not, come. docs/links.md has the rules.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/links/ccsds/marker_search.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal: what the line showed in and around a block.
struct LineFacts {
  bool searched = false;  ///< Its marker was found by a search,
  bool coasted = false;   ///< or was missing,
  bool anchored = false;  ///< or was exact or in its place.
  bool contrary = false;  ///< A marker that the flywheel passed over looked inverted.
  bool early = false;     ///< It holds a marker, where a loss of bytes would put the next one.
  bool stuck = false;     ///< Over half of its bytes repeat the one before.
  // The next marker is in its place, is cut off by the end of the capture, is early or late by
  // whole bytes, or is out of place by a part of a byte. It may have the other polarity.
  bool in_place = false, cut_off = false, overlaps = false, late = false, askew = false;
  bool reversed = false;
  bool followed = false;  ///< By a byte, which is the echo.
};

/// Internal.
struct Sighting {
  LineFacts facts;
  Byte echo;
};

/// Of blocks up to LENGTH bytes. One that is `reach` bytes out of place may still decode.
template <int LENGTH>
struct CaduSynchronizer {
  enum : std::uint8_t { SEARCH, CHECK, LOCK, COAST };
  using Count = UInt<blocks::index_bits(LENGTH + 4)>;

  struct State {
    UInt<2> state;
    UInt<5> bar;
    UInt<3> shift;
    UInt<4> misses;
    bool inverted = false;

    // Where this byte lies: bytes 0..length-1 are the block, and four more the next marker.
    Count count;
    bool writing = false, near_end = false, block_ends = false, follows = false, trailing = false;
    bool due = false, expiry = false;

    // A block behind a sure marker is opened to an exact one inside it, if the lock is doubted. The
    // first block after a search is opened near its end, where it should hold only parity.
    bool fresh = false, opens = false, opened = false, over = false;
    bool leans = false, leaned = false;  // a missing marker looked inverted

    // The block before, until its verdict.
    bool pending = false, near_rival = false, any_rival = false, repeating = false;
    Count repeats;

    StoreRequest request;
    Sighting sighting;  // with request.commit
    bool missed = false;
  };

  static bool locked(const State& s, bool doubted = false) { return s.state >= LOCK && !doubted; }
  static bool forget(const State& s) { return s.over || (s.request.discard && s.opened); }

  /// `doubted` comes from CaduWatchdog.
  static State next(const State& s, bool rst, const SearchedByte& in, bool doubted,
                    const Settings& set) {
    // A marker counts if the bar has a 1 at its number of wrong bits.
    const unsigned any = tolerated(set), sharp = any & 7, length = set.block, reach = set.reach;
    const bool valid = in.marks.valid, ended = in.marks.ended, hit = in.hit;
    const bool aligned = hit && in.shift == s.shift;
    const bool in_place = aligned && s.due;
    const bool restart = in_place || (in.exactly & s.bar) != 0;
    const bool wraps = restart || s.due;
    const bool complete = s.block_ends && !restart;
    const bool coasts = !s.near_rival && s.misses != set.flywheel &&
                        (s.state != CHECK || s.sighting.facts.anchored);
    const bool resolves = s.pending && (ended || hit || (valid && s.expiry));
    const bool rival = aligned && (in.exactly & sharp) != 0;
    const bool opening = valid && s.opens && (s.bar & 1) == 0;
    const Byte line = byte_of(in.pair, s.shift, s.inverted);

    State n = s;
    LineFacts& facts = n.sighting.facts;
    if (valid) {
      n.count = wraps ? 0 : s.count + 1;
      n.writing = restart || (s.due && coasts) || (s.writing && !s.block_ends);
      n.near_end = !restart && s.writing && !s.block_ends &&
                   (s.near_end || s.count == Count(length - reach - 1));
      n.block_ends = !restart && s.writing && s.count == Count(length - 2);
      n.follows = complete;
      n.trailing = !wraps && (s.block_ends || s.trailing);
      n.due = !restart && s.state != SEARCH && s.count == Count(length + 2);
      n.expiry = wraps ? reach == 1 : reach != 1 && s.count == Count(reach - 2);
      n.opens = !restart && s.writing &&
                ((doubted && s.count == 1) || (s.fresh && s.count == Count(length - reach - 2)));
      n.repeats = wraps ? 0 : s.repeats + in.repeated;
      n.near_rival = !s.expiry && (s.near_rival || (s.near_end && rival));
      n.any_rival = !s.expiry && (s.any_rival || (s.writing && rival));
      n.repeating = !s.expiry &&
                    (s.repeating || (s.writing && in.repeated && s.repeats == Count(length >> 1)));
      if (s.block_ends) {
        facts.searched = s.state == CHECK;
        facts.coasted = s.state == COAST;
        facts.anchored = (s.bar & 1) == 0 || s.opened;
        facts.contrary = s.leaned;
      }
      facts.followed = !s.block_ends && (facts.followed || s.follows);
      if (s.follows) n.sighting.echo = line;

      n.bar = s.block_ends ? any : s.expiry && s.state == COAST ? sharp : s.bar | opening;
      if (s.due) {
        n.state = coasts ? COAST : SEARCH;
        n.misses = s.misses + 1;
      }
    }
    if (restart) {
      n.state = in_place ? LOCK : CHECK;
      n.bar = in_place ? 0 : in.exactly >> 1 | in.exactly >> 2 | in.exactly >> 3 | in.exactly >> 4;
      n.shift = in.shift;
      n.inverted = in.inverted;
      n.misses = 0;
    }
    n.pending = (valid && complete) || (s.pending && !resolves);

    const bool runs = !rst, keep = s.request.keep, discard = s.request.discard;
    n.request = {runs && valid && s.writing && !restart, line, runs && valid && complete,
                 runs && restart, runs && resolves};
    n.missed = runs && valid && s.due && !in_place;
    n.over = ended;
    n.fresh = s.state == SEARCH || (s.fresh && !keep && !(discard && s.opened));
    n.opened = opening || (s.opened && !keep && !discard);
    n.leans = bit_of(s.inverted ? in.near_marker : in.near_inverse, s.shift);
    n.leaned = !discard && (s.leaned || (s.missed && s.leans));

    // A sparse block with no randomizer can lose any number of bytes, and still decode.
    facts.early = s.near_rival || (set.randomizer == 0 && s.any_rival && s.repeating);
    facts.stuck = s.repeating;
    facts.in_place = in_place;
    facts.cut_off = ended;
    facts.overlaps = aligned && s.trailing && !s.due;
    facts.late = aligned && !s.trailing;
    facts.askew = hit && !aligned;
    facts.reversed = hit && in.inverted != s.inverted;

    if (rst || ended) {
      n.state = SEARCH;
      n.bar = any;
      n.inverted = n.writing = n.block_ends = n.due = n.pending = n.opens = n.opened = false;
    }
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
