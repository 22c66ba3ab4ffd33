// Erasure codes for storage. Byte i of every shard together is one codeword over GF(256) modulo
// 0x11d. Shards are numbered from 0, data first, then parity.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rsfec {

enum class ShardMatrix : std::uint8_t {
  raid6,      ///< P and Q, as in Linux and ISA-L's pq_gen.
  cauchy,     ///< ISA-L's gf_gen_cauchy1_matrix.
  backblaze,  ///< Backblaze's JavaReedSolomon, and klauspost/reedsolomon by default.
};

/// One buffer for each shard, data and parity, all of one length, at any alignment, none
/// overlapping another. A long shard may be given piece by piece.
using Shards = std::span<const std::span<std::uint8_t>>;

/// Immutable, so threads may share one. A call that throws an Error has changed nothing.
class ShardCodec {
 public:
  /// Throws Error unless the matrix exists for these counts. `kernel` is as for BatchCodec.
  ShardCodec(ShardMatrix matrix, std::size_t data_shards, std::size_t parity_shards,
             std::string_view kernel = {});

  std::size_t data_shards() const;
  std::size_t parity_shards() const;
  std::string_view kernel() const;

  /// Computes the parity shards from the data shards.
  void encode(Shards shards) const;

  /// Computes the shards numbered in `missing` from the others, which it trusts.
  /// Throws Error if more are missing than there are parity shards.
  void rebuild(Shards shards, std::span<const std::size_t> missing) const;

  /// Computes the `missing` shards and corrects the others, and returns those that it corrected.
  /// Each stretch is judged as by ShardCheck, down to single bytes, so any number of shards may be
  /// wrong at different offsets. If some offset cannot be judged there is no list, and no change.
  std::optional<std::vector<std::size_t>> correct(Shards shards,
                                                  std::span<const std::size_t> missing = {}) const;

 private:
  friend class ShardCheck;
  struct State;
  std::shared_ptr<const State> state_;
};

/// Finds shards that are present but wrong, from the parity that the missing ones leave to spare.
class ShardCheck {
 public:
  /// Throws Error if more are missing than there are parity shards.
  explicit ShardCheck(const ShardCodec& codec, std::span<const std::size_t> missing = {});

  /// Reads the next piece of every shard. What the missing shards' buffers hold does not matter.
  void add(Shards shards);

  /// The corrupt shards, judging by all pieces so far. The list is empty if the shards agree, as
  /// they always do with no parity to spare. There is no list if they disagree and the parity
  /// cannot tell which are wrong: naming c shards takes c + 1 spare parity shards, and damage to
  /// them that is linearly independent, as unrelated damage to more than a few bytes is.
  std::optional<std::vector<std::size_t>> corrupt() const;

 private:
  ShardCodec codec_;
  std::vector<std::size_t> missing_;
  std::vector<std::vector<std::uint8_t>> checks_;
};

/// Internal: these serve the rsfec command, and may change in any release.
///
/// Bare shards record neither their order nor their matrix, and to the parity a slip in either can
/// look just like damage.
namespace shards {

/// Shards as their user named them.
struct NamedSet {
  ShardMatrix matrix;
  std::size_t data;
  std::vector<std::string> names;
  std::vector<std::size_t> absent;
  std::uint64_t length;
  /// Passes all the shards to a function, piece by piece from their start.
  std::function<void(const std::function<void(Shards)>&)> read;
};

/// One reading of a set.
struct Guess {
  ShardMatrix matrix;
  std::size_t data;
  std::vector<std::size_t> order;  ///< The name that is each shard.
};

struct Slip {
  Guess guess;
  bool clean;  ///< If not, the shards disagree at no more than half as many offsets as before.
};

/// For shards that disagree: another reading, under which they agree or do far better.
std::optional<Slip> find_slip(const NamedSet& set);

/// Two shards that would pass the remaining checks whichever way round they were named.
std::optional<std::pair<std::size_t, std::size_t>> find_unchecked_pair(const NamedSet& set);

}  // namespace shards
}  // namespace rsfec
