#include "tracker.hpp"

#include <numeric>

namespace rsfec::inner {
namespace {

constexpr int kHeldSegments = 3;
constexpr int kWindowCells = 14;

}  // namespace

// A wrong family's cost grows with the code's redundancy, and so does the price.
Tracker::Tracker(InnerRate rate, const std::vector<Family>& families, const Kernel& kernel)
    : decoder_(rate, families, kernel),
      price_(2 * kTypical + 32 * kTypical / puncturing(rate).symbols()),
      routes_(families.size()) {}

void Tracker::advance(const Symbols& symbols, bool more_at_hand, bool ended, Bytes& bits,
                      std::deque<Change>& changes) {
  const std::int64_t complete = decoder_.complete(symbols.end(), ended);
  while (complete - batched_ >= (more_at_hand ? kLanes : 1)) {
    const int count = std::min<std::int64_t>(complete - batched_, kLanes);
    batched_ = batches_.emplace_back(decoder_, symbols, batched_, count).end();
    // A slip near a segment's end shows only in the next one.
    while (judged_ + 1 < batched_) {
      const bool sure = trusted(judged_) && trusted(judged_ + 1);
      sure ? keep_leader(judged_) : compare_families(judged_);
      ++judged_;
      while (released_ + (sure ? 0 : kHeldSegments) < judged_) release(bits, changes);
    }
  }
  if (!ended) return;
  if (judged_ < batched_) compare_families(judged_++);
  while (released_ < judged_) release(bits, changes);
}

Segments& Tracker::batch_of(std::int64_t segment) {
  return *std::ranges::find_if(batches_, [&](const Segments& one) { return segment < one.end(); });
}

int Tracker::worst_window(std::size_t family, std::int64_t segment, bool bits_too) {
  const auto costs = batch_of(segment).costs(family, segment, bits_too);
  int worst = 0;
  for (auto window = costs.begin(); window != costs.end(); window += kWindowCells) {
    worst = std::max(worst, std::accumulate(window, window + kWindowCells, 0));
  }
  return worst;
}

bool Tracker::trusted(std::int64_t segment) {
  return bar_ > 0 && worst_window(leader_, segment, true) < bar_;
}

void Tracker::compare_families(std::int64_t segment) {
  std::vector<std::array<int, kCells>> costs;
  std::vector<int> totals;
  for (std::size_t family = 0; family < routes_.size(); ++family) {
    costs.push_back(batch_of(segment).costs(family, segment, family == leader_));
    totals.push_back(std::accumulate(costs.back().begin(), costs.back().end(), 0));
  }
  for (int cell = 0; cell < kCells; ++cell) {
    leaders_.push_back({leader_, routes_[leader_].since});
    const int least = routes_[leader_].cost;
    for (std::size_t family = 0; family < routes_.size(); ++family) {
      Route& route = routes_[family];
      route.cost -= least;
      if (route.cost > price_) route = {price_, segment * kCells + cell};
      route.cost += costs[family][cell];
    }
    leader_ = std::ranges::min_element(routes_, {}, &Route::cost) - routes_.begin();
  }
  // Well below a wrong family's cost, and not far above the leader's: a signal of another kind,
  // such as one with many erased symbols, may have a lower cost even when it is read wrongly.
  const int own = totals[leader_] * kWindowCells / kCells;
  std::ranges::nth_element(totals, totals.begin() + std::ssize(totals) / 2);
  const int wrong = totals[totals.size() / 2] * kWindowCells / kCells;
  bar_ = std::min(7 * wrong / 10, 3 * worst_window(leader_, segment, false) / 2 + 4 * kTypical);
  if (own >= bar_) bar_ = 0;  // It leads in noise, which says nothing of what comes next.
}

void Tracker::keep_leader(std::int64_t segment) {
  const std::int64_t since = routes_[leader_].since;
  leaders_.insert(leaders_.end(), kCells, {leader_, since});
  std::ranges::fill(routes_, Route{price_, (segment + 1) * kCells});
  routes_[leader_] = {0, since};
}

void Tracker::release(Bytes& bits, std::deque<Change>& changes) {
  const std::int64_t first = released_ * kCells;
  std::vector<Leader> route = {{leader_, routes_[leader_].since}};
  while (route.back().since > first) route.push_back(leaders_[route.back().since - first]);

  // Each change is made a cell early. That can spoil a few bytes at the end of a frame, which the
  // outer code corrects, but saves the marker of the next.
  for (int cell = 0; cell < kCells; route.pop_back()) {
    const std::size_t family = route.back().family;
    const std::int64_t until = route.size() == 1 ? kCells : route.end()[-2].since - first - 1;
    const int end = std::min<std::int64_t>(until, kCells);
    if (end <= cell) continue;
    if (family != family_) changes.push_back({(first + cell) * kCellSteps, family_ = family});
    const View decoded = batch_of(released_).bits(family, released_);
    bits.insert(bits.end(), decoded.begin() + cell * kCellSteps / 8,
                decoded.begin() + end * kCellSteps / 8);
    cell = end;
  }
  leaders_.erase(leaders_.begin(), leaders_.begin() + kCells);
  if (++released_ == batches_.front().end()) batches_.pop_front();
}

}  // namespace rsfec::inner
