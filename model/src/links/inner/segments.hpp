// Viterbi decoding of up to kLanes segments of the stream at once, under any reading.
//
// Segments lie on a fixed grid, and each is decoded by itself with a margin at both ends. So the
// bits depend neither on the kernel nor on how the input arrived.
#pragma once

#include <memory>

#include "line.hpp"
#include "readings.hpp"

namespace rsfec::inner {

/// A whole number of double puncturing patterns at every rate, and of cells.
inline constexpr int kSegmentSteps = 1680;
/// The steps for which a cost is kept: a whole number of strides and of bytes.
inline constexpr int kCellSteps = 24;
inline constexpr int kCells = kSegmentSteps / kCellSteps;
inline constexpr int kSegmentBytes = kSegmentSteps / 8;

/// What all batches of one stream share.
class SegmentDecoder {
 public:
  SegmentDecoder(InnerRate rate, const std::vector<Family>& families, const Kernel& kernel);

  /// The segments that can be decoded when the input has this many symbols, or has ended with them.
  std::int64_t complete(std::int64_t symbols, bool ended) const;

 private:
  friend class Segments;

  const std::vector<Tap>& taps(std::size_t family);

  const std::vector<Family>& families_;
  const Kernel& kernel_;
  int margin_;   // In steps.
  int length_;   // A segment's symbols.
  int overlap_;  // The symbols before and after a segment that its margins may need.
  int strides_;
  std::vector<std::vector<Tap>> taps_;
  std::vector<Row> best_;
  std::vector<std::int16_t> origins_;
};

/// A batch. Each family is decoded when it is first asked for.
class Segments {
 public:
  Segments(SegmentDecoder& decoder, const Symbols& symbols, std::int64_t first, int count);

  std::int64_t end() const { return first_ + count_; }

  /// What the best path's cost grows by in each cell of a segment.
  std::array<int, kCells> costs(std::size_t family, std::int64_t segment, bool bits_too);
  View bits(std::size_t family, std::int64_t segment);

 private:
  struct Decoded {
    std::vector<Row> costs;
    Bytes bits;
  };

  const Decoded& decoded(std::size_t family, bool bits_too);
  void trace_back(int first_lane, Bytes& bits) const;

  SegmentDecoder& decoder_;
  std::int64_t first_;
  int count_;
  std::unique_ptr<Row[]> rows_;
  std::vector<Decoded> decoded_;
};

}  // namespace rsfec::inner
