// Writes the parity files, and the manifest if one is asked for.
#include <fmt/core.h>

#include <filesystem>

#include <rsfec/error.hpp>

#include "command.hpp"
#include "messages.hpp"
#include "shards/crc64.hpp"
#include "shards/manifest.hpp"
#include "shards/replacement.hpp"
#include "shards/shard_files.hpp"

namespace rsfec::cli {
namespace {

// Even --force does not turn what the old manifest knows to be data into parity.
void protect_listed_data(const ShardRequest& request) {
  Manifest old;
  try {
    old = read_manifest(*request.manifest);
  } catch (const Error&) {
    return;
  }
  const auto listed = old.files(std::filesystem::path(*request.manifest).parent_path());
  for (const std::string& file : std::span(request.files).subspan(*request.data)) {
    for (const std::string& data : std::span(listed).first(old.data)) {
      if (!std::filesystem::exists(file) || real_path(file) != real_path(data)) continue;
      throw Error(
          fmt::format("{} lists {} as data, not parity; check --data, or move the file away",
                      *request.manifest, file));
    }
  }
}

// All but the checksums. Small blocks tell more damage apart, and large ones keep the manifest
// small. At four times the root of the length, both improve as files grow.
Manifest plan_manifest(const ShardRequest& request, const ShardReader& reader) {
  protect_listed_data(request);
  const std::uint64_t length = reader.length();
  std::uint64_t size = 512;
  while (size < Manifest::kLargestBlock && size * size / 16 < length) size *= 2;
  size = request.block_size.value_or(size);
  if (length > size * Manifest::kMostBlocks) {
    throw Error(fmt::format("{} bytes are more than the limit of {} blocks of {}; see --block-size",
                            length, Manifest::kMostBlocks, size));
  }
  Manifest manifest{*request.matrix, *request.data, size, {}};
  for (std::size_t i = 0; i < request.files.size(); ++i) {
    manifest.shards.push_back(
        {name_in_manifest(*request.manifest, request.files[i]), reader.length_of(i), {}});
  }
  return manifest;
}

}  // namespace

int encode_shards(const ShardRequest& request) {
  const ShardCodec codec = request.codec();
  find_absent(request.files, request.manifest);
  const auto check_free = [&](const std::string& file, const char* what) {
    if (request.force || !std::filesystem::exists(file)) return;
    throw Error(fmt::format("{} exists; --force replaces it with {}", file, what));
  };
  ShardNumbers parity;
  for (std::size_t shard = *request.data; shard < request.files.size(); ++shard) {
    check_free(request.files[shard], "parity");
    parity.push_back(shard);
  }
  if (request.manifest) check_free(*request.manifest, "the manifest");
  const ShardReader reader(request, parity);
  Manifest manifest{{}, 0, ShardReader::kPiece, {}};
  if (request.manifest) manifest = plan_manifest(request, reader);

  // A new set's manifest takes its name first, so that after a kill repair can finish the parity.
  Replacement replacement(request.files);
  OutputFile* listing = request.manifest ? &replacement.add(*request.manifest) : nullptr;
  for (const std::size_t shard : parity) replacement.add_shard(shard, reader.length());
  replacement.mark_outdated();
  std::size_t block = 0;
  const auto encode = [&](Shards pieces) {
    codec.encode(pieces);
    for (std::size_t i = 0; i < manifest.shards.size(); ++i) {
      const std::size_t bytes = manifest.bytes(i, block);
      if (bytes != 0) manifest.shards[i].checksums.push_back(crc64(pieces[i].first(bytes)));
    }
    replacement.write(pieces);
    ++block;
  };
  reader.for_each_piece(encode, manifest.block_size);
  if (listing != nullptr) write_manifest(manifest, *listing);
  const std::string kept = replacement.commit(!request.no_backup);
  return request.summarize(kExitOk, "wrote " + count_of(parity.size(), "parity shard") +
                                        (request.manifest ? " and " + *request.manifest : "") +
                                        kept);
}

}  // namespace rsfec::cli
