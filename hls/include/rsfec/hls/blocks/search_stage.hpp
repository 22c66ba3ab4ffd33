// The decoder's third stage: it tries each position of a word as a root of the locator, finds the
// error there, and judges the word by the number of roots.
#pragma once

#include <rsfec/hls/blocks/basis.hpp>
#include <rsfec/hls/blocks/chien.hpp>
#include <rsfec/hls/blocks/forney.hpp>
#include <rsfec/hls/blocks/group.hpp>
#include <rsfec/hls/blocks/scan.hpp>
#include <rsfec/hls/blocks/verdict.hpp>
#include <rsfec/hls/prim/tag_queue.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

/// A block may go out: its search ends, or if EARLY begins.
template <class C>
struct Release {
  bool start = false;
  Extent<C> extent;
};

template <class C, class Plan>
struct Searched {
  // The errors of one beat, in the line's basis, and unless EARLY their place.
  bool valid;
  UInt<Plan::ERROR_SLOT_BITS> slot;
  typename C::Index index;
  typename C::Symbols errors;

  Release<C> release;
  bool judged;
  Array<Status<Plan::DEGREE>, C::GROUPS> status;
};

template <class C, class Plan, bool ERASURES>
struct SearchStage {
  static constexpr int DEGREE = Plan::DEGREE;

  struct Roots {
    typename C::Flags root, nonzero;
  };

  using Chien = blocks::Chien<Group<C>, DEGREE, Plan::EARLY>;
  using Forney = blocks::Forney<typename C::Field, Plan::WIDE>;
  using StartDelay = Delay<bool, Plan::SOLVED_TO_SCAN>;
  using Extents = TagQueue<Extent<C>, ceil_div(Plan::FRAME_TO_SCAN, C::FRAME)>;
  using Scan = blocks::Scan<C, Plan::EARLY, Plan::ERROR_SLOT_BITS>;
  using RootDelay = Delay<Roots, Plan::ROOT_LAG>;
  using Found = Array<blocks::Findings<DEGREE>, C::GROUPS>;
  using Findings = TagQueue<Found, ceil_div(Plan::SOLVED_TO_SCAN + 2 + Plan::WIDE, C::BEATS)>;
  using Verdict = blocks::Verdict<Group<C>, DEGREE, ERASURES>;
  using Memory = typename Forney::Memory;

  struct In {
    bool flush;
    bool enable;
    bool frame_last;
    Extent<C> frame_extent;
    bool solved;
    Array<Solution<C::M, DEGREE>, C::GROUPS> solution;
  };

  struct State {
    Array<typename Chien::State, C::GROUPS> chien;
    Array<typename Forney::State, C::LANES> forney;
    typename StartDelay::State start_delay;
    typename Extents::State extents;
    typename Scan::State scan;
    typename RootDelay::State root_delay;
    typename Findings::State findings;
    Array<typename Verdict::State, C::GROUPS> verdict;
  };

  static bool scan_start(const State& s) { return StartDelay::delayed(s.start_delay, false); }

  static State next(const State& s, const In& in) {
    State n;

    // Error positions and values.
    Found found;
    RSFEC_UNROLL
    for (int g = 0; g < C::GROUPS; ++g) {
      const auto& solution = in.solution[g];
      n.chien[g] =
          Chien::next(s.chien[g], {in.enable, in.solved, solution.locator, solution.evaluator});
      found[g] = solution.findings;
    }
    Roots roots;
    RSFEC_UNROLL
    for (int l = 0; l < C::LANES; ++l) {
      const auto& chien = s.chien[l % C::GROUPS];
      const int own = l / C::GROUPS;
      n.forney[l] = Forney::next(s.forney[l], {in.enable, chien.even.sums[own], chien.odd.sums[own],
                                               chien.numerator.sums[own]});
      roots.root[l] = s.forney[l].root;
      roots.nonzero[l] = s.forney[l].nonzero;
    }

    // Where in the block they are.
    n.start_delay = StartDelay::next(s.start_delay, {in.flush, in.enable, in.solved});
    n.extents = Extents::next(s.extents, {in.flush, in.enable, in.frame_last, in.frame_extent,
                                          Scan::block_start(s.scan, scan_start(s))});
    n.scan = Scan::next(s.scan, {in.flush, in.enable, scan_start(s), Extents::oldest(s.extents)});

    // The verdict.
    const Roots late = RootDelay::delayed(s.root_delay, roots);
    n.root_delay = RootDelay::next(s.root_delay, {false, in.enable, roots});
    n.findings = Findings::next(
        s.findings, {in.flush, in.enable, in.solved, found, Verdict::take(s.verdict[0])});
    const Found queued = Findings::oldest(s.findings);
    RSFEC_UNROLL
    for (int g = 0; g < C::GROUPS; ++g) {
      n.verdict[g] = Verdict::next(s.verdict[g], {in.flush,
                                                  in.enable,
                                                  {s.scan.first, s.scan.extent.too_short},
                                                  {s.scan.last, Scan::block_last(s.scan)},
                                                  of_group<C>(s.scan.inside_block, g),
                                                  of_group<C>(late.root, g),
                                                  of_group<C>(late.nonzero, g),
                                                  queued[g]});
    }
    return n;
  }

  static void access(State& s, Memory& memory) {
    RSFEC_UNROLL
    for (int l = 0; l < C::LANES; ++l) Forney::access(s.forney[l], memory);
  }

  static Searched<C, Plan> out(const State& s) {
    typename C::Symbols errors;
    RSFEC_UNROLL
    for (int l = 0; l < C::LANES; ++l) errors[l] = s.forney[l].error;
    const Release<C> release = Plan::EARLY ? Release<C>{scan_start(s), Extents::oldest(s.extents)}
                                           : Release<C>{Scan::block_last(s.scan), s.scan.extent};
    Array<Status<DEGREE>, C::GROUPS> status;
    RSFEC_UNROLL
    for (int g = 0; g < C::GROUPS; ++g) status[g] = s.verdict[g].statuses[0];
    return {s.scan.valid, s.scan.slot,       s.scan.index, convert<C>(errors, kToDual),
            release,      s.verdict[0].done, status};
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
