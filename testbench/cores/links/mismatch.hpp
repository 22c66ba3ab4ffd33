// For tests that a bench notices a fault.
#pragma once

#include "harness/lockstep.hpp"

namespace rsfec::test {

/// The message of the Mismatch that `run` throws; empty if it throws none.
template <class Run>
std::string mismatch_of(const Run& run) {
  try {
    run();
  } catch (const lockstep::Mismatch& mismatch) {
    return mismatch.what();
  }
  return "";
}

}  // namespace rsfec::test
