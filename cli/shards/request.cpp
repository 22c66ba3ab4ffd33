#include "shards/request.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <rsfec/error.hpp>

#include "command.hpp"
#include "io/files.hpp"
#include "messages.hpp"

namespace rsfec::cli {

ShardMatrix matrix_named(const std::string& name) {
  const auto found = std::ranges::find(kMatrixNames, name);
  if (found == kMatrixNames.end()) throw Error(fmt::format("there is no matrix '{}'", name));
  return static_cast<ShardMatrix>(found - kMatrixNames.begin());
}

ShardCodec make_shard_codec(const std::string& matrix, std::size_t data, std::size_t shards) {
  if (shards <= data) {
    throw Error(fmt::format("--data {} leaves no parity among {}; name the parity files last", data,
                            count_of(shards, "file")));
  }
  return {matrix_named(matrix), data, shards - data};
}

ShardCodec ShardRequest::codec() const {
  if (!matrix || !data || files.empty()) {
    const char* lacking = !matrix ? "--matrix" : !data ? "--data" : "FILE";
    throw Error(fmt::format(
        "{} is required, except to verify or repair with --manifest; see 'rsfec shards --help'",
        lacking));
  }
  return make_shard_codec(*matrix, *data, files.size());
}

int ShardRequest::summarize(int status, const std::string& summary) const {
  if (std::fflush(stdout) != 0) throw_io_error("write", "standard output");
  if (!quiet) fmt::print(stderr, "{}\n", summary);
  return status;
}

int ShardRequest::give_up(const std::string& reason) const {
  if (std::fflush(stdout) != 0) throw_io_error("write", "standard output");
  fmt::print(stderr, "{}\n", reason);
  return repair ? summarize(kExitUncorrectable, "nothing was written") : kExitUncorrectable;
}

int ShardRequest::conclude(std::size_t damaged, const std::function<std::string()>& rebuild) const {
  if (damaged == 0) return summarize(kExitOk, "all shards agree");
  const std::string shards = count_of(damaged, "shard");
  if (repair) return summarize(kExitOk, "rebuilt " + shards + rebuild());
  return summarize(kExitUncorrectable, "'rsfec shards repair' can rebuild " + shards);
}

}  // namespace rsfec::cli
