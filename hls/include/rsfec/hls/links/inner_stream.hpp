// The cores of the inner code on hls::stream or ac_channel, as <rsfec/hls/links/stream.hpp> has the
// other links. An item is a pair of symbols, with the first in its low bits. See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/cadu_inner.hpp>
#include <rsfec/hls/links/dvb_inner.hpp>
#include <rsfec/hls/stream.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

namespace links {

// Each gives a core those of its beat's marks that it has. Internal.
template <class In, class Beats>
auto set_last(In& in, const Beats& beats, int) -> decltype(void(in.s_axis_tlast)) {
  in.s_axis_tlast = beats.s_axis.tlast;
}
template <class In, class Beats>
void set_last(In& /*in*/, const Beats& /*beats*/, long) {}
template <class In, class Beats>
auto set_user(In& in, const Beats& beats, int) -> decltype(void(in.s_axis_tuser)) {
  in.s_axis_tuser = (beats.s_axis_tuser[1] ? 2U : 0U) | (beats.s_axis_tuser[0] ? 1U : 0U);
}
template <class In, class Beats>
void set_user(In& /*in*/, const Beats& /*beats*/, long) {}
template <class Out>
auto last_of(const Out& out, int) -> decltype(out.m_axis_tlast) {
  return out.m_axis_tlast;
}
template <class Out>
bool last_of(const Out& /*out*/, long) {
  return false;
}

/// A core with its data as Beats. Its other inputs keep their names. Internal.
template <class Core, int IN_BITS, int OUT_BITS>
struct OnPairs : Core {
  struct In : Core::In {
    Beat<IN_BITS, 1> s_axis;
    Array<bool, 2> s_axis_tuser;
  };

  struct Out : Core::Out {
    Out(const typename Core::Out& ports)
        : Core::Out(ports), m_axis{{{ports.m_axis_tdata}}, {{true}}, last_of(ports, 0)} {}
    Beat<OUT_BITS, 1> m_axis;
  };

  static typename Core::State next(const typename Core::State& s, const In& in) {
    typename Core::In inputs = static_cast<const typename Core::In&>(in);
    inputs.s_axis_tdata = in.s_axis.tdata[0];
    set_last(inputs, in, 0);
    set_user(inputs, in, 0);
    return Core::next(s, inputs);
  }

  static Out out(const typename Core::State& s) { return Core::out(s); }
};

template <class T>
struct WidthOf;
template <int WIDTH>
struct WidthOf<UInt<WIDTH>> : std::integral_constant<int, WIDTH> {};

}  // namespace links

/// For Viterbi, ConvolutionalEncoder, and the links with an inner code.
template <class Core>
using InnerStream =
    StreamCore<links::OnPairs<Core, links::WidthOf<decltype(Core::In::s_axis_tdata)>::value,
                              links::WidthOf<decltype(Core::Out::m_axis_tdata)>::value>>;

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
