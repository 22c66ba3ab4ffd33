#include <cstdlib>
#include <string_view>

#include <rsfec/error.hpp>

#include "ranks.hpp"

namespace rsfec::ber {

Ranks join_ranks() {
  const char* launched = std::getenv("OMPI_COMM_WORLD_SIZE");
  if (launched != nullptr && std::string_view(launched) != "1") {
    throw Error(
        "this program has no MPI, so every rank would do the same work; "
        "configure with -DRSFEC_MPI=ON and run rsfec-mpi");
  }
  return {};
}

void sum_over_ranks(std::span<std::uint64_t> /*values*/) {}

void leave_ranks() {}

}  // namespace rsfec::ber
