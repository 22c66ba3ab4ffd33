// The transmit half of the 25G Ethernet RS-FEC sublayer, IEEE 802.3 Clause 108: from a PCS's
// scrambled blocks to the line. See docs/ethernet.md.
#pragma once

#include <rsfec/hls/links/ethernet/deleter.hpp>
#include <rsfec/hls/links/ethernet/descrambler.hpp>
#include <rsfec/hls/links/ethernet/joiner.hpp>
#include <rsfec/hls/links/ethernet/prompt_encoder.hpp>
#include <rsfec/hls/links/ethernet/queue.hpp>
#include <rsfec/hls/links/ethernet/scrambler.hpp>
#include <rsfec/hls/links/ethernet/splitter.hpp>
#include <rsfec/hls/links/ethernet/symbols.hpp>
#include <rsfec/hls/links/ethernet/transcoder.hpp>
#include <rsfec/hls/links/ethernet/tx_gearbox.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

using Kr4Encoder = PromptEncoder<Kr4>;

/// Only the proof gives it another Core.
template <int MARKER_SPACING = 1024, class Core = Kr4Encoder>
class Tx {
  static_assert(MARKER_SPACING >= 2 && MARKER_SPACING <= 1024, "MARKER_SPACING must be 2 to 1024");

  using Room = Deleter<20 * MARKER_SPACING>;
  using Slots = Queue<20 * MARKER_SPACING>;
  using MarkerDelay = blocks::Delay<bool, 4>;

 public:
  struct In {
    bool rst = false;
    Wide<256> pcs_data;  ///< Four blocks, the first in the low bits, on 20 clocks in 33.
    UInt<8> pcs_header;
    bool pcs_valid = false;
  };

  struct Out {
    bool pcs_pace = false;    ///< High that often, for a PCS that has no pace of its own.
    LineWord line_data;       ///< Bit 0 first.
    bool line_valid = false;  ///< Rises with the first codeword, and stays.
    bool slipped = false;     ///< Blocks came too fast or too slowly, and some are lost.
  };

  struct State {
    Descrambler::State descrambler;
    Splitter::State splitter;
    typename Room::State deleter;
    typename Slots::State queue;
    Joiner::State joiner;
    Scrambler::State scrambler;
    MarkerDelay::State marker_delay;
    Transcoder::State transcoder;
    TxGearbox::State gearbox;
    typename Core::State encoder;
    Cadence pace;
    bool pcs_pace = false, line_valid = false;
    LineWord line_data;
  };

  struct Memory {
    typename Slots::Memory queue;
    typename Core::Memory encoder;
  };

  static State next(const State& s, const In& in) {
    State n;

    // 1. In the PCS's time: make room for the markers.
    n.descrambler =
        Descrambler::next(s.descrambler, in.rst, {in.pcs_valid, in.pcs_header, in.pcs_data});
    n.splitter = Splitter::next(s.splitter, in.rst, s.descrambler.blocks);
    n.deleter = Room::next(s.deleter, {in.rst, s.queue.slipped, s.splitter.valid,
                                       s.splitter.columns, s.splitter.spare});

    // 2. In the line's time: blocks again, and then groups.
    n.queue = Slots::next(s.queue, {in.rst, Room::valid(s.deleter), Room::columns(s.deleter)});
    n.joiner =
        Joiner::next(s.joiner, {in.rst, s.queue.valid, s.queue.starved, s.queue.buffer.read_data});
    n.scrambler = Scrambler::next(s.scrambler, in.rst, s.joiner.blocks);
    n.marker_delay = MarkerDelay::next(s.marker_delay, {in.rst, true, s.queue.marker});
    n.transcoder = Transcoder::next(
        s.transcoder, in.rst, MarkerDelay::delayed(s.marker_delay, false), s.scrambler.blocks);

    // 3. Codewords. The parity fills a message's last beat, so the encoder's input never waits.
    n.gearbox = TxGearbox::next(s.gearbox, in.rst, s.transcoder.valid, s.transcoder.group);
    const TxGearbox::Flags message = TxGearbox::flags(s.gearbox);
    n.encoder = Core::next(
        s.encoder, {in.rst, message.valid, message.last, to_symbols(TxGearbox::beat(s.gearbox))});
    const typename Core::Out word = Core::out(s.encoder);
    n.pace = s.pace.next(in.rst, true);
    n.pcs_pace = !in.rst && s.pace.ends;
    n.line_valid = !in.rst && word.valid;
    if (n.line_valid) n.line_data = from_symbols(word.data);
    return n;
  }

  static void access(State& s, Memory& memory) {
    Slots::access(s.queue, memory.queue);
    Core::access(s.encoder, memory.encoder);
  }

  static Out out(const State& s) {
    return {s.pcs_pace, s.line_data, s.line_valid, s.queue.slipped};
  }
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
