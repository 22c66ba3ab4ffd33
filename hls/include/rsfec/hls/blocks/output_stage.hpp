// The decoder's last stage: it stores the received symbols and their errors until a block is
// released, and sends their sum. Its output register makes the enable of every stage.
#pragma once

#include <rsfec/hls/blocks/corrector.hpp>
#include <rsfec/hls/blocks/readout.hpp>
#include <rsfec/hls/blocks/search_stage.hpp>
#include <rsfec/hls/prim/mirror_buffer.hpp>
#include <rsfec/hls/prim/ring_buffer.hpp>
#include <rsfec/hls/prim/skid.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C, class Plan, bool KEEP_PARITY>
struct OutputStage {
  static constexpr int A = index_bits(C::FRAME);
  static constexpr int DROP = KEEP_PARITY ? 0 : C::PARITY * C::INTERLEAVE;
  // The buffers are addressed by slot and index, which takes no logic, unless words take turns in
  // a lane: then they are large enough to be worth packing. Either way the input is stored on every
  // clock, and its address moves on once the real beat is in.
  static constexpr bool PACKED = C::TURNS > 1;

  using Symbols = typename C::Symbols;
  using ReadDelay = Delay<Release<C>, Plan::WIDE>;
  using Readout = blocks::Readout<C, DROP, Plan::SLOT_BITS>;
  using RingBuffer = blocks::RingBuffer<C, PACKED ? C::FRAME + Plan::FRAME_TO_READ + 1 : 2>;
  using MirrorBuffer = blocks::MirrorBuffer<C, PACKED ? C::FRAME - DROP / C::LANES : 1>;
  struct Received;
  struct Errors;
  template <int BITS, class Owner>
  using Slots = FrameBuffer<Symbols, PACKED ? 1 : BITS + A, PACKED ? 2 : 1 << (BITS + A), Owner>;
  using ReceivedBuffer = Slots<Plan::SLOT_BITS, Received>;
  using ErrorBuffer = Slots<Plan::ERROR_SLOT_BITS, Errors>;
  using Corrector = blocks::Corrector<C, Status<Plan::DEGREE>, Plan::EARLY>;
  using Skid = blocks::Skid<typename Corrector::Payload, true, true>;

  struct In {
    bool rst;
    bool flush;

    // The decoder's input, and its place.
    bool frame_offered;
    UInt<Plan::SLOT_BITS> frame_slot;
    typename C::Index frame_index;
    Symbols symbols;

    Searched<C, Plan> searched;
    bool tready;
  };

  struct State {
    typename ReadDelay::State read_delay;
    typename Readout::State readout;
    typename RingBuffer::State ring_buffer;
    typename MirrorBuffer::State mirror_buffer;
    typename ReceivedBuffer::State received_buffer;
    typename ErrorBuffer::State error_buffer;
    typename Corrector::State corrector;
    typename Skid::State skid;
  };

  struct Memory {
    typename RingBuffer::Memory ring_buffer;
    typename MirrorBuffer::Memory mirror_buffer;
    typename ReceivedBuffer::Memory received_buffer;
    typename ErrorBuffer::Memory error_buffer;
  };

  static Symbols received(const State& s) {
    if (PACKED) return s.ring_buffer.frames.data;
    return s.received_buffer.data;
  }

  static State next(const State& s, const In& in) {
    const bool enable = s.skid.ready;
    const auto& scan = in.searched;
    const Release<C> read = ReadDelay::delayed(s.read_delay, scan.release);

    State n = s;
    n.read_delay = ReadDelay::next(s.read_delay, {in.flush, enable, scan.release});
    n.readout = Readout::next(s.readout, {in.flush, enable, read.start, read.extent});

    Symbols errors = scan.errors;
    if (PACKED) {
      n.ring_buffer = RingBuffer::next(s.ring_buffer, {in.rst, in.flush, enable, in.frame_offered,
                                                       in.symbols, read.start, s.readout.index});
      n.mirror_buffer = MirrorBuffer::next(s.mirror_buffer, {enable, scan.valid, scan.slot != 0,
                                                             scan.index, scan.errors, read.start});
      errors = s.mirror_buffer.frames.data;
    } else {
      const unsigned read_address = s.readout.slot << A | s.readout.index;
      n.received_buffer = ReceivedBuffer::next(
          s.received_buffer,
          {enable, true, in.frame_slot << A | in.frame_index, in.symbols, read_address});
      if (!Plan::EARLY) {
        n.error_buffer = ErrorBuffer::next(
            s.error_buffer,
            {enable, scan.valid, scan.slot << A | scan.index, scan.errors, read_address});
        errors = s.error_buffer.data;
      }
    }

    const typename Corrector::In beat{
        in.flush,          enable, s.readout.valid, {received(s), s.readout.keep, s.readout.last},
        s.readout.refused, errors, scan.judged,     scan.status};
    const auto corrected = Corrector::out(s.corrector, beat);
    n.corrector = Corrector::next(s.corrector, beat);
    n.skid = Skid::next(s.skid, {in.rst, corrected.valid, corrected.payload, in.tready});
    return n;
  }

  static void access(State& s, Memory& memory) {
    if (PACKED) {
      RingBuffer::access(s.ring_buffer, memory.ring_buffer);
      MirrorBuffer::access(s.mirror_buffer, memory.mirror_buffer);
    } else {
      ReceivedBuffer::access(s.received_buffer, memory.received_buffer);
      if (!Plan::EARLY) ErrorBuffer::access(s.error_buffer, memory.error_buffer);
    }
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
