#include "stream/record_stream.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <rsfec/error.hpp>

#include "messages.hpp"
#include "stream/decode_report.hpp"

namespace rsfec::cli {

void add_record_options(Command& command, RecordOptions& options, const char* report_help) {
  add_stream_options(command, options.stream);
  if (report_help != nullptr) {
    command.option("--report", options.report, report_help).value_name("FILE");
  }
}

RecordStream::RecordStream(const RecordOptions& options, std::string noun, std::size_t size,
                           bool erasures)
    : noun_(std::move(noun)),
      size_(size),
      quiet_(options.stream.quiet),
      stream_(options.stream, 256, size, size, erasures) {
  if (!options.report) return;
  report_file_.emplace(*options.report, stream_.input());
  report_file_->must_differ_from(stream_.output());
}

bool RecordStream::next() {
  if (++at_ >= input_.count()) {
    flush();
    at_ = 0;
    const bool noted = stream_.reader().looks_like_text();
    const bool more = stream_.read(input_);
    if (!noted && stream_.reader().looks_like_text()) {
      print_note("the input looks like text, but is read as binary; see --format");
    }
    if (!more) return false;
  }
  if (input_.length(at_) != size_) {
    flush();
    throw Error(fmt::format("{}: {} {} has only {} of its {} bytes", stream_.input().name(), noun_,
                            count_, input_.length(at_), size_));
  }
  ++count_;
  return true;
}

std::vector<std::size_t> RecordStream::erasures() const {
  return offsets_within(input_.erasures, input_.start(at_), input_.start(at_ + 1));
}

void RecordStream::write(std::span<const std::uint8_t> bytes,
                         std::span<const std::uint8_t> unknown) {
  for (std::size_t i = 0; i < unknown.size(); ++i) {
    if (unknown[i] != 0) output_.erasures.push_back(output_.size() + i);
  }
  output_.append(std::vector<Symbol>(bytes.begin(), bytes.end()));
}

void RecordStream::report(std::string_view line) {
  if (report_file_) report_.append(line).push_back('\n');
}

void RecordStream::tally(const DecodeResult& result) {
  if (report_file_) {
    const std::vector<std::uint32_t> positions(result.positions.begin(), result.positions.end());
    append_report_line(report_, summary_.words(), result.status, positions);
  }
  summary_.add(result.status, result.corrected);
}

void RecordStream::tally_unchecked(std::string_view kind) {
  report(
      fmt::format(R"({{"word":{},"status":"unchecked","corrected":0,"positions":[],"kind":"{}"}})",
                  summary_.words(), kind));
  summary_.add_unchecked();
}

void RecordStream::watch_for_zeros() { zero_records_ += std::ranges::max(record()) == 0; }

void RecordStream::flush() {
  stream_.write(output_);
  output_.clear(1);
  if (report_file_) report_file_->write(std::exchange(report_, {}));
}

void RecordStream::finish(std::string_view summary) {
  flush();
  if (report_file_) report_file_->close();
  stream_.finish();
  if (report_file_) report_file_->commit();
  if (!quiet_) fmt::print(stderr, "{}\n", summary);
}

int RecordStream::finish_tally(std::string_view noun, std::string_view more) {
  finish(summary_.text(noun, "byte").append(more));
  if (zero_records_ != 0 && !quiet_) {
    print_note(
        fmt::format("{} came out as all zeros, which pass every check, but are also what a "
                    "reader writes for what it has lost",
                    count_of(zero_records_, noun_)));
  }
  return summary_.all_decoded() ? kExitOk : kExitUncorrectable;
}

}  // namespace rsfec::cli
