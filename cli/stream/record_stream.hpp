// The input, output and report of a command that works on records of a fixed number of bytes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <rsfec/code.hpp>

#include "stream/decode_summary.hpp"
#include "stream/symbol_stream.hpp"

namespace rsfec::cli {

struct RecordOptions {
  StreamOptions stream;
  std::optional<std::string> report;
};

/// Adds the stream options to a subcommand, and --report if `report_help` says what it holds.
void add_record_options(Command& command, RecordOptions& options,
                        const char* report_help = nullptr);

class RecordStream {
 public:
  /// `noun` is what messages call a record. `erasures` allows '?' in text.
  RecordStream(const RecordOptions& options, std::string noun, std::size_t size,
               bool erasures = false);

  /// Moves to the next record; false at the end. Throws Error if the input ends inside one.
  bool next();
  std::span<std::uint8_t> record() { return {input_.data(input_.start(at_)), size_}; }
  std::vector<std::size_t> erasures() const;
  /// The records read so far, the current one included.
  std::uint64_t count() const { return count_; }

  /// In text, a byte is written as '?' where `unknown` is not 0.
  void write(std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> unknown = {});
  /// Adds a line to the report, if there is one.
  void report(std::string_view line);
  /// Counts and reports a decoder's result.
  void tally(const DecodeResult& result);
  /// The same for a record of a `kind` that has no parity.
  void tally_unchecked(std::string_view kind);
  /// Call after decoding a record: the summary is followed by a note if any came out as all zeros.
  void watch_for_zeros();

  /// Commits the outputs and prints the summary, unless told to be quiet.
  void finish(std::string_view summary);
  /// The same with a summary of the tally, whose results are `noun`s, and then `more`. Returns the
  /// exit status.
  int finish_tally(std::string_view noun, std::string_view more = {});

 private:
  void flush();

  std::string noun_;
  std::size_t size_;
  bool quiet_;
  SymbolStream stream_;
  std::optional<OutputFile> report_file_;
  Blocks input_;
  Blocks output_;
  std::string report_;
  std::size_t at_ = 0;
  std::uint64_t count_ = 0;
  std::uint64_t zero_records_ = 0;
  DecodeSummary summary_;
};

}  // namespace rsfec::cli
