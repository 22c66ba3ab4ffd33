#include "segments.hpp"

#include <cstring>

namespace rsfec::inner {
namespace {

using Eight = std::int16_t __attribute__((vector_size(16)));

#if defined(__clang__)
#define RSFEC_MIX(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define RSFEC_MIX(a, b, ...) __builtin_shuffle(a, b, Eight{__VA_ARGS__})
#endif

// Eight pairs of symbols from each of eight lanes, `spacing` apart, into eight rows.
void transpose(const std::int8_t* symbols, int spacing, Row* rows, int lane) {
  Eight now[8], next[8];
#pragma GCC unroll 8
  for (int i = 0; i < 8; ++i) std::memcpy(&now[i], symbols + i * spacing, sizeof(Eight));
#pragma GCC unroll 3
  for (int round = 0; round < 3; ++round) {
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) {
      next[2 * i] = RSFEC_MIX(now[i], now[i + 4], 0, 8, 1, 9, 2, 10, 3, 11);
      next[2 * i + 1] = RSFEC_MIX(now[i], now[i + 4], 4, 12, 5, 13, 6, 14, 7, 15);
    }
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) now[i] = next[i];
  }
#pragma GCC unroll 8
  for (int i = 0; i < 8; ++i) std::memcpy(rows[i].lane + lane, &now[i], sizeof(Eight));
}

}  // namespace

SegmentDecoder::SegmentDecoder(InnerRate rate, const std::vector<Family>& families,
                               const Kernel& kernel)
    : families_(families), kernel_(kernel), taps_(families.size()) {
  const Puncturing pattern = puncturing(rate);
  margin_ = pattern.margin;
  length_ = kSegmentSteps / pattern.steps() * pattern.symbols();
  overlap_ = ((margin_ / pattern.steps() + 2) * pattern.symbols() / 8 + 1) * 8;
  strides_ = (kSegmentSteps + 2 * margin_) / kStride;
  best_.resize(strides_);
  origins_.resize(strides_ * kStates / 2 * kernel.width);
}

std::int64_t SegmentDecoder::complete(std::int64_t symbols, bool ended) const {
  if (ended) return symbols == 0 ? 0 : (symbols + overlap_) / length_ + 1;
  return std::max<std::int64_t>(symbols - overlap_, 0) / length_;
}

const std::vector<Tap>& SegmentDecoder::taps(std::size_t family) {
  std::vector<Tap>& taps = taps_[family];
  if (!taps.empty()) return taps;
  families_[family][0].for_steps(-margin_, strides_ * kStride, [&](Place g1, Place g2) {
    for (const Place& place : {g1, g2}) {
      taps.push_back({static_cast<std::uint16_t>(place.sign == 0 ? 0 : place.symbol + overlap_),
                      static_cast<std::int16_t>(place.sign)});
    }
  });
  return taps;
}

Segments::Segments(SegmentDecoder& decoder, const Symbols& symbols, std::int64_t first, int count)
    : decoder_(decoder), first_(first), count_(count), decoded_(decoder.families_.size()) {
  const int length = decoder.length_, rows = (length + 2 * decoder.overlap_ + 15) / 16 * 8;
  rows_ = std::make_unique_for_overwrite<Row[]>(rows);
  const std::int64_t start = first * length - decoder.overlap_;
  const std::int64_t end = start + (kLanes - 1) * length + 2 * rows;
  // Lanes that reach past either end of the input read a padded copy.
  std::vector<std::int8_t> padded;
  if (start < symbols.first || end > symbols.end()) {
    padded.resize(end - start);
    const std::int64_t from = std::max(start, symbols.first), to = std::min(end, symbols.end());
    std::copy_n(symbols.values.begin() + (from - symbols.first), std::max(to, from) - from,
                padded.begin() + (from - start));
  }
  const std::int8_t* from = padded.empty() ? &symbols.values[start - symbols.first] : padded.data();
  for (int row = 0; row < rows; row += 8) {
    for (int lane = 0; lane < kLanes; lane += 8) {
      transpose(from + lane * length + 2 * row, length, &rows_[row], lane);
    }
  }
}

std::array<int, kCells> Segments::costs(std::size_t family, std::int64_t segment, bool bits_too) {
  const std::vector<Row>& rows = decoded(family, bits_too).costs;
  std::array<int, kCells> costs;
  for (int cell = 0; cell < kCells; ++cell) costs[cell] = rows[cell].lane[segment - first_];
  return costs;
}

View Segments::bits(std::size_t family, std::int64_t segment) {
  return View(decoded(family, true).bits)
      .subspan((segment - first_) * kSegmentBytes, kSegmentBytes);
}

auto Segments::decoded(std::size_t family, bool bits_too) -> const Decoded& {
  Decoded& result = decoded_[family];
  if (bits_too ? !result.bits.empty() : !result.costs.empty()) return result;
  result.bits.resize(bits_too ? count_ * kSegmentBytes : 0);
  for (int lane = 0; lane < count_; lane += decoder_.kernel_.width) {
    decoder_.kernel_.viterbi({rows_.get(), decoder_.taps(family).data(), decoder_.strides_, lane,
                              decoder_.best_.data(), decoder_.origins_.data()});
    if (bits_too) trace_back(lane, result.bits);
  }
  result.costs.resize(kCells);
  const Row* best = &decoder_.best_[decoder_.margin_ / kStride];
  for (Row& cell : result.costs) {
    Row sum{};
    for (int stride = 0; stride < kCellSteps / kStride; ++stride, ++best) {
      for (int lane = 0; lane < kLanes; ++lane) sum.lane[lane] += (best->lane[lane] >> 6) + 512;
    }
    cell = sum;
  }
  return result;
}

// The state at the end of a stride is that stride's six bits. The lanes go side by side, so that
// none waits for its loads.
void Segments::trace_back(int first_lane, Bytes& bits) const {
  const int width = decoder_.kernel_.width, count = std::min(width, count_ - first_lane);
  const int first = decoder_.margin_ / kStride;
  std::uint8_t* const bytes = &bits[first_lane * kSegmentBytes];
  int places[kStates];  // Of a state's byte among a stride's origins, in the first lane.
  for (int state = 0; state < kStates; ++state) {
    places[state] = state / 2 * 2 * width + (state % 2 ^ (std::endian::native == std::endian::big));
  }
  std::uint32_t words[kLanes];  // The last few states, the earliest at the top.
  for (int lane = 0; lane < count; ++lane) {
    words[lane] = static_cast<std::uint32_t>(decoder_.best_.back().lane[first_lane + lane]) << 26;
  }
  for (int stride = decoder_.strides_ - 2; stride > first; --stride) {
    const auto* origins =
        reinterpret_cast<const std::uint8_t*>(&decoder_.origins_[stride * kStates / 2 * width]);
#pragma GCC unroll 4
    for (int lane = 0; lane < count; ++lane) {
      const std::uint32_t word = words[lane];
      words[lane] = word >> 6 | std::uint32_t{origins[2 * lane + places[word >> 26]]} << 26;
    }
    const int step = (stride - 1 - first) * kStride;
    if (step % kCellSteps != 0 || step >= kSegmentSteps) continue;
    for (int lane = 0; lane < count; ++lane) {
      std::uint8_t* cell = bytes + lane * kSegmentBytes + step / 8;
      cell[0] = words[lane] >> 24;
      cell[1] = words[lane] >> 16;
      cell[2] = words[lane] >> 8;
    }
  }
}

}  // namespace rsfec::inner
