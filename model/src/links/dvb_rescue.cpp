#include "dvb_rescue.hpp"

#include <utility>

#include "inner/rescue.hpp"

namespace rsfec::links {
namespace {

constexpr std::size_t kNeighbours = kBranches - 1;
constexpr std::size_t kTogether = 32;  // Words that share their passes.

constexpr std::size_t place_of(std::size_t byte) { return byte % kBranches * kSlotBytes + byte; }

}  // namespace

void DvbRescue::add(const DvbWord& word) {
  if (rescuer_ == nullptr) return ready_.push_back(word);
  if (!word.whole) {
    close();
    return ready_.push_back(word);
  }
  words_.push_back(word);
  release(false);
}

// A word comes out 22 slots after its start: 12 to arrive, and 10 in the synchronizer.
bool DvbRescue::overdue(std::uint64_t bits) const {
  return !words_.empty() && bits > words_.back().frame.bit + 8 * kSlotBytes * 24;
}

void DvbRescue::close() {
  release(true);
  words_.clear();
  past_ = 0;
}

std::vector<DvbWord> DvbRescue::take() { return std::exchange(ready_, {}); }

void DvbRescue::release(bool all) {
  while (past_ < words_.size()) {
    std::size_t count = 1;
    if (!words_[past_].frame.ok()) {
      if (!all && words_.size() - past_ < kTogether + kNeighbours) break;
      count = std::min(words_.size() - past_, kTogether);
      rescue(count);
    }
    for (; count > 0; --count) ready_.push_back(words_[past_++]);
  }
  for (; past_ > kNeighbours; --past_) words_.pop_front();
}

// The stretch runs from the first failed word's first slot to the last one's last.
void DvbRescue::rescue(std::size_t count) {
  while (words_[past_ + count - 1].frame.ok()) --count;
  Bytes mask;
  for (std::size_t slot = past_; slot < past_ + count + kNeighbours; ++slot) {
    const bool inverted = words_[std::min(slot, words_.size() - 1)].frame.inverted;
    mask.insert(mask.end(), kSlotBytes, inverted ? 0xff : 0);
  }
  inner::Stretch stretch{static_cast<std::int64_t>(words_[past_].frame.bit), mask};
  std::vector<std::size_t> failed, spread;
  for (std::size_t i = 0; i < kSlotBytes; ++i) spread.push_back(place_of(i));
  for (std::size_t w = 0; w < words_.size(); ++w) {
    const bool good = words_[w].frame.ok();
    if (!good && w >= past_ && w < past_ + count) failed.push_back((w - past_) * kSlotBytes);
    for (std::size_t i = 0; good && i < kSlotBytes; ++i) {
      const std::size_t at = (w - past_) * kSlotBytes + spread[i];  // Wraps before the stretch.
      if (at >= mask.size()) continue;
      stretch.bytes[at] = words_[w].bytes[i];
      stretch.known[at] = 1;
    }
  }
  const std::vector<unsigned> won = rescuer_->rescue(stretch, failed, spread);
  for (std::size_t f = 0; f < failed.size(); ++f) {
    if (won[f] == 0) continue;
    DvbWord& word = words_[past_ + failed[f] / kSlotBytes];
    word.frame.fault = Fault::none;
    word.frame.pass = won[f];
    for (std::size_t i = 0; i < kSlotBytes; ++i) {
      word.frame.corrected += word.bytes[i] != stretch.bytes[failed[f] + spread[i]];
      word.bytes[i] = stretch.bytes[failed[f] + spread[i]];
    }
  }
}

}  // namespace rsfec::links
