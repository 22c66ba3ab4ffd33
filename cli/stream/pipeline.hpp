// Runs read, work and write over a stream on several threads, with the output in order.
#pragma once

#include <cstddef>
#include <functional>

namespace rsfec::cli {

/// Each thread takes a piece of the stream through all three steps, and passes its own index so
/// that the caller can give it buffers. Reads happen one at a time, and so do writes, in the order
/// of the reads; only `work` overlaps itself.
struct Pipeline {
  std::function<bool(std::size_t thread)> read;  ///< Returns false at the end.
  std::function<void(std::size_t thread)> work;
  std::function<void(std::size_t thread)> write;

  /// If a step throws, everything before its piece is still written, and the exception rethrown.
  void run(std::size_t threads) const;
};

}  // namespace rsfec::cli
