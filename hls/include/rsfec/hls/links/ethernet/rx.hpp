// The receive half of the 25G Ethernet RS-FEC sublayer, IEEE 802.3 Clause 108: from the line to a
// PCS's scrambled blocks. See docs/ethernet.md.
#pragma once

#include <rsfec/hls/links/ethernet/aligner.hpp>
#include <rsfec/hls/links/ethernet/descrambler.hpp>
#include <rsfec/hls/links/ethernet/inserter.hpp>
#include <rsfec/hls/links/ethernet/monitor.hpp>
#include <rsfec/hls/links/ethernet/prompt_decoder.hpp>
#include <rsfec/hls/links/ethernet/rx_gearbox.hpp>
#include <rsfec/hls/links/ethernet/scrambler.hpp>
#include <rsfec/hls/links/ethernet/symbols.hpp>
#include <rsfec/hls/links/ethernet/untranscoder.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

using Kr4Decoder = PromptDecoder<Kr4>;

/// All of Rx, with the ports that the RTL's wrapper needs besides. It is internal, and only the
/// proof gives it another Core.
template <int MARKER_SPACING, class Core>
class RxPath {
  static_assert(MARKER_SPACING >= 2 && MARKER_SPACING <= 1024, "MARKER_SPACING must be 2 to 1024");

  using Words = Aligner<MARKER_SPACING>;
  using Judge = Monitor<MARKER_SPACING>;
  using TagDelay = blocks::Delay<GroupTag, 3>;
  using RoomDelay = blocks::Delay<bool, 3 + 3 + 1 + 1>;
  using LiveDelay = blocks::Delay<bool, 4 + 3 + 1 + 3 + 2>;

 public:
  struct In {
    bool rst;
    LineWord line_data;
    bool unmarked;  ///< The blocks of a failed word keep their headers.
  };

  struct Out {
    Wide<256> pcs_data;
    UInt<8> pcs_header;
    bool pcs_valid, locked;
    Wide<32> corrected_words, failed_words, symbol_errors;
    /// What those grow by in this clock.
    bool count_corrected, count_failed;
    UInt<4> count_symbols;
  };

  struct State {
    typename Words::State aligner;
    typename Core::State decoder;
    RxGearbox::State gearbox;
    typename Judge::State monitor;
    TagDelay::State tag_delay;
    Untranscoder::State untranscoder;
    Descrambler::State descrambler;
    RoomDelay::State room_delay;
    Inserter::State inserter;
    Scrambler::State scrambler;
    LiveDelay::State live_delay;
    Cadence pace;
    Blocks pcs;
    bool locked = false;
    UInt<5> owed;  // signed
  };

  using Memory = typename Core::Memory;

  static State next(const State& s, const In& in) {
    const bool flush = s.aligner.flush;
    State n;

    // 1. Codewords, and their messages.
    n.aligner = Words::next(s.aligner, {in.rst, in.line_data, s.monitor.word_taken});
    n.decoder = Core::next(s.decoder, {flush, s.aligner.valid, to_symbols(Words::beat(s.aligner))});
    const typename Core::Out decoded = Core::out(s.decoder);
    const LineWord message = from_symbols(decoded.data);

    // 2. Groups, and what is to become of each.
    n.gearbox = RxGearbox::next(s.gearbox, flush, decoded.valid, message);
    n.monitor = Judge::next(
        s.monitor, {in.rst, flush, decoded.valid, decoded.last, message, decoded.fail,
                    decoded.corrected.bits, RxGearbox::group_soon(s.gearbox), in.unmarked});
    n.tag_delay = TagDelay::next(s.tag_delay, {flush, true, s.monitor.tag});
    const GroupTag tag = TagDelay::delayed(s.tag_delay, {});

    // 3. Blocks, with idles in the markers' place.
    n.untranscoder = Untranscoder::next(
        s.untranscoder,
        {flush, tag.carries, RxGearbox::group(s.gearbox), tag.spoil_first, tag.spoil_last});
    n.descrambler = Descrambler::next(s.descrambler, flush, s.untranscoder.blocks);
    n.room_delay = RoomDelay::next(s.room_delay, {flush, true, s.monitor.leaves_room});
    n.inserter = Inserter::next(s.inserter, flush, RoomDelay::delayed(s.room_delay, false),
                                s.descrambler.blocks);
    n.scrambler = Scrambler::next(s.scrambler, flush, s.inserter.blocks);

    // 4. Without lock the PCS gets invalid headers at the same pace, and so reports a fault. The
    // pace first makes up for the beats that lock left it ahead or behind.
    n.live_delay = LiveDelay::next(s.live_delay, {in.rst || flush, true, s.monitor.live});
    n.pace = s.pace.next(in.rst, true);
    n.locked = !in.rst && LiveDelay::delayed(s.live_delay, false) &&
               (s.locked || s.scrambler.blocks.valid);
    n.pcs.valid = !in.rst && (s.owed == 0 ? s.pace.ends : s.owed < 16);
    if (n.locked) n.pcs = s.scrambler.blocks;
    n.owed = in.rst ? 0 : s.owed + s.pace.ends - n.pcs.valid;
    return n;
  }

  static void access(State& s, Memory& memory) { Core::access(s.decoder, memory); }

  static Out out(const State& s) {
    return {s.pcs.data,
            s.pcs.header,
            s.pcs.valid,
            s.locked,
            s.monitor.corrected_words,
            s.monitor.failed_words,
            s.monitor.symbol_errors,
            s.monitor.count_corrected,
            s.monitor.count_failed,
            s.monitor.count_symbols};
  }
};

template <int MARKER_SPACING = 1024, class Core = Kr4Decoder>
class Rx {
  using Path = RxPath<MARKER_SPACING, Core>;

 public:
  struct In {
    bool rst = false;
    LineWord line_data;  ///< Bit 0 first, at any offset.
  };

  struct Out {
    /// Four blocks, the first in the low bits, on 20 clocks in 33. They are zeros without lock.
    Wide<256> pcs_data;
    UInt<8> pcs_header;
    bool pcs_valid = false;
    bool locked = false;
    /// Of the words in lock, since reset. They wrap.
    Wide<32> corrected_words, failed_words, symbol_errors;
  };

  using State = typename Path::State;
  using Memory = typename Path::Memory;

  static State next(const State& s, const In& in) {
    return Path::next(s, {in.rst, in.line_data, false});
  }

  static void access(State& s, Memory& memory) { Path::access(s, memory); }

  static Out out(const State& s) {
    const auto all = Path::out(s);
    return {all.pcs_data,        all.pcs_header,   all.pcs_valid,    all.locked,
            all.corrected_words, all.failed_words, all.symbol_errors};
  }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
