#include "io/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fmt/core.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

namespace fs = std::filesystem;

bool is_standard(const std::string& path) { return path.empty() || path == "-"; }

std::optional<FileId> id_of(const struct stat& status) {
  if (!S_ISREG(status.st_mode)) return std::nullopt;
  return FileId{status.st_dev, status.st_ino};
}

std::optional<FileId> id_of(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 ? id_of(status) : std::nullopt;
}

// Whether a failed read or write should be tried again; waits if the descriptor is non-blocking.
bool should_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd request{descriptor, event, 0};
  poll(&request, 1, -1);
  return true;
}

// The temporary files that a fatal signal must not leave behind.
std::array<std::atomic<const char*>, 1024> temporaries;

void remove_temporaries(int signal) {
  for (const auto& slot : temporaries) {
    if (const char* path = slot.load()) unlink(path);
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void replace_temporary(const char* before, const char* after) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, remove_temporaries) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  for (auto& slot : temporaries) {
    const char* expected = before;
    if (slot.compare_exchange_strong(expected, after)) return;
  }
}

// As realpath(), but what is named need not exist. `links` counts those followed.
fs::path resolve(const fs::path& path, int& links) {
  constexpr int kMostLinks = 40;
  fs::path done;
  for (const fs::path& part : path) {
    if (part.empty() || part == ".") continue;
    done = part == ".." ? done.parent_path() : done / part;
    if (!fs::is_symlink(done)) continue;
    if (++links > kMostLinks) {
      errno = ELOOP;
      throw_io_error("follow", done.string());
    }
    done = resolve(done.parent_path() / fs::read_symlink(done), links);
  }
  return done;
}

// The descriptor that a path such as /dev/fd/3 stands for. Its file is not ours to replace.
std::optional<int> descriptor_named(const std::string& path) {
  if (is_standard(path) || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (!path.starts_with(folder)) continue;
    int descriptor = 0;
    const char* last = path.data() + path.size();
    const auto [end, error] = std::from_chars(path.data() + folder.size(), last, descriptor);
    if (end == last && error == std::errc()) return descriptor;
  }
  return std::nullopt;
}

unsigned new_file_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

void throw_io_error(std::string_view verb, std::string_view name) {
  throw Error(fmt::format("cannot {} {}: {}", verb, name, std::strerror(errno)));
}

std::string real_path(const std::string& path) {
  int links = 0;
  return resolve(fs::absolute(path), links);
}

InputFile::InputFile(const std::string& path)
    : name_(is_standard(path) ? "standard input" : path), owned_(!is_standard(path)) {
  descriptor_ = owned_ ? open(path.c_str(), O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
  struct stat status {};
  if (descriptor_ < 0 || fstat(descriptor_, &status) != 0) throw_io_error("read", name_);
  id_ = id_of(status);
  if (id_) size_ = status.st_size;
}

InputFile::InputFile(std::string name, std::string bytes)
    : name_(std::move(name)), memory_(std::move(bytes)), size_(memory_.size()) {}

InputFile::~InputFile() {
  if (owned_) ::close(descriptor_);
}

std::size_t InputFile::read_some(void* data, std::size_t size) {
  if (ended_ || size == 0) return 0;
  ssize_t count = 0;
  if (descriptor_ < 0) {
    count = static_cast<ssize_t>(memory_.copy(static_cast<char*>(data), size, position_));
  } else {
    while ((count = ::read(descriptor_, data, size)) < 0) {
      if (!should_retry(descriptor_, POLLIN)) throw_io_error("read", name_);
    }
  }
  ended_ = count == 0;
  position_ += count;
  return count;
}

std::size_t InputFile::read(void* data, std::size_t size) {
  std::size_t done = 0;
  while (const std::size_t count = read_some(static_cast<char*>(data) + done, size - done)) {
    done += count;
  }
  return done;
}

bool InputFile::try_read_at(std::uint64_t offset, std::span<std::uint8_t> bytes) const {
  while (!bytes.empty()) {
    errno = 0;
    const ssize_t count =
        pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count > 0) {
      offset += count;
      bytes = bytes.subspan(count);
    } else if (count == 0 || errno == EIO || errno == EBADMSG) {
      return false;
    } else if (errno != EINTR) {
      throw_io_error("read", name_);
    }
  }
  return true;
}

void InputFile::read_at(std::uint64_t offset, std::span<std::uint8_t> bytes) const {
  if (try_read_at(offset, bytes)) return;
  if (errno != 0) throw_io_error("read", name_);
  throw Error(fmt::format("{} shrank while it was being read", name_));
}

bool InputFile::would_block() const {
  pollfd request{descriptor_, POLLIN, 0};
  // The short wait lets a busy writer catch up, so that its data is not cut into small pieces.
  return !size_ && !ended_ && poll(&request, 1, 20) == 0;
}

OutputFile::OutputFile(const std::string& path)
    : name_(is_standard(path) ? "standard output" : path) {
  if (const std::optional<int> given = descriptor_named(path)) {
    // The files that this process opened itself are closed on exec; one that it was given is not.
    if (fcntl(*given, F_GETFD) != 0) {
      errno = EBADF;
      throw_io_error("write", name_);
    }
    descriptor_ = *given;
    id_ = id_of(descriptor_);
    return;
  }
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) {
    if (errno != ENOENT) throw_io_error("write", name_);
    open_temporary(path, new_file_mode());
  } else if (S_ISREG(status.st_mode)) {
    id_ = id_of(status);
    if (access(path.c_str(), W_OK) != 0) throw_io_error("write", name_);
    open_temporary(path, status.st_mode & 0777);
  } else {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) throw_io_error("write", name_);
  }
  owned_ = true;
}

OutputFile::OutputFile(const std::string& path, const InputFile& input) : OutputFile(path) {
  must_differ_from(input);
}

void OutputFile::open_temporary(const std::string& path, unsigned mode) {
  const fs::path folder = fs::absolute(path).parent_path();
  if (access(folder.c_str(), F_OK) != 0) throw_io_error("write", name_);
  // Through a symbolic link, the file is replaced and the link stays.
  target_ = real_path(path);
  temporary_ = fs::path(target_).parent_path() / ".rsfec-XXXXXX";
  descriptor_ = mkostemp(temporary_.data(), O_CLOEXEC);
  if (descriptor_ < 0) throw_io_error("write", name_);
  replace_temporary(nullptr, temporary_.c_str());
  fchmod(descriptor_, mode);
}

OutputFile::~OutputFile() {
  if (owned_) ::close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  replace_temporary(temporary_.c_str(), nullptr);
}

void OutputFile::must_differ_from(const InputFile& input) const {
  if (id_ && id_ == input.id()) {
    throw Error(fmt::format("{} is the same file as the input ({}); write to another file", name_,
                            input.name()));
  }
}

void OutputFile::must_differ_from(const OutputFile& other) const {
  const bool same_stream = !owned_ && descriptor_ == other.descriptor_;
  if (same_stream || (id_ && id_ == other.id_) || (!target_.empty() && target_ == other.target_)) {
    throw Error(fmt::format("two outputs would go to the same file, {}", name_));
  }
}

void OutputFile::write(const void* data, std::size_t size) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = ::write(descriptor_, static_cast<const char*>(data) + done, size - done);
    if (count >= 0) {
      done += count;
    } else if (!should_retry(descriptor_, POLLOUT)) {
      throw_io_error("write", name_);
    }
  }
}

void OutputFile::close() {
  if (!owned_) return;
  // The old contents must not go before the new ones are on the disk.
  if (id_ && fsync(descriptor_) != 0 && errno != EINVAL) throw_io_error("write", name_);
  owned_ = false;
  if (::close(std::exchange(descriptor_, -1)) != 0) throw_io_error("write", name_);
}

void OutputFile::commit() {
  close();
  if (temporary_.empty()) return;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) throw_io_error("write", name_);
  replace_temporary(temporary_.c_str(), nullptr);
  temporary_.clear();
}

}  // namespace rsfec::cli
