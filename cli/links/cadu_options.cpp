#include "links/cadu_options.hpp"

namespace rsfec::cli {

LinkSpec CaduOptions::spec(const std::string& code) const {
  LinkSpec spec = code.empty() ? LinkSpec::cadu() : LinkSpec::cadu(code);
  if (randomizer) spec.randomizer = *randomizer == "none" ? 0 : parse_unsigned(*randomizer);
  spec.tolerance = tolerance.value_or(spec.tolerance);
  spec.flywheel = flywheel.value_or(spec.flywheel);
  spec.crc = crc;
  check(spec);
  return spec;
}

void add_cadu_options(Command& command, CaduOptions& options, bool receiver) {
  command.option("--randomizer", options.randomizer, "A CADU's, by its period (default: 255)")
      .choices({"255", "131071", "none"});
  if (!receiver) return;
  command.option("--tolerance", options.tolerance, "Wrong bits in a CADU's marker (default: 3)")
      .value_name("BITS")
      .range(0, 4);
  command.option("--flywheel", options.flywheel, "Missing markers that lock survives (default: 3)")
      .value_name("N")
      .range(0, 15);
}

}  // namespace rsfec::cli
