// Reed-Solomon decoder, AXI4-Stream. See docs/cores.md for its use and docs/architecture.md for why
// it is built this way.
//
// Once a frame is in, each stage takes a fixed number of clocks, and one enable stops them all when
// the sink stalls. So the stages need no handshakes, and the buffers are sized at compile time.
#pragma once

#include <rsfec/hls/blocks/chien.hpp>
#include <rsfec/hls/blocks/corrector.hpp>
#include <rsfec/hls/blocks/deinterleaver.hpp>
#include <rsfec/hls/blocks/forney.hpp>
#include <rsfec/hls/blocks/frame_buffer.hpp>
#include <rsfec/hls/blocks/framer.hpp>
#include <rsfec/hls/blocks/readout.hpp>
#include <rsfec/hls/blocks/scan.hpp>
#include <rsfec/hls/blocks/schedule.hpp>
#include <rsfec/hls/blocks/skid.hpp>
#include <rsfec/hls/blocks/solver_bank.hpp>
#include <rsfec/hls/blocks/syndrome.hpp>
#include <rsfec/hls/blocks/tag_queue.hpp>
#include <rsfec/hls/blocks/verdict.hpp>
#include <rsfec/hls/config.hpp>

namespace rsfec {
namespace hls {

template <class C, bool ERASURES = false, bool KEEP_PARITY = false, bool CUT_THROUGH = false>
class Decoder {
  static_assert(!ERASURES || C::LANES == 1, "ERASURES needs one lane");

  using Plan = blocks::Schedule<C, ERASURES, CUT_THROUGH>;
  static constexpr int A = blocks::index_bits(C::FRAME);
  static constexpr int DEGREE = Plan::DEGREE;
  static constexpr bool INTERLEAVED = C::INTERLEAVE > 1;

  struct Marked {
    typename C::Symbols data;
    bool erased = false;
  };
  struct Roots {
    typename C::Flags root, nonzero;
  };
  struct ReadStart {
    bool start = false;
    blocks::Extent<C> extent;
  };

 public:
  // The blocks, as this core has them.
  using Framer = blocks::Framer<C, Plan::SLOT_BITS>;
  using Deinterleaver = blocks::Deinterleaver<C, Marked>;
  using Syndrome = blocks::Syndrome<C>;
  using MarkDelay = blocks::Delay<typename Syndrome::Marks, Plan::WIDE>;
  using ErasureList = blocks::ErasureList<C>;
  using SolverBank = blocks::SolverBank<C, ERASURES, Plan::FOLD, Plan::SOLVERS>;
  using Chien = blocks::Chien<C, DEGREE, Plan::EARLY>;
  using Forney = blocks::Forney<typename C::Field, Plan::WIDE>;
  using StartDelay = blocks::Delay<bool, Plan::SOLVED_TO_SCAN>;
  using RootDelay = blocks::Delay<Roots, Plan::ROOT_LAG>;
  using Extents =
      blocks::TagQueue<blocks::Extent<C>, blocks::ceil_div(Plan::FRAME_TO_SCAN, C::FRAME)>;
  using Findings =
      blocks::TagQueue<blocks::Findings<DEGREE>,
                       blocks::ceil_div(Plan::SOLVED_TO_SCAN + 2 + Plan::WIDE, C::BEATS)>;
  using Scan = blocks::Scan<C, Plan::EARLY, Plan::ERROR_SLOT_BITS>;
  using Verdict = blocks::Verdict<C, DEGREE, ERASURES>;
  using ReadDelay = blocks::Delay<ReadStart, Plan::WIDE>;
  using Readout = blocks::Readout<C, KEEP_PARITY ? 0 : C::PARITY * C::INTERLEAVE, Plan::SLOT_BITS>;
  using ReceivedBuffer = blocks::FrameBuffer<typename C::Symbols, Plan::SLOT_BITS + A>;
  using ErrorBuffer = blocks::FrameBuffer<typename C::Symbols, Plan::ERROR_SLOT_BITS + A>;
  using Corrector = blocks::Corrector<C, blocks::Status<DEGREE>, Plan::EARLY>;
  using Skid = blocks::Skid<typename Corrector::Payload, Plan::WIDE, true>;

  struct In {
    bool rst = false;
    Beat<C::M, C::LANES> s_axis;
    bool s_axis_tvalid = false;
    typename C::Flags s_axis_tuser;  ///< Erasure flags.
    bool m_axis_tready = false;
  };

  struct Out {
    bool s_axis_tready;
    Beat<C::M, C::LANES> m_axis;
    bool m_axis_tvalid;
    UInt<1 + blocks::index_bits(C::PARITY + 1)> m_axis_tuser;  ///< corrected << 1 | fail.
  };

  struct State {
    // Reset raises the enable, so the stages between the framer and the output register can reset
    // one clock later, under the enable. Their registers then need no enable-or-reset net.
    bool flush = false;
    typename Framer::State framer;
    typename Deinterleaver::State deinterleaver;
    typename MarkDelay::State mark_delay;
    typename Syndrome::State syndrome;
    typename ErasureList::State erasure_list;
    typename SolverBank::State solver_bank;
    typename Chien::State chien;
    Array<typename Forney::State, C::LANES> forney;
    typename StartDelay::State start_delay;
    typename RootDelay::State root_delay;
    typename Extents::State extents;
    typename Findings::State findings;
    typename Scan::State scan;
    typename Verdict::State verdict;
    typename ReadDelay::State read_delay;
    typename Readout::State readout;
    typename ReceivedBuffer::State received_buffer;
    typename ErrorBuffer::State error_buffer;
    typename Corrector::State corrector;
    typename Skid::State skid;
  };

  struct Memory {
    typename Deinterleaver::Memory deinterleaver;
    typename SolverBank::Memory solver_bank;
    typename Forney::Memory forney;
    typename ReceivedBuffer::Memory received_buffer;
    typename ErrorBuffer::Memory error_buffer;
  };

  static State next(const State& s, const In& in) {
    State n = s;
    n.flush = in.rst;
    send(s, in, n);  // first, because it settles the next clock's enable
    receive(s, in, n);
    search(s, n);
    return n;
  }

  static void access(State& s, Memory& memory) {
    if (INTERLEAVED) Deinterleaver::access(s.deinterleaver, memory.deinterleaver);
    SolverBank::access(s.solver_bank, memory.solver_bank);
    for (int l = 0; l < C::LANES; ++l) Forney::access(s.forney[l], memory.forney);
    ReceivedBuffer::access(s.received_buffer, memory.received_buffer);
    if (!Plan::EARLY) ErrorBuffer::access(s.error_buffer, memory.error_buffer);
  }

  static Out out(const State& s) {
    const auto& status = s.skid.beat.status;
    Out result{s.skid.ready && !s.framer.padding, s.skid.beat.beat, s.skid.valid,
               status.corrected << 1 | status.fail};
    result.m_axis.tkeep[0] = true;
    return result;
  }

 private:
  // From the input to the key equation.
  static void receive(const State& s, const In& in, State& n) {
    const bool enable = s.skid.ready;
    const auto& frame = s.framer;
    n.framer = Framer::next(
        frame, {in.rst, enable, in.s_axis, in.s_axis_tvalid, ERASURES && in.s_axis_tuser[0]});

    Marked word{frame.data, frame.erased};
    typename Syndrome::Marks marks = MarkDelay::delayed(s.mark_delay, {frame.valid, frame.last});
    bool valid_soon = Plan::WIDE ? frame.valid : Framer::offered(frame, in.s_axis_tvalid);
    n.mark_delay = MarkDelay::next(s.mark_delay, {s.flush, enable, {frame.valid, frame.last}});
    if (INTERLEAVED) {
      n.deinterleaver =
          Deinterleaver::next(s.deinterleaver, {s.flush, enable, frame.valid, frame.last, word});
      word = s.deinterleaver.data;
      marks = {s.deinterleaver.valid, s.deinterleaver.last};
      valid_soon = s.deinterleaver.valid_soon;
    }

    n.syndrome =
        Syndrome::next(s.syndrome, {s.flush, enable, n.skid.ready, valid_soon, marks, word.data});
    if (ERASURES) {
      n.erasure_list = ErasureList::next(s.erasure_list,
                                         {s.flush, enable, marks.valid, marks.last, word.erased});
    }
    n.solver_bank = SolverBank::next(
        s.solver_bank, {s.flush, enable, n.skid.ready, Syndrome::finishing(s.syndrome, marks),
                        s.syndrome.syndromes, s.erasure_list.list});
  }

  // Error positions and values, and the verdict.
  static void search(const State& s, State& n) {
    const bool enable = s.skid.ready;
    const bool solved = SolverBank::done(s.solver_bank);
    const auto solution = SolverBank::out(s.solver_bank);
    n.chien = Chien::next(s.chien, {enable, solved, solution.locator, solution.evaluator});

    Roots roots;
    for (int l = 0; l < C::LANES; ++l) {
      n.forney[l] = Forney::next(s.forney[l], {enable, s.chien.even.sums[l], s.chien.odd.sums[l],
                                               s.chien.numerator.sums[l]});
      roots.root[l] = s.forney[l].root;
      roots.nonzero[l] = s.forney[l].nonzero;
    }
    const Roots late = RootDelay::delayed(s.root_delay, roots);

    n.start_delay = StartDelay::next(s.start_delay, {s.flush, enable, solved});
    n.root_delay = RootDelay::next(s.root_delay, {false, enable, roots});
    n.extents = Extents::next(s.extents, {s.flush, enable, s.framer.last, s.framer.extent,
                                          Scan::block_start(s.scan, scan_start(s))});
    n.findings = Findings::next(
        s.findings, {s.flush, enable, solved, solution.findings, Verdict::take(s.verdict)});
    n.scan = Scan::next(s.scan, {s.flush, enable, scan_start(s), Extents::oldest(s.extents)});
    n.verdict = Verdict::next(s.verdict, {s.flush,
                                          enable,
                                          {s.scan.first, s.scan.extent.too_short},
                                          {s.scan.last, Scan::block_last(s.scan)},
                                          s.scan.inside_block,
                                          late.root,
                                          late.nonzero,
                                          Findings::oldest(s.findings)});
  }

  // The buffers and the output.
  static void send(const State& s, const In& in, State& n) {
    const bool enable = s.skid.ready;
    typename C::Symbols errors;
    for (int l = 0; l < C::LANES; ++l) errors[l] = s.forney[l].error;
    errors = blocks::convert<C>(errors, blocks::kToDual);

    const ReadStart ready = Plan::EARLY ? ReadStart{scan_start(s), Extents::oldest(s.extents)}
                                        : ReadStart{Scan::block_last(s.scan), s.scan.extent};
    const ReadStart read = ReadDelay::delayed(s.read_delay, ready);
    n.read_delay = ReadDelay::next(s.read_delay, {s.flush, enable, ready});
    n.readout = Readout::next(s.readout, {s.flush, enable, read.start, read.extent});

    // It stores the input on every clock; an index moves on once its real beat is in.
    const unsigned read_address = s.readout.slot << A | s.readout.index;
    n.received_buffer = ReceivedBuffer::next(
        s.received_buffer,
        {enable, true, s.framer.slot << A | s.framer.index, in.s_axis.tdata, read_address});
    if (!Plan::EARLY) {
      n.error_buffer = ErrorBuffer::next(
          s.error_buffer,
          {enable, s.scan.valid, s.scan.slot << A | s.scan.index, errors, read_address});
      errors = s.error_buffer.data;
    }

    const typename Corrector::In beat{
        s.flush,           enable,
        s.readout.valid,   {s.received_buffer.data, s.readout.keep, s.readout.last},
        s.readout.refused, errors,
        s.verdict.done,    s.verdict.statuses[0]};
    const auto corrected = Corrector::out(s.corrector, beat);
    n.corrector = Corrector::next(s.corrector, beat);
    n.skid = Skid::next(s.skid, {in.rst, corrected.valid, corrected.payload, in.m_axis_tready});
  }

  static bool scan_start(const State& s) { return StartDelay::delayed(s.start_delay, false); }
};

}  // namespace hls
}  // namespace rsfec
