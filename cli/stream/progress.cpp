#include "stream/progress.hpp"

#include <unistd.h>

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

namespace rsfec::cli {

Progress::Progress(std::optional<std::uint64_t> total_bytes, bool wanted)
    : total_(total_bytes), enabled_(wanted && isatty(STDERR_FILENO) != 0) {}

void Progress::update(std::uint64_t bytes) {
  constexpr std::size_t kWidth = 30;
  if (!enabled_ || Clock::now() - last_ < std::chrono::milliseconds(200)) return;
  last_ = Clock::now();
  std::string bar;
  if (total_.value_or(0) != 0) {
    const std::uint64_t percent = std::min<std::uint64_t>(100, 100 * bytes / *total_);
    bar =
        fmt::format("[{:<{}}] {:3}%  ", std::string(percent * kWidth / 100, '#'), kWidth, percent);
  }
  const double megabytes = static_cast<double>(bytes) / 1e6;
  const std::chrono::duration<double> elapsed = last_ - start_;
  fmt::print(stderr, "\r{}{:.1f} MB  {:.1f} MB/s\033[K", bar, megabytes,
             megabytes / elapsed.count());
  drawn_ = true;
}

void Progress::erase() {
  if (std::exchange(drawn_, false)) std::fputs("\r\033[K", stderr);
}

}  // namespace rsfec::cli
