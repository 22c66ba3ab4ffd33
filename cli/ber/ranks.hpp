// The processes that share a simulation. A program links either ranks_one.cpp or ranks_mpi.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace rsfec::ber {

struct Ranks {
  std::size_t mine = 0;
  std::size_t count = 1;
};

Ranks join_ranks();
/// Replaces each value with its sum over all ranks. Every rank must call it.
void sum_over_ranks(std::span<std::uint64_t> values);
/// Called on success only. A rank that fails just exits, and the launcher stops the others.
void leave_ranks();

}  // namespace rsfec::ber
