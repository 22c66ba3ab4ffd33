#include "plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <memory>

#include <rsfec/error.hpp>

namespace rsfec::ber {
namespace {

std::string run_gnuplot(const std::string& script) {
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::tmpfile(), close);
  if (!file || std::fputs(script.c_str(), file.get()) < 0 ||
      std::fseek(file.get(), 0, SEEK_SET) != 0) {
    throw Error("cannot write a temporary file for gnuplot");
  }
  std::FILE* pipe = popen(fmt::format("gnuplot /dev/fd/{}", fileno(file.get())).c_str(), "r");
  std::string output;
  for (int c = 0; pipe != nullptr && (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
  if (pipe == nullptr || pclose(pipe) != 0) {
    throw Error("--plot needs gnuplot (gnuplot-nox on Debian), which is missing or failed");
  }
  return output;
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
  std::string block = fmt::format("${} << END\n{}", name, csv_header());
  for (const Point& point : points) block += csv_row(point);
  return block + "END\n";
}

// A rate of 0 has no place on a logarithmic axis, so only the formula shows there.
std::string series(const char* column, const char* title, int style) {
  return fmt::format(
      "$formula using 'x':'{0}_formula' with lines linestyle {2} notitle, "
      "$measured using 'x':(column('{0}') > 0 ? column('{0}') : NaN):'{0}_low':'{0}_high' "
      "with yerrorbars linestyle {2} title '{1}'",
      column, title, style);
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
  double lowest = 1e-3;
  for (const Point& point : formula) lowest = std::min(lowest, point.predicted.bit);
  const bool miscorrections = std::any_of(measured.begin(), measured.end(), [](const Point& point) {
    return point.measured.miscorrection.events > 0;
  });

  std::string script = data_block("measured", measured) + data_block("formula", formula);
  script += fmt::format(R"(set terminal {}
set datafile separator ','
set title {} noenhanced
set xlabel '{}' noenhanced
set ylabel 'rate after decoding (points: simulated; lines: formula)'
set logscale {}
set format y '10^{{%T}}'
set yrange [{:g}:1]
set autoscale xfix
set grid
set key {}
set style line 1 linecolor '#0072b2' pointtype 7 pointsize 0.6
set style line 2 linecolor '#d55e00' pointtype 5 pointsize 0.6
set style line 3 linecolor '#009e73' pointtype 9 pointsize 0.6
)",
                        terminal_, string_literal(title),
                        in_db ? "Eb/N0 (dB)" : "bit error rate of the channel", in_db ? "y" : "xy",
                        std::max(lowest / 2, 1e-18), in_db ? "bottom left" : "bottom right");
  if (measured.front().x == measured.back().x) {
    const double x = measured.front().x;
    script += fmt::format("set xrange [{}:{}]\n", in_db ? x - 1 : x / 2, in_db ? x + 1 : x * 2);
  }
  script += "plot " + series("wer", "words", 1) + ", " + series("ber", "bits", 2);
  if (miscorrections) script += ", " + series("mcr", "miscorrections", 3);
  return run_gnuplot(script + "\n");
}

}  // namespace rsfec::ber
