// rsfec cdrom: the EDC and parity of the raw sectors in an image.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <rsfec/cdrom.hpp>
#include <rsfec/error.hpp>

#include "messages.hpp"
#include "stream/record_stream.hpp"

namespace rsfec::cli {
namespace {

using cdrom::Kind;

// The sectors that pass through, by kind.
class Passed {
 public:
  void add(std::string_view kind) { ++counts_[kind]; }

  // The end of a summary, or nothing.
  std::string text() const {
    std::uint64_t total = 0;
    std::string kinds;
    for (const auto& [kind, count] : counts_) {
      kinds += fmt::format("{}{} {}", total == 0 ? "" : ", ", count, kind);
      total += count;
    }
    return total == 0 ? "" : fmt::format(", {} without parity ({})", total, kinds);
  }

 private:
  std::map<std::string_view, std::uint64_t> counts_;
};

int encode(const RecordOptions& options) {
  RecordStream stream(options, "sector", cdrom::kSectorSize);
  Passed passed;
  std::uint64_t encoded = 0;
  bool any_sync = false;
  while (stream.next()) {
    const std::span<std::uint8_t> sector = stream.record();
    const bool synced = cdrom::has_sync(sector);
    any_sync = any_sync || synced;
    if (!synced || std::ranges::max(sector.subspan(cdrom::kModeOffset)) == 0) {
      passed.add(synced ? "Mode 0" : "audio");
    } else {
      try {
        cdrom::encode(sector);
      } catch (const Error& error) {
        throw Error(fmt::format("sector {}: {}", stream.count() - 1, error.what()));
      }
      ++encoded;
    }
    stream.write(sector);
  }
  if (stream.count() != 0 && !any_sync) {
    throw Error("no sector starts with the sync 00, ten times ff, 00, so none can be encoded");
  }
  stream.finish("encoded " + count_of(encoded, "sector") + passed.text());
  return kExitOk;
}

// A data sector that is wholly lost looks like audio, so a run of such sectors is tallied only once
// the sector after it is known.
class ImageTally {
 public:
  explicit ImageTally(RecordStream& stream) : stream_(stream) {}

  void add(const cdrom::SectorResult& found, std::span<const std::uint8_t> sector) {
    if (found.kind == Kind::audio) {
      ++run_;
      run_is_filler_ = run_is_filler_ && std::ranges::min(sector) == std::ranges::max(sector);
      return;
    }
    const std::optional<std::uint32_t> address = cdrom::address_of(sector);
    end_run(address_ && address == *address_ + run_ + 1);
    address_ = address;
    any_data_ = true;
    foreign_ += found.kind == Kind::unknown;
    const auto& positions = found.result.positions;
    doubtful_addresses_ +=
        found.kind != Kind::mode1 && !positions.empty() && positions[0] <= cdrom::kModeOffset;
    if (found.result.status == Status::clean &&
        (found.kind == Kind::form2 || found.kind == Kind::mode0)) {
      pass(found.kind == Kind::form2 ? "Form 2" : "Mode 0");
    } else {
      stream_.tally(found.result);
    }
  }

  int finish(bool quiet) {
    const bool only_audio = !any_data_ && !run_is_filler_;
    end_run(!any_data_);
    const int status = stream_.finish_tally("sector", passed_.text());
    if (quiet) return status;
    if (foreign_ != 0) {
      print_note(count_of(foreign_, "uncorrectable sector") +
                 " had no Mode 1 header, nor one of Mode 2: lost, or still scrambled");
    }
    if (only_audio) {
      print_note(
          "no sector has a header, so nothing was checked; an image of 2048-byte sectors "
          "has no parity");
    } else if (doubtful_audio_ != 0) {
      print_note(count_of(doubtful_audio_, "sector") +
                 " counted as audio may be lost data instead");
    }
    if (doubtful_addresses_ != 0) {
      print_note(count_of(doubtful_addresses_, "corrected Mode 2 sector") +
                 " had damage next to the address, which Mode 2 does not protect");
    }
    return status;
  }

 private:
  static constexpr std::uint64_t kShortestTrack = 4 * 75;

  void pass(std::string_view kind) {
    passed_.add(kind);
    stream_.tally_unchecked(kind);
  }

  void end_run(bool data_expected) {
    const bool lost = data_expected && run_is_filler_;
    if (lost) {
      foreign_ += run_;
    } else if (run_is_filler_ || (data_expected && run_ < kShortestTrack)) {
      doubtful_audio_ += run_;
    }
    for (; run_ != 0; --run_) lost ? stream_.tally({Status::uncorrectable, 0, {}}) : pass("audio");
    run_is_filler_ = true;
  }

  RecordStream& stream_;
  Passed passed_;
  std::optional<std::uint32_t> address_;  // Of the sector before the run.
  std::uint64_t run_ = 0;
  bool run_is_filler_ = true;  // Each of its sectors is one byte, repeated.
  bool any_data_ = false;
  std::uint64_t foreign_ = 0;
  std::uint64_t doubtful_audio_ = 0;
  std::uint64_t doubtful_addresses_ = 0;
};

int repair(const RecordOptions& options) {
  RecordStream stream(options, "sector", cdrom::kSectorSize);
  ImageTally tally(stream);
  while (stream.next()) {
    tally.add(cdrom::repair_any(stream.record()), stream.record());
    stream.write(stream.record());
  }
  return tally.finish(options.stream.quiet);
}

void define(Command& command) {
  auto& options = command.state<RecordOptions>();
  Command& encoder =
      command.subcommand("encode", "Fill in the EDC and parity of 2352-byte sectors");
  add_record_options(encoder, options);
  encoder.example("rsfec cdrom encode patched.bin -o image.bin");
  encoder.run([&options] { return encode(options); });
  Command& repairer = command.subcommand("repair", "Correct 2352-byte sectors");
  add_record_options(repairer, options, "Write a line of JSON for each sector");
  repairer.example("rsfec cdrom repair image.bin -o repaired.bin --report sectors.jsonl");
  repairer.run([&options] { return repair(options); });
}

const Registration kCdrom("cdrom", "The EDC and parity of CD-ROM sectors, Modes 1 and 2", define);

}  // namespace
}  // namespace rsfec::cli
