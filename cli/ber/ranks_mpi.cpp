// MPI's default error handler ends the job, so no call here returns a failure.
#include <mpi.h>

#include "ranks.hpp"

namespace rsfec::ber {

Ranks join_ranks() {
  int provided = 0;
  int mine = 0;
  int count = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &mine);
  MPI_Comm_size(MPI_COMM_WORLD, &count);
  return {static_cast<std::size_t>(mine), static_cast<std::size_t>(count)};
}

void sum_over_ranks(std::span<std::uint64_t> values) {
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_UINT64_T, MPI_SUM,
                MPI_COMM_WORLD);
}

void leave_ranks() { MPI_Finalize(); }

}  // namespace rsfec::ber
