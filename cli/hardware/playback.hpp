// An export's test bench, written from its cores' ports and from beats that the model gave.
#pragma once

#include "hardware/sources.hpp"
#include "harness/links/beat_bench.hpp"

namespace rsfec::cli {

/// One stream, which goes to vectors/NAME.hex with a beat a line.
struct Beats {
  struct Column {
    std::string port;                   ///< It is left out if the core has no such port.
    std::vector<std::uint32_t> values;  ///< Each lane's, beat after beat.
    unsigned bits = 0;                  ///< Only that many of the port's low bits, if not 0.
  };
  std::string name;
  std::vector<Column> columns;  ///< The first is in a line's low bits.
};

/// Of the AXI4-Stream whose ports start with `stream`.
Beats axis_beats(const std::string& name, const std::string& stream,
                 const std::vector<lockstep::BeatBench::Beat>& beats, unsigned user_bits = 0);

struct Playback {
  Beats in, out;
  /// Expressions for the ports of templates/tb_stream.sv that are not an AXI4-Stream's, for its
  /// PAUSES, and for those of the core's other inputs that are not 0.
  Fields wires{};
  std::string module{};  ///< What to play it into, if not the export's own module.
};

/// `summary` is the arguments of $display after "PASS: , in which g_decoder has that core's ports.
Fields playback_files(const Sources& sources, const Design& design, const std::string& name,
                      const std::array<Playback, 2>& cores, const std::string& summary);

}  // namespace rsfec::cli
