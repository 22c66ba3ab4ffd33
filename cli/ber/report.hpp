// An error-rate curve as a table and as CSV. Every string ends in a newline.
#pragma once

#include <optional>
#include <string>

#include "ber/formula.hpp"
#include "simulation.hpp"

namespace rsfec::ber {

struct Point {
  double x;  ///< Eb/N0 in dB, or the channel's bit error rate.
  double channel_ber;
  Measurement measured;
  std::optional<Prediction> predicted;  ///< A link has no formula.
  double uncoded_ber;                   ///< At the same x, with no code to pay for.
};

std::string table_header(bool in_db, bool link);
std::string table_row(const Point& point);

std::string csv_header(bool link);
std::string csv_row(const Point& point);

}  // namespace rsfec::ber
