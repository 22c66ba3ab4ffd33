// rsfec rm: Reed-Muller encoding, and local decoding of one symbol.
#include <fmt/core.h>

#include <fstream>
#include <map>

#include <rsfec/error.hpp>
#include <rsfec/reed_muller.hpp>

#include "cost_limit.hpp"
#include "io/symbol_writer.hpp"
#include "messages.hpp"
#include "notation/field_text.hpp"
#include "notation/word_text.hpp"
#include "stream/stream_options.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  FieldOptions field;
  unsigned variables = 0;
  unsigned degree = 0;
  std::string input;
  std::string output;
  std::string format = "dec";
  std::optional<std::string> at;
  std::optional<std::size_t> index;
  LocalOptions local;
  CostLimit cost;

  bool binary() const { return format == "bin"; }
  ReedMuller code() const {
    ReedMuller result(field.field(), variables, degree);
    if (binary() && result.field().bits() > 16) {
      throw Error("--format bin needs a field of at most 2^16 elements");
    }
    return result;
  }
};

// The symbols that the lines will ask for, by offset.
using Samples = std::map<std::uint64_t, std::optional<Symbol>>;

int encode(const Options& options) {
  constexpr double kCostOfWriting = 16;  // A symbol, in multiplications.
  const ReedMuller code = options.code();
  options.cost.check(
      fmt::format("a codeword of {} symbols", code.codeword_size()),
      static_cast<double>(code.codeword_size()) * (code.degree() + 1 + kCostOfWriting));
  InputFile input(options.input);
  OutputFile output(options.output, input);
  const TextWord message =
      WordReader(input, code.field(), "message", code.message_size(), false).only(true);
  Blocks blocks;
  code.encode(message.symbols, [&](std::span<const Symbol> piece) {
    if (!options.binary()) return output.write(decimal_line(piece));
    blocks.clear(symbol_width(code.field().size()));
    blocks.append(piece);
    write_blocks(output, blocks, Format::bin, code.field().size());
  });
  output.commit();
  return kExitOk;
}

void check_size(const InputFile& input, std::uint64_t size, std::uint64_t expected,
                const char* unit) {
  if (size == expected) return;
  throw Error(fmt::format("{} has {}, and a codeword has {}", input.name(), count_of(size, unit),
                          expected));
}

// Text has no fixed width, so it can only be passed through from start to end.
void scan_text(const ReedMuller& code, InputFile& input, Samples& samples) {
  using Kind = NumberReader::Kind;
  NumberReader numbers(input, {false, code.field().size()});
  auto wanted = samples.begin();
  std::uint64_t offset = 0;
  for (Kind kind{}; (kind = numbers.next()) != Kind::end;) {
    if (kind == Kind::line_end) continue;
    if (wanted != samples.end() && wanted->first == offset) {
      if (kind == Kind::number) wanted->second = numbers.value();
      ++wanted;
    }
    ++offset;
  }
  if (const std::string note = numbers.take_note(); !note.empty()) print_note(note);
  check_size(input, offset, code.codeword_size(), "symbol");
}

// A value outside the field is damage that shows, so it counts as an erasure.
void seek_binary(const ReedMuller& code, const InputFile& input, const std::string& path,
                 Samples& samples) {
  if (!input.size()) throw Error("--format bin reads at random, so it needs a file, not a pipe");
  const std::size_t width = symbol_width(code.field().size());
  check_size(input, *input.size(), code.codeword_size() * width, "byte");
  std::ifstream file;
  file.rdbuf()->pubsetbuf(nullptr, 0);
  file.open(path.empty() || path == "-" ? "/dev/stdin" : path, std::ios::binary);
  for (auto& [offset, sample] : samples) {
    Symbol symbol = 0;
    file.seekg(offset * width).read(reinterpret_cast<char*>(&symbol), width);
    if (!file) throw_io_error("read", input.name());
    if (symbol < code.field().size()) sample = symbol;
  }
}

int local_decode(const Options& options) {
  const ReedMuller code = options.code();
  options.cost.check(
      fmt::format("decoding {} of {} symbols", count_of(options.local.lines, "line"),
                  code.line_size()),
      3 * static_cast<double>(options.local.lines * code.line_size() * code.line_size()));
  if (!options.at && !options.index) throw Error("give the symbol to read: --at or --index");
  const std::vector<Symbol> target =
      options.at ? parse_list("--at", *options.at) : code.grid_point(*options.index);
  InputFile input(options.input);
  OutputFile output(options.output, input);

  // The lines do not depend on what is read, so a first run with nothing known lists their points.
  Samples samples;
  const auto query = [&](ReedMuller::Point point) { return samples[code.offset(point)]; };
  code.local_decode(query, target, options.local);
  if (options.binary()) {
    seek_binary(code, input, options.input, samples);
  } else {
    scan_text(code, input, samples);
  }
  const LocalDecoding result = code.local_decode(query, target, options.local);

  output.write(result.value ? fmt::format("{}\n", *result.value) : "?\n");
  output.commit();
  fmt::print(
      stderr, "read {} of {} symbols on {}: {} decoded, {}\n", samples.size(), code.codeword_size(),
      count_of(options.local.lines, "line"), result.lines_decoded,
      result.value ? fmt::format("{} to this value", result.lines_agreeing) : "and no value won");
  return result.value ? kExitOk : kExitUncorrectable;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  Command& encoder = command.subcommand("encode", "Extend a table on a grid to the whole space");
  Command& decoder = command.subcommand("local-decode", "Read one symbol of a damaged codeword");
  for (Command* each : {&encoder, &decoder}) {
    add_field_options(*each, "--field", options.field);
    each->option("-v,--variables", options.variables, "The grid's dimension").required();
    each->option("-d,--degree", options.degree, "The degree in each variable").required();
    each->option("-f,--format", options.format, "Of the codeword (default: dec)")
        .choices({"dec", "bin"});
    add_file_options(*each, options.input, options.output);
  }
  options.cost.add_option(encoder, "the codeword");
  encoder.example("echo 5 6 9 200 | rsfec rm encode --field 257 -v 2 -d 1 -o word");
  encoder.run([&options] { return encode(options); });

  const Option at = decoder.option("--at", options.at, "The point to read").value_name("X,Y,...");
  decoder.option("--index", options.index, "Or the message symbol to read, from 0").excludes(at);
  decoder
      .option("--lines", options.local.lines,
              fmt::format("How many lines vote (default: {})", options.local.lines))
      .range(1, 1000);
  decoder.option("--seed", options.local.seed, "Chooses the lines (default: 1)");
  options.cost.add_option(decoder, "all lines");
  decoder.example("rsfec rm local-decode --field 257 -v 2 -d 1 --at 1,0 word");
  decoder.run([&options] { return local_decode(options); });
}

const Registration kRm("rm", "Reed-Muller codes and local decoding", define);

}  // namespace
}  // namespace rsfec::cli
