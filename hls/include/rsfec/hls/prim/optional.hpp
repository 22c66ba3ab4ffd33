// A block that a parameter can leave out. Its outputs are then zeros.
#pragma once

#include <rsfec/hls/types.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace blocks {

template <class Block>
struct Absent {
  using In = typename Block::In;
  using Out = decltype(Block::out(std::declval<const typename Block::State&>()));
  struct State {};
  struct Memory {};

  static State next(const State& /*s*/, const In& /*in*/) { return {}; }
  static void access(State& /*s*/, Memory& /*memory*/) {}
  static Out out(const State& /*s*/) { return {}; }
};

template <bool PRESENT, class Block>
using Optional = std::conditional_t<PRESENT, Block, Absent<Block>>;

}  // namespace blocks
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
