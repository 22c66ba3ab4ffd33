// Draws an error-rate curve with gnuplot.
#pragma once

#include <span>
#include <string>

#include "report.hpp"

namespace rsfec::ber {

class Plotter {
 public:
  /// The file's ending chooses the format. Throws Error if it is unknown or gnuplot is missing, so
  /// that this is found out before a long simulation.
  explicit Plotter(const std::string& file_name);

  /// The file's contents. Of `formula`, only the predictions are drawn.
  std::string draw(const std::string& title, bool in_db, std::span<const Point> measured,
                   std::span<const Point> formula) const;

 private:
  std::string terminal_;
};

}  // namespace rsfec::ber
