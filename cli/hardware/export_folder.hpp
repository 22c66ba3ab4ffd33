// An export, put together in memory.
#pragma once

#include "hardware/sources.hpp"

namespace rsfec::cli {

class ExportFolder {
 public:
  /// `name` is the prefix of the design's own modules.
  ExportFolder(const Sources& sources, const Design& design, std::string name);

  /// Writes all of it or, after an error or a signal, nothing. `out` is absolute, and missing or
  /// empty.
  void write(const fs::path& out) const;

 private:
  /// `path` is relative to the folder. Throws Error if it is taken.
  void add(const fs::path& path, std::string text);
  /// Adds a file to rtl/, at the end of the compile order.
  void add_rtl(const std::string& file, std::string text);
  /// A file of templates/, filled in. `name` is one of the fields.
  std::string fill(const fs::path& file, const Design& design, Fields fields = {}) const;

  void add_headers();
  /// The component for Platform Designer, of a wrapper that `files` are under.
  void add_component(const Core& wrapper, const std::string& files);
  /// The bench, and the files that list the others.
  void add_project();

  const Sources& sources_;
  const Design& design_;
  std::string name_;
  std::map<fs::path, std::string> files_;
  std::vector<std::string> rtl_;
};

}  // namespace rsfec::cli
