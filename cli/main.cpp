#include <csignal>
#include <cstdio>
#include <exception>

#include "command.hpp"
#include "io/files.hpp"

int main(int argc, char** argv) {
  // A closed pipe or a file size limit then fails the write, which is reported like any I/O error.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = rsfec::cli::dispatch(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      rsfec::cli::throw_io_error("write", "standard output");
    }
    return status;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "rsfec: %s\n", error.what());
    return rsfec::cli::kExitError;
  }
}
