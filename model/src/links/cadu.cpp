// CCSDS channel access data units: a marker, then a randomized codeblock. docs/links.md has the
// synchronizer's rules, which the cores follow too.
#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <string>
#include <utility>

#include <rsfec/error.hpp>

#include "cadu_verdict.hpp"
#include "inner/rescue.hpp"
#include "marker_search.hpp"

namespace rsfec::links {
namespace {

class CaduTransmitter : public Transmitter {
 public:
  explicit CaduTransmitter(const LinkSpec& spec)
      : codec_(Code(spec.code)),
        sequence_(cadu_randomizer(spec.randomizer, codec_.block_bytes())),
        marker_(bytes_of(spec.marker)),
        crc_(spec.crc) {}

  void send(View frames, Bytes& bits) override {
    const std::size_t size = codec_.message_bytes();
    for (std::size_t i = 0; crc_ && i < frames.size() / size; ++i) {
      if (frame_crc(frames.subspan(i * size, size)) == 0) continue;
      throw Error("frame " + std::to_string(sent_ + i) + ", at byte " +
                  std::to_string((sent_ + i) * size) + ", does not end in its CRC");
    }
    sent_ += frames.size() / size;
    Bytes blocks(codec_.encoded_size(frames.size()));
    codec_.encode(frames, blocks);
    for (auto block = blocks.begin(); block != blocks.end(); block += sequence_.size()) {
      std::transform(sequence_.begin(), sequence_.end(), block, block, std::bit_xor());
      bits.insert(bits.end(), marker_.begin(), marker_.end());
      bits.insert(bits.end(), block, block + sequence_.size());
    }
  }

 private:
  BatchCodec codec_;
  Bytes sequence_;
  std::array<std::uint8_t, kMarkerBytes> marker_;
  bool crc_;
  std::uint64_t sent_ = 0;
};

// Writes the bytes that start `shift` bits before `bytes`, XORed with `mask`. Returns how many of
// the bytes as they came equal the one before.
std::size_t cut_block(const std::uint8_t* bytes, unsigned shift, View mask, std::uint8_t* block) {
  constexpr std::uint64_t kEach = 0x0101010101010101;
  const std::uint64_t low_bits = (0xff >> shift) * kEach;
  std::size_t changes = 0;
  const auto cut = [&](std::size_t at, std::size_t count) {
    std::uint64_t now = 0, before = 0, word = 0;
    std::memcpy(&now, bytes + at, count);
    std::memcpy(&before, bytes + at - 1, count);
    std::memcpy(&word, mask.data() + at, count);
    word ^= (now >> shift & low_bits) | (before << (8 - shift) & ~low_bits);
    std::memcpy(block + at, &word, count);
    const std::uint64_t change = now ^ before;
    changes += ((((change & 127 * kEach) + 127 * kEach) | change) >> 7 & kEach) * kEach >> 56;
  };
  const std::size_t size = mask.size();
  for (std::size_t at = 0; at + 8 <= size; at += 8) cut(at, 8);
  cut(size - size % 8, size % 8);
  return size - changes;
}

// Counts the blocks in a row that failed behind a convincing marker. A core knows of a failure
// only some blocks later, and so does this, so that the two give up a lock at the same place.
class Watchdog {
 public:
  explicit Watchdog(std::size_t length) : lag_(length < 128 ? 8 : 6) {}

  void add(bool failed) {
    strikes_ = (failures_ >> (lag_ - 1) & 1) != 0 ? std::min(strikes_ + 1, kStrikes) : 0;
    failures_ = failures_ << 1 | (failed ? 1 : 0);
  }
  void forget() { failures_ = strikes_ = 0; }
  bool doubts() const { return strikes_ == kStrikes; }

 private:
  static constexpr unsigned kStrikes = 3;
  unsigned lag_, failures_ = 0, strikes_ = 0;
};

class CaduReceiver : public Receiver {
 public:
  CaduReceiver(const LinkSpec& spec, inner::Rescuer* rescuer)
      : spec_(spec),
        rescuer_(rescuer),
        search_(spec.marker),
        codec_(Code(spec.code)),
        length_(codec_.block_bytes()),
        reach_(codec_.code().t() * spec.code.interleave),
        any_(spec.tolerance + 1),
        sharp_(std::min(spec.tolerance, 2U) + 1),
        masks_{cadu_randomizer(spec.randomizer, length_),
               cadu_randomizer(spec.randomizer, length_)},
        watchdog_(length_) {
    for (std::uint8_t& byte : masks_[1]) byte = ~byte;
  }

  // Blocks are cut as if the lock were never doubted, so that many decode in one call. Where it
  // turns out to have moved, the rest of the batch is cut again.
  void receive(View bits, bool ended, LinkOutput& output) override {
    bytes_.insert(bytes_.end(), bits.begin(), bits.end());
    for (bool more = true; more;) {
      while (more && candidates_.size() * spec_.code.interleave < kBatchWords)
        more = advance(ended);
      if (!decode(output)) more = true;
    }
    const std::size_t done = (start_ ? start_->marker.end : search_from_) - kMarkerBytes;
    bytes_.erase(bytes_.begin(), bytes_.begin() + done);
    dropped_ += done;
    (start_ ? start_->marker.end : search_from_) -= done;
  }

 private:
  static constexpr std::size_t kBatchWords = 512;

  // Where a block is taken to start.
  struct Start {
    Marker marker;
    Sync sync;
    unsigned bar;  // A marker inside the block with fewer wrong bits than this starts it again.
    bool fresh = false;  // No block has been taken since the search.
    unsigned misses = 0;
    bool contrary = false;
  };

  struct Candidate {
    Start start;
    Sighting seen;
  };

  static Start found(const Marker& marker, bool fresh = false) {
    return {marker, Sync::check, marker.wrong_bits, fresh};
  }

  std::optional<Marker> find(std::size_t from, std::size_t to, unsigned bar) const {
    return search_.find(bytes_, from, to, bar);
  }

  // The byte of the line that ends in bytes_[at], as seen from `marker`.
  std::uint8_t line_byte(std::size_t at, const Marker& marker) const {
    return (bytes_[at - 1] << 8 | bytes_[at]) >> marker.shift ^ (marker.inverted ? 0xff : 0);
  }

  // Finds a marker or cuts out a block; false if that takes more input.
  bool advance(bool ended) {
    if (!start_) {
      const auto marker = find(search_from_, bytes_.size(), any_);
      if (marker) start_ = found(*marker, true);
      search_from_ = bytes_.size();
      return marker.has_value();
    }
    const Start start = *start_;
    const std::size_t end = start.marker.end + 1 + length_;
    const std::size_t due = end + kMarkerBytes - 1;
    if (bytes_.size() <= due && !ended) return false;
    if (const auto better = find(start.marker.end + 1, end, start.bar)) {
      start_ = found(*better, start.fresh);
      return true;
    }
    const auto next = find(end, due + 1 + reach_, any_);
    const bool cut_off = !next && bytes_.size() <= due + reach_;
    if (bytes_.size() < end || (cut_off && !ended)) return false;

    if (cut(start, next, cut_off).next == Next::in_place) {
      start_ = {*next, Sync::lock, 0};
    } else if (next) {
      start_ = found(*next, next->end > due && !coasts(start));
    } else if (cut_off || !coasts(start)) {
      start_.reset();
      search_from_ = std::min(due + 1, bytes_.size());
    } else {
      unsigned wrong = 0;
      for (std::size_t i = 0; i < kMarkerBytes; ++i) {
        wrong += std::popcount<std::uint8_t>(line_byte(end + i, start.marker) ^
                                             bytes_of(spec_.marker)[i]);
      }
      start_ = {{due, start.marker.shift, start.marker.inverted, 0}, Sync::flywheel, sharp_};
      start_->misses = start.misses + 1;
      start_->contrary = start.contrary || wrong >= 24;
    }
    return true;
  }

  // Whether the flywheel takes over if the marker after this block is missing.
  bool coasts(const Start& start) const {
    return start.misses != spec_.flywheel && (start.sync != Sync::check || start.bar == 0) &&
           !holds_marker(start, length_ - reach_);
  }

  // At whole bytes from its own, and ending in its byte `from` or later.
  bool holds_marker(const Start& start, std::size_t from) const {
    const std::size_t first = start.marker.end + 1;
    std::optional<Marker> marker;
    for (from += first; (marker = find(from, first + length_, sharp_)); from = marker->end + 1) {
      if (marker->shift == start.marker.shift) return true;
    }
    return false;
  }

  const Sighting& cut(const Start& start, const std::optional<Marker>& next, bool cut_off) {
    const std::size_t first = start.marker.end + 1, due = first + length_ + kMarkerBytes - 1;
    blocks_.resize(std::max(blocks_.size(), (candidates_.size() + 1) * length_));
    std::uint8_t* block = &blocks_[candidates_.size() * length_];
    const std::size_t repeats =
        cut_block(&bytes_[first], start.marker.shift, masks_[start.marker.inverted], block);

    Sighting& seen = candidates_.emplace_back(Candidate{start, {}}).seen;
    seen.sync = start.sync;
    seen.anchored = start.bar == 0;
    seen.contrary = start.contrary;
    seen.stuck = 2 * repeats > length_;
    seen.next = !next                               ? cut_off ? Next::cut_off : Next::missing
                : next->shift != start.marker.shift ? Next::askew
                : next->end == due                  ? Next::in_place
                : next->end < due                   ? Next::overlaps
                                                    : Next::late;
    seen.reversed = next && next->inverted != start.marker.inverted;
    // A sparse block with no randomizer can lose any number of bytes, and still decode.
    const bool sparse = seen.stuck && spec_.randomizer == 0;
    seen.early =
        seen.next != Next::in_place && holds_marker(start, sparse ? reach_ : length_ - reach_);
    if (first + length_ < bytes_.size()) seen.echo = line_byte(first + length_, start.marker);
    std::copy_n(block, kEdge, seen.head.begin());
    std::copy_n(block + length_ - kEdge, kEdge, seen.tail.begin());
    return seen;
  }

  // An exact marker inside the block, to which the lock moves. The end of a block is parity, so a
  // marker there is a better one than the first that a search found.
  std::optional<Marker> rival_of(const Start& start) const {
    if (start.bar != 0 || !(watchdog_.doubts() || start.fresh)) return std::nullopt;
    const std::size_t first = start.marker.end + 1;
    return find(first + (watchdog_.doubts() ? 3 : length_ - reach_), first + length_, 1);
  }

  // Gives the words that failed their further passes, between the two markers. The block and the
  // frame change only if all are won.
  void rescue(std::int64_t bit, bool next_is_known, std::span<const WordResult> words,
              std::span<std::uint8_t> block, LinkFrame& frame) {
    inner::Stretch stretch{bit, Bytes(length_ + 2 * kMarkerBytes, frame.inverted ? 0xff : 0)};
    std::ranges::copy(masks_[frame.inverted], &stretch.mask[kMarkerBytes]);
    std::ranges::copy(block, &stretch.bytes[kMarkerBytes]);
    for (std::size_t i = 0, next = kMarkerBytes + length_; i < kMarkerBytes; ++i, ++next) {
      stretch.bytes[i] = stretch.bytes[next] = bytes_of(spec_.marker)[i];
      stretch.known[i] = 1;
      stretch.known[next] = next_is_known;
    }
    std::vector<std::size_t> failed, spread;
    for (std::size_t at = 0; at < length_; at += words.size()) spread.push_back(kMarkerBytes + at);
    for (std::size_t w = 0; w < words.size(); ++w) {
      const bool good = words[w].status != Status::uncorrectable;
      if (!good) failed.push_back(w);
      for (const std::size_t at : spread) stretch.known[w + at] = good;
    }
    const std::vector<unsigned> won = rescuer_->rescue(stretch, failed, spread);
    if (std::ranges::min(won) == 0) return;
    frame.fault = Fault::none;
    frame.pass = std::ranges::max(won);
    for (std::size_t at = 0; at < length_; ++at) {
      frame.corrected += block[at] != stretch.bytes[kMarkerBytes + at];
      block[at] = stretch.bytes[kMarkerBytes + at];
    }
  }

  // False if the lock moved.
  bool decode(LinkOutput& output) {
    const std::vector<Candidate> batch = std::exchange(candidates_, {});
    const BatchResult result = codec_.decode({blocks_.data(), batch.size() * length_});
    auto word = result.words.begin();
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const auto& [start, seen] = batch[i];
      if (const auto rival = rival_of(start)) {
        start_ = found(*rival);
        watchdog_.forget();
        return false;
      }
      const std::uint64_t last_bit = 8 * (dropped_ + start.marker.end + 1) - start.marker.shift;
      LinkFrame frame{.bit = std::max<std::uint64_t>(last_bit, 64) - 64,
                      .sync = watchdog_.doubts() && seen.anchored ? Sync::check : seen.sync,
                      .inverted = start.marker.inverted};
      for (unsigned w = 0; w < spec_.code.interleave; ++w, ++word) {
        frame.corrected += word->corrected;
        if (word->status == Status::uncorrectable) frame.fault = Fault::errors;
      }
      const std::span block = std::span(blocks_).subspan(i * length_, length_);
      if (!frame.ok() && rescuer_ != nullptr) {
        rescue(static_cast<std::int64_t>(last_bit) - 64,
               seen.next == Next::in_place && !seen.reversed, {word - spec_.code.interleave, word},
               block, frame);
      }
      // What is not certain to be a frame may be noise, or the fill of a gap.
      const bool certain = seen.anchored || seen.next == Next::in_place ||
                           (frame.ok() && !featureless(block, spec_.code.interleave));
      if (frame.ok()) frame.fault = judge(spec_, seen, block, masks_[0], frame.corrected != 0);
      watchdog_.add(!frame.ok() && seen.anchored);

      if (!frame.ok()) frame.corrected = 0, frame.pass = 1;
      if (frame.ok() || certain) output.frames.push_back(frame);
      if (frame.ok() || (certain && !spec_.drop_failed)) {
        output.bytes.insert(output.bytes.end(), block.begin(), block.begin() + spec_.frame_bytes());
      }
    }
    return true;
  }

  LinkSpec spec_;
  inner::Rescuer* rescuer_;
  MarkerSearch search_;
  BatchCodec codec_;
  std::size_t length_;
  std::size_t reach_;           // A block that is this many bytes out of place may still decode.
  unsigned any_;                // The bar for a marker in a search, or near its place.
  unsigned sharp_;              // The bar for one that overrules an expectation.
  std::array<Bytes, 2> masks_;  // The randomizer, upright and inverted.

  Bytes bytes_ = Bytes(kMarkerBytes);  // The input follows four zeros.
  std::uint64_t dropped_ = 0;
  std::size_t search_from_ = kMarkerBytes;
  std::optional<Start> start_;
  Watchdog watchdog_;
  Bytes blocks_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Bytes cadu_randomizer(unsigned period, std::size_t size) {
  if (period == 255) return recurrence("11111111", {1, 3, 5, 8}, size);
  if (period == 131071) return recurrence("00011100011100011", {3, 17}, size);
  return Bytes(size);
}

std::unique_ptr<Transmitter> cadu_transmitter(const LinkSpec& spec) {
  return std::make_unique<CaduTransmitter>(spec);
}

std::unique_ptr<Receiver> cadu_receiver(const LinkSpec& spec, inner::Rescuer* rescuer) {
  return std::make_unique<CaduReceiver>(spec, rescuer);
}

}  // namespace rsfec::links
