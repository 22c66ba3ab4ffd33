// A progress bar on standard error, drawn only on a terminal and only once a run takes a while.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace rsfec::cli {

class Progress {
 public:
  /// Without a total there is a byte count, but no bar.
  Progress(std::optional<std::uint64_t> total_bytes, bool wanted);
  ~Progress() { erase(); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void update(std::uint64_t bytes);
  void erase();

 private:
  using Clock = std::chrono::steady_clock;

  std::optional<std::uint64_t> total_;
  bool enabled_;
  bool drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_ = start_;
};

}  // namespace rsfec::cli
