#include "hardware/sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

// The words of a source file, without its comments.
std::vector<std::string> words_of(const fs::path& file, std::string_view also_in_words) {
  std::istringstream lines(read_whole(file));
  std::string code;
  for (std::string line; std::getline(lines, line);) code += line.substr(0, line.find("//")) + ' ';
  std::ranges::replace_if(
      code,
      [&](unsigned char c) {
        return std::isalnum(c) == 0 &&
               also_in_words.find(static_cast<char>(c)) == std::string::npos;
      },
      ' ');
  std::istringstream words(code);
  return {std::istream_iterator<std::string>(words), {}};
}

}  // namespace

void add_sources_option(Command& command, std::string& folder) {
  command
      .option("--sources", folder, "A checkout to take the cores from (default: those installed)")
      .value_name("DIR");
}

Sources::Sources(const std::string& folder)
    : root(folder.empty() ? (fs::read_symlink("/proc/self/exe").parent_path() / RSFEC_BIN_TO_DATA)
                                .lexically_normal()
                          : fs::absolute(folder)) {
  if (!fs::exists(root / "rtl/rsfec.f")) {
    throw Error(fmt::format(
        "the cores' sources are not in {}; install rsfec whole, or name a checkout with --sources",
        root.string()));
  }
}

// Each file has the name of its one module or package, so a file uses those whose names it holds.
std::vector<fs::path> Sources::rtl(const Design& design, bool wrappers) const {
  std::vector<fs::path> files;
  for (const fs::path& list : {root / "rtl/rsfec.f", root / "rtl/bus/bus.f"}) {
    for (const std::string& name : words_of(list, "_./"))
      files.push_back(list.parent_path() / name);
  }
  std::set<fs::path> used;
  const std::function<void(const std::string&)> use = [&](const std::string& module) {
    const auto file = std::ranges::find(files, fs::path(module), &fs::path::stem);
    if (file == files.end()) return;
    // A block that the fixed and the flex cores share names what only the flex ones use.
    if (file->parent_path().filename() == "flex" && design["FLEX"] == 0) return;
    if (!used.insert(*file).second) return;
    // A bus wrapper names the cores of every kind, and picks one by its parameters.
    const bool picks = file->parent_path().filename() == "bus";
    for (const std::string& word : words_of(*file, "_")) {
      if (word.starts_with("rsfec_") && !(picks && is_core(word))) use(word);
    }
  };
  for (const Core& core : design.simulated) use(core.module);
  for (const Core& wrapper : design.wrappers) {
    if (wrappers) use(wrapper.module);
  }
  std::erase_if(files, [&](const fs::path& file) { return !used.contains(file); });
  return files;
}

std::vector<std::string> Sources::headers(const Design& design,
                                          std::vector<std::string> more) const {
  for (std::string& header : more) header.insert(0, "rsfec/hls/");
  for (const Core& core : design.cores) more.push_back(core.header);
  std::set<std::string> used;
  for (std::size_t i = 0; i < more.size(); ++i) {
    if (!used.insert(more[i]).second) continue;
    for (const std::string& word : words_of(root / "hls/include" / more[i], "_./")) {
      if (word.starts_with("rsfec/hls/")) more.push_back(word);
    }
  }
  return {used.begin(), used.end()};
}

// SystemVerilog, make and Tcl are full of dollar signs, hence the @.
std::string Sources::fill(const fs::path& file, const Design& design, const Fields& fields) const {
  std::string text = read_whole(root / file);
  for (std::size_t at = 0; (at = text.find("@?", at)) != std::string::npos;) {
    const std::size_t space = text.find(' ', at);
    const bool stays = design[text.substr(at + 2, space - at - 2)] != 0;
    text.erase(at, (stays ? space : text.find('\n', at)) + 1 - at);
  }
  for (std::size_t at = 0; (at = text.find("@{", at)) != std::string::npos;) {
    const std::string key = text.substr(at + 2, text.find('}', at) - at - 2);
    const std::string value = fields.contains(key) ? fields.at(key) : std::to_string(design[key]);
    text.replace(at, key.size() + 3, value);
    at += value.size();
  }
  return text;
}

std::vector<std::uint8_t> read_bytes(InputFile& file) {
  std::vector<std::uint8_t> bytes, piece(file.size().value_or(0) + 4096);
  while (const std::size_t size = file.read(piece.data(), piece.size())) {
    bytes.insert(bytes.end(), piece.data(), piece.data() + size);
  }
  return bytes;
}

std::string read_whole(const fs::path& path) {
  InputFile file(path);
  const std::vector<std::uint8_t> bytes = read_bytes(file);
  return {bytes.begin(), bytes.end()};
}

void write_whole(const fs::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

void make_folders(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw Error(fmt::format("cannot create {}: {}", folder.string(), error.message()));
}

void refuse_to_replace(const fs::path& path, std::string_view own_start) {
  if (!fs::exists(fs::symlink_status(path))) return;
  std::string start(own_start.size(), '\0');
  if (fs::is_regular_file(path)) InputFile(path).read(start.data(), start.size());
  if (start == own_start) return;
  throw Error(path.string() + " is in the way, and rsfec did not write it; name another folder");
}

}  // namespace rsfec::cli
