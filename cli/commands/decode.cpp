// rsfec decode: corrects each block of the input.
#include <fmt/core.h>

#include <algorithm>

#include <rsfec/code.hpp>
#include <rsfec/error.hpp>

#include "messages.hpp"
#include "stream/alignment.hpp"
#include "stream/decode_report.hpp"
#include "stream/decode_summary.hpp"
#include "stream/piece_decoder.hpp"
#include "stream/pipeline.hpp"
#include "stream/symbol_stream.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  std::string code;
  StreamOptions stream;
  std::size_t threads = 1;
  DecodeRules rules;
  std::optional<std::string> report;
};

class Decoder {
 public:
  explicit Decoder(const Options& options)
      : options_(options),
        code_(options.code),
        decoder_(code_, options.rules, options.report.has_value()),
        depth_(code_.spec().interleave),
        length_(code_.block_length()),
        stream_(options.stream, code_.field().size(), length_, length_, true),
        slips_(code_),
        failures_(decoder_.codec()) {
    if (options.report) stream_.must_differ_from(report_.emplace(*options.report));
  }

  int run() {
    const bool with_offsets = report_ || stream_.may_have_erasures();
    std::vector<Piece> pieces(stream_.affordable_threads(options_.threads, with_offsets));
    const Pipeline pipeline{.read = [&](std::size_t thread) { return read(pieces[thread]); },
                            .work = [&](std::size_t thread) { decoder_.decode(pieces[thread]); },
                            .write = [&](std::size_t thread) { write(pieces[thread]); }};
    pipeline.run(pieces.size());
    if (!truncation_.empty()) {
      print_diagnosis();
      throw Error(truncation_);
    }
    if (report_) report_->close();
    stream_.finish();
    if (report_) report_->commit();
    if (!options_.stream.quiet) print_summary();
    if (!newline_.empty()) print_note(newline_);
    print_diagnosis();
    return summary_.all_decoded() ? kExitOk : kExitUncorrectable;
  }

 private:
  bool read(Piece& piece) {
    Blocks& blocks = piece.blocks;
    if (!truncation_.empty()) return false;
    stream_.read(blocks);
    if (blocks.first_block == 0 && blocks.count() != 0) first_block_ = blocks.block(0);
    refuse_text();
    piece.erasures = stream_.erasures(blocks);
    stop_at_truncation(blocks);
    return blocks.count() != 0;
  }

  // A message may well be hex digits, but then its parity checks.
  void refuse_text() {
    if (!stream_.reader().looks_like_text() || first_block_.empty()) return;
    std::vector<Symbol> block = std::exchange(first_block_, {});
    if (code_.decode_block(block).back().status == Status::clean) return;
    throw Error(
        stream_.input().name() +
        " looks like a hex dump or other text, not binary; use --format hex or --format dec");
  }

  // The blocks before one that cannot hold a message are still decoded.
  void stop_at_truncation(Blocks& blocks) {
    for (std::size_t i = 0; i < blocks.count(); ++i) {
      const std::size_t length = blocks.length(i);
      short_end_ = length < length_ && !options_.stream.per_line ? length : 0;
      if (length > code_.sent_parity() * depth_) continue;
      truncation_ = fmt::format(
          "{} is truncated: block {}, at symbol {}, has {}, too few for a message and {} of parity",
          stream_.input().name(), blocks.first_block + i, blocks.first_symbol + blocks.start(i),
          count_of(length, "symbol"), code_.sent_parity() * depth_);
      if (blocks.width() == 1 && length <= 2 && blocks.get(blocks.start(i + 1) - 1) == '\n') {
        truncation_ += "; it looks like a stray newline";
      }
      while (blocks.count() > i) blocks.remove_last_block();
    }
  }

  void write(const Piece& piece) {
    stream_.write(options_.rules.keep_parity ? piece.blocks : piece.messages);
    for (const WordResult& word : piece.result.words) summary_.add(word.status, word.corrected);
    if (report_) write_report(*report_, piece, piece.blocks.first_block * depth_);
    slips_.add(piece);
    failures_.add(piece);
    newline_ = stray_newline_note(code_, piece);
  }

  void print_summary() const {
    fmt::print(stderr, "{}\n", summary_.text("word", "symbol"));
    if (summary_.last_failed() && short_end_ != 0) {
      print_note(
          fmt::format("the last block has {} of {} symbols and failed: the input may be truncated",
                      short_end_, length_));
    }
  }

  // A slip that decodes leaves no other trace, so even --quiet tells of it.
  void print_diagnosis() const {
    std::string misalignment = slips_.note();
    if (misalignment.empty() && !options_.stream.quiet) misalignment = failures_.note();
    if (!misalignment.empty()) print_note(misalignment);
    if (summary_.most_failed() && !options_.stream.quiet) {
      print_note(
          "most words failed. Unless the damage is that heavy, check the basis (dual or "
          "conventional), the first root (fcr), the interleave, and the alignment (a sync marker "
          "or header before each block). 'rsfec identify' finds the code of a capture.");
    }
  }

  const Options& options_;
  const Code code_;
  const PieceDecoder decoder_;
  const std::size_t depth_;
  const std::size_t length_;  // Of a full block.
  SymbolStream stream_;
  SlipWatch slips_;
  FailureRun failures_;
  std::string newline_;  // The note for the input so far.
  std::optional<OutputFile> report_;
  DecodeSummary summary_;
  std::size_t short_end_ = 0;        // The length of the last block, if that is short.
  std::vector<Symbol> first_block_;  // Until the input is known not to be text.
  std::string truncation_;
};

void define(Command& command) {
  auto& options = command.state<Options>();
  add_code_option(command, options.code);
  add_stream_options(command, options.stream);
  add_threads_option(command, options.threads);
  command.flag("--keep-parity", options.rules.keep_parity,
               "Write whole words, not only their messages");
  add_erasure_options(command, options.stream);
  const Option max_errors = command
                                .option("--max-errors", options.rules.max_errors,
                                        "Give up on a word with more errors than this")
                                .value_name("T");
  command
      .option("--list-radius", options.rules.list_radius,
              "Take the nearest codeword within R errors, even past t")
      .value_name("R")
      .excludes(max_errors);
  command.option("--report", options.report, "Write a line of JSON for each word")
      .value_name("FILE");
  command
      .option("--max-cost", options.rules.max_cost,
              "The most multiplications for a word (default: 4e9)")
      .value_name("N");
  command.example("rsfec decode --code dvb damaged.bin -o data.bin");
  command.example("echo '1 0 3 7 ? 4 ?' | rsfec decode --code m=3,n=7,k=3 --format dec");
  command.run([&options] { return Decoder(options).run(); });
}

const Registration kDecode("decode", "Correct a stream of words and write their messages", define);

}  // namespace
}  // namespace rsfec::cli
