// rsfec circ: between the CD's 24-byte data frames and its 32-byte disc frames.
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include <rsfec/circ.hpp>
#include <rsfec/error.hpp>

#include "messages.hpp"
#include "stream/record_stream.hpp"

namespace rsfec::cli {
namespace {

template <typename Frame>
Frame frame_of(RecordStream& stream) {
  Frame frame;
  std::ranges::copy(stream.record(), frame.begin());
  return frame;
}

int encode(const RecordOptions& options) {
  RecordStream stream(options, "frame", sizeof(circ::DataFrame));
  circ::Encoder encoder;
  while (stream.next()) stream.write(encoder.push(frame_of<circ::DataFrame>(stream)));
  const std::size_t tail = stream.count() == 0 ? 0 : circ::kLatency;
  for (std::size_t i = 0; i < tail; ++i) stream.write(encoder.push({}));
  stream.finish(fmt::format("encoded {} in {}", count_of(stream.count(), "frame"),
                            count_of(stream.count() + tail, "disc frame")));
  return kExitOk;
}

std::string report_line(std::uint64_t frame, std::uint32_t unrecovered) {
  std::string bytes;
  for (; unrecovered != 0; unrecovered &= unrecovered - 1) {
    bytes += (bytes.empty() ? "" : ",") + std::to_string(std::countr_zero(unrecovered));
  }
  return fmt::format(R"({{"frame":{},"unrecovered":[{}]}})", frame, bytes);
}

std::string describe(const circ::WordCounts& counts) {
  return fmt::format("{} clean, {} corrected, {} failed", counts.clean, counts.corrected,
                     counts.failed);
}

int decode(const RecordOptions& options) {
  RecordStream stream(options, "disc frame", sizeof(circ::DiscFrame));
  circ::Decoder decoder;
  std::uint64_t frames = 0;
  std::uint64_t lost = 0;
  std::uint64_t first_lost = 0;
  while (stream.next()) {
    const auto frame = decoder.push(frame_of<circ::DiscFrame>(stream));
    if (!frame) continue;
    stream.write(frame->data);
    if (frame->unrecovered != 0) {
      if (lost == 0) first_lost = frames;
      lost += std::popcount(frame->unrecovered);
      stream.report(report_line(frames, frame->unrecovered));
    }
    ++frames;
  }
  if (frames == 0 && stream.count() != 0) {
    throw Error(fmt::format("the input has {}, and the first data frame takes {}",
                            count_of(stream.count(), "disc frame"), circ::kLatency + 1));
  }
  stream.finish(fmt::format("C1: {}\nC2: {}\n{}: {} unrecovered{}", describe(decoder.c1()),
                            describe(decoder.c2()), count_of(frames, "frame"),
                            count_of(lost, "byte"),
                            lost != 0 ? fmt::format(" (first: frame {})", first_lost) : ""));
  return lost == 0 ? kExitOk : kExitUncorrectable;
}

void define(Command& command) {
  auto& options = command.state<RecordOptions>();
  Command& encoder = command.subcommand("encode", "24-byte frames to 32-byte disc frames");
  add_record_options(encoder, options);
  encoder.example("rsfec circ encode audio.raw -o disc.bin");
  encoder.run([&options] { return encode(options); });
  Command& decoder =
      command.subcommand("decode", "32-byte disc frames to corrected 24-byte frames");
  add_record_options(decoder, options,
                     "Write a line of JSON for each frame with unrecovered bytes");
  decoder.example("rsfec circ decode disc.bin -o audio.raw --report lost.jsonl");
  decoder.run([&options] { return decode(options); });
}

const Registration kCirc("circ", "The Compact Disc's cross-interleaved code", define);

}  // namespace
}  // namespace rsfec::cli
