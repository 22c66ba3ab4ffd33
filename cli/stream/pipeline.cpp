#include "stream/pipeline.hpp"

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace rsfec::cli {
namespace {

template <typename Step>
std::exception_ptr attempt(const Step& step) {
  try {
    step();
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }
}

}  // namespace

void Pipeline::run(std::size_t threads) const {
  std::mutex reading;
  std::uint64_t next_ticket = 0;
  std::mutex writing;
  std::condition_variable turn_changed;
  std::uint64_t turn = 0;
  std::exception_ptr first_error;
  std::atomic<bool> stop = false;

  const auto loop = [&](std::size_t thread) {
    while (true) {
      std::unique_lock read_lock(reading);
      if (stop) return;
      const std::uint64_t ticket = next_ticket++;
      bool filled = false;
      std::exception_ptr error = attempt([&] { filled = read(thread); });
      if (!filled) stop = true;
      read_lock.unlock();

      if (filled) error = attempt([&] { work(thread); });

      std::unique_lock write_lock(writing);
      turn_changed.wait(write_lock, [&] { return turn == ticket; });
      if (filled && !error && !first_error) error = attempt([&] { write(thread); });
      if (error && !first_error) first_error = error;
      if (error) stop = true;
      ++turn;
      turn_changed.notify_all();
    }
  };
  {
    std::vector<std::jthread> others;
    for (std::size_t thread = 1; thread < threads; ++thread) others.emplace_back(loop, thread);
    loop(0);
  }
  if (first_error) std::rethrow_exception(first_error);
}

}  // namespace rsfec::cli
