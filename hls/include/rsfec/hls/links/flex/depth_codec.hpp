// The CCSDS codes at any depth and length: a block's words go one by one through the fixed core for
// E = 16 or the one for E = 8. A decoder gives whole blocks.
#pragma once

#include <rsfec/hls/decoder.hpp>
#include <rsfec/hls/encoder.hpp>
#include <rsfec/hls/links/flex/transposer.hpp>
#include <rsfec/hls/prim/optional.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal. W is the width of a block's count of corrections.
template <bool DECODER, int MAX_DEPTH, bool WITH_E16, bool WITH_E8, int W>
struct DepthCodec {
  static constexpr int WORDS = 1;  // the first beat has the whole block's verdict

  template <int E, bool DUAL = false>
  using Code = Config<8, 0x187, 128 - E, 11, 255, 255 - 2 * E, DUAL>;
  template <int E, bool PRESENT>
  using Core = blocks::Optional<
      PRESENT, std::conditional_t<DECODER, Decoder<Code<E>, false, true>, Encoder<Code<E>>>>;
  using Strong = Core<16, WITH_E16>;
  using Weak = Core<8, WITH_E8>;
  using Split = Transposer<MAX_DEPTH, false, 1, DepthCodec, DECODER>;
  using Merge = Transposer<MAX_DEPTH, true, W + 1, DepthCodec>;

  using In = typename Encoder<Code<16>>::In;

  struct Out {
    bool s_axis_tready;
    Beat<8, 1> m_axis;
    bool m_axis_tvalid;
    UInt<W + 1> m_axis_tuser;
  };

  struct State {
    UInt<W + 1> so_far;
    typename Split::State split;
    typename Strong::State core_0;
    typename Weak::State core_1;
    typename Merge::State merge;
  };

  struct Memory {
    typename Split::Memory split;
    typename Strong::Memory core_0;
    typename Weak::Memory core_1;
    typename Merge::Memory merge;
  };

  template <class Ports>
  static auto verdict_of(const Ports& ports, int) -> decltype(unsigned{ports.m_axis_tuser}) {
    return ports.m_axis_tuser;
  }
  template <class Ports>
  static unsigned verdict_of(const Ports& /*ports*/, long) {
    return 0;
  }

  template <class Chosen>
  static typename Chosen::State step(const typename Chosen::State& core, const State& s, bool rst,
                                     bool chosen) {
    typename Chosen::In offer;
    offer.rst = rst;
    offer.s_axis = {{{s.split.skid.beat.data}}, {{true}}, s.split.skid.beat.last};
    offer.s_axis_tvalid = s.split.skid.valid && chosen && !rst;
    offer.m_axis_tready = Merge::ready(s.merge);
    return Chosen::next(core, offer);
  }

  static Byte converted(Byte byte, bool dual, const Factor<8>& map) {
    const Byte image = blocks::convert<Code<16, true>>({{byte}}, map)[0];
    return dual ? unsigned{image} : unsigned{byte};
  }

  static State next(const State& s, const In& in, const Settings& set) {
    const auto strong = Strong::out(s.core_0);
    const auto weak = Weak::out(s.core_1);
    const bool second = WITH_E16 && WITH_E8 ? set.e8 : WITH_E8;
    const bool valid = strong.m_axis_tvalid || weak.m_axis_tvalid;
    const Byte coded = second ? unsigned{weak.m_axis.tdata[0]} : unsigned{strong.m_axis.tdata[0]};
    const unsigned verdict = second ? verdict_of(weak, 0) : verdict_of(strong, 0);
    const UInt<W + 1> sum = ((s.so_far >> 1) + (verdict >> 1)) << 1 | ((s.so_far | verdict) & 1);
    const BlockShape block{set.depth, set.word, set.block},
        frame{set.depth, set.message, set.frame};

    State n = s;
    n.split = Split::next(
        s.split, {in.rst, DECODER ? block : frame,
                  converted(in.s_axis.tdata[0], set.dual, blocks::kFromDual), in.s_axis_tvalid, 0,
                  second ? weak.s_axis_tready : strong.s_axis_tready});
    n.core_0 = step<Strong>(s.core_0, s, in.rst, !second);
    n.core_1 = step<Weak>(s.core_1, s, in.rst, second);
    n.merge = Merge::next(s.merge, {in.rst, block, converted(coded, set.dual, blocks::kToDual),
                                    valid, sum, in.m_axis_tready});
    if (valid && Merge::ready(s.merge) && s.merge.writer.word_ends) {
      n.so_far = s.merge.writer.block_ends ? 0 : unsigned{sum};
    }
    if (in.rst || !DECODER) n.so_far = 0;
    return n;
  }

  static void access(State& s, Memory& memory) {
    Split::access(s.split, memory.split);
    Strong::access(s.core_0, memory.core_0);
    Weak::access(s.core_1, memory.core_1);
    Merge::access(s.merge, memory.merge);
  }

  static Out out(const State& s) {
    const auto& skid = s.merge.skid;
    return {Split::ready(s.split),
            {{{skid.beat.data}}, {{true}}, skid.beat.last},
            skid.valid,
            skid.beat.tag};
  }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
