// A link's transmitter or receiver, joined to the inner code. Internal.
#pragma once

#include <rsfec/hls/links/inner/inner_decoder.hpp>
#include <rsfec/hls/links/inner/inner_encoder.hpp>
#include <rsfec/hls/links/ports.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <class Outer, class Inner>
struct ConcatenatedEncoder {
  using In = typename Outer::In;

  using Out = typename Inner::Encoder::Out;

  struct State {
    typename Outer::State outer;
    typename Inner::State inner;
  };

  struct Memory {
    typename Outer::Memory outer;
  };

  static State next(const State& s, const In& in) {
    const typename Outer::Out byte = Outer::out(s.outer);
    In inputs = in;
    inputs.m_axis_tready = Inner::out(s.inner).s_axis_tready;
    return {
        Outer::next(s.outer, inputs),
        Inner::next(s.inner, {in.rst, byte.m_axis_tdata, byte.m_axis_tvalid, in.m_axis_tready})};
  }

  static void access(State& s, Memory& memory) { Outer::access(s.outer, memory.outer); }

  static Out out(const State& s) {
    Out ports = Inner::out(s.inner);
    ports.s_axis_tready = Outer::out(s.outer).s_axis_tready;
    return ports;
  }
};

template <class Outer, class Inner>
struct ConcatenatedDecoder {
  struct In {
    bool rst = false;
    UInt<Inner::Search::PAIR> s_axis_tdata;  ///< Q above I; signed, and positive is 1.
    bool s_axis_tvalid = false;
    bool s_axis_tuser = false;  ///< The last pair of a capture.
    bool m_axis_tready = false;
    bool mirrored = false;  ///< I and Q are a mirror image; read at rate 5/6 only.
  };

  struct State {
    typename Inner::State inner;
    typename Outer::State outer;
  };

  struct Memory {
    typename Inner::Memory inner;
    typename Outer::Memory outer;
  };

  static State next(const State& s, const In& in) {
    const Offer<8, 5> byte = Inner::out(s.inner).byte;
    return {Inner::next(s.inner, {{in.rst, in.mirrored, in.s_axis_tdata, in.s_axis_tvalid,
                                   in.s_axis_tuser, Outer::out(s.outer).s_axis_tready}}),
            Outer::next(s.outer, {in.rst, byte.data, byte.valid, byte.last, in.m_axis_tready},
                        byte.user)};
  }

  static void access(State& s, Memory& memory) {
    Inner::access(s.inner, memory.inner);
    Outer::access(s.outer, memory.outer);
  }

  struct Out {
    bool s_axis_tready;
    Byte m_axis_tdata;
    bool m_axis_tvalid;
    bool m_axis_tlast;
    decltype(Outer::Out::m_axis_tuser) m_axis_tuser;
    bool locked;
    bool inverted;
    UInt<24> frames, failed_frames, corrected_bytes, missed_syncs;
    UInt<5> alignment;
    UInt<24> wrong_symbols;
  };

  static Out out(const State& s) {
    const typename Outer::Out outer = Outer::out(s.outer);
    const typename Inner::Out inner = Inner::out(s.inner);
    return {inner.ready,         outer.m_axis_tdata,    outer.m_axis_tvalid, outer.m_axis_tlast,
            outer.m_axis_tuser,  outer.locked,          outer.inverted,      outer.frames,
            outer.failed_frames, outer.corrected_bytes, outer.missed_syncs,  inner.alignment,
            inner.wrong_symbols};
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
