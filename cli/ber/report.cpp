#include "report.hpp"

#include <fmt/core.h>

namespace rsfec::ber {
namespace {

std::string table_cells(const Estimate& measured) {
  return fmt::format("  {:.2e} {:.2e}..{:.2e}", measured.rate, measured.low, measured.high);
}

std::string csv_cells(const Estimate& measured) {
  return fmt::format(",{},{:.6e},{:.6e},{:.6e}", measured.events, measured.rate, measured.low,
                     measured.high);
}

}  // namespace

std::string table_header(bool in_db, bool link) {
  std::string header = fmt::format("{:>9} {:>11} {:>8}", in_db ? "Eb/N0 dB" : "raw BER",
                                   link ? "frames" : "words", link ? "lost" : "wrong");
  for (const char* name : {link ? "FER" : "WER", "BER", link ? "one pass" : "miscorr."}) {
    header += fmt::format("  {:<8} {:<18}{}", name, "interval", link ? "" : "   formula");
  }
  return header + (link ? "    wrong\n" : "\n");
}

std::string table_row(const Point& point) {
  const auto& [words, word, bit, wrong, first_pass] = point.measured;
  const std::string row =
      fmt::format("{:>9g} {:>11} {:>8}", point.x, words, word.events) + table_cells(word);
  const auto& formula = point.predicted;
  if (!formula)
    return row + table_cells(bit) + table_cells(first_pass) + fmt::format(" {:>8}\n", wrong.events);
  return row + fmt::format(" {:>9.2e}{} {:>9.2e}{} {:>9.2e}\n", formula->word, table_cells(bit),
                           formula->bit, table_cells(wrong), formula->miscorrection);
}

std::string csv_header(bool link) {
  if (link) {
    return "x,channel_ber,frames,lost,fer,fer_low,fer_high,bit_errors,ber,ber_low,ber_high,"
           "wrong,mcr,mcr_low,mcr_high,one_pass_lost,one_pass,one_pass_low,one_pass_high\n";
  }
  return "x,channel_ber,words,word_errors,wer,wer_low,wer_high,wer_formula,"
         "bit_errors,ber,ber_low,ber_high,ber_formula,"
         "miscorrections,mcr,mcr_low,mcr_high,mcr_formula\n";
}

std::string csv_row(const Point& point) {
  const auto& [words, word, bit, wrong, first_pass] = point.measured;
  const std::string row =
      fmt::format("{:g},{:.6e},{}", point.x, point.channel_ber, words) + csv_cells(word);
  const auto& formula = point.predicted;
  if (!formula) return row + csv_cells(bit) + csv_cells(wrong) + csv_cells(first_pass) + "\n";
  return row + fmt::format(",{:.6e}{},{:.6e}{},{:.6e}\n", formula->word, csv_cells(bit),
                           formula->bit, csv_cells(wrong), formula->miscorrection);
}

}  // namespace rsfec::ber
