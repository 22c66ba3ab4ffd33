// The flex decoder's last stage: it keeps the received symbols and their errors end to end in two
// rings, and sends their sum once a word is judged. Its output register makes the enable of every
// stage.
#pragma once

#include <rsfec/hls/flex/flex_search.hpp>
#include <rsfec/hls/prim/skid.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class C, class Plan, class Id>
struct FlexOutput {
  using Symbol = typename C::Symbol;
  using Address = UInt<Plan::ADDRESS_BITS>;
  using Status = typename FlexSearch<C, Plan>::Status;
  using Walk = blocks::Walk<typename C::Index>;

  struct Extent {
    typename C::Index last_index;
    Parity<C> dropped;  // symbols at the word's end that do not go out
  };
  struct Received {
    Symbol symbol;
    Id id;
  };
  struct Marks {
    bool valid = false;
    bool last = false;
  };
  struct Payload {
    Symbol data;
    Id id;
    bool last = false;
    Status status;
  };
  /// With no search, the word's extent is still there when its verdict comes.
  struct Check {
    Extent extent;
    bool fail = false;
  };

  using Extents = WordQueue<Extent, Plan::WORD_BITS>;
  using Statuses = WordQueue<Status, Plan::WORD_BITS>;
  using Checks = WordQueue<Check, Plan::WORD_BITS>;
  using MarkDelay = Delay<Marks, 2>;
  template <class Word, class Owner>
  using Ring = FrameBuffer<Word, Plan::ADDRESS_BITS, 1 << Plan::ADDRESS_BITS, Owner>;
  using ReceivedBuffer = Ring<Received, Received>;
  using ErrorBuffer = Ring<Symbol, FlexOutput>;
  using Skid = blocks::Skid<Payload, false, true>;

  struct In {
    bool rst;
    bool flush;
    Address write_address;  // of the decoder's input
    Received received;
    bool arrived;  // a word is in
    Extent extent;
    typename FlexSearch<C, Plan>::Out searched;
    bool tready;
  };

  struct State {
    typename Extents::State extents;
    typename Statuses::State statuses;
    typename Checks::State checks;
    typename Walk::State walk;
    Address address;
    Parity<C> stop;  // the symbols left after the last that goes out
    bool sending = false;
    Status status;
    typename MarkDelay::State mark_delay;
    typename ReceivedBuffer::State received_buffer;
    typename ErrorBuffer::State error_buffer;
    typename Skid::State skid;
  };

  struct Memory {
    typename Extents::Memory extents;
    typename Statuses::Memory statuses;
    typename Checks::Memory checks;
    typename ReceivedBuffer::Memory received_buffer;
    typename ErrorBuffer::Memory error_buffer;
  };

  static State next(const State& s, const In& in) {
    const bool enable = s.skid.ready, pop = s.walk.pop;
    const auto& scan = in.searched;
    const bool ends = s.walk.left == s.stop;

    State n = s;
    Extent extent = Checks::oldest(s.checks).extent;
    Status status{Checks::oldest(s.checks).fail, {}, {}, {}};
    if (Plan::CORRECTS) {
      n.extents = Extents::next(s.extents, {in.flush, enable, in.arrived, in.extent, pop});
      n.statuses = Statuses::next(s.statuses, {in.flush, enable, scan.judged, scan.status, pop});
      extent = Extents::oldest(s.extents);
      status = Statuses::oldest(s.statuses);
    } else {
      n.checks = Checks::next(s.checks,
                              {in.flush, enable, scan.judged, {in.extent, scan.status.fail}, pop});
    }
    const bool offered = Plan::CORRECTS ? s.statuses.valid : s.checks.valid;
    n.walk = Walk::next(s.walk, {in.flush, enable, offered, extent.last_index});

    if (enable) {
      n.address = in.flush ? 0 : s.address + s.walk.active;
      if (s.walk.start) n.stop = extent.dropped;
      n.sending = !in.flush && (s.walk.start || (s.sending && !ends));
      // A failed word reports nothing else.
      if (pop) n.status = status.fail ? Status{true, {}, {}, {}} : status;
    }
    n.mark_delay = MarkDelay::next(s.mark_delay, {in.flush, enable, {s.sending, ends}});

    // The input is stored on every clock, and its address moves on once the real beat is in.
    n.received_buffer = ReceivedBuffer::next(
        s.received_buffer, {enable, true, in.write_address, in.received, s.address});
    const Received& received = s.received_buffer.data;
    Symbol data = received.symbol;
    if (Plan::CORRECTS) {
      n.error_buffer = ErrorBuffer::next(
          s.error_buffer,
          {enable, scan.error_valid, scan.error_address, scan.line_error, s.address});
      if (!s.status.fail) data = data ^ s.error_buffer.data;
    }

    const Marks marks = MarkDelay::delayed(s.mark_delay, {});
    n.skid = Skid::next(
        s.skid, {in.rst, marks.valid, {data, received.id, marks.last, s.status}, in.tready});
    return n;
  }

  static void access(State& s, Memory& memory) {
    ReceivedBuffer::access(s.received_buffer, memory.received_buffer);
    if (Plan::CORRECTS) {
      Extents::access(s.extents, memory.extents);
      Statuses::access(s.statuses, memory.statuses);
      ErrorBuffer::access(s.error_buffer, memory.error_buffer);
    } else {
      Checks::access(s.checks, memory.checks);
    }
  }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
