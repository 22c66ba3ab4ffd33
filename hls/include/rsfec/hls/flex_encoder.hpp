// Systematic Reed-Solomon encoder whose parity count and puncturing are set for each word,
// AXI4-Stream. See docs/flex.md.
#pragma once

#include <type_traits>

#include <rsfec/hls/blocks/basis.hpp>
#include <rsfec/hls/config.hpp>
#include <rsfec/hls/flex/tap_divider.hpp>
#include <rsfec/hls/prim/skid.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

template <class C, int ID_WIDTH = 1>
class FlexEncoder {
  using Id = typename blocks::FlexRules<C, ID_WIDTH>::Id;
  using Index = UInt<blocks::index_bits(C::K)>;
  using Parity = blocks::Parity<C>;
  // A table of generators is faster, but grows with the square of the parity.
  using Datapath = std::conditional_t<(C::PARITY <= 16), blocks::TapDivider<C>, blocks::Cascade<C>>;

  struct Payload {
    typename C::Symbols data;
    Id id;
    bool last = false;
    bool refused = false;
  };
  using Skid = blocks::Skid<Payload>;

 public:
  struct In {
    bool rst = false;
    Parity s_parity, s_punctured;  ///< Read with a word's first beat.
    Beat<C::M, 1> s_axis;
    bool s_axis_tvalid = false;
    Id s_axis_tid;
    bool m_axis_tready = false;
  };

  struct Out {
    bool s_axis_tready;
    Beat<C::M, 1> m_axis;
    bool m_axis_tvalid;
    Id m_axis_tid;
    bool m_axis_tuser;  ///< Illegal settings: the word has no parity.
  };

  struct State {
    bool first = false;
    bool in_parity = false;
    Index index;              // counts the beats of the message
    bool final_beat = false;  // index == K - 1
    Parity left;              // parity symbols to send
    bool valid = false;       // of the datapath's symbol
    bool last = false;
    bool refused = false;
    Id id;
    typename Datapath::State datapath;
    typename Skid::State skid;
  };

  struct Memory {};

  static State next(const State& s, const In& in) {
    const bool enable = s.skid.ready;
    const blocks::Settings<C> settings(in.s_parity, in.s_punctured);

    // It includes the reset, so that the enable of nearly every register is a single LUT.
    const bool step = in.rst || (enable && (s.in_parity || in.s_axis_tvalid));
    const bool refused_next = s.first ? !settings.legal : s.refused;
    const bool message_ends = !s.in_parity && (s.final_beat || in.s_axis.tlast);
    const bool word_ends = s.in_parity ? s.left == 1 : message_ends && refused_next;
    const bool past_message = s.in_parity || message_ends;

    State n = s;
    if (enable) n.valid = step;
    if (step) {
      n.left = s.first ? settings.sent : Parity(s.left - s.in_parity);
      n.last = word_ends;
      n.refused = refused_next;
      if (!s.in_parity) n.id = in.s_axis_tid;
      n.first = word_ends;
      n.in_parity = past_message && !word_ends;
      n.index = past_message ? 0 : s.index + 1;
      n.final_beat = past_message ? C::K == 1 : s.index == Index(C::K - 2);
    }
    if (in.rst) {
      n.valid = false;
      n.first = true;
      n.in_parity = false;
      n.index = 0;
      n.final_beat = C::K == 1;
    }

    n.datapath = Datapath::next(
        s.datapath, {step, s.first, in.rst || word_ends, in.s_parity,
                     blocks::convert<C>(in.s_axis.tdata, blocks::kFromDual)[0], !s.in_parity});

    const Payload beat{blocks::convert<C>({{Datapath::codeword(s.datapath)}}, blocks::kToDual),
                       s.id, s.last, s.refused};
    n.skid = Skid::next(s.skid, {in.rst, s.valid, beat, in.m_axis_tready});
    return n;
  }

  static void access(State& /*s*/, Memory& /*memory*/) {}

  static Out out(const State& s) {
    const Payload& beat = s.skid.beat;
    return {s.skid.ready && !s.in_parity,
            {beat.data, {{true}}, beat.last},
            s.skid.valid,
            beat.id,
            beat.refused};
  }
};

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
