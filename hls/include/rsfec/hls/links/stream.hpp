// The link cores on hls::stream or ac_channel, as <rsfec/hls/stream.hpp> has the bare ones. `user`
// means what tuser does, and `ports()` has the lock and the counters. See docs/links.md.
#pragma once

#include <rsfec/hls/links/cadu.hpp>
#include <rsfec/hls/links/dvb.hpp>
#include <rsfec/hls/stream.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// A link core with its bytes as Beats. Its input has either a tlast or a tuser.
template <class Core, bool TAKES_LAST>
struct OnBeats : Core {
  struct In {
    bool rst = false;
    Beat<8, 1> s_axis;
    bool s_axis_tvalid = false;
    Array<bool, 1> s_axis_tuser;
    bool m_axis_tready = false;
  };

  struct Out : Core::Out {
    Out(const typename Core::Out& ports)
        : Core::Out(ports), m_axis{{{ports.m_axis_tdata}}, {{true}}, ports.m_axis_tlast} {}
    Beat<8, 1> m_axis;
  };

  static typename Core::State next(const typename Core::State& s, const In& in) {
    return Core::next(s, {in.rst, in.s_axis.tdata[0], in.s_axis_tvalid,
                          TAKES_LAST ? in.s_axis.tlast : in.s_axis_tuser[0], in.m_axis_tready});
  }

  static Out out(const typename Core::State& s) { return Core::out(s); }
};

}  // namespace links

template <class C = CcsdsConfig<>, int RANDOMIZER = 255>
using StreamCaduEncoder =
    StreamCore<links::OnBeats<CaduEncoder<C, RANDOMIZER>, true>, C::K * C::INTERLEAVE>;

template <class C = CcsdsConfig<>, int RANDOMIZER = 255, int TOLERANCE = 3, int FLYWHEEL = 3,
          bool DROP_FAILED = false, bool CRC = false>
using StreamCaduDecoder = StreamCore<
    links::OnBeats<CaduDecoder<C, RANDOMIZER, TOLERANCE, FLYWHEEL, DROP_FAILED, CRC>, false>>;

using StreamDvbEncoder = StreamCore<links::OnBeats<DvbEncoder, false>>;

template <bool DROP_FAILED = false>
using StreamDvbDecoder = StreamCore<links::OnBeats<DvbDecoder<DROP_FAILED>, false>>;

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
