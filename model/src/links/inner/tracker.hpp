// Finds the family of readings that fits each part of the stream, and gives the decoded bits.
//
// The right family's best path costs less than the others'. No fixed level tells a weak signal from
// noise, so in doubt a segment is decoded under every family. A second Viterbi search, over
// families and with a price on each change, then picks the sequence that costs least. Its decision
// comes a few segments late, and so reaches back to the start of a burst or to a slip.
#pragma once

#include <deque>

#include "segments.hpp"

namespace rsfec::inner {

struct Change {
  std::int64_t step;
  std::size_t family;
};

class Tracker {
 public:
  Tracker(InnerRate rate, const std::vector<Family>& families, const Kernel& kernel);

  /// Appends the bits that are final, and the changes of family among them, from family 0. With
  /// `more_at_hand` it waits for a full batch, which is faster.
  void advance(const Symbols& symbols, bool more_at_hand, bool ended, Bytes& bits,
               std::deque<Change>& changes);

 private:
  // The best sequence that ends in a family.
  struct Route {
    int cost = 0;
    std::int64_t since = 0;  // The cell of its last change.
  };
  struct Leader {
    std::size_t family;
    std::int64_t since;
  };

  Segments& batch_of(std::int64_t segment);
  int worst_window(std::size_t family, std::int64_t segment, bool bits_too);
  bool trusted(std::int64_t segment);
  void compare_families(std::int64_t segment);
  void keep_leader(std::int64_t segment);
  void release(Bytes& bits, std::deque<Change>& changes);

  SegmentDecoder decoder_;
  int price_;
  std::deque<Segments> batches_;
  std::int64_t batched_ = 0, judged_ = 0, released_ = 0;  // Counts of segments.

  std::vector<Route> routes_;
  std::size_t leader_ = 0;
  std::deque<Leader> leaders_;  // Before each cell that is judged but not released.
  int bar_ = 0;                 // The leader is trusted while no window costs this much.
  std::size_t family_ = 0;      // Of the last bit released.
};

}  // namespace rsfec::inner
