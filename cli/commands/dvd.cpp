// rsfec dvd: the product code of a DVD's ECC blocks.
#include <rsfec/dvd.hpp>

#include "messages.hpp"
#include "stream/record_stream.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  RecordOptions records;
  bool recording_frames = false;
  bool keep_parity = false;

  dvd::RowOrder order() const {
    return recording_frames ? dvd::RowOrder::recording_frames : dvd::RowOrder::ecc_block;
  }
};

int encode(const Options& options) {
  RecordStream stream(options.records, "block", dvd::kDataSize);
  while (stream.next()) stream.write(dvd::encode(stream.record(), options.order()));
  stream.finish("encoded " + count_of(stream.count(), "block"));
  return kExitOk;
}

int decode(const Options& options) {
  RecordStream stream(options.records, "block", dvd::kBlockSize);
  while (stream.next()) {
    stream.tally(dvd::decode(stream.record(), options.order()));
    stream.watch_for_zeros();
    if (options.keep_parity) {
      stream.write(stream.record());
    } else {
      stream.write(dvd::data_of(stream.record(), options.order()));
    }
  }
  return stream.finish_tally("block");
}

void define(Command& command) {
  auto& options = command.state<Options>();
  Command& encoder = command.subcommand("encode", "33024 bytes of data to a 37856-byte block");
  add_record_options(encoder, options.records);
  encoder.example("rsfec dvd encode frames.bin -o blocks.bin");
  encoder.run([&options] { return encode(options); });
  Command& decoder = command.subcommand("decode", "Correct blocks and write their data");
  add_record_options(decoder, options.records, "Write a line of JSON for each block");
  decoder.flag("--keep-parity", options.keep_parity, "Write whole blocks, not only their data");
  decoder.example("rsfec dvd decode --recording-frames dump.bin -o frames.bin");
  decoder.run([&options] { return decode(options); });
  for (Command* each : {&encoder, &decoder}) {
    each->flag("--recording-frames", options.recording_frames,
               "Rows as on the disc: one of outer parity after every 12 of data");
  }
}

const Registration kDvd("dvd", "The DVD's 208 x 182 product code", define);

}  // namespace
}  // namespace rsfec::cli
