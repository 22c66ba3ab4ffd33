#include "shards/replacement.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <set>
#include <tuple>

#include <rsfec/error.hpp>

#include "io/uninterrupted.hpp"
#include "messages.hpp"
#include "shards/crc64.hpp"

namespace rsfec::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* kBackupFolder = ".rsfec-backup";

// Some file systems have no sync, and say so with EINVAL.
bool synced(int descriptor) { return fsync(descriptor) == 0 || errno == EINVAL; }

void sync_folder(const fs::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;  // One that may be written to, but not listed.
  const bool done = synced(descriptor);
  close(descriptor);
  if (!done) throw_io_error("sync", folder.string());
}

void sync_and_close(OutputFile& output, const std::string& name) {
  if (!synced(output.descriptor())) throw_io_error("write", name);
  output.close();
}

// Only root may give a file away, and not every file system has owners or modes.
void take_permissions(const OutputFile& output, const struct stat& from) {
  if (fchown(output.descriptor(), from.st_uid, from.st_gid) != 0) {
    std::ignore = fchown(output.descriptor(), -1, from.st_gid);
  }
  fchmod(output.descriptor(), from.st_mode & 0777);
}

// Each run has a folder of its own, numbered after the last. Creating it is what claims the number.
fs::path new_backup_folder(const fs::path& beside) {
  const fs::path root = beside / kBackupFolder;
  const auto claim = [](const fs::path& folder) {
    if (mkdir(folder.c_str(), 0777) == 0) return true;
    if (errno != EEXIST) throw_io_error("keep a backup in", folder.parent_path().string());
    return false;
  };
  claim(root);
  std::uint64_t number = 0;
  std::error_code left_to_claim;
  for (const fs::directory_entry& entry : fs::directory_iterator(root, left_to_claim)) {
    number = std::max<std::uint64_t>(number,
                                     std::strtoull(entry.path().filename().c_str(), nullptr, 10));
  }
  while (!claim(root / std::to_string(++number))) continue;
  return root / std::to_string(number);
}

// A link takes no room and reads nothing. But a file with other links may yet be written to through
// them, and some file systems have none.
void keep(const fs::path& file, const struct stat& status, const fs::path& backup) {
  if (status.st_nlink == 1 && link(file.c_str(), backup.c_str()) == 0) return;
  InputFile input(file);
  OutputFile copy(backup);
  take_permissions(copy, status);
  std::vector<char> buffer(1 << 16);
  while (const std::size_t count = input.read(buffer.data(), buffer.size())) {
    copy.write(buffer.data(), count);
  }
  sync_and_close(copy, backup);
  copy.commit();
}

// The empty file that marks another as outdated. A long name leaves no room for a suffix.
std::string mark_of(const fs::path& file) {
  const fs::path target = real_path(file);
  return target.parent_path() /
         fmt::format(".rsfec-outdated-{:016x}", crc64(target.filename().string()));
}

}  // namespace

void require_finished_encode(std::span<const std::string> parity,
                             const std::optional<std::string>& manifest) {
  std::vector<std::string> files(parity.begin(), parity.end());
  if (manifest) files.push_back(*manifest);
  std::string marks;
  for (const std::string& file : files) {
    if (fs::exists(mark_of(file))) marks += "\n  " + fs::proximate(mark_of(file)).string();
  }
  if (marks.empty()) return;
  throw Error(
      "an 'encode --force' of this set did not finish, so a repair could undo a change to the "
      "data\nif the data files are as you want them, run that command again; to check them "
      "against the parity as it is, delete:" +
      marks);
}

Replacement::Replacement(const std::vector<std::string>& shards) : shards_(shards) {
  for (const std::string& shard : shards) {
    struct stat status {};
    if (stat(shard.c_str(), &status) == 0) widest_mode_ &= status.st_mode | S_IRWXU;
  }
}

OutputFile& Replacement::add(const std::string& name) {
  OutputFile& output = files_.emplace_back(name).output;
  struct stat status {};
  if (stat(name.c_str(), &status) == 0) {
    take_permissions(output, status);
  } else if (fstat(output.descriptor(), &status) == 0) {
    fchmod(output.descriptor(), status.st_mode & widest_mode_);
  }
  return output;
}

void Replacement::add_shard(std::size_t shard, std::uint64_t length) {
  unwritten_[shard] = {&add(shards_[shard]), length};
}

void Replacement::restore_shard(std::size_t shard, std::uint64_t length) {
  std::error_code left_to_add;
  fs::create_directories(fs::path(real_path(shards_[shard])).parent_path(), left_to_add);
  add_shard(shard, length);
}

void Replacement::write(Shards pieces) {
  for (auto& [shard, entry] : unwritten_) {
    auto& [output, left] = entry;
    const std::size_t bytes = std::min<std::uint64_t>(pieces[shard].size(), left);
    output->write(pieces[shard].data(), bytes);
    left -= bytes;
  }
}

void Replacement::mark_outdated() {
  for (const File& file : files_) {
    const std::string& mark = marks_.emplace_back(mark_of(file.name));
    if (!fs::exists(file.name)) continue;
    const int descriptor = open(mark.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0) throw_io_error("write", mark);
    close(descriptor);
  }
  for (const fs::path mark : marks_) sync_folder(mark.parent_path());
}

std::string Replacement::commit(bool keep_old) {
  for (File& file : files_) sync_and_close(file.output, file.name);

  std::string kept;
  std::set<fs::path> folders;
  std::map<fs::path, fs::path> backup_folders;
  for (const File& file : files_) {
    const fs::path target = real_path(file.name);
    folders.insert(target.parent_path());
    struct stat status {};
    if (stat(target.c_str(), &status) != 0) {
      if (errno != ENOENT) throw_io_error("read", file.name);
      continue;
    }
    if (status.st_nlink > 1) {
      print_note(fmt::format("{} has other hard links, which keep its old contents", file.name));
    }
    if (!keep_old) continue;
    fs::path& folder = backup_folders[target.parent_path()];
    if (folder.empty()) folder = new_backup_folder(target.parent_path());
    const fs::path backup = folder / target.filename();
    keep(target, status, backup);
    kept += fmt::format("\nkept the old {} as {}", file.name, fs::proximate(backup).string());
  }
  for (const auto& [beside, folder] : backup_folders) {
    for (const fs::path& each : {folder, folder.parent_path(), beside}) sync_folder(each);
  }

  const Uninterrupted all_or_none;
  for (File& file : files_) file.output.commit();
  for (const fs::path& folder : folders) sync_folder(folder);
  for (const std::string& mark : marks_) unlink(mark.c_str());
  return kept;
}

}  // namespace rsfec::cli
