// The two algorithms as the textbook has them, a lane at a time. Every kernel must equal this.
#include <algorithm>
#include <climits>
#include <vector>

#include "../../batch/dispatch.hpp"
#include "code.hpp"
#include "kernels/scale.hpp"

namespace rsfec::inner {
namespace {

int cost_of(unsigned bit, int symbol) { return std::max(bit != 0 ? -symbol : symbol, 0); }

// `history` is a state and the bit that follows it.
int branch_cost(unsigned history, int g1, int g2) {
  return cost_of(output(history, 0), g1) + cost_of(output(history, 1), g2);
}

void viterbi_lane(const ViterbiJob& job) {
  const int lane = job.lane;
  const auto symbol = [&](Tap tap) {
    const int pair = job.symbols[tap.symbol / 2].lane[lane];
    const auto value = static_cast<std::int8_t>(pair >> tap.symbol % 2 * 8);
    return tap.sign * std::clamp<int>(value, -kLimit, kLimit);
  };
  using Path = std::pair<int, int>;  // Its cost, and the state in which it began the stride.
  std::array<Path, kStates> paths{};
  int best_before = 0;
  for (int stride = 0; stride < job.strides; ++stride) {
    for (int state = 0; state < kStates; ++state) paths[state].second = state;
    for (int step = kStride * stride; step < kStride * (stride + 1); ++step) {
      const int g1 = symbol(job.taps[2 * step]), g2 = symbol(job.taps[2 * step + 1]);
      std::array<Path, kStates> next;
      next.fill({INT_MAX, 0});
      for (unsigned history = 0; history < 2 * kStates; ++history) {
        const auto [cost, origin] = paths[history / 2];
        Path& survivor = next[history % kStates];
        survivor = std::min(survivor, {cost + branch_cost(history, g1, g2), origin});
      }
      paths = next;
    }
    const auto [cost, origin] = std::ranges::min(paths);
    job.best[stride].lane[lane] = kStates * (cost - best_before) + origin - 32768;
    best_before = cost;
    for (int state = 0; state < kStates; state += 2) {
      job.origins[(kStates * stride + state) / 2] = paths[state].second | paths[state + 1].second
                                                                              << 8;
    }
  }
}

void map_lane(const MapJob& job, int lane) {
  const auto bit_of = [&](unsigned bits) {
    return (job.differential ? bits ^ bits / 2 : bits) & 1;
  };
  const auto cost = [&](int step, unsigned history) {
    const Row* inputs = job.inputs + 3 * step;
    return branch_cost(history, inputs[0].lane[lane], inputs[1].lane[lane]) +
           cost_of(bit_of(history), inputs[2].lane[lane]);
  };
  // The best costs up to each state, and on from it.
  const int steps = job.window + 2 * job.margin;
  std::vector<std::array<int, kStates>> past(steps + 1), future(steps + 1);
  for (int step = 0, back = steps - 1; step < steps; ++step, --back) {
    past[step + 1].fill(INT_MAX);
    future[back].fill(INT_MAX);
    for (unsigned history = 0; history < 2 * kStates; ++history) {
      const unsigned from = history / 2, to = history % kStates;
      past[step + 1][to] = std::min(past[step + 1][to], past[step][from] + cost(step, history));
      future[back][from] = std::min(future[back][from], future[back + 1][to] + cost(back, history));
    }
  }
  for (int step = 0; step < job.window; ++step) {
    const int after = job.margin + step + 1;
    int best[2] = {INT_MAX, INT_MAX};
    for (int state = 0; state < kStates; ++state) {
      int& least = best[bit_of(state)];
      least = std::min(least, past[after][state] + future[after][state]);
    }
    job.margins[step].lane[lane] = best[0] - best[1];
  }
}

void map_lanes(const MapJob& job) {
  for (int lane = 0; lane < job.lanes; ++lane) map_lane(job, lane);
}

}  // namespace

constinit const Kernel kReference = {1, viterbi_lane, map_lanes, scale_bytes};

const Kernel& choose_kernel(const char* name) {
  const batch::Kernel* chosen = batch::choose_kernel(name);
  if (chosen == nullptr) return kReference;
#if defined(__x86_64__)
  if (chosen->name.starts_with("avx512")) return kAvx512;
  if (chosen->name.starts_with("avx2")) return kAvx2;
#endif
  return kPortable;
}

}  // namespace rsfec::inner
