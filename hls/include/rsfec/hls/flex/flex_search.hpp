// The flex decoder's third stage: it searches a word backwards, from its last symbol to its first
// and no further, and counts the roots and the bits that change. Counted from `load`:
//
//   1 the Chien terms    3 the root; the address of the symbol    5 the error; the symbol
//   2 their sums         4 the error, not yet scaled              6 the root is counted
//
// The verdict comes 7 clocks after the word's length.
#pragma once

#include <rsfec/hls/blocks/basis.hpp>
#include <rsfec/hls/blocks/chien.hpp>
#include <rsfec/hls/blocks/forney.hpp>
#include <rsfec/hls/blocks/verdict.hpp>
#include <rsfec/hls/flex/bit_count.hpp>
#include <rsfec/hls/flex/error_scale.hpp>
#include <rsfec/hls/flex/flex_solver.hpp>
#include <rsfec/hls/flex/walk.hpp>
#include <rsfec/hls/prim/frame_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <int M, int DEGREE>
struct FlexStatus {
  using Total = UInt<index_bits(DEGREE* M + 1)>;

  bool fail = false;
  UInt<index_bits(DEGREE + 1)> corrected;
  Total raised, lowered;
};

template <class C, class Plan>
struct FlexSearch {
  using Symbol = typename C::Symbol;
  using Address = UInt<Plan::ADDRESS_BITS>;
  using Status = FlexStatus<C::M, Plan::DEGREE>;
  using Walk = blocks::Walk<typename C::Index>;
  using Chien = blocks::Chien<C, Plan::DEGREE, false>;
  using Forney = blocks::Forney<typename C::Field, 0>;
  using Verdict = blocks::Verdict<C, Plan::DEGREE, Plan::ERASURES>;
  using BitCount = blocks::BitCount<C::M, typename Status::Total>;
  using Buffer = FrameBuffer<Symbol, Plan::ADDRESS_BITS, 1 << Plan::ADDRESS_BITS, FlexSearch>;

  struct Marks {
    bool valid = false;
    bool last = false;
  };
  struct Roots {
    bool first = false;  // of the errors, which are a clock ahead
    bool root = false;
    bool nonzero = false;
  };
  using AddressDelay = Delay<Address, 2>;
  using MarkDelay = Delay<Marks, 4>;
  using RootDelay = Delay<Roots, 3>;
  using CountDelay = Delay<bool, 2>;

  struct In {
    bool flush;
    bool enable;
    Address write_address;  // of the decoder's input
    Symbol symbol;
    bool offered;
    Solved<C, Plan> solved;
  };

  struct Out {
    bool error_valid = false;
    Address error_address;
    Symbol line_error;
    bool judged = false;
    Status status;
  };

  struct State {
    typename Walk::State walk;
    typename Chien::State chien;
    typename Forney::State forney;
    typename ErrorScale<C>::State error_scale;
    Address address;
    Findings<Plan::DEGREE> found, wanted;
    typename Buffer::State searched_buffer;
    typename AddressDelay::State address_delay;
    typename MarkDelay::State mark_delay;
    typename RootDelay::State root_delay;
    typename CountDelay::State count_delay;
    typename Verdict::State verdict;
    typename BitCount::State raised, lowered;
  };

  struct Memory {
    typename Forney::Memory forney;
    typename Buffer::Memory searched_buffer;
  };

  static Out out(const State& s) {
    const auto& verdict = s.verdict.statuses[0];
    return {MarkDelay::delayed(s.mark_delay, {}).valid,
            AddressDelay::delayed(s.address_delay, {}),
            convert<C>({{s.error_scale.scaled}}, kToDual)[0],
            s.verdict.done,
            {verdict.fail, verdict.corrected, s.raised.total, s.lowered.total}};
  }

  static State next(const State& s, const In& in) {
    const auto& solution = in.solved.solution;
    const auto& tag = in.solved.tag;
    const bool load = s.walk.start, pop = s.walk.pop;

    State n = s;
    n.walk = Walk::next(s.walk, {in.flush, in.enable, in.offered, tag.last_index});

    // Error positions and values.
    n.chien = Chien::next(s.chien, {in.enable, load, solution.locator, solution.evaluator});
    n.forney = Forney::next(s.forney, {in.enable, s.chien.even.sums[0], s.chien.odd.sums[0],
                                       s.chien.numerator.sums[0]});
    n.error_scale =
        ErrorScale<C>::next(s.error_scale, {in.enable, pop, tag.parity, s.forney.error});

    // Where they are. The punctured symbols are roots that the search does not reach.
    if (in.enable) {
      n.address = (pop ? tag.end_address : s.address) - 1;
      if (load) n.found = solution.findings;
      if (pop) n.wanted = {s.found.degree - tag.punctured, s.found.hopeless || tag.refused};
    }

    const Marks marks = MarkDelay::delayed(s.mark_delay, {});
    const Roots late = RootDelay::delayed(s.root_delay, {});
    n.searched_buffer =
        Buffer::next(s.searched_buffer, {in.enable, true, in.write_address, in.symbol, s.address});
    n.address_delay = AddressDelay::next(s.address_delay, {false, in.enable, s.address});
    n.mark_delay =
        MarkDelay::next(s.mark_delay, {in.flush, in.enable, {s.walk.active, Walk::last(s.walk)}});
    n.root_delay =
        RootDelay::next(s.root_delay, {false, in.enable, {pop, s.forney.root, s.forney.nonzero}});
    n.count_delay = CountDelay::next(s.count_delay, {false, in.enable, late.first});

    // The verdict.
    n.verdict = Verdict::next(s.verdict, {in.flush,
                                          in.enable,
                                          {late.first, false},
                                          {marks.last, marks.last},
                                          {{true}},
                                          {{late.root}},
                                          {{late.nonzero}},
                                          s.wanted});

    const Symbol error = out(s).line_error, received = s.searched_buffer.data;
    const bool restart = CountDelay::delayed(s.count_delay, false);
    n.raised = BitCount::next(s.raised, {in.enable, error & ~received, restart});
    n.lowered = BitCount::next(s.lowered, {in.enable, error & received, restart});
    return n;
  }

  static void access(State& s, Memory& memory) {
    Forney::access(s.forney, memory.forney);
    Buffer::access(s.searched_buffer, memory.searched_buffer);
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
