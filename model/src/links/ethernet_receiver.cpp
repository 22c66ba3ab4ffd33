// Lock, decoding, and idles in the markers' place.
#include <algorithm>
#include <optional>
#include <utility>

#include <rsfec/code.hpp>

#include "ethernet_rules.hpp"

namespace rsfec::ethernet {
namespace {

constexpr std::uint64_t kWordBits = 8 * kWordBytes;
// The cores search 160 bits at a time, and miss the words that are under way when they give up.
constexpr std::uint64_t kLineWord = 160, kMissedAfterLock = 5;

/// `bit(i)` is bit i of what may be a marker.
template <class Octets, class Bit>
unsigned wrong_nibbles(const Octets& octets, const Bit& bit) {
  unsigned count = 0;
  for (const std::size_t octet : octets) {
    unsigned differences = kMarker[octet];
    for (unsigned i = 0; i < 8; ++i) differences ^= bit(8 * octet + i) << i;
    count += ((differences & 0x0f) != 0) + ((differences & 0xf0) != 0);
  }
  return count;
}

/// From the groups that follow one marker that was found, to blocks.
class Unpacker {
 public:
  void owe_a_marker() { owed_ = std::min(owed_ + 1, kMostOwed); }

  /// `place` is the group's in its word. Idles go in after a block that ends outside a frame, and
  /// not in two groups in a row.
  void unpack(const Group& group, std::size_t place, bool failed, std::vector<Block>& blocks) {
    const auto send = [&](Block block) {
      block.payload = scrambler_.scramble(block.payload);
      blocks.push_back(block);
    };
    const bool rests = std::exchange(inserted_, false);
    std::size_t index = 4 * place;
    for (Block block : untranscode(group, descrambler_.previous)) {
      if (failed && is_spoiled(index++)) block.header = 3;
      block.payload = descrambler_.descramble(block.payload);
      send(block);
      const bool in_gap = halves_of(block).substr(1).find_first_of("CO0123") == 0;
      if (owed_ == 0 || rests || inserted_ || !in_gap) continue;
      for (int i = 0; i < 4; ++i) send(kIdle);
      inserted_ = true;
      --owed_;
    }
  }

 private:
  Scrambler descrambler_, scrambler_;
  unsigned owed_ = 0;
  bool inserted_ = false;
};

/// What is known since the search found a marker.
struct Trial {
  std::uint64_t word = 1;  // the next one; the marker's was 0
  unsigned failures = 0;
  bool missed = false;  // the last marker
  Unpacker unpacker;
};

}  // namespace

struct Receiver::State {
  explicit State(unsigned marker_spacing) : spacing(checked_spacing(marker_spacing)) {}

  bool holds(std::uint64_t bits) const { return position + bits <= 8 * (dropped + line.size()); }
  auto bits_here() const {
    return [this](std::uint64_t i) -> unsigned {
      return line[(position + i) / 8 - dropped] >> (position + i) % 8 & 1;
    };
  }

  void search() {
    if (wrong_nibbles(kComparedOctets, bits_here()) <= kWrongNibbles) trial.emplace();
    position += trial ? kWordBits : 1;
  }

  void give_up(std::uint64_t words_on) {
    position = (position + words_on * kWordBits) / kLineWord * kLineWord;
    trial.reset();
  }

  void take_word(std::vector<Block>& blocks) {
    const std::uint64_t number = trial->word++;
    const bool in_lock = number >= spacing, has_marker = number % spacing == 0;
    const auto received = bits_here();
    if (number == spacing && wrong_nibbles(kComparedOctets, received) > kWrongNibbles) {
      return give_up(1);
    }

    std::vector<Symbol> word(code.n());
    for (std::size_t i = 0; i < kWordBits; ++i) {
      word[i / kSymbolBits] |= received(i) << i % kSymbolBits;
    }
    const DecodeResult result = code.decode(word);
    const auto decoded = [&](std::size_t i) -> unsigned {
      return word[i / kSymbolBits] >> i % kSymbolBits & 1;
    };
    const bool missing = has_marker && wrong_nibbles(kComparedOctets, decoded) != 0;
    const bool stray = !has_marker && wrong_nibbles(kTellingOctets, decoded) == 0;
    bool zeros = true;
    for (const std::size_t octet : kTellingOctets) {
      for (unsigned i = 0; i < 8; ++i) zeros = zeros && decoded(8 * octet + i) == 0;
    }
    const bool misplaced = result.ok() && (zeros || stray || (missing && trial->missed));
    if (has_marker && result.ok()) trial->missed = missing;

    std::vector<Block> unsent;
    if (has_marker && number > spacing) trial->unpacker.owe_a_marker();
    for (std::size_t place = has_marker; place < kGroups; ++place) {
      Group group;
      for (std::size_t i = 0; i < group.size(); ++i) group[i] = decoded(place * group.size() + i);
      trial->unpacker.unpack(group, place, missing || misplaced || !result.ok(),
                             in_lock ? blocks : unsent);
    }

    if (in_lock) {
      counts.locks += number == spacing;
      ++counts.words;
      counts.corrected_words += result.corrected != 0;
      counts.failed_words += !result.ok();
      counts.symbol_errors += result.corrected;
      trial->failures = result.ok() ? 0 : trial->failures + 1;
    }
    if (misplaced || trial->failures == kFailures) return give_up(1 + kMissedAfterLock);
    position += kWordBits;
  }

  const unsigned spacing;
  const Code code{"kr4"};
  std::vector<std::uint8_t> line;
  std::uint64_t dropped = 0;   // bytes ahead of `line`
  std::uint64_t position = 0;  // the bit to try, or the next word's first
  std::optional<Trial> trial;
  Counts counts;
};

Receiver::Receiver(unsigned marker_spacing) : state_(std::make_unique<State>(marker_spacing)) {}
Receiver::Receiver(Receiver&&) noexcept = default;
Receiver& Receiver::operator=(Receiver&&) noexcept = default;
Receiver::~Receiver() = default;

void Receiver::push(std::span<const std::uint8_t> line, std::vector<Block>& blocks) {
  State& s = *state_;
  s.line.insert(s.line.end(), line.begin(), line.end());
  while (s.holds(s.trial ? kWordBits : 8 * (kComparedOctets.back() + 1))) {
    s.trial ? s.take_word(blocks) : s.search();
  }
  const std::uint64_t done = std::min<std::uint64_t>(s.position / 8 - s.dropped, s.line.size());
  s.line.erase(s.line.begin(), s.line.begin() + done);
  s.dropped += done;
}

bool Receiver::locked() const { return state_->trial && state_->trial->word > state_->spacing; }
const Counts& Receiver::counts() const { return state_->counts; }

}  // namespace rsfec::ethernet
