// rsfec ber: simulated error rates beside the formula's.
#include <fmt/core.h>

#include <cmath>

#include <rsfec/error.hpp>

#include "ber/plot.hpp"
#include "io/files.hpp"
#include "links/link_stream.hpp"
#include "messages.hpp"
#include "stream/stream_options.hpp"

namespace rsfec::cli {
namespace {

constexpr double kDefaultBurstBits = 32;
constexpr std::size_t kDefaultPoints = 7;
constexpr std::uint64_t kDefaultFrames = 10'000;
constexpr std::size_t kPlottedPoints = 80;  // Of the formula's curve.
constexpr std::uint64_t kMostFormulaSteps = 1 << 27;

struct Options {
  std::string code;
  std::string channel;
  std::optional<std::string> link;
  InnerOptions inner;
  double from = 0;
  std::optional<double> to;
  std::optional<std::size_t> points;
  std::optional<double> burst_bits;
  std::optional<double> words;
  ber::Settings settings;
  std::optional<std::string> csv;
  std::optional<std::string> plot;

  LinkSpec link_spec() const {
    LinkSpec spec = link == "dvb" ? LinkSpec::dvb() : LinkSpec::cadu();
    spec.code = parse_code(code);
    return inner.added_to(spec);
  }
  bool in_db() const { return channel == "awgn"; }
  bool sweeps() const { return to && *to != from; }
};

ber::Channel channel_at(const Options& options, const Code& code, double x) {
  if (options.channel == "bsc") return ber::Channel::symmetric(x);
  if (options.channel == "burst") {
    return ber::Channel::bursts(x, options.burst_bits.value_or(kDefaultBurstBits));
  }
  return ber::Channel::gaussian(
      x, options.link ? ber::link_rate(options.link_spec())
                      : static_cast<double>(code.k()) / static_cast<double>(code.sent_length()));
}

// Evenly spaced, in dB or on a logarithmic scale, with the predictions filled in.
std::vector<ber::Point> sweep(const Options& options, const Code& code, std::size_t count) {
  const double from = options.from;
  const double to = options.to.value_or(from);
  channel_at(options, code, to);  // A bad end is refused under its own value.
  std::vector<ber::Point> points(options.sweeps() ? count : 1);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double share = i == 0 ? 0 : static_cast<double>(i) / static_cast<double>(count - 1);
    const double exact = options.in_db() ? std::lerp(from, to, share)
                         : i == 0        ? from
                                         : from * std::pow(to / from, share);
    // Rounded as it is printed, so that a row can be repeated alone.
    const double x = std::strtod(fmt::format("{:.4g}", exact).c_str(), nullptr);
    const ber::Channel channel = channel_at(options, code, x);
    points[i] = {x,
                 channel.bit_error_rate(),
                 {},
                 options.link ? std::nullopt : std::optional(ber::predict(code, channel)),
                 options.in_db() ? ber::Channel::gaussian(x, 1).bit_error_rate() : x};
  }
  return points;
}

std::string title(const Options& options) {
  const std::string channel =
      options.channel == "burst"
          ? fmt::format("bursts of {} bits", options.burst_bits.value_or(kDefaultBurstBits))
          : options.channel;
  const std::string inner = options.inner.rate ? " with inner code " + *options.inner.rate : "";
  return fmt::format("{}{} on {}, seed {}, {:g}% intervals", options.code, inner, channel,
                     options.settings.seed, 100 * options.settings.confidence);
}

// Opens every file before the simulation starts, and prints each row as soon as it is known.
class Outputs {
 public:
  explicit Outputs(const Options& options) : options_(options) {
    if (options.csv) csv_.emplace(*options.csv);
    if (options.plot) {
      plotter_.emplace(*options.plot);
      plot_.emplace(*options.plot);
      if (csv_) plot_->must_differ_from(*csv_);
    }
    if (options.csv != "-") {
      table_.emplace("-");
      if (csv_) csv_->must_differ_from(*table_);
      table_->write("# " + title(options) + "\n" +
                    ber::table_header(options.in_db(), options.link.has_value()));
    }
    if (csv_) csv_->write(ber::csv_header(options.link.has_value()));
  }

  void add(const ber::Point& point) {
    if (table_) table_->write(ber::table_row(point));
    if (csv_) csv_->write(ber::csv_row(point));
  }

  void finish(const Code& code, std::span<const ber::Point> points) {
    if (csv_) csv_->commit();
    if (!plot_) return;
    plot_->write(plotter_->draw(title(options_), options_.in_db(), points,
                                sweep(options_, code, kPlottedPoints)));
    plot_->commit();
  }

 private:
  const Options& options_;
  std::optional<OutputFile> table_, csv_, plot_;
  std::optional<ber::Plotter> plotter_;
};

void check_formula_cost(const Options& options, const Code& code) {
  const std::uint64_t points = (options.sweeps() ? options.points.value_or(kDefaultPoints) : 1) +
                               (!options.plot      ? 0
                                : options.sweeps() ? kPlottedPoints
                                                   : 1);
  if (points * code.n() * code.t() <= kMostFormulaSteps) return;
  throw Error(fmt::format(
      "the formula for n={}, t={} at {}{} passes the limit: n * t * points may be at most {}",
      code.n(), code.t(), count_of(points, "point"), options.plot ? ", the plot's included," : "",
      kMostFormulaSteps));
}

// A million, or as many as take some seconds. The counts must not depend on the kernel, so the
// speed is judged by the code alone.
std::uint64_t default_words(const Code& code) {
  const std::uint64_t usual = ber::Settings().max_words;
  const bool has_kernel = BatchCodec(code, "portable").kernel() == "portable";
  const std::uint64_t steps = std::uint64_t{1} << (has_kernel ? 36 : 30);
  const std::uint64_t words = std::max<std::uint64_t>(1, steps / (code.n() * code.parity()));
  if (words >= usual) return usual;
  print_note(
      fmt::format("this code is slow, so a point gets at most {}; --words sets another number",
                  count_of(words, "word")));
  return words;
}

int measure(Options& options) {
  if (options.link && options.code.empty())
    options.code = options.link == "dvb" ? "dvb" : "ccsds,interleave=4";
  if (options.link && options.channel.empty()) options.channel = "awgn";
  if (options.code.empty()) throw Error("--code is required, or --link");
  if (options.channel.empty()) throw Error("--channel is required");
  const BatchCodec codec{Code(options.code)};
  const Code& code = codec.code();
  if (!code.field().is_binary())
    throw Error("these channels carry bits, so the field must be GF(2^m)");
  if (code.spec().shortfall != 0) throw Error("the formula needs words of one length: add short=0");
  if (options.burst_bits && options.channel != "burst")
    throw Error("--burst-bits needs --channel burst");
  if (options.points && !options.sweeps())
    throw Error("--points needs a --to that differs from --from");
  check_formula_cost(options, code);
  options.settings.max_words = options.words  ? static_cast<std::uint64_t>(*options.words)
                               : options.link ? kDefaultFrames
                                              : default_words(code);
  std::vector<ber::Point> points = sweep(options, code, options.points.value_or(kDefaultPoints));

  const ber::Ranks ranks = ber::join_ranks();
  std::optional<Outputs> outputs;
  if (ranks.mine == 0) outputs.emplace(options);
  for (ber::Point& point : points) {
    const ber::Channel channel = channel_at(options, code, point.x);
    point.measured = ber::simulate(options.link ? ber::link_experiment(options.link_spec(), channel)
                                                : ber::code_experiment(codec, channel),
                                   options.settings, ranks);
    if (outputs) outputs->add(point);
  }
  ber::leave_ranks();
  if (outputs) outputs->finish(code, points);
  return kExitOk;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  ber::Settings& settings = options.settings;
  command.option("-c,--code", options.code, "A preset, keys, or both; required without --link")
      .value_name("CODE");
  const Option link = command.option("--link", options.link, "Measure a whole link, by its frames")
                          .choices({"cadu", "dvb"});
  add_inner_options(command, options.inner, true).needs(link);
  command
      .option("--channel", options.channel,
              "Independent bit errors, BPSK in Gaussian noise (a link's default), or bursts")
      .choices({"bsc", "awgn", "burst"});
  command
      .option("--from", options.from, "First point: Eb/N0 in dB for awgn, else the bit error rate")
      .value_name("A")
      .required();
  const Option to =
      command.option("--to", options.to, "Last point (default: only the first)").value_name("B");
  command.option("--points", options.points, "Points from A to B (default: 7)")
      .value_name("N")
      .range(2, 1000)
      .needs(to);
  command.option("--burst-bits", options.burst_bits, "Mean length of a burst (default: 32)")
      .value_name("L")
      .range(1, 1e9);
  command
      .option("--words", options.words,
              "Most words at each point (default: 1e6; fewer for a slow code; 1e4 frames)")
      .value_name("N")
      .range(1, 1e15);
  command
      .option("--stop-after", settings.enough_errors,
              "Wrong words that end a point early; 0 for never (default: 200)")
      .value_name("N");
  command.option("--confidence", settings.confidence, "Of the intervals (default: 0.95)")
      .value_name("P")
      .range(0.5, 0.999999);
  command.option("--seed", settings.seed, "The same seed gives the same counts (default: 1)")
      .value_name("S");
  add_threads_option(command, settings.threads);
  command.option("--csv", options.csv, "Also write CSV; with -, instead of the table")
      .value_name("FILE");
  command.option("--plot", options.plot, "Draw the curve as .svg, .png or .pdf; needs gnuplot")
      .value_name("FILE");
  command.example("rsfec ber --code dvb --channel awgn --from 5 --to 7 --plot dvb.svg");
  command.example("rsfec ber --link cadu --inner 1/2 --from 1.5 --to 2.5 --points 5");
  command.run([&options] { return measure(options); });
}

const Registration kBer("ber", "Simulate a code's error rates on a noisy channel", define);

}  // namespace
}  // namespace rsfec::cli
