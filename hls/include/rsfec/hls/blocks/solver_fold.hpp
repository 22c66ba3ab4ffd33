// The folding of BerlekampMassey: its schedule, and its two arrays as rings of FOLD rows
// that move down one row a clock, past ROW multiplier pairs.
//
// The auxiliary array starts at zero, which Massey's algorithm allows and which saves the top cell
// and a load path.
#pragma once

#include <type_traits>

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/prim/delay.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

/// With ON_SWAP, auxiliary_next and the scale count only on a swap.
template <class C, bool ERASURES, int FOLD, int ROW, bool FLEX, int DEGREE, bool ON_SWAP>
struct SolverFold {
  static constexpr int CELLS = ROW * FOLD;
  static constexpr int TAIL = CELLS - ROW;
  static constexpr int FIRST = ERASURES ? 2 : 0;  // iteration, which saves the solver an adder

  using Symbol = typename C::Symbol;
  using Row = Array<Symbol, ROW>;
  using Iteration = UInt<index_bits(C::PARITY)>;
  using Phase = UInt<index_bits(FOLD)>;
  using Parity = UInt<index_bits(C::PARITY + 1)>;

  // The other rows of the auxiliary array are only a delay, so a long one goes into RAM.
  using Owner = std::conditional_t<C::GROUPS == 1, SolverFold, void>;
  using Buffer = WordBuffer<Row, index_bits(FOLD), 1 << index_bits(FOLD), Owner>;
  using Registers = Delay<Row, FOLD - 1>;
  using Rows = std::conditional_t<(FOLD >= 9), Buffer, Registers>;
  using Memory = typename Rows::Memory;

  struct In {
    bool flush;
    bool enable;
    bool enable_next;
    bool start_soon;
    Array<Symbol, C::PARITY> syndromes;
    bool erasing;
    // What the recurrence makes of a row: the new cells are scaled + updates.
    Row scaled, updates, auxiliary_next;
    Parity parity;
    bool swap;
  };

  struct State {
    // The schedule.
    bool start = false;
    bool renew = false;  // enable && boundary, as a register because of its fan-out
    Iteration iteration;
    bool done = false;
    bool busy = false;
    Phase ahead;             // the phase, which is the row at the multipliers, in two clocks
    bool wrap_soon = false;  // the last two phases of an iteration
    bool wrap = false;
    bool restart = false;   // no swap can have filled the auxiliary array yet
    bool blank = false;     // with ON_SWAP: none has, and it counts as zero
    bool exchange = false;  // renew && (start || swap), likewise a register
    Parity left;            // with FLEX: the iterations after this one
    bool none_left = false;

    // The cells. In a folded array the top row is the sum of two registers, one for each product,
    // which takes the adder out of the path.
    Array<Symbol, CELLS> ring;
    Row addend;
    Symbol upper;  // cell ROW, but zero in the last phase, when that is cell 0

    Row auxiliary;  // its current row
    Phase phase, phase_next;
    typename Rows::State rows;
  };

  static Symbol cell(const State& s, int i) {
    return i < TAIL ? s.ring[i] : Symbol(s.ring[i] ^ s.addend[i - TAIL]);
  }

  /// cells[i+1], for the i of this row.
  static Symbol above(const State& s, int i) { return i + 1 < ROW ? cell(s, i + 1) : s.upper; }

  /// Cell i of x^(parity + DEGREE).
  static bool marker(const In& in, int i) {
    const bool fits = i > DEGREE && i <= DEGREE + C::PARITY;
    return FLEX ? fits && in.parity == Parity(i - DEGREE) : i == C::PARITY + DEGREE;
  }

  static Symbol loaded(const In& in, int i) {
    return (i < C::PARITY ? in.syndromes[i] : Symbol()) | marker(in, i);
  }

  static bool finishing(const State& s) {
    return s.busy && s.wrap &&
           (FLEX ? s.none_left : s.iteration == Iteration(FIRST + C::PARITY - 1));
  }

  /// As renew, but with ON_SWAP only at a start or a swap.
  static bool rescale(const State& s) { return ON_SWAP ? s.exchange : s.renew; }

  static Symbol moved(const State& s, const In& in, int i) {
    return i < TAIL ? cell(s, i + ROW) : Symbol(in.scaled[i - TAIL] ^ in.updates[i - TAIL]);
  }

  static Symbol cell_next(const State& s, const In& in, int i) {
    if (i >= CELLS) return {};
    return s.start ? loaded(in, i) : moved(s, in, i);
  }

  /// Moves the auxiliary array's other rows on, in RAM or in registers, and gives the next one.
  static Row turn(typename Buffer::State& rows, const State& s, const In& in) {
    // Member by member: Bambu would copy a port of 8 bytes as one integer, and so hide the RAM.
    rows.write = in.enable && (in.swap || !ON_SWAP);
    rows.write_address = s.phase;
    rows.write_data = in.auxiliary_next;
    rows.read = in.enable;
    rows.read_address = s.ahead;
    return Buffer::out(s.rows);
  }
  static Row turn(typename Registers::State& rows, const State& s, const In& in) {
    rows = Registers::next(s.rows, {false, in.enable, in.auxiliary_next});
    return Registers::delayed(s.rows, in.auxiliary_next);
  }

  static State next(const State& s, const In& in) {
    const bool boundary = s.start || s.wrap;
    const bool third_last = FOLD > 2 && s.ahead == FOLD - 1;
    const bool wrap_next = FOLD == 1 || (!s.start && s.wrap_soon);
    const bool restart_next = s.start || (s.wrap ? in.erasing : s.restart);

    State n = s;
    const Row returning = turn(n.rows, s, in);
    n.renew = in.enable_next && (in.enable ? in.start_soon || wrap_next : boundary);
    n.exchange = in.enable_next && (in.enable ? in.start_soon || (wrap_next && in.swap)
                                              : s.start || (s.wrap && in.swap));
    if (s.renew) n.iteration = s.start ? +FIRST : s.iteration + 1;
    if (FLEX && s.renew) {
      const Parity to_do = s.start ? in.parity : s.left;
      n.left = to_do - 1;
      n.none_left = to_do == 1;
    }
    if (!in.enable) return n;

    n.start = !in.flush && in.start_soon;
    n.busy = !in.flush && (s.start || (s.busy && !finishing(s)));
    n.done = !in.flush && finishing(s);
    n.ahead = s.start ? 2 : third_last ? 0 : s.ahead + 1;
    n.phase_next = s.start ? Phase(1) : s.ahead;
    n.phase = s.start ? Phase() : s.phase_next;
    n.wrap_soon = boundary ? FOLD == 2 : third_last;
    n.wrap = wrap_next;
    n.restart = restart_next;
    n.blank = in.start_soon || s.start || (s.blank && !(s.wrap && in.swap));

    RSFEC_UNROLL
    for (int i = 0; i < CELLS; ++i) n.ring[i] = cell_next(s, in, i);
    RSFEC_UNROLL
    for (int i = 0; i < ROW; ++i) {
      if (FOLD > 1) n.ring[TAIL + i] = s.start ? loaded(in, TAIL + i) : in.scaled[i];
      n.addend[i] = (ON_SWAP ? s.blank : s.start) || FOLD == 1 ? Symbol() : in.updates[i];
      n.auxiliary[i] =
          gate(restart_next && !ON_SWAP, ERASURES ? cell_next(s, in, i) : Symbol(), returning[i]);
    }
    n.upper = wrap_next ? Symbol(restart_next && marker(in, CELLS)) : cell_next(s, in, ROW);
    return n;
  }

  static void access(State& s, Memory& memory) { Rows::access(s.rows, memory); }
};

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
