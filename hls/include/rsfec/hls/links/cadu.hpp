// The CCSDS transmitter and receiver, AXI4-Stream: transfer frames to CADUs, and hard bits to
// transfer frames. See docs/links.md.
#pragma once

#include <rsfec/hls/encoder.hpp>
#include <rsfec/hls/links/ccsds/cadu_framer.hpp>
#include <rsfec/hls/links/ccsds/cadu_receiver.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

/// With E = 16. An N below 255 is virtual fill.
template <int INTERLEAVE = 4, bool DUAL_BASIS = true, int N = 255>
using CcsdsConfig = Config<8, 0x187, 112, 11, N, N - 32, DUAL_BASIS, INTERLEAVE>;

template <class C = CcsdsConfig<>, int RANDOMIZER = 255>
class CaduEncoder {
  static_assert(C::M == 8 && C::LANES == 1, "a link takes one 8-bit symbol a clock");
  using Core = Encoder<C>;
  using Framer = links::CaduFramer;

 public:
  struct In {
    bool rst = false;
    links::Byte s_axis_tdata;
    bool s_axis_tvalid = false;
    bool s_axis_tlast = false;  ///< Optional: a frame also ends at its full length.
    bool m_axis_tready = false;
  };

  struct Out {
    bool s_axis_tready;
    links::Byte m_axis_tdata;
    bool m_axis_tvalid;
    bool m_axis_tlast;
  };

  struct State {
    bool awake = false;
    typename Core::State encoder;
    Framer::State framer;
  };

  struct Memory {};

  static State next(const State& s, const In& in) {
    const typename Core::Out word = Core::out(s.encoder);
    links::Settings set;
    set.randomizer = links::randomizer_of<RANDOMIZER>();

    typename Core::In offer;
    offer.rst = in.rst;
    offer.s_axis = {{{in.s_axis_tdata}}, {{true}}, in.s_axis_tlast};
    offer.s_axis_tvalid = in.s_axis_tvalid && s.awake && !in.rst;
    offer.m_axis_tready = Framer::ready(s.framer);
    return {!in.rst, Core::next(s.encoder, offer),
            Framer::next(s.framer,
                         {in.rst,
                          {word.m_axis.tdata[0], word.m_axis.tlast},
                          word.m_axis_tvalid,
                          in.m_axis_tready},
                         set)};
  }

  static void access(State& /*s*/, Memory& /*memory*/) {}

  static Out out(const State& s) {
    const auto& skid = s.framer.skid;
    return {Core::out(s.encoder).s_axis_tready && s.awake, skid.beat.data, skid.valid,
            skid.beat.last};
  }
};

/// INNER is internal: the rate of the decoder ahead of it, for which `next` takes each byte's
/// symbols.
template <class C = CcsdsConfig<>, int RANDOMIZER = 255, int TOLERANCE = 3, int FLYWHEEL = 3,
          bool DROP_FAILED = false, bool CRC = false, bool BURSTS = false, int POSITION_BITS = 0,
          int INNER = 0>
class CaduDecoder {
  static_assert(C::INTERLEAVE <= 8, "a CADU's INTERLEAVE must be 1 to 8");
  static_assert(C::PARITY >= 2 && C::FRAME >= 16, "a CADU needs 2 parity symbols and 16 bytes");
  static_assert(!CRC || C::K * C::INTERLEAVE >= 3, "a frame with a CRC needs 3 bytes");
  static_assert(TOLERANCE >= 0 && TOLERANCE <= 4, "TOLERANCE must be 0 to 4");
  static_assert(FLYWHEEL >= 0 && FLYWHEEL <= 15, "FLYWHEEL must be 0 to 15");
  static_assert(POSITION_BITS >= 0 && POSITION_BITS <= 20, "POSITION_BITS must be 0 to 20");

  using Receiver = links::CaduReceiver<C, POSITION_BITS, links::FixedWords<C, true>>;

  static constexpr links::Settings settings() {
    links::Settings set = links::settings_of<C>();
    set.randomizer = links::randomizer_of<RANDOMIZER>();
    set.tolerance = TOLERANCE;
    set.flywheel = FLYWHEEL;
    set.crc = CRC;
    set.drop_failed = DROP_FAILED;
    set.bursts = BURSTS || INNER != 0;
    set.inner = INNER;
    return set;
  }

 public:
  using In = links::LinkIn;
  using Out = typename Receiver::Out;

  struct State {
    typename Receiver::State receiver;
  };
  using Memory = typename Receiver::Memory;

  static State next(const State& s, const In& in, UInt<5> advance = 8) {
    constexpr links::Settings kSettings = settings();
    return {Receiver::next(s.receiver, in, advance, kSettings)};
  }

  static void access(State& s, Memory& memory) { Receiver::access(s.receiver, memory); }
  static Out out(const State& s) { return Receiver::out(s.receiver); }
};

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
