// From hard bits to transfer frames: the body of every CCSDS receiver.
#pragma once

#include <rsfec/hls/links/ccsds/cadu_ends.hpp>
#include <rsfec/hls/links/ccsds/cadu_judge.hpp>
#include <rsfec/hls/links/ccsds/cadu_position.hpp>
#include <rsfec/hls/links/ccsds/cadu_watchdog.hpp>
#include <rsfec/hls/links/frame_decoder.hpp>
#include <rsfec/hls/links/frame_output.hpp>
#include <rsfec/hls/prim/optional.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal. C is its code, or the largest one if `Words` decodes several.
template <class C, int POSITION_BITS, class Words, bool ANY_MARKER = false>
struct CaduReceiver {
  static constexpr int REACH = C::PARITY / 2 * C::INTERLEAVE;
  using Search = MarkerSearch<ANY_MARKER>;
  using Synchronizer = CaduSynchronizer<C::FRAME>;
  using Randomizer = CaduRandomizers;
  using Blocks = FrameDecoder<C, REACH, Sighting, true, Words>;
  using Ends = CaduEnds<Blocks>;
  using Places = blocks::Optional<POSITION_BITS != 0, CaduPosition<Blocks>>;
  using Judge = CaduJudge<C::FRAME, C::INTERLEAVE, Blocks::CORRECTED_BITS, Blocks>;
  using Watchdog = CaduWatchdog;
  using Sender = FrameOutput<Blocks::CORRECTED_BITS, POSITION_BITS>;
  using Out = ReceiverOut<POSITION_BITS + Blocks::CORRECTED_BITS>;

  struct State {
    bool ending = false;
    typename Search::State search;
    typename Synchronizer::State synchronizer;
    typename Randomizer::State randomizer;
    typename Blocks::State blocks;
    typename Ends::State ends;
    typename Places::State places;
    typename Judge::State judge;
    typename Watchdog::State watchdog;
    typename Sender::State sender;
  };

  struct Memory {
    typename Blocks::Memory blocks;
    typename Ends::Memory ends;
    typename Places::Memory places;
    typename Judge::Memory judge;
  };

  /// `advance` is the line's symbols in this byte.
  static State next(const State& s, const LinkIn& in, UInt<5> advance, const Settings& set) {
    const bool take = in.s_axis_tvalid && out(s).s_axis_tready;
    const bool flush = s.sender.flush, enable = s.sender.skid.ready;
    const FrameBeat block = Blocks::beat(s.blocks);
    StoreRequest request = s.synchronizer.request;
    request.data = request.data ^ Randomizer::mask(s.randomizer, set.randomizer);

    return {!in.rst && take && in.s_axis_tuser,
            Search::next(s.search, {in.rst, {take, s.ending}, in.s_axis_tdata}, set),
            Synchronizer::next(s.synchronizer, in.rst, s.search.searched,
                               Watchdog::doubted(s.watchdog), set),
            Randomizer::step(s.randomizer, request.write || request.discard,
                             request.keep || request.discard),
            Blocks::next(s.blocks, {in.rst, request, s.synchronizer.sighting, flush, enable}, set),
            Ends::next(s.ends, {in.rst, request, flush, enable, block}),
            Places::next(s.places, {in.rst, set.inner, advance, s.search.searched.marks.valid,
                                    s.synchronizer.shift, request, s.judge.judged}),
            Judge::next(s.judge,
                        {in.rst, flush, enable, block, Ends::received(s.ends), s.blocks.fail,
                         s.blocks.corrected, s.blocks.tag},
                        set),
            Watchdog::next(s.watchdog,
                           {in.rst, request.keep, Synchronizer::forget(s.synchronizer),
                            s.judge.judged, s.judge.failed},
                           set),
            Sender::next(s.sender, {in.rst, Judge::beat(s.judge), s.judge.bad, s.judge.certain,
                                    s.judge.corrected, s.synchronizer.missed, in.m_axis_tready,
                                    set.drop_failed, Places::out(s.places)})};
  }

  static void access(State& s, Memory& memory) {
    Blocks::access(s.blocks, memory.blocks);
    Ends::access(s.ends, memory.ends);
    Places::access(s.places, memory.places);
    Judge::access(s.judge, memory.judge);
  }

  /// A complete block has yet to leave.
  static bool working(const State& s, const Settings& set) {
    return Watchdog::waits(s.watchdog, set) || s.judge.valid || s.sender.skid.valid;
  }

  static Out out(const State& s) {
    return Sender::out(s.sender, Blocks::room(s.blocks) && Watchdog::room(s.watchdog) && !s.ending,
                       Synchronizer::locked(s.synchronizer, Watchdog::doubted(s.watchdog)),
                       s.synchronizer.inverted);
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
