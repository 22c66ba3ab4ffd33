// rsfec shards: parity files for a set of files.
#include "command.hpp"
#include "shards/manifest.hpp"
#include "shards/request.hpp"

namespace rsfec::cli {
namespace {

void define(Command& command) {
  auto& request = command.state<ShardRequest>();
  const auto add = [&](const std::string& name, const char* help) {
    const bool encodes = name == "encode";
    Command& sub = command.subcommand(name, help);
    const Option manifest =
        sub.option("--manifest", request.manifest,
                   encodes ? "Also write this record of the set, all that verify and repair need"
                           : "The record that encode wrote; no other argument is then needed")
            .value_name("FILE");
    sub.option("--matrix", request.matrix, "Whose parity to match").choices(kMatrixNames);
    sub.option("-k,--data", request.data, "How many of the files are data").value_name("K");
    sub.option("FILE", request.files,
               encodes ? "Every shard: the data, then the parity"
                       : "Every shard, present or not: the data, then the parity. With --manifest, "
                         "more files in which to look for shards");
    if (encodes) {
      sub.option("--block-size", request.block_size,
                 "Bytes to a checksum; by default, to suit the files")
          .value_name("BYTES")
          .range(1, Manifest::kLargestBlock)
          .needs(manifest);
      sub.flag("--force", request.force, "Replace parity files and a manifest that exist");
    } else {
      sub.option("--folder", request.folder,
                 "Where encode wrote the manifest; by default, where the manifest is now")
          .value_name("DIR")
          .needs(manifest);
    }
    if (name != "verify") {
      sub.flag("--no-backup", request.no_backup, "Do not keep replaced files in .rsfec-backup");
    }
    sub.flag("-q,--quiet", request.quiet, "No summary or progress bar");
    const std::string set = " --matrix raid6 --data 4 d0 d1 d2 d3 p q";
    sub.example("rsfec shards " + name + " --manifest set.json" + (encodes ? set : ""));
    sub.example("rsfec shards " + name + set);
    sub.run([&request, name, encodes] {
      request.repair = name == "repair";
      return (encodes ? encode_shards : request.manifest ? check_listed : check_bare)(request);
    });
  };
  add("encode", "Write the parity files");
  add("verify", "List the missing and corrupt shards");
  add("repair", "Rebuild the missing and corrupt shards");
}

const Registration kShards("shards", "Parity files for storage: RAID-6, ISA-L and Backblaze",
                           define);

}  // namespace
}  // namespace rsfec::cli
