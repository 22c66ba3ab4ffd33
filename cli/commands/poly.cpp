// rsfec poly: Reed-Solomon codes as polynomials evaluated at points.
#include <fmt/core.h>

#include <rsfec/error.hpp>
#include <rsfec/list_decoding.hpp>

#include "cost_limit.hpp"
#include "messages.hpp"
#include "notation/field_text.hpp"
#include "notation/word_text.hpp"
#include "stream/stream_options.hpp"

namespace rsfec::cli {
namespace {

constexpr std::size_t kLargestMatrix = 1U << 26;

struct Options {
  FieldOptions field;
  std::string points;
  std::size_t k = 0;
  std::optional<std::string> multipliers;
  std::string input;
  std::string output;
  std::string algorithm;
  std::optional<std::size_t> radius;
  CostLimit cost;
  bool explain = false;

  EvaluationCode code() const {
    return {field.field(), parse_list("--points", points), k,
            multipliers ? parse_list("--multipliers", *multipliers) : std::vector<Symbol>{}};
  }
};

void explain(std::string_view name, std::span<const Symbol> polynomial) {
  fmt::print(stderr, "{}(x) = {}\n", name, format_polynomial(polynomial));
}

void explain(const Candidate& candidate) {
  explain("f", candidate.message);
  const std::vector<Symbol> errors(candidate.errors.begin(), candidate.errors.end());
  fmt::print(stderr, "error positions: {}", errors.empty() ? "none\n" : decimal_line(errors));
}

int matrix(const Options& options) {
  const EvaluationCode code = options.code();
  if (code.k() * code.n() > kLargestMatrix) {
    throw Error(
        fmt::format("a {} x {} matrix passes the limit of 2^26 entries", code.k(), code.n()));
  }
  std::vector<Symbol> row = code.multipliers();  // Row by row, to need no room for the whole.
  for (std::size_t i = 0; i < code.k(); ++i) {
    fmt::print("{}", decimal_line(row));
    for (std::size_t j = 0; j < row.size(); ++j)
      row[j] = code.field().mul(row[j], code.points()[j]);
  }
  return kExitOk;
}

int encode(const Options& options) {
  const EvaluationCode code = options.code();
  options.cost.check(fmt::format("encoding {} symbols on {} points", code.k(), code.n()),
                     static_cast<double>(code.k() * code.n()));
  InputFile input(options.input);
  OutputFile output(options.output, input);
  WordReader reader(input, code.field(), "message", code.k(), false);
  while (const std::optional<TextWord> message = reader.next()) {
    if (options.explain) explain("f", message->symbols);
    output.write(decimal_line(code.encode(message->symbols)));
  }
  output.commit();
  return kExitOk;
}

int decode(const Options& options) {
  const EvaluationCode code = options.code();
  // This is Gao's cost. Berlekamp-Welch takes longer still, and has its own check.
  options.cost.check(fmt::format("decoding {} symbols", code.n()),
                     3 * static_cast<double>(code.n() * code.n()));
  InputFile input(options.input);
  OutputFile output(options.output, input);
  WordReader reader(input, code.field(), "word", code.n(), true);
  int status = kExitOk;
  for (std::uint64_t index = 0; const std::optional<TextWord> word = reader.next(); ++index) {
    const std::optional<UniqueDecoding> result =
        options.algorithm == "berlekamp-welch"
            ? decode_berlekamp_welch(code, word->symbols, word->erasures, options.cost.most)
            : decode_gao(code, word->symbols, word->erasures);
    if (!result) {
      fmt::print(stderr, "word {} is uncorrectable: no codeword has 2 * errors + {} <= {}\n", index,
                 count_of(word->erasures.size(), "erasure"), code.n() - code.k());
      std::string unknown;
      for (std::size_t i = 1; i <= code.k(); ++i) unknown += i < code.k() ? "? " : "?\n";
      output.write(unknown);
      status = kExitUncorrectable;
      continue;
    }
    if (options.explain) {
      explain("E", result->locator);
      explain("N", result->numerator);
      explain(*result);
    }
    output.write(decimal_line(result->message));
  }
  output.commit();
  return status;
}

ListOptions list_options(const Options& options) {
  return {options.algorithm == "sudan"             ? ListAlgorithm::sudan
          : options.algorithm == "guruswami-sudan" ? ListAlgorithm::guruswami_sudan
                                                   : ListAlgorithm::automatic,
          options.cost.most};
}

// Each returns the radius that it searched, with the result.
std::pair<std::size_t, ListDecoding> within_radius(const Options& options,
                                                   const EvaluationCode& code,
                                                   const TextWord& word) {
  const ListOptions chosen = list_options(options);
  const std::size_t n = code.n() - word.erasures.size();
  const std::size_t radius =
      options.radius.value_or(largest_list_radius(n, code.k(), chosen).value_or(0));
  return {radius, list_decode(code, word.symbols, radius, word.erasures, chosen)};
}

std::optional<std::pair<std::size_t, ListDecoding>> from_two(const Options& options,
                                                             const EvaluationCode& code,
                                                             const TextWord& word) {
  auto result = decode_two_polynomials(code, word.symbols, word.erasures, options.cost.most);
  if (!result) return std::nullopt;
  const std::size_t reach = code.n() - word.erasures.size() - (2 * code.k() - 1);
  const std::size_t radius = options.radius.value_or(reach);
  if (radius > reach) {
    throw Error(
        fmt::format("radius {} is past the reach of the two-polynomial decoder; the largest "
                    "radius that would do is {}",
                    radius, reach));
  }
  std::erase_if(result->list, [&](const Candidate& c) { return c.errors.size() > radius; });
  return std::pair(radius, *result);
}

int list(const Options& options) {
  const EvaluationCode code = options.code();
  const bool two = options.algorithm == "two-polynomial";
  // A refusal should not wait for the input.
  if (!two)
    plan_list_decoding(code.n(), code.k(), options.radius.value_or(0), list_options(options));
  InputFile input(options.input);
  OutputFile output(options.output, input);
  const TextWord word = WordReader(input, code.field(), "word", code.n(), true).only();
  const auto found = two ? from_two(options, code, word) : within_radius(options, code, word);
  if (!found) {
    output.commit();
    fmt::print(stderr, "the word is not a mixture of two codewords\n");
    return kExitUncorrectable;
  }

  const auto& [radius, result] = *found;
  if (options.explain && result.plan.multiplicity != 0) {
    fmt::print(stderr, "multiplicity {}, list size {}\n", result.plan.multiplicity,
               result.plan.list_size);
  }
  for (std::size_t j = 0; options.explain && j < result.interpolant.size(); ++j) {
    explain(fmt::format("Q{}", j), result.interpolant[j]);
  }
  for (const Candidate& candidate : result.list) {
    if (options.explain) explain(candidate);
    output.write(decimal_line(candidate.message));
  }
  output.commit();
  fmt::print(stderr, "{} within radius {}\n", count_of(result.list.size(), "message"), radius);
  return result.list.empty() ? kExitUncorrectable : kExitOk;
}

Command& add_action(Command& parent, Options& options, const char* name, const char* description,
                    int (*action)(const Options&)) {
  Command& command = parent.subcommand(name, description);
  add_field_options(command, "--field", options.field);
  command.option("--points", options.points, "Distinct elements, and ranges of them: 13,16,0..4")
      .value_name("A,B,...")
      .required();
  command.option("-k", options.k, "Symbols in a message").value_name("K").required();
  command.option("--multipliers", options.multipliers, "One for each point (default: all 1)")
      .value_name("A,B,...");
  command.run([&options, action] { return action(options); });
  return command;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  Command& encoder = add_action(command, options, "encode", "Messages to codewords", encode);
  Command& decoder = add_action(command, options, "decode", "Words to their messages", decode);
  Command& lister =
      add_action(command, options, "list-decode", "Every message within a radius of a word", list);
  add_action(command, options, "matrix", "The generator matrix", matrix)
      .example("rsfec poly matrix --field 17 --points 1..7 -k 3");

  for (Command* each : {&encoder, &decoder, &lister}) {
    add_file_options(*each, options.input, options.output);
    each->flag("--explain", options.explain, "Show the polynomials on standard error");
    options.cost.add_option(*each, "a word");
  }
  decoder.option("--algorithm", options.algorithm, "Default: gao")
      .choices({"gao", "berlekamp-welch"});
  lister
      .option("--algorithm", options.algorithm,
              "Default: gao up to half the distance, then guruswami-sudan")
      .choices({"guruswami-sudan", "sudan", "two-polynomial"});
  lister.option("--radius", options.radius, "The most errors (default: as many as can be done)")
      .value_name("R");
  encoder.example("echo 6 3 1 | rsfec poly encode --field 17 --points 1..7 -k 3");
  decoder.example("echo 10 16 7 0 12 0 0 | rsfec poly decode --field 17 --points 1..7 -k 3");
  lister.example("echo 1 2 3 4 5 5 5 5 | rsfec poly list-decode --field 17 --points 1..8 -k 2");
}

const Registration kPoly("poly", "Codes on any points: unique and list decoding", define);

}  // namespace
}  // namespace rsfec::cli
