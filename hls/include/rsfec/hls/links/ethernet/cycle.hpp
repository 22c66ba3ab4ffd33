// Counts from 0 to COUNT - 1, round and round. COUNT is 2 or more, and START below COUNT - 1.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/types.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

template <int COUNT, unsigned START = 0>
struct Cycle {
  Cycle next(bool clear, bool step) const {
    if (clear) return {START};
    if (!step) return *this;
    return {last ? 0 : index + 1, index == COUNT - 2};
  }

  UInt<blocks::index_bits(COUNT)> index;
  bool last = false;
};

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
