#include "plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>

#include "program.hpp"

namespace rsfec::ber {
namespace {

std::string run_gnuplot(const std::string& script) {
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::tmpfile(), close);
  if (!file || std::fputs(script.c_str(), file.get()) < 0 ||
      std::fseek(file.get(), 0, SEEK_SET) != 0) {
    throw Error("cannot write a temporary file for gnuplot");
  }
  try {
    return cli::run_program({"gnuplot", fmt::format("/dev/fd/{}", fileno(file.get()))}, false);
  } catch (const Error&) {
    throw Error("--plot needs gnuplot (gnuplot-nox on Debian), which is missing or failed");
  }
}

// A code's name may hold a quote, as in 9'h11d, or a line end.
std::string string_literal(std::string_view text) {
  std::string literal = "'";
  for (const char c : text) {
    if (c == '\'') literal += c;
    literal += c == '\n' || c == '\r' ? ' ' : c;
  }
  return literal + "'";
}

std::string data_block(const char* name, std::span<const Point> points) {
  std::string block = fmt::format("${} << END\n{}", name, csv_header(!points[0].predicted));
  for (const Point& point : points) block += csv_row(point);
  return block + "END\n";
}

std::string uncoded_block(std::span<const Point> points) {
  std::string block = "$uncoded << END\n";
  for (const Point& point : points) block += fmt::format("{:g},{:e}\n", point.x, point.uncoded_ber);
  return block + "END\n";
}

// Below every measured rate and its interval. The lines get up to 18 decades.
double lowest_rate(std::span<const Point> measured, std::span<const Point> formula) {
  double top = 0;
  double lowest = 1e-3;
  for (const Point& point : formula) {
    if (!point.predicted) break;
    top = std::max(top, point.predicted->word);
    lowest = std::min({lowest, point.predicted->bit, point.uncoded_ber});
  }
  lowest = std::max({lowest, top * 1e-18, 1e-300});
  for (const Point& point : measured) {
    const Measurement& rates = point.measured;
    lowest = std::min(lowest, rates.word.high);
    for (const Estimate& rate : {rates.word, rates.bit, rates.miscorrection}) {
      if (rate.events > 0) lowest = std::min(lowest, rate.low);
    }
  }
  return lowest;
}

// A rate of 0 has no place on a logarithmic axis.
std::string series(const char* column, const char* title, int style, bool link) {
  return (link ? ""
               : fmt::format("$formula using 'x':'{}_formula' with lines linestyle {} notitle, ",
                             column, style)) +
         fmt::format(
             "$measured using 'x':(column('{0}') > 0 ? column('{0}') : NaN):'{0}_low':'{0}_high' "
             "with {3} linestyle {2} title '{1}'",
             column, title, style, link ? "yerrorlines" : "yerrorbars");
}

}  // namespace

Plotter::Plotter(const std::string& file_name) {
  if (file_name.ends_with(".svg")) {
    terminal_ = "svg size 720,480 background 'white'";
  } else if (file_name.ends_with(".png")) {
    terminal_ = "pngcairo size 900,600";
  } else if (file_name.ends_with(".pdf")) {
    terminal_ = "pdfcairo size 6,4";
  } else {
    throw Error(fmt::format("--plot {} must end in .svg, .png or .pdf", file_name));
  }
  run_gnuplot(fmt::format("set terminal {}\n", terminal_));
}

std::string Plotter::draw(const std::string& title, bool in_db, std::span<const Point> measured,
                          std::span<const Point> formula) const {
  const bool link = !measured[0].predicted;
  const bool miscorrections = std::any_of(measured.begin(), measured.end(), [](const Point& point) {
    return point.measured.miscorrection.events > 0;
  });
  const bool flawless = std::any_of(measured.begin(), measured.end(), [](const Point& point) {
    return point.measured.word.events == 0;
  });
  // With a margin, so that no point sits on the frame.
  const auto [first, last] = std::minmax(measured.front().x, measured.back().x);
  const double margin = first == last ? (in_db ? 1 : 2)
                        : in_db       ? (last - first) / 25
                                      : std::pow(last / first, 1.0 / 25);

  std::string script =
      data_block("measured", measured) + data_block("formula", formula) + uncoded_block(formula);
  script += fmt::format(R"(set terminal {}
set datafile separator ','
set title {} noenhanced
set xlabel '{}' noenhanced
set ylabel 'rate after decoding{}'
set logscale {}
set format y '10^{{%T}}'
set xrange [{}:{}]
set yrange [{:g}:2]
set grid
set key below
set pointintervalbox 0
set style line 1 linecolor '#0072b2' pointtype 7 pointsize 0.6
set style line 2 linecolor '#d55e00' pointtype 5 pointsize 0.6
set style line 3 linecolor '#009e73' pointtype 9 pointsize 0.6
set style line 4 linecolor '#666666' dashtype 2
set style line 5 linecolor '#cc79a7' pointtype 13 pointsize 0.8
)",
                        terminal_, string_literal(title),
                        in_db ? "Eb/N0 (dB)" : "bit error rate of the channel",
                        link ? "" : " (points: simulated; lines: formula)", in_db ? "y" : "xy",
                        in_db ? first - margin : first / margin,
                        in_db ? last + margin : last * margin, lowest_rate(measured, formula) / 3);
  script += "plot " + series(link ? "fer" : "wer", link ? "frames lost" : "words", 1, link);
  if (link) script += ", " + series("one_pass", "frames lost by one pass", 5, link);
  script += ", " + series("ber", "bits", 2, link);
  if (miscorrections) script += ", " + series("mcr", "miscorrections", 3, link);
  if (flawless) {
    script += fmt::format(
        ", $measured using 'x':(column('{0}') > 0 ? NaN : column('{0}_high')) "
        "with points linestyle 1 pointtype 10 pointsize 1 title 'no {1}: upper bound'",
        link ? "fer" : "wer", link ? "frame lost" : "wrong word");
  }
  script +=
      ", $uncoded using 1:($2 > 0 ? $2 : NaN) with " +
      std::string(first == last ? "points pointtype 1 linecolor '#666666'" : "lines linestyle 4") +
      " title 'bits, uncoded'";
  return run_gnuplot(script + "\n");
}

}  // namespace rsfec::ber
