// Writes files so that no byte is lost. In order: the new files are written under temporary names
// and synced; the old ones are kept in a hidden folder, which is synced; the new ones are renamed.
// So whenever the process or the machine stops, each name holds a whole file, old or new.
#pragma once

#include <list>
#include <map>

#include "io/files.hpp"
#include "shards/request.hpp"

namespace rsfec::cli {

/// Throws Error if any of these files was marked as outdated, and has not been replaced since.
void require_finished_encode(std::span<const std::string> parity,
                             const std::optional<std::string>& manifest);

class Replacement {
 public:
  /// A file that is replaced keeps its mode, and its owner where that is allowed. One that is
  /// created is no more open to other users than any of `shards`, whose contents it may give away.
  explicit Replacement(const std::vector<std::string>& shards);

  /// Where to write the file's new contents.
  OutputFile& add(const std::string& name);
  /// Adds one of the shards, to which write() gives its pieces up to `length` bytes in all.
  void add_shard(std::size_t shard, std::uint64_t length);
  /// The same, once the shard's folder has been made again if it was lost.
  void restore_shard(std::size_t shard, std::uint64_t length);
  void write(Shards pieces);

  /// Records on the disk that the old files no longer fit the data, until commit() has ended.
  void mark_outdated();

  /// Gives all the files their names. Returns a line for the summary, after a newline, for each old
  /// file that was kept.
  std::string commit(bool keep_old);

 private:
  struct File {
    explicit File(const std::string& name) : name(name), output(name) {}

    std::string name;
    OutputFile output;
  };

  const std::vector<std::string>& shards_;
  unsigned widest_mode_ = 0666;
  std::list<File> files_;
  std::map<std::size_t, std::pair<OutputFile*, std::uint64_t>> unwritten_;  // Bytes, by shard.
  std::vector<std::string> marks_;
};

}  // namespace rsfec::cli
