#include "links/link_stream.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <rsfec/error.hpp>

#include "io/files.hpp"
#include "links/inner/decoder.hpp"
#include "messages.hpp"
#include "stream/progress.hpp"
#include "stream/stream_options.hpp"

namespace rsfec::cli {
namespace {

using Piece = std::span<const std::uint8_t>;

const char* frame_noun(const LinkSpec& spec) { return spec.link == Link::dvb ? "packet" : "frame"; }

// Gives `take` whatever has arrived, so that a live source is never kept waiting, and at the end
// an empty piece.
void for_each_piece(InputFile& input, std::size_t most, bool quiet,
                    const std::function<void(Piece)>& take) {
  Progress progress(input.size(), !quiet);
  std::vector<std::uint8_t> piece(most);
  while (const std::size_t size = input.read_some(piece.data(), piece.size())) {
    take(Piece(piece).first(size));
    progress.update(input.position());
  }
  progress.erase();
  take({});
}

void naming(const InputFile& input, const std::function<void()>& action) try {
  action();
} catch (const Error& error) {
  throw Error(fmt::format("{}: {}", input.name(), error.what()));
}

std::string frame_report(const LinkSpec& spec, std::uint64_t number, const LinkFrame& frame,
                         const std::optional<FrameHeader>& header) {
  const Status good = frame.corrected == 0 ? Status::clean : Status::corrected;
  std::string line = fmt::format(
      R"({{"{}":{},"bit":{},"status":"{}","corrected":{},"sync":"{}","inverted":{})",
      frame_noun(spec), number, frame.bit, to_string(frame.ok() ? good : Status::uncorrectable),
      frame.corrected, to_string(frame.sync), frame.inverted);
  if (!frame.ok()) line += fmt::format(R"(,"cause":"{}")", to_string(frame.fault));
  if (spec.inner != InnerRate::none) {
    line += fmt::format(R"(,"symbol":{},"pass":{},"alignment":"{}")", frame.symbol, frame.pass,
                        to_string(frame.alignment));
  }
  if (header) {
    line += fmt::format(R"(,"version":{},"spacecraft":{},"virtual_channel":{})", header->version,
                        header->spacecraft, header->virtual_channel);
    if (header->count) line += fmt::format(R"(,"count":{})", *header->count);
  }
  return line + "}\n";
}

}  // namespace

LinkSpec InnerOptions::added_to(LinkSpec spec) const {
  spec.inner = parse_inner_rate(rate.value_or("none"));
  spec.line = parse_line_form(line);
  spec.passes = passes.value_or(spec.passes);
  return spec;
}

Option add_inner_options(Command& command, InnerOptions& options, bool decoder) {
  const Option rate =
      command
          .option("--inner", options.rate, "The convolutional code's rate (default: no such code)")
          .choices(inner_rate_names());
  if (!decoder) return rate;
  command.option("--passes", options.passes, "Most Viterbi passes for what fails (default: 12)")
      .value_name("N")
      .range(1, 100)
      .needs(rate);
  return rate;
}

void add_link_options(Command& command, LinkOptions& options, bool decoder) {
  add_inner_options(command, options.inner, decoder);
  command.option("--line", options.inner.line, "The form of the line's symbols (default: packed)")
      .choices(line_form_names());
  add_file_options(command, options.input, options.output);
  command.flag("-q,--quiet", options.quiet, "No summary or progress bar");
  if (!decoder) return;
  command.option("--report", options.report, "Write a line of JSON for each frame")
      .value_name("FILE");
  command.flag("--drop-failed", options.drop_failed, "Leave out the frames that fail");
}

void LinkSummary::add(const LinkFrame& frame, bool has_header) {
  any_header_ |= has_header;
  if (!frame.ok() && failed_++ == 0) first_failed_ = frames_;
  corrected_frames_ += frame.corrected != 0;
  corrected_bytes_ += frame.corrected;
  inverted_ += frame.inverted;
  if (frame.ok()) {
    // A marker that began before the input did is reported at bit 0.
    breaks_ += next_bit_ != 0 && next_bit_ - frame.bit > may_be_early_;
    may_be_early_ = frame.bit == 0 && spec_.link == Link::cadu ? 31 : 0;
    next_bit_ = frame.bit;
  }
  if (frame.ok() || next_bit_ != 0) next_bit_ += 8 * spec_.sent_bytes();
  ++frames_;
  if (!frame.ok() || spec_.inner == InnerRate::none) return;
  rescued_ += frame.pass > 1;
  const auto same = std::ranges::find_if(
      alignments_, [&](const auto& each) { return each.first == frame.alignment; });
  ++(same == alignments_.end() ? alignments_.emplace_back(frame.alignment, 0) : *same).second;
}

std::string LinkSummary::text() const {
  const char* noun = frame_noun(spec_);
  if (frames_ == 0) return fmt::format("no {} found", noun);
  std::string line =
      fmt::format("{}: {} clean, {} corrected ({}), {} uncorrectable", count_of(frames_, noun),
                  clean(), corrected_frames_, count_of(corrected_bytes_, "byte"), failed_);
  if (failed_ != 0) line += fmt::format(" (first: {} {})", noun, first_failed_);
  if (inverted_ != 0) line += fmt::format("; {} inverted", inverted_);
  if (breaks_ != 0) line += fmt::format("; {} in the stream", count_of(breaks_, "break"));
  if (rescued_ != 0) line += fmt::format("; {} won by further passes", rescued_);
  for (const auto& [alignment, count] : alignments_) {
    line += fmt::format("\ninner code of {}: {}", count_of(count, noun), to_string(alignment));
  }
  return line;
}

int encode_stream(const LinkSpec& spec, const LinkOptions& options) {
  LinkEncoder encoder(spec);
  InputFile input(options.input);
  OutputFile output(options.output, input);
  std::vector<std::uint8_t> bits;
  for_each_piece(input, 1 << 17, options.quiet, [&](Piece piece) {
    bits.clear();
    naming(input, [&] { piece.empty() ? encoder.finish(bits) : encoder.push(piece, bits); });
    output.write(bits.data(), bits.size());
  });
  output.commit();
  const std::uint64_t frames = input.position() / spec.frame_bytes();
  if (!options.quiet) fmt::print(stderr, "encoded {}\n", count_of(frames, frame_noun(spec)));
  return kExitOk;
}

int decode_stream(LinkSpec spec, const LinkOptions& options, const LinkObserver& observe) {
  spec.drop_failed = options.drop_failed;
  LinkDecoder decoder(spec);
  InputFile input(options.input);
  OutputFile output(options.output, input);
  std::optional<OutputFile> report;
  if (options.report) report.emplace(*options.report, input).must_differ_from(output);

  LinkSummary summary(spec);
  LinkOutput decoded;
  const std::size_t most = spec.inner == InnerRate::none ? 1 << 17 : inner::batch_bytes(spec);
  for_each_piece(input, most, options.quiet, [&](Piece piece) {
    decoded.frames.clear();
    decoded.bytes.clear();
    naming(input, [&] { piece.empty() ? decoder.finish(decoded) : decoder.push(piece, decoded); });
    std::string lines;
    Piece bytes = decoded.bytes;
    for (const LinkFrame& frame : decoded.frames) {
      std::optional<FrameHeader> header;
      if (frame.ok() && spec.link == Link::cadu && (report || !summary.any_header())) {
        header = frame_header(bytes.first(spec.frame_bytes()));
      }
      if (frame.ok() || !spec.drop_failed) bytes = bytes.subspan(spec.frame_bytes());
      if (report) lines += frame_report(spec, summary.frames(), frame, header);
      summary.add(frame, header.has_value());
    }
    output.write(decoded.bytes.data(), decoded.bytes.size());
    if (report) report->write(lines);
    if (observe) observe(piece, summary);
  });
  if (report) report->close();
  output.commit();
  if (report) report->commit();
  if (!options.quiet || summary.frames() == 0) fmt::print(stderr, "{}\n", summary.text());
  return summary.all_decoded() ? kExitOk : kExitUncorrectable;
}

}  // namespace rsfec::cli
