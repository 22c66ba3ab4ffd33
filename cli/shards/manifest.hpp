// The manifest of a set of shards, and its file. docs/shards.md has the format.
#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "io/files.hpp"

namespace rsfec::cli {

struct Manifest {
  static constexpr std::size_t kLargestBlock = 1 << 24;
  static constexpr std::size_t kMostBlocks = 1 << 20;

  struct Shard {
    std::string name;  ///< Relative to the manifest's folder.
    std::uint64_t length = 0;
    std::vector<std::uint64_t> checksums;
  };

  std::string matrix;
  std::size_t data = 0;
  std::size_t block_size = 0;
  std::vector<Shard> shards;

  /// Those of a parity shard, which is as long as the longest data shard.
  std::size_t blocks() const { return shards.back().checksums.size(); }
  std::uint64_t offset(std::size_t block) const { return std::uint64_t{block} * block_size; }
  /// How much of a block lies within a shard. The code takes the rest as zeros.
  std::size_t bytes(std::size_t shard, std::size_t block) const {
    return std::clamp(shards[shard].length, offset(block), offset(block + 1)) - offset(block);
  }
  std::size_t stripe_bytes(std::size_t block) const { return bytes(shards.size() - 1, block); }

  /// The shards' paths, if the manifest was written in `folder`.
  std::vector<std::string> files(const std::filesystem::path& folder) const;
};

/// Throws Error if the file is damaged, is no manifest, or has another version.
Manifest read_manifest(const std::string& path);
void write_manifest(const Manifest& manifest, OutputFile& output);

/// What the manifest at `path` calls a file. Throws Error if JSON cannot hold the name.
std::string name_in_manifest(const std::string& path, const std::string& file);

}  // namespace rsfec::cli
