#include "shards/shard_files.hpp"

#include <sys/stat.h>

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <map>

#include <rsfec/error.hpp>

#include "stream/progress.hpp"

namespace rsfec::cli {

// Hard links count as distinct: identical data files are often linked, and replacing one name
// leaves the other as it is. Two paths to a file with one link are one name, however they look.
ShardNumbers find_absent(std::vector<std::string> files,
                         const std::optional<std::string>& manifest) {
  if (manifest) files.push_back(*manifest);
  ShardNumbers absent;
  std::map<std::string, std::size_t> seen;
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (files[i].empty() || files[i] == "-")
      throw Error("a shard or manifest must be a named file");
    struct stat status {};
    if (stat(files[i].c_str(), &status) != 0) {
      if (errno != ENOENT && errno != ENOTDIR) throw_io_error("read", files[i]);
      absent.push_back(i);
    } else if (!S_ISREG(status.st_mode)) {
      throw Error(fmt::format("{} is not a regular file", files[i]));
    }
    const std::string identity = status.st_nlink == 1
                                     ? fmt::format("{}:{}", status.st_dev, status.st_ino)
                                     : real_path(files[i]);
    const auto [first, is_new] = seen.emplace(identity, i);
    if (!is_new)
      throw Error(fmt::format("{} and {} are the same file", files[first->second], files[i]));
  }
  return absent;
}

ShardReader::ShardReader(const ShardRequest& request, const ShardNumbers& left_out)
    : files_(request.files.size()), lengths_(files_.size()), quiet_(request.quiet) {
  const InputFile* first = nullptr;
  for (std::size_t i = 0; i < files_.size(); ++i) {
    if (std::ranges::count(left_out, i) != 0) continue;
    const InputFile& file = files_[i].emplace(request.files[i]);
    lengths_[i] = file.size();
    if (first == nullptr) first = &file;
    if (!request.manifest && file.size() != first->size()) {
      throw Error(fmt::format(
          "the shards differ in length: {} has {} bytes and {} has {}; that takes a --manifest",
          first->name(), length_, file.name(), length_of(i)));
    }
    length_ = std::max(length_, length_of(i));
  }
}

void ShardReader::for_each_piece(const std::function<void(Shards)>& visit, std::size_t size) const {
  Progress progress(length_, !quiet_);
  Stripe stripe(files_.size(), std::min<std::uint64_t>(size, length_));
  for (std::uint64_t offset = 0; offset < length_; offset += size) {
    const std::size_t bytes = std::min<std::uint64_t>(size, length_ - offset);
    const Shards pieces = stripe.pieces(bytes);
    for (std::size_t i = 0; i < files_.size(); ++i) {
      if (!files_[i]) continue;
      const std::size_t held = std::clamp(length_of(i), offset, offset + bytes) - offset;
      files_[i]->read_at(offset, pieces[i].first(held));
      std::ranges::fill(pieces[i].subspan(held), 0);
    }
    visit(pieces);
    progress.update(offset + bytes);
  }
}

}  // namespace rsfec::cli
