#include "shards/manifest.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cstdlib>
#include <fstream>

#include <rsfec/error.hpp>

#include "shards/crc64.hpp"
#include "shards/shard_files.hpp"

namespace rsfec::cli {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

constexpr const char* kFormat = "rsfec-shards";
constexpr int kVersion = 1;

// A JSON tree takes ten times the memory of the checksums in it, so they are kept out of the tree:
// an outline is the document with each list of them empty.
json outline_of(const Manifest& manifest) {
  json outline{{"format", kFormat},
               {"version", kVersion},
               {"matrix", manifest.matrix},
               {"data", manifest.data},
               {"block_size", manifest.block_size}};
  for (const auto& [name, length, checksums] : manifest.shards) {
    outline["shards"].push_back({{"name", name}, {"length", length}, {"crc64", json::array()}});
  }
  return outline;
}

// Passes on the text of an outline piece by piece, with the lists filled in. `indent` goes before
// each checksum.
void fill_in(std::string_view text, const Manifest& manifest, const char* indent, auto take) {
  for (const Manifest::Shard& shard : manifest.shards) {
    const std::size_t start = text.find('[', text.find("\"crc64\":")) + 1;
    std::string piece(text.substr(0, start));
    text.remove_prefix(start);
    for (std::size_t i = 0; i < shard.checksums.size(); ++i) {
      piece += fmt::format("{}{}\"{:016x}\"", i == 0 ? "" : ",", indent, shard.checksums[i]);
      if (piece.size() >= ShardReader::kPiece) take(std::exchange(piece, {}));
    }
    take(piece);
  }
  take(text);
}

// The manifest's own checksum is of its compact form with sorted keys, so the layout may change.
json sealed_outline_of(const Manifest& manifest) {
  json outline = outline_of(manifest);
  std::uint64_t crc = 0;
  fill_in(outline.dump(), manifest, "", [&](std::string_view piece) { crc = crc64(piece, crc); });
  outline["checksum"] = fmt::format("{:016x}", crc);
  return outline;
}

// Returns the outline, and takes the checksums out of it as they come.
json parse(std::istream& file, std::vector<Manifest::Shard>& shards) {
  constexpr int kShardDepth = 2;
  constexpr int kChecksumDepth = 4;
  const auto keep = [&](int depth, json::parse_event_t event, const json& value) {
    if (depth == kShardDepth && event == json::parse_event_t::object_start) shards.emplace_back();
    if (depth != kChecksumDepth || shards.empty() || !value.is_string()) return true;
    const auto& text = value.get_ref<const std::string&>();
    if (text.size() != 16 || text.find_first_not_of("0123456789abcdef") != text.npos) return true;
    shards.back().checksums.push_back(std::strtoull(text.c_str(), nullptr, 16));
    return false;
  };
  return json::parse(file, keep, false);
}

// A manifest that another program wrote may have the right checksum and still make no sense.
void check(const Manifest& manifest) {
  make_shard_codec(manifest.matrix, manifest.data, manifest.shards.size());
  const std::size_t size = manifest.block_size;
  if (size == 0 || size > Manifest::kLargestBlock) throw Error("its block size is out of range");
  std::uint64_t longest = 0;
  for (std::size_t i = 0; i < manifest.shards.size(); ++i) {
    const auto& [name, length, checksums] = manifest.shards[i];
    if (name.empty() || name[0] == '/' || name.find('\0') != std::string::npos) {
      throw Error(fmt::format("shard {} has no relative name", i));
    }
    if (i < manifest.data) longest = std::max(longest, length);
    if (checksums.size() != length / size + (length % size != 0) ||
        (i >= manifest.data && length != longest)) {
      throw Error(fmt::format("the length of {} does not fit the rest", name));
    }
  }
}

}  // namespace

void write_manifest(const Manifest& manifest, OutputFile& output) {
  fill_in(sealed_outline_of(manifest).dump(1) + "\n", manifest, "\n    ",
          [&](std::string_view piece) { output.write(piece); });
}

std::vector<std::string> Manifest::files(const fs::path& folder) const {
  std::vector<std::string> paths;
  for (const Shard& shard : shards) {
    paths.push_back(folder / shard.name);
    if (paths.back() == "-") paths.back() = "./-";
  }
  return paths;
}

Manifest read_manifest(const std::string& path) {
  find_absent({path});
  std::ifstream file(path, std::ios::binary);
  if (!file) throw_io_error("read", path);
  const auto damaged = [&](const char* cause) {
    return Error(fmt::format("the manifest {} is damaged: {}; use a copy of it", path, cause));
  };
  Manifest manifest;
  const json document = parse(file, manifest.shards);
  if (document.is_discarded()) throw damaged("it is not JSON");
  if (!document.contains("format") || document["format"] != kFormat) {
    throw Error(fmt::format("{} is damaged, or is no manifest of rsfec shards", path));
  }
  if (document.contains("version") && document["version"].is_primitive() &&
      document["version"] != kVersion) {
    throw Error(fmt::format("the manifest {} has version {}, and this rsfec reads only version {}",
                            path, document["version"].dump(), kVersion));
  }
  try {
    document.at("matrix").get_to(manifest.matrix);
    document.at("data").get_to(manifest.data);
    document.at("block_size").get_to(manifest.block_size);
    for (std::size_t i = 0; i < manifest.shards.size(); ++i) {
      document.at("shards").at(i).at("name").get_to(manifest.shards[i].name);
      document.at("shards").at(i).at("length").get_to(manifest.shards[i].length);
    }
    if (sealed_outline_of(manifest) != document) throw Error("its checksum does not match");
    check(manifest);
    return manifest;
  } catch (const json::exception&) {
    throw damaged("a field is missing or of the wrong type");
  } catch (const Error& error) {
    throw damaged(error.what());
  }
}

// The name as it was typed survives a move best. But ".." leaves a linked folder by its real
// parent, and then only the real folders give a name that leads to the file.
std::string name_in_manifest(const std::string& path, const std::string& file) {
  const fs::path folder = fs::absolute(path).parent_path();
  const fs::path whole = fs::absolute(file);
  fs::path name = whole.lexically_normal().lexically_relative(folder.lexically_normal());
  if (name.empty() || real_path(folder / name) != real_path(file)) {
    name = (fs::relative(whole.parent_path(), folder) / whole.filename()).lexically_normal();
  }
  try {
    json(name.string()).dump();
  } catch (const json::exception&) {
    throw Error(fmt::format("a manifest cannot hold the name {}, which is not UTF-8", file));
  }
  return name;
}

}  // namespace rsfec::cli
