// Verifies and repairs the shards that a manifest lists.
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <list>
#include <map>
#include <set>

#include <rsfec/error.hpp>

#include "messages.hpp"
#include "shards/crc64.hpp"
#include "shards/manifest.hpp"
#include "shards/replacement.hpp"
#include "shards/shard_files.hpp"
#include "stream/progress.hpp"

namespace rsfec::cli {
namespace {

namespace fs = std::filesystem;

// The blocks by which a file of another name is judged, before all of it is read.
constexpr std::size_t kProbes = 16;

// Knows where a good copy of each block is: in the shard's own file, or in another.
class ListedSet {
 public:
  // Reads every shard. Blocks that are bad there are sought in the other damaged shards, in the
  // request's files, and in every file beside a shard or the manifest.
  ListedSet(const ShardRequest& request, const Manifest& manifest, const fs::path& folder)
      : request_(request), manifest_(manifest), files_(manifest.files(folder)) {
    const ShardNumbers absent = find_absent(files_, request.manifest);
    require_finished_encode(std::span(files_).subspan(manifest.data), request.manifest);
    Progress progress(manifest.shards.back().length * files_.size(), !request.quiet);
    for (std::size_t i = 0; i < files_.size(); ++i) {
      const InputFile* file = own_[i] =
          std::ranges::count(absent, i) == 0 ? &open_.emplace_back(files_[i]) : nullptr;
      Sources& sources = damaged_[i] = Sources(manifest.shards[i].checksums.size());
      if (file != nullptr && take_blocks(*file, i, sources) == sources.size() &&
          file->size() == manifest.shards[i].length) {
        damaged_.erase(i);
      }
      progress.update(manifest.shards.back().length * (i + 1));
    }
    for (const auto& [shard, sources] : damaged_) {
      if (own_[shard] != nullptr) search(*own_[shard]);
    }
    search_elsewhere();
  }

  int check() {
    for (const auto& [shard, sources] : damaged_) print_damage(shard, sources);
    for (std::size_t block = 0; block < manifest_.blocks(); ++block) {
      const ShardNumbers shards = lost(block);
      if (shards.size() <= codec_.parity_shards() || restore(block)) continue;
      std::string names;
      for (const std::size_t shard : shards) names += " " + files_[shard];
      return request_.give_up(fmt::format(
          "beyond repair: the block at byte {} is lost in {} shards, and the parity can "
          "rebuild {}:{}\nif a shard or a copy of one is in another folder, add its name",
          manifest_.offset(block), shards.size(), codec_.parity_shards(), names));
    }
    return request_.conclude(damaged_.size(), [&] { return rebuild(); });
  }

 private:
  using Sources = std::vector<const InputFile*>;  // For each block; null if it has no good copy.

  std::optional<std::uint64_t> checksum(const InputFile& file, std::size_t shard,
                                        std::size_t block) {
    const auto bytes = stripe_.pieces(manifest_.bytes(shard, block))[0];
    if (!file.try_read_at(manifest_.offset(block), bytes)) return std::nullopt;
    return crc64(bytes);
  }

  // Returns how many blocks that had no source the file holds.
  std::size_t take_blocks(const InputFile& file, std::size_t shard, Sources& sources) {
    const std::vector<std::uint64_t>& listed = manifest_.shards[shard].checksums;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (sources[i] == nullptr && checksum(file, shard, i) == listed[i]) sources[i] = &file;
    }
    return std::ranges::count(sources, &file);
  }

  // Returns whether the file is of any use.
  bool search(const InputFile& file) {
    // The file's checksums, by block and length.
    std::map<std::pair<std::size_t, std::size_t>, std::optional<std::uint64_t>> probes;
    bool used = false;
    for (auto& [shard, sources] : damaged_) {
      if (&file == own_[shard]) continue;
      const std::size_t step = (std::ranges::count(sources, nullptr) + kProbes - 1) / kProbes;
      for (std::size_t block = 0, wanted = 0; block < sources.size(); ++block) {
        if (manifest_.offset(block) >= file.size()) break;
        if (sources[block] != nullptr || wanted++ % step != 0) continue;
        const auto [probe, is_new] = probes.try_emplace({block, manifest_.bytes(shard, block)});
        if (is_new) probe->second = checksum(file, shard, block);
        if (probe->second != manifest_.shards[shard].checksums[block]) continue;
        used = take_blocks(file, shard, sources) != 0 || used;
        break;
      }
    }
    return used;
  }

  // This also finds the temporary files of a repair that was killed among its renames.
  void search_elsewhere() {
    std::set<std::string> seen{real_path(*request_.manifest)};
    std::set<fs::path> folders{fs::path(*request_.manifest).parent_path()};
    for (const std::string& file : files_) {
      seen.insert(real_path(file));
      folders.insert(fs::path(file).parent_path());
    }
    const auto incomplete = [&] {
      return std::ranges::any_of(damaged_, [](const auto& shard) {
        return std::ranges::find(shard.second, nullptr) != shard.second.end();
      });
    };
    const auto offer = [&](const std::string& file) {
      if (!seen.insert(real_path(file)).second) return;
      if (!search(open_.emplace_back(file == "-" ? "./-" : file))) open_.pop_back();
    };
    for (const std::string& file : request_.files) {
      if (!find_absent({file}).empty() || incomplete()) offer(file);
    }
    std::set<std::string> neighbours;
    std::error_code skipped;
    for (const fs::path& folder : incomplete() ? folders : std::set<fs::path>()) {
      for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, skipped)) {
        if (entry.is_regular_file(skipped) && access(entry.path().c_str(), R_OK) == 0) {
          neighbours.insert(folder / entry.path().filename());
        }
      }
    }
    for (const std::string& file : neighbours) {
      if (incomplete()) offer(file);
    }
  }

  void print_damage(std::size_t shard, const Sources& sources) const {
    fmt::print("{} {}\n", own_[shard] == nullptr ? "missing" : "corrupt", files_[shard]);
    for (const InputFile& file : open_) {
      // A few blocks in common, as of zeros, do not make it the shard.
      const std::size_t blocks = std::ranges::count(sources, &file);
      if (&file == own_[shard] || 2 * blocks <= sources.size()) continue;
      const std::string part = blocks == sources.size() ? "" : count_of(blocks, "block") + " of ";
      fmt::print("found {}{} in {}\n", part, files_[shard], file.name());
    }
  }

  // The shards that have no good copy of a block.
  ShardNumbers lost(std::size_t block) const {
    ShardNumbers shards;
    for (const auto& [shard, sources] : damaged_) {
      if (block < sources.size() && sources[block] == nullptr) shards.push_back(shard);
    }
    return shards;
  }

  // A block of every shard, if all match their checksums. With too few good copies, the bad ones
  // may still be wrong at different offsets.
  std::optional<Shards> restore(std::size_t block) {
    const Shards pieces = stripe_.pieces(manifest_.stripe_bytes(block));
    const bool enough = lost(block).size() <= codec_.parity_shards();
    ShardNumbers erased;
    for (std::size_t i = 0; i < files_.size(); ++i) {
      const auto held = pieces[i].first(manifest_.bytes(i, block));
      std::ranges::fill(pieces[i].subspan(held.size()), 0);
      if (held.empty()) continue;
      const InputFile* source = damaged_.contains(i) ? damaged_[i][block] : own_[i];
      if (source == nullptr && !enough) source = own_[i];
      if (source == nullptr || !source->try_read_at(manifest_.offset(block), held)) {
        erased.push_back(i);
      }
    }
    if (erased.size() > codec_.parity_shards()) return std::nullopt;
    if (!enough) codec_.correct(pieces, erased);
    if (enough && !erased.empty()) codec_.rebuild(pieces, erased);
    for (const auto& [i, sources] : damaged_) {
      const auto held = pieces[i].first(manifest_.bytes(i, block));
      if (!held.empty() && crc64(held) != manifest_.shards[i].checksums[block]) return std::nullopt;
    }
    return pieces;
  }

  std::string rebuild() {
    Replacement replacement(files_);
    for (const auto& [shard, sources] : damaged_) {
      replacement.restore_shard(shard, manifest_.shards[shard].length);
    }
    Progress progress(manifest_.shards.back().length, !request_.quiet);
    for (std::size_t block = 0; block < manifest_.blocks(); ++block) {
      const std::optional<Shards> pieces = restore(block);
      if (!pieces) {
        throw Error(
            fmt::format("the block at byte {} was rebuilt, but does not match its checksum; "
                        "nothing was written",
                        manifest_.offset(block)));
      }
      replacement.write(*pieces);
      progress.update(manifest_.offset(block));
    }
    progress.erase();
    return replacement.commit(!request_.no_backup);
  }

  const ShardRequest& request_;
  const Manifest& manifest_;
  std::vector<std::string> files_;
  ShardCodec codec_ = make_shard_codec(manifest_.matrix, manifest_.data, files_.size());
  Stripe stripe_{files_.size(), manifest_.stripe_bytes(0)};
  std::list<InputFile> open_;
  std::vector<const InputFile*> own_{files_.size()};  // Null for a missing shard.
  std::map<std::size_t, Sources> damaged_;  // The shards that are not as the manifest says.
};

// Names that climb out of the folder may lead to the same files from a copy of the manifest as from
// the original. So only the data files whose names climb least show that the folder is right.
bool holds_data(const Manifest& manifest, const fs::path& folder) {
  std::map<std::ptrdiff_t, bool> found;
  for (const Manifest::Shard& shard : std::span(manifest.shards).first(manifest.data)) {
    const fs::path name = shard.name;
    found[std::ranges::count(name, fs::path(".."))] |=
        fs::exists(fs::symlink_status(folder / name));
  }
  return found.begin()->second;
}

}  // namespace

int check_listed(const ShardRequest& request) {
  const Manifest manifest = read_manifest(*request.manifest);
  // The arguments of encode may be given again, if they are the same.
  if (request.matrix.value_or(manifest.matrix) != manifest.matrix ||
      request.data.value_or(manifest.data) != manifest.data) {
    throw Error(fmt::format("{} was written with --matrix {} --data {}; leave those options out",
                            *request.manifest, manifest.matrix, manifest.data));
  }
  const fs::path folder = request.folder.value_or(fs::path(*request.manifest).parent_path());
  const std::string place = real_path(folder.empty() ? "." : folder);
  if (!fs::is_directory(place)) throw Error(fmt::format("--folder: {} is not a folder", place));
  if (!request.folder && !holds_data(manifest, folder)) {
    return request.give_up(fmt::format(
        "the set is taken to be in {}, beside the manifest, but no data file is there\n"
        "add --folder with the folder in which encode wrote the manifest, even if it is this one",
        place));
  }
  if (request.repair) request.summarize(0, "the set is in " + place);
  return ListedSet(request, manifest, folder).check();
}

}  // namespace rsfec::cli
