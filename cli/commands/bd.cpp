// rsfec bd: between 32 sectors and a Blu-ray Disc's cluster.
#include <fmt/core.h>

#include <rsfec/bd.hpp>
#include <rsfec/error.hpp>

#include "messages.hpp"
#include "stream/record_stream.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  RecordOptions records;
  std::uint32_t first_sector = bd::kFirstSector;
  bool keep_parity = false;
};

int encode(const Options& options) {
  if (options.first_sector % bd::kSectors != 0) {
    throw Error(fmt::format("--first-sector: {:#x} is not a multiple of 32", options.first_sector));
  }
  RecordStream stream(options.records, "cluster", bd::kDataSize);
  for (std::uint64_t sector = options.first_sector; stream.next(); sector += bd::kSectors) {
    if (sector > std::numeric_limits<std::uint32_t>::max()) {
      throw Error(fmt::format("cluster {} would start past sector 0xffffffff", stream.count() - 1));
    }
    stream.write(bd::encode(stream.record(), sector));
  }
  stream.finish("encoded " + count_of(stream.count(), "cluster"));
  return kExitOk;
}

int decode(const Options& options) {
  RecordStream stream(options.records, "cluster", bd::kClusterSize);
  std::string start;
  std::uint64_t lost_bis_words = 0;
  for (std::uint32_t sector = bd::kFirstSector; stream.next(); sector += bd::kSectors) {
    const bd::Decoded decoded = bd::decode(stream.record(), sector);
    sector = decoded.first_sector.value_or(sector);
    if (stream.count() == 1) {
      start = decoded.first_sector ? fmt::format("\nfirst sector: {:#x}", sector)
                                   : "\nfirst sector: unknown";
    }
    if (decoded.result.ok()) lost_bis_words += decoded.lost_bis_words;
    stream.tally(decoded.result);
    stream.write(options.keep_parity ? stream.record()
                                     : std::span<const std::uint8_t>(decoded.data));
  }
  const int status = stream.finish_tally("cluster", start);
  if (lost_bis_words != 0 && !options.records.stream.quiet) {
    print_note(count_of(lost_bis_words, "BIS word") +
               " stayed uncorrectable in clusters whose sectors are right");
  }
  return status;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  Command& encoder =
      command.subcommand("encode", "32 sectors of 2048 bytes to a 76880-byte cluster");
  add_record_options(encoder, options.records);
  encoder
      .option("--first-sector", options.first_sector,
              "The first physical sector number, a multiple of 32; by default 0x100000")
      .value_name("PSN");
  encoder.example("rsfec bd encode sectors.bin -o clusters.bin");
  encoder.run([&options] { return encode(options); });
  Command& decoder = command.subcommand("decode", "Correct clusters and write their sectors");
  add_record_options(decoder, options.records, "Write a line of JSON for each cluster");
  decoder.flag("--keep-parity", options.keep_parity,
               "Write whole clusters, not only their sectors");
  decoder.example("rsfec bd decode clusters.bin -o sectors.bin");
  decoder.run([&options] { return decode(options); });
}

const Registration kBd("bd", "The Blu-ray Disc's picket code, LDC and BIS", define);

}  // namespace
}  // namespace rsfec::cli
