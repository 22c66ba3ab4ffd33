// The cores' sources, which are installed in share/rsfec/ under the paths they have in a checkout.
#pragma once

#include <filesystem>

#include "hardware/design.hpp"
#include "io/files.hpp"

namespace rsfec::cli {

namespace fs = std::filesystem;

/// What a template's @{fields} stand for.
using Fields = std::map<std::string, std::string>;

/// --sources.
void add_sources_option(Command& command, std::string& folder);

struct Sources {
  /// "" is the folder that came with this program. Throws Error if it holds no cores.
  explicit Sources(const std::string& folder);

  /// The files that the design's cores use, in compile order; and those of its `wrappers`.
  std::vector<fs::path> rtl(const Design& design, bool wrappers = false) const;
  /// The cores' headers, those in `more`, and all that they include, relative to hls/include.
  std::vector<std::string> headers(const Design& design, std::vector<std::string> more) const;

  /// A template, filled in. @{x} is a field, or else an expression of the catalogue. A line that
  /// starts with @?x and a space is left out if that expression is 0.
  std::string fill(const fs::path& file, const Design& design, const Fields& fields) const;

  fs::path root;
};

/// These throw an Error that names the path and the cause.
std::vector<std::uint8_t> read_bytes(InputFile& file);
std::string read_whole(const fs::path& path);
void write_whole(const fs::path& path, std::string_view text);
void make_folders(const fs::path& folder);

/// Throws if there is a file at `path` that does not start as the command's own file there does.
void refuse_to_replace(const fs::path& path, std::string_view own_start);

}  // namespace rsfec::cli
