// From a link transmitter's bytes to pairs of symbols, through NRZ-M and the convolutional code.
// See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/inner/convolutional_encoder.hpp>
#include <rsfec/hls/links/inner/nrzm.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

template <int INNER, bool INVERT_G2, bool NRZM = false>
struct InnerEncoder {
  using Encoder = ConvolutionalEncoder<INNER, INVERT_G2>;

  struct In {
    bool rst;
    Byte data;  // the first bit at the top
    bool valid, sink_ready;
    UInt<3> rate = 0;  // in place of an INNER of 0
    bool nrzm = NRZM;
  };

  struct State {
    Byte bits, left;  // a 1 for each bit that is left, from the top
    Nrzm<>::State nrzm;
    typename Encoder::State encoder;
  };

  static typename Encoder::Out out(const State& s) {
    typename Encoder::Out ports = Encoder::out(s.encoder);
    ports.s_axis_tready = ports.s_axis_tready && (s.left & 0x40) == 0;
    return ports;
  }

  static State next(const State& s, const In& in) {
    const bool ready = Encoder::out(s.encoder).s_axis_tready;
    const bool bit = s.bits >> 7 != 0, valid = s.left >> 7 != 0, more = (s.left & 0x40) != 0;
    State n = s;
    n.nrzm = Nrzm<>::next(s.nrzm, {in.rst, ready && valid, bit});
    n.encoder = Encoder::next(
        s.encoder, {in.rst, in.nrzm ? Nrzm<>::y(s.nrzm, bit) : bit, valid, in.sink_ready, in.rate});
    if (ready) {
      n.bits = more ? s.bits << 1 : unsigned{in.data};
      n.left = more ? s.left << 1 : in.valid ? 0xff : 0;
    }
    if (in.rst) n.left = 0;
    return n;
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
