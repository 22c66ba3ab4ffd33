// Both trellis algorithms on the compiler's vectors of any width. kernel.hpp has their contracts.
#pragma once

#include <cstring>

#include "../kernel.hpp"

namespace rsfec::inner {
namespace {

template <typename Vector, typename Unsigned>
class Trellis {
 public:
  static constexpr int kWidth = sizeof(Vector) / 2;

  static void viterbi(const ViterbiJob& job) { viterbi_lanes(job, job.lane); }

  static void map(const MapJob& job) {
    for (int lane = 0; lane < job.lanes; lane += kWidth) {
      job.differential ? map_lanes<true>(job, lane) : map_lanes<false>(job, lane);
    }
  }

 private:
  static constexpr std::int16_t kLowest = -32768, kHighest = 32767;

  [[gnu::always_inline]] static Vector load(const Row& row, int lane) {
    Vector value;
    std::memcpy(&value, row.lane + lane, sizeof value);
    return value;
  }
  [[gnu::always_inline]] static void store(Row& row, int lane, Vector value) {
    std::memcpy(row.lane + lane, &value, sizeof value);
  }
  [[gnu::always_inline]] static Vector all(std::int16_t value) { return Vector{} + value; }
  [[gnu::always_inline]] static Vector min(Vector a, Vector b) { return a < b ? a : b; }
  [[gnu::always_inline]] static Vector max(Vector a, Vector b) { return a > b ? a : b; }
  [[gnu::always_inline]] static Vector shifted(Vector a, int bits) {
    return Vector(Unsigned(a) << bits);
  }

  // G1's and G2's output, as a number, when a 0 follows `state`. Both generators tap the newest and
  // the oldest bit, so a change in either inverts both outputs.
  [[gnu::always_inline]] static int outputs(int state) {
    return 2 * __builtin_parity(2 * state & kGenerators[0]) +
           __builtin_parity(2 * state & kGenerators[1]);
  }

  [[gnu::always_inline]] static void branch_costs(Vector a, Vector b, Vector* costs) {
    costs[0] = max(a, Vector{}) + max(b, Vector{});
    costs[1] = costs[0] - b;
    costs[2] = costs[0] - a;
    costs[3] = costs[1] - a;
  }

  [[gnu::always_inline]] static Vector symbol(const ViterbiJob& job, Tap tap, int lane) {
    const Vector pair = load(job.symbols[tap.symbol / 2], lane);
    const Vector value = shifted(pair, 8 - tap.symbol % 2 * 8) >> 8;
    return min(max(value, all(-kLimit)), all(kLimit)) * all(tap.sign * kStates);
  }

  // Three steps take the states group + 8 i to 8 group + i, so they need only eight registers.
  [[gnu::always_inline]] static void three_steps(Vector* paths, int group, const Vector* costs) {
#pragma GCC unroll 3
    for (int step = 0; step < 3; ++step) {
      Vector next[8];
#pragma GCC unroll 4
      for (int i = 0; i < 4; ++i) {
        const int sent = outputs((i >> step << 3 | group) << step | (i & ((1 << step) - 1)));
        const Vector same = sent == 0 ? Vector{} : costs[4 * step + sent];
        const Vector other = sent == 3 ? Vector{} : costs[4 * step + (sent ^ 3)];
        next[2 * i] = min(paths[i] + same, paths[i + 4] + other);
        next[2 * i + 1] = min(paths[i] + other, paths[i + 4] + same);
      }
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i) paths[i] = next[i];
    }
  }

  // A path's low six bits hold the state in which it began the stride, below its cost. So taking
  // the minimum also makes and records the decision.
  static void viterbi_lanes(const ViterbiJob& job, int lane) {
    Vector ends[kStates] = {}, halfway[kStates], best{};
    for (int stride = 0; stride < job.strides; ++stride) {
      Vector costs[4 * kStride], paths[8];
      const Tap* taps = job.taps + 2 * kStride * stride;
      // What the outputs 00 cost in the whole stride is added first. A quarter of the branches
      // then need no addition.
      Unsigned start = Unsigned(all(kLowest)) - Unsigned(best & ~63);
#pragma GCC unroll 6
      for (int step = 0; step < kStride; ++step) {
        const Vector a = symbol(job, taps[2 * step], lane);
        const Vector b = symbol(job, taps[2 * step + 1], lane);
        start += Unsigned(max(a, Vector{}) + max(b, Vector{}));
        costs[4 * step + 1] = -b;
        costs[4 * step + 2] = -a;
        costs[4 * step + 3] = -a - b;
      }
#pragma GCC unroll 8
      for (int group = 0; group < 8; ++group) {
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) {
          paths[i] = Vector(Unsigned(ends[group + 8 * i] & ~63) + start + Unsigned(all(8 * i)));
        }
        start += 1;
        three_steps(paths, group, costs);
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) halfway[8 * group + i] = paths[i];
      }
      best = all(kHighest);
      std::int16_t* origins = job.origins + kStates / 2 * kWidth * stride;
#pragma GCC unroll 8
      for (int group = 0; group < 8; ++group) {
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) paths[i] = halfway[group + 8 * i];
        three_steps(paths, group, costs + 12);
#pragma GCC unroll 4
        for (int i = 0; i < 8; i += 2) {
          ends[8 * group + i] = paths[i];
          ends[8 * group + i + 1] = paths[i + 1];
          best = min(best, min(paths[i], paths[i + 1]));
          const Vector pair = (paths[i] & 63) | shifted(paths[i + 1], 8);
          std::memcpy(origins + (4 * group + i / 2) * kWidth, &pair, sizeof pair);
        }
      }
      store(job.best[stride], lane, best);
    }
  }

  template <bool kDifferential>
  [[gnu::always_inline]] static int bit_of(int state) {
    return (kDifferential ? state ^ state >> 1 : state) & 1;
  }

  // By the bit and the outputs. Taking state 0's cost off each keeps the paths' costs small.
  [[gnu::always_inline]] static void map_costs(const Row* inputs, int lane, Vector state_0,
                                               Vector (&costs)[2][4]) {
    branch_costs(load(inputs[0], lane), load(inputs[1], lane), costs[0]);
    const Vector known = load(inputs[2], lane);
    for (int sent = 0; sent < 4; ++sent) {
      costs[0][sent] -= state_0;
      costs[1][sent] = costs[0][sent] - known;
    }
  }

  template <bool kDifferential>
  static void map_lanes(const MapJob& job, int lane) {
    // A narrow kernel packs the scratch rows, to stay in the cache.
    Vector* const kept = reinterpret_cast<Vector*>(job.scratch);
    Vector spare[2][kStates] = {}, costs[2][4];
    const Vector* past = spare[1];
    for (int step = 0; step < job.margin + job.window; ++step) {
      Vector* next = step < job.margin ? spare[step % 2] : kept + kStates * (step - job.margin);
      map_costs(job.inputs + 3 * step, lane, past[0], costs);
#pragma GCC unroll 32
      for (int state = 0; state < kStates / 2; ++state) {
        const Vector low = past[state], high = past[state + kStates / 2];
        const int sent = outputs(state), bit = bit_of<kDifferential>(2 * state);
        next[2 * state] = min(low + costs[bit][sent], high + costs[bit][sent ^ 3]);
        next[2 * state + 1] = min(low + costs[bit ^ 1][sent ^ 3], high + costs[bit ^ 1][sent]);
      }
      past = next;
    }

    std::memset(spare, 0, sizeof spare);
    for (int step = 2 * job.margin + job.window - 1; step >= job.margin; --step) {
      const Vector* future = spare[step % 2];
      if (step < job.margin + job.window) {
        past = kept + kStates * (step - job.margin);
        Vector best[2] = {all(kHighest), all(kHighest)};
#pragma GCC unroll 4
        for (int state = 0; state < kStates; ++state) {
          Vector& least = best[bit_of<kDifferential>(state)];
          least = min(least, past[state] + future[state]);
        }
        store(job.margins[step - job.margin], lane, best[0] - best[1]);
      }
      Vector* next = spare[1 - step % 2];
      map_costs(job.inputs + 3 * step, lane, future[0], costs);
#pragma GCC unroll 32
      for (int state = 0; state < kStates / 2; ++state) {
        const Vector zero = future[2 * state], one = future[2 * state + 1];
        const int sent = outputs(state), bit = bit_of<kDifferential>(2 * state);
        next[state] = min(zero + costs[bit][sent], one + costs[bit ^ 1][sent ^ 3]);
        next[state + kStates / 2] = min(zero + costs[bit][sent ^ 3], one + costs[bit ^ 1][sent]);
      }
    }
  }
};

}  // namespace
}  // namespace rsfec::inner
