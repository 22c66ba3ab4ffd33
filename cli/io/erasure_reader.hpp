// Text files that say which symbols are erased, read alongside the data in constant memory.
#pragma once

#include <cstdint>
#include <functional>
#include <queue>
#include <string>
#include <utility>
#include <vector>

#include "io/number_reader.hpp"

namespace rsfec::cli {

class ErasureSource {
 public:
  virtual ~ErasureSource() = default;

  /// The distinct offsets in [first, first + count), ascending and counted from `first`.
  /// Successive calls must cover the stream in order.
  virtual std::vector<std::size_t> take(std::uint64_t first, std::size_t count) = 0;

  /// Throws Error if the file goes past the end of the input, which had `length` symbols.
  virtual void finish(std::uint64_t length) = 0;

  std::string take_note() { return numbers_.take_note(); }

 protected:
  ErasureSource(InputFile& input, NumberStyle style) : numbers_(input, std::move(style)) {}

  /// False at the end.
  bool next_number();

  NumberReader numbers_;
};

/// Offsets, and ranges of them.
class ErasureReader : public ErasureSource {
 public:
  /// Offsets may come in any order, as long as none is later than this many larger ones.
  static constexpr std::size_t kWindow = std::size_t{1} << 20;

  explicit ErasureReader(InputFile& input, std::size_t window = kWindow);

  std::vector<std::size_t> take(std::uint64_t first, std::size_t count) override;
  void finish(std::uint64_t length) override;

 private:
  using Range = std::pair<std::uint64_t, std::uint64_t>;  // Both ends are in it.

  void refill(std::uint64_t first);

  std::size_t window_;
  std::priority_queue<Range, std::vector<Range>, std::greater<>> pending_;
  std::uint64_t largest_ = 0;
  std::uint64_t flag_strings_ = 0;  // Offsets such as 0001100.
  std::uint64_t erased_until_ = 0;  // The end of the ranges that have left the queue.
};

/// A 1 for each erased symbol, and a 0 for each other.
class ErasureMaskReader : public ErasureSource {
 public:
  explicit ErasureMaskReader(InputFile& input)
      : ErasureSource(input, {.field_size = 2, .meaning = NumberStyle::Meaning::flags}) {}

  std::vector<std::size_t> take(std::uint64_t first, std::size_t count) override;
  void finish(std::uint64_t length) override;
};

}  // namespace rsfec::cli
