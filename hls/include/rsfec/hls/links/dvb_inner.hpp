// The DVB transmitter and receiver with the inner code: between transport packets and pairs of
// symbols. The rate is INNER / (INNER + 1). See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/dvb.hpp>
#include <rsfec/hls/links/inner/concatenated.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

template <int INNER = 1>
struct DvbInnerEncoder
    : links::ConcatenatedEncoder<DvbEncoder, links::InnerEncoder<INNER, false, false>> {
  using Joined = typename DvbInnerEncoder::ConcatenatedEncoder;

  struct Out {
    bool s_axis_tready;
    UInt<2> m_axis_tdata;  ///< Q above I.
    bool m_axis_tvalid;
    bool skipped;
  };

  static Out out(const typename Joined::State& s) {
    const typename Joined::Out ports = Joined::out(s);
    return {ports.s_axis_tready, ports.m_axis_tdata, ports.m_axis_tvalid,
            DvbEncoder::out(s.outer).skipped};
  }
};

template <bool DROP_FAILED = false, int INNER = 1, int SOFT_BITS = 4, int TRACEBACK = 128>
using DvbInnerDecoder =
    links::ConcatenatedDecoder<DvbDecoder<DROP_FAILED>,
                               links::InnerDecoder<INNER, false, false, SOFT_BITS, TRACEBACK>>;

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
