#include "sync_watch.hpp"

#include <cstdlib>

#include "../dvb_synchronizer.hpp"

namespace rsfec::inner {
namespace {

constexpr int kMarkerBits = 32;
constexpr int kStrongMarker = 2;  // Wrong bits, at most.
constexpr int kMendableMarker = 12;
constexpr unsigned kMendedTolerance = 3;  // A stricter receiver gets its markers as they are.
constexpr int kSyncBytes = 4;
constexpr int kEarly = 8;  // The steps before a pattern is due at which the watch starts.

std::uint32_t word_of(const std::uint8_t* bytes, int shift) {
  std::uint64_t word = 0;
  for (int i = 0; i < 5; ++i) word = word << 8 | bytes[i];
  return word >> (8 - shift);
}

}  // namespace

SyncWatch::SyncWatch(const LinkSpec& spec, const std::vector<Family>& families)
    : spec_(spec),
      families_(families),
      spacing_(8 * spec.sent_bytes()),
      levels_(spec.marker),
      members_(families.size()) {
  for (int shift = 1; spec.nrzm && shift < kMarkerBits; shift *= 2) levels_ ^= levels_ >> shift;
  enter(0);
}

void SyncWatch::enter(std::size_t family) {
  family_ = family;
  differences_.clear();
  for (const Reading& reading : families_[family]) {
    Bytes& bytes = differences_.emplace_back(kSegmentBytes + 5);
    const std::size_t period = reading.places.size();
    for (std::size_t step = 0; reading.difference != 0 && step < 8 * bytes.size(); ++step) {
      unsigned bit = reading.difference >> step % period;
      if (spec_.nrzm) bit ^= reading.difference >> (step + period - 1) % period;
      bytes[step / 8] |= (bit & 1) << (7 - step % 8);
    }
  }
}

void SyncWatch::advance(View decoded, std::deque<Change>& changes, const Symbols& symbols,
                        bool ended, Bytes& bits, std::deque<Run>& runs) {
  held_.insert(held_.end(), decoded.begin(), decoded.end());
  const std::int64_t end = 8 * (first_ + std::ssize(held_));
  const std::int64_t ahead = 40 + (spec_.link == Link::dvb ? (kSyncBytes - 1) * spacing_ : 0);
  if (ended) held_.resize(held_.size() + ahead / 8);
  while (true) {
    const bool idle = spec_.link == Link::dvb && differences_.size() == 1;
    if (idle) step_ = std::max(step_, end);
    if (!changes.empty() && changes.front().step <= step_) {
      step_ = changes.front().step;
      release(step_, bits);
      enter(changes.front().family);
      runs.push_back({step_, &families_[family_][members_[family_]]});
      changes.pop_front();
    } else if (step_ + (ended ? 1 : ahead) > end) {
      break;
    } else {
      look(symbols, bits, runs);
    }
  }
  release(std::min(step_, end), bits);
  held_.erase(held_.begin(), held_.begin() + (released_ - first_));
  first_ = released_;
}

void SyncWatch::look(const Symbols& symbols, Bytes& bits, std::deque<Run>& runs) {
  for (std::size_t i = 0; i < differences_.size(); ++i) {
    const std::size_t member = i == 0 ? members_[family_] : i - (i <= members_[family_]);
    const Sighting seen = spec_.link == Link::dvb ? sync_bytes(member) : marker(member, symbols);
    if (seen == Sighting::none) continue;
    if (i != 0) {
      release(step_, bits);
      members_[family_] = member;
      runs.push_back({step_ / 8 * 8, &families_[family_][member]});
    }
    if (seen == Sighting::weak && step_ != due_) break;
    due_ = step_ + spacing_;
    step_ = due_ - kEarly;
    return;
  }
  ++step_;
}

std::uint32_t SyncWatch::word_at(std::int64_t step, std::size_t member) const {
  const std::uint32_t word = word_of(&held_[step / 8 - first_], step % 8);
  if (member == 0) return word;
  return word ^ word_of(&differences_[member][step / 8 % kSegmentBytes], step % 8);
}

auto SyncWatch::sync_bytes(std::size_t member) const -> Sighting {
  for (int i = 0; i < kSyncBytes; ++i) {
    const std::uint8_t byte = word_at(step_ + i * spacing_, member) >> 24;
    if (byte != links::kSyncByte && byte != links::kGroupSyncByte) return Sighting::none;
  }
  return Sighting::strong;
}

auto SyncWatch::marker(std::size_t member, const Symbols& symbols) -> Sighting {
  std::uint32_t wrong = word_at(step_, member) ^ spec_.marker;
  const bool inverted = std::popcount(wrong) > kMarkerBits / 2;
  if (inverted) wrong = ~wrong;
  const int count = std::popcount(wrong);
  if (count <= kStrongMarker) return Sighting::strong;
  // Where one is due, the decoder may have had so many bits wrong that they hide its polarity.
  const bool due = step_ == due_;
  if (step_ < due_ || (count > kMendableMarker && !due)) return Sighting::none;
  const auto shows = [&](bool inverse) {
    return !(inverse && spec_.nrzm) &&
           symbols_show_marker(families_[family_][member], symbols, inverse);
  };
  if (!shows(inverted)) {
    if (!due || !shows(!inverted)) return Sighting::none;
    wrong = ~wrong;
  }
  for (int left = std::popcount(wrong);
       spec_.tolerance >= kMendedTolerance && left > int(spec_.tolerance); --left) {
    const std::int64_t step = step_ + kMarkerBits - 1 - std::countr_zero(wrong);
    held_[step / 8 - first_] ^= 0x80 >> step % 8;
    wrong &= wrong - 1;
  }
  return Sighting::weak;
}

// The symbols of all but the marker's first six steps do not depend on what came before. The share
// of their weight that may disagree makes this about as rare in noise as a marker with three wrong
// bits is.
bool SyncWatch::symbols_show_marker(const Reading& reading, const Symbols& symbols,
                                    bool inverted) const {
  int agreement = 0, weight = 0, count = 0, later = kMarkerBits - kStride;
  reading.for_steps(step_ + kStride, later, [&](Place g1, Place g2) {
    const unsigned history = levels_ >> --later;
    for (const unsigned generator : {0, 1}) {
      const Place& place = generator == 0 ? g1 : g2;
      const int value = place.sign * std::clamp(symbols[place.symbol], -kLimit, kLimit);
      agreement += output(history, generator) != inverted ? value : -value;
      weight += std::abs(value);
      count += place.sign != 0;
    }
  });
  const int against = (weight - (spec_.nrzm ? std::abs(agreement) : agreement)) / 2;
  return 2 * weight >= count * kTypical && 220 * against <= (count - 28) * weight;
}

void SyncWatch::release(std::int64_t step, Bytes& bits) {
  const std::size_t from = bits.size(), member = members_[family_];
  bits.insert(bits.end(), held_.begin() + (released_ - first_),
              held_.begin() + (step / 8 - first_));
  for (std::size_t i = from; member != 0 && i < bits.size(); ++i) {
    bits[i] ^= differences_[member][(released_ + i - from) % kSegmentBytes];
  }
  released_ = step / 8;
}

}  // namespace rsfec::inner
