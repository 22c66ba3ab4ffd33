// Systematic Reed-Solomon encoder, AXI4-Stream. A message ends at tlast or at its full length, and
// the input waits while parity goes out. See docs/cores.md.
#pragma once

#include <rsfec/hls/blocks/basis.hpp>
#include <rsfec/hls/blocks/dividers.hpp>
#include <rsfec/hls/blocks/last_lane.hpp>
#include <rsfec/hls/blocks/wide_parity.hpp>
#include <rsfec/hls/config.hpp>
#include <rsfec/hls/prim/skid.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

template <class C, bool CUT_THROUGH = false, bool BACKPRESSURE = true>
class Encoder {
  static constexpr int MESSAGE_BEATS = blocks::ceil_div(C::K * C::INTERLEAVE, C::LANES);
  // Parity takes this many more beats, and one more if its odd lanes spill out of the message's.
  static constexpr int PARITY_BEATS = C::PARITY * C::INTERLEAVE / C::LANES;
  static constexpr int PARITY_LANES = C::PARITY * C::INTERLEAVE % C::LANES;
  static constexpr int SPILL_LANE = (C::LANES - PARITY_LANES) % C::LANES;

  using Index = UInt<blocks::index_bits(blocks::max(MESSAGE_BEATS, PARITY_BEATS + 1))>;
  static constexpr bool INTERPOLATES = C::WORD_LANES > 1 && !CUT_THROUGH;
  using Datapath = std::conditional_t<INTERPOLATES, blocks::WideParity<C>, blocks::Dividers<C>>;
  using Skid = blocks::Skid<Beat<C::M, C::LANES>, INTERPOLATES, INTERPOLATES>;

 public:
  struct In {
    bool rst = false;
    Beat<C::M, C::LANES> s_axis;
    bool s_axis_tvalid = false;
    bool m_axis_tready = false;
  };

  struct Out {
    bool s_axis_tready;
    Beat<C::M, C::LANES> m_axis;
    bool m_axis_tvalid;
  };

  struct State {
    bool in_parity = false;
    Index index;              // counts the beats of the message, then those of the parity
    bool final_beat = false;  // of either
    typename C::Flags kept;   // of the message's latest beat
    bool valid = false;       // of the latest step's beat
    bool last = false;
    typename Datapath::State datapath;
    typename Skid::State skid;
  };

  using Memory = typename Datapath::Memory;

  static State next(const State& s, const In& in) {
    const bool enable = s.skid.ready && !Datapath::waiting(s.datapath);
    const auto used =
        blocks::last_lane<C, C::K * C::INTERLEAVE>(in.s_axis.tkeep, in.s_axis.tlast, s.final_beat);

    // It includes the reset, so that the enable of nearly every register is a single LUT.
    const bool step = in.rst || (enable && (s.in_parity || in.s_axis_tvalid));
    const bool ends = s.final_beat || (!s.in_parity && in.s_axis.tlast);
    const bool spill_next = PARITY_LANES != 0 && used[SPILL_LANE];
    const bool spill = PARITY_LANES != 0 && s.kept[SPILL_LANE];
    const bool parity_follows = !s.in_parity && (PARITY_BEATS != 0 || spill_next);

    State n = s;
    if (C::LANES > 1 && step && !s.in_parity) n.kept = used;
    if (enable) {
      n.last = ends && !parity_follows;
      n.valid = step;
    }
    if (step) {
      n.index = ends ? 0 : s.index + 1;
      // Not under `ends`, which would give it a slow enable of its own.
      n.in_parity = s.in_parity ? !s.final_beat : ends && parity_follows;
      if (ends) {
        n.final_beat = parity_follows ? PARITY_BEATS == (spill_next ? 0 : 1) : MESSAGE_BEATS == 1;
      } else if (s.in_parity) {
        n.final_beat = s.index == Index(spill ? PARITY_BEATS - 1 : PARITY_BEATS - 2);
      } else {
        n.final_beat = s.index == Index(MESSAGE_BEATS - 2);
      }
    }
    if (in.rst) {
      n.valid = false;
      n.in_parity = false;
      n.index = 0;
      n.final_beat = MESSAGE_BEATS == 1;
    }

    typename C::Flags last_lanes;
    RSFEC_UNROLL
    for (int l = 0; l < C::LANES; ++l) {
      last_lanes[l] = spill ? l < PARITY_LANES && s.kept[l + SPILL_LANE]
                            : l < PARITY_LANES || s.kept[l - PARITY_LANES];
    }
    auto beat = Datapath::beat(s.datapath, last_lanes, s.last);
    beat.tdata = blocks::convert<C>(beat.tdata, blocks::kToDual);
    RSFEC_UNROLL
    for (int l = 0; l < C::LANES; ++l) beat.tkeep[l] = beat.tkeep[l] || l == 0 || !beat.tlast;
    n.skid = Skid::next(s.skid, {in.rst, Datapath::valid(s.datapath, s.valid), beat,
                                 in.m_axis_tready || !BACKPRESSURE});

    typename C::Flags is_message;
    if (!s.in_parity) is_message = used;
    n.datapath =
        Datapath::next(s.datapath, {in.rst, s.skid.ready, n.skid.ready, step,
                                    blocks::convert<C>(in.s_axis.tdata, blocks::kFromDual),
                                    is_message, ends && !s.in_parity, s.valid, last_lanes, s.last});
    return n;
  }

  static void access(State& s, Memory& memory) { Datapath::access(s.datapath, memory); }

  static Out out(const State& s) {
    Out result{s.skid.ready && !Datapath::waiting(s.datapath) && !s.in_parity, s.skid.beat,
               s.skid.valid};
    result.m_axis.tkeep[0] = true;
    return result;
  }
};

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
