// Puts off the signals that ask a process to end, for as long as it lives.
#pragma once

#include <algorithm>
#include <array>
#include <csignal>

namespace rsfec::cli {

class Uninterrupted {
 public:
  Uninterrupted() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : kSignals) sigaddset(&held, signal);
    sigprocmask(SIG_BLOCK, &held, &before_);
  }
  ~Uninterrupted() { sigprocmask(SIG_SETMASK, &before_, nullptr); }
  Uninterrupted(const Uninterrupted&) = delete;

  /// Whether one has come that will not be ignored.
  static bool pending() {
    sigset_t come;
    sigpending(&come);
    return std::ranges::any_of(kSignals, [&](int signal) {
      struct sigaction action {};
      sigaction(signal, nullptr, &action);
      return sigismember(&come, signal) == 1 && action.sa_handler != SIG_IGN;
    });
  }

 private:
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  sigset_t before_{};
};

}  // namespace rsfec::cli
