// Viterbi decoder for K = 7, AXI4-Stream: a pair of soft symbols in and a bit out on every clock.
// See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/inner/traceback.hpp>
#include <rsfec/hls/prim/pacer.hpp>
#include <rsfec/hls/prim/ram_delay.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

template <int SOFT_BITS = 4, int TRACEBACK = 128>
class Viterbi {
  static_assert(SOFT_BITS >= 1 && SOFT_BITS <= 8, "SOFT_BITS must be 1 to 8");
  static_assert(TRACEBACK >= 16 && TRACEBACK <= 1024 && TRACEBACK % 2 == 0,
                "TRACEBACK must be even and 16 to 1024");

  static constexpr int LATENCY = 3 * TRACEBACK + 5;
  using Pacer = blocks::Pacer<LATENCY, 3>;
  using Acs = links::Acs<SOFT_BITS>;
  using Traceback = links::Traceback<TRACEBACK>;
  using Signs = blocks::RamDelay<UInt<4>, LATENCY, Viterbi>;
  using Symbol = typename Acs::Symbol;

  // A single bit stands for 1 or -1.
  static Symbol value_of(UInt<SOFT_BITS> symbol) {
    return SOFT_BITS > 1 ? unsigned{symbol} : ~symbol << 1 | 1;
  }

 public:
  struct In {
    bool rst = false;
    UInt<2 * SOFT_BITS> s_axis_tdata;  ///< G2 above G1; signed, and positive is 1.
    bool s_axis_tvalid = false;
    bool s_axis_tlast = false;  ///< Ends a burst.
    UInt<2> s_axis_tuser;       ///< G2, G1 is erased.
    bool m_axis_tready = false;
  };

  struct Out {
    bool s_axis_tready;
    UInt<1> m_axis_tdata;
    bool m_axis_tvalid;
    bool m_axis_tlast;
    UInt<2> m_axis_tuser;  ///< G2, G1 had the wrong sign.
    UInt<24> wrong_symbols;
  };

  struct State {
    Symbol g1, g2;
    UInt<6> history;
    UInt<2> counted;
    UInt<24> wrong_symbols;
    typename Pacer::State pacer;
    typename Acs::State acs;
    typename Traceback::State traceback;
    typename Signs::State signs;
  };

  struct Memory {
    typename Traceback::Memory traceback;
    typename Signs::Memory signs;
  };

  static State next(const State& s, const In& in) {
    const bool flush = s.pacer.flush, enable = s.pacer.enable, primed = s.pacer.primed;
    const UInt<4> signs =
        (s.g2 != 0) << 3 | (s.g1 != 0) << 2 | s.g2 >> (Acs::V - 1) << 1 | s.g1 >> (Acs::V - 1);
    const unsigned then = Signs::delayed(s.signs, signs),
                   bits = s.history << 1 | s.traceback.decoded;
    const UInt<2> wrong = then >> 2 & ~(then ^ links::symbols_of(bits));

    State n = s;
    n.pacer = Pacer::next(s.pacer, {in.rst, in.s_axis_tvalid, in.s_axis_tlast,
                                    wrong << 1 | s.traceback.decoded, in.m_axis_tready});
    n.acs = Acs::next(s.acs, {flush, enable, s.g1, s.g2});
    n.traceback = Traceback::next(s.traceback, {flush, enable, s.acs.decisions});
    n.signs = Signs::next(s.signs, {flush, enable, signs});
    if (Pacer::load(s.pacer)) {
      n.g1 = s.pacer.closed || (in.s_axis_tuser & 1) != 0 ? Symbol()
                                                          : value_of(unsigned{in.s_axis_tdata});
      n.g2 = s.pacer.closed || (in.s_axis_tuser & 2) != 0 ? Symbol()
                                                          : value_of(in.s_axis_tdata >> SOFT_BITS);
    }
    if (enable) n.history = primed ? bits : 0;
    n.counted = !in.rst && enable && !flush && primed ? (wrong >> 1) + (wrong & 1) : 0;
    n.wrong_symbols = in.rst ? 0 : s.wrong_symbols + s.counted;
    return n;
  }

  static void access(State& s, Memory& memory) {
    Traceback::access(s.traceback, memory.traceback);
    Signs::access(s.signs, memory.signs);
  }

  static Out out(const State& s) {
    const auto& skid = s.pacer.skid;
    return {Pacer::ready(s.pacer), unsigned{skid.beat.data}, skid.valid,
            skid.beat.last,        skid.beat.data >> 1,      s.wrong_symbols};
  }
};

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
