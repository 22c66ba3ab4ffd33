// What rsfec shards was asked to do, and the three functions that do it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <rsfec/shards.hpp>

namespace rsfec::cli {

/// Shards by their place in the set.
using ShardNumbers = std::vector<std::size_t>;

/// In the order of ShardMatrix.
inline const std::vector<std::string> kMatrixNames{"raid6", "cauchy", "backblaze"};

/// Each throws Error for an unknown matrix, and the second for counts that it does not allow.
ShardMatrix matrix_named(const std::string& name);
ShardCodec make_shard_codec(const std::string& matrix, std::size_t data, std::size_t shards);

struct ShardRequest {
  std::optional<std::string> manifest;
  std::optional<std::string> folder;
  std::optional<std::string> matrix;
  std::optional<std::size_t> data;
  std::optional<std::size_t> block_size;
  std::vector<std::string> files;
  bool repair = false;
  bool force = false;
  bool no_backup = false;
  bool quiet = false;

  /// Throws Error unless the matrix, K and the files are all given, and fit.
  ShardCodec codec() const;
  /// Prints the summary, unless told to be quiet, and returns `status`.
  int summarize(int status, const std::string& summary) const;
  /// Ends verify or repair of a set that cannot be repaired, with the reason.
  int give_up(const std::string& reason) const;
  /// Ends either for a set that can. `rebuild` returns the summary's lines about backups.
  int conclude(std::size_t damaged, const std::function<std::string()>& rebuild) const;
};

/// Each returns the exit status. The checks verify, or repair: bare shards by their parity alone,
/// and listed ones by a manifest's checksums.
int encode_shards(const ShardRequest& request);
int check_bare(const ShardRequest& request);
int check_listed(const ShardRequest& request);

}  // namespace rsfec::cli
