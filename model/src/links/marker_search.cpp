#include "marker_search.hpp"

#include <algorithm>
#include <bit>

namespace rsfec::links {
namespace {

constexpr std::uint64_t kEachByte = 0x0101010101010101;

}  // namespace

MarkerSearch::MarkerSearch(std::uint32_t marker) {
  for (unsigned age = 0; age < 5; ++age) {
    for (std::uint64_t value = 0; value < 256; ++value) {
      for (unsigned shift = 0; shift < 8; ++shift) {
        const std::uint64_t wanted = std::uint64_t{marker} << shift >> 8 * age;
        const std::uint64_t covered = std::uint64_t{0xffffffff} << shift >> 8 * age & 0xff;
        differences_[age][value] |= std::uint64_t(std::popcount((value ^ wanted) & covered))
                                    << 8 * shift;
      }
    }
  }
}

std::optional<Marker> MarkerSearch::find(View bytes, std::size_t from, std::size_t to,
                                         unsigned bar) const {
  if (bar == 0) return std::nullopt;
  for (std::size_t end = from; end < std::min(to, bytes.size()); ++end) {
    std::uint64_t wrong = 0;
    for (unsigned age = 0; age < 5; ++age) wrong += differences_[age][bytes[end - age]];
    // The top bit of a byte tells whether its count is below `bar`, or above 32 - `bar`.
    const std::uint64_t found =
        (~(wrong + (128 - bar) * kEachByte) | (wrong + (95 + bar) * kEachByte)) & 128 * kEachByte;
    if (found == 0) continue;
    Marker best{end, 0, false, bar};
    for (unsigned shift = 0; shift < 8; ++shift) {
      const unsigned count = wrong >> 8 * shift & 0xff, least = std::min(count, 32 - count);
      if (least < best.wrong_bits) best = {end, shift, count > 16, least};
    }
    return best;
  }
  return std::nullopt;
}

}  // namespace rsfec::links
