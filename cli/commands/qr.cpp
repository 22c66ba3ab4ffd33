// rsfec qr: between a QR symbol's data codewords and its final sequence.
#include <fmt/core.h>

#include <rsfec/qr.hpp>

#include "messages.hpp"
#include "stream/record_stream.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  RecordOptions records;
  unsigned version = 0;
  std::string level;
  bool keep_parity = false;

  qr::Layout layout() const {
    return {version, static_cast<qr::Level>(std::string_view("LMQH").find(level))};
  }
  std::string noun() const { return fmt::format("{}-{} symbol", version, level); }
};

int encode(const Options& options) {
  const qr::Layout layout = options.layout();
  RecordStream stream(options.records, "the data of " + options.noun(), layout.data_codewords());
  while (stream.next()) stream.write(layout.encode(stream.record()));
  stream.finish("encoded " + count_of(stream.count(), options.noun()));
  return kExitOk;
}

int decode(const Options& options) {
  const qr::Layout layout = options.layout();
  RecordStream stream(options.records, options.noun(), layout.total_codewords(), true);
  while (stream.next()) {
    const std::vector<std::size_t> erasures = stream.erasures();
    const std::vector<DecodeResult> results = layout.decode(stream.record(), erasures);
    std::vector<std::uint8_t> unknown(layout.total_codewords());
    for (const std::size_t offset : erasures) unknown[offset] = 1;
    for (std::size_t block = 0; block < results.size(); ++block) {
      stream.tally(results[block]);
      if (!results[block].ok()) continue;
      for (const std::size_t offset : layout.offsets(block)) unknown[offset] = 0;
    }
    stream.watch_for_zeros();
    if (options.keep_parity) {
      stream.write(stream.record(), unknown);
    } else {
      stream.write(layout.data_of(stream.record()), layout.data_of(unknown));
    }
  }
  return stream.finish_tally("block");
}

void define(Command& command) {
  auto& options = command.state<Options>();
  Command& encoder = command.subcommand("encode", "Data codewords to the interleaved sequence");
  Command& decoder =
      command.subcommand("decode", "Correct a sequence and write its data codewords");
  for (Command* each : {&encoder, &decoder}) {
    each->option("--version", options.version, "The symbol's version, 1..40").required();
    each->option("--level", options.level, "Its error correction level")
        .choices({"L", "M", "Q", "H"})
        .required();
  }
  add_record_options(encoder, options.records);
  encoder.example("rsfec qr encode --version 1 --level H --format hex data.txt -o symbol.txt");
  encoder.run([&options] { return encode(options); });
  add_record_options(decoder, options.records, "Write a line of JSON for each block");
  decoder.flag("--keep-parity", options.keep_parity, "Write the whole corrected sequence");
  decoder.example("rsfec qr decode --version 1 --level H --format hex symbol.txt");
  decoder.run([&options] { return decode(options); });
}

const Registration kQr("qr", "The error correction blocks of a QR symbol", define);

}  // namespace
}  // namespace rsfec::cli
