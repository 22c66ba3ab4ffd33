// Input and output files whose every failure is an Error that names the file and the cause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace rsfec::cli {

/// Throws "cannot <verb> <name>: <errno's text>".
[[noreturn]] void throw_io_error(std::string_view verb, std::string_view name);

/// The file that writing to `path` replaces or creates: absolute, and past every symbolic link,
/// even one that leads to nothing.
std::string real_path(const std::string& path);

/// The device and inode of a regular file.
using FileId = std::pair<std::uint64_t, std::uint64_t>;

class InputFile {
 public:
  /// "" and "-" are standard input.
  explicit InputFile(const std::string& path);
  /// Reads bytes that are already in memory.
  InputFile(std::string name, std::string bytes);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  /// Waits for at least one byte. Returns 0 only at the end.
  std::size_t read_some(void* data, std::size_t size);
  /// Returns less than `size` only at the end.
  std::size_t read(void* data, std::size_t size);
  /// Reads a regular file at any offset. False if it ends too soon, or its medium is bad there.
  bool try_read_at(std::uint64_t offset, std::span<std::uint8_t> bytes) const;
  /// Throws Error instead.
  void read_at(std::uint64_t offset, std::span<std::uint8_t> bytes) const;
  /// Whether a read would have to wait, as on a pipe from a live source.
  bool would_block() const;

  const std::string& name() const { return name_; }
  /// Both are known for a regular file only.
  std::optional<std::uint64_t> size() const { return size_; }
  std::optional<FileId> id() const { return id_; }
  /// The bytes read so far.
  std::uint64_t position() const { return position_; }

 private:
  std::string name_;
  std::string memory_;
  int descriptor_ = -1;
  bool owned_ = false;
  bool ended_ = false;
  std::optional<std::uint64_t> size_;
  std::optional<FileId> id_;
  std::uint64_t position_ = 0;
};

/// A regular file is written under a temporary name and replaces `path` only in commit(), so a run
/// that fails or is interrupted leaves what was there. Devices and pipes are written directly.
/// Writes are not buffered.
class OutputFile {
 public:
  /// "" and "-" are standard output.
  explicit OutputFile(const std::string& path);
  /// Also refuses to be the same file as `input`.
  OutputFile(const std::string& path, const InputFile& input);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  /// Each throws if both are the same file, by whatever path.
  void must_differ_from(const InputFile& input) const;
  void must_differ_from(const OutputFile& other) const;

  void write(const void* data, std::size_t size);
  void write(std::string_view bytes) { write(bytes.data(), bytes.size()); }

  /// Open until close() or commit().
  int descriptor() const { return descriptor_; }

  /// Ends writing and reports any delayed error. With several outputs, close all before the first
  /// commit.
  void close();
  /// Closes the file and gives it its name.
  void commit();

 private:
  void open_temporary(const std::string& path, unsigned mode);

  std::string name_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
  bool owned_ = false;
  std::optional<FileId> id_;  // Of the file that is replaced, or written directly.
};

}  // namespace rsfec::cli
