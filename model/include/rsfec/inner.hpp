// The convolutional code inside a link's Reed-Solomon code, and the forms of the line's symbols.
// LinkSpec, in links.hpp, takes these.
//
// K = 7, and with the newest bit highest G1 = 171 and G2 = 133 in octal. G1 is sent first. CCSDS
// inverts G2 at rate 1/2 only; DVB never does.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace rsfec {

enum class InnerRate : std::uint8_t { none, r1_2, r2_3, r3_4, r5_6, r7_8 };

/// How a symbol of the line is stored.
enum class LineForm : std::uint8_t {
  packed,  ///< A bit; the first is a byte's top bit.
  lsb,     ///< A bit; the first is a byte's lowest bit.
  bits,    ///< A byte, 0 or 1.
  s8,      ///< A signed byte: positive is 1, and 0 is unknown.
  u8,      ///< A byte: 255 is a sure 1, and 128 is unknown.
  f32      ///< A little-endian float: positive is 1, and 0 and NaN are unknown.
};

/// "1/2" to "7/8", and "packed" to "f32".
std::vector<std::string> inner_rate_names();
std::vector<std::string> line_form_names();
std::string_view to_string(InnerRate rate);
std::string_view to_string(LineForm form);
/// Each throws an Error that lists the names.
InnerRate parse_inner_rate(std::string_view name);
LineForm parse_line_form(std::string_view name);

/// Bits for each symbol; 1 for none.
double code_rate(InnerRate rate);

/// How a receiver found the code's symbols to lie in its input. Polarity is not here: inverted
/// symbols decode to inverted bits, which the sync marker shows.
struct InnerAlignment {
  /// Whether neighbouring symbols have changed places, as I and Q do in a QPSK turn or mirror, and
  /// whether the first of such a pair is an even or an odd symbol of the input.
  enum class Swap : std::uint8_t { none, even, odd };

  std::uint8_t phase = 0;  ///< The first symbol at which the puncturing pattern, or a pair, starts.
  bool g2_first = false;
  bool g2_inverted = false;
  Swap swap = Swap::none;
  bool alternating = false;  ///< Every second symbol is inverted, as in a QPSK turn or mirror.

  bool operator==(const InnerAlignment&) const = default;
};

/// Such as "G1 then inverted G2, phase 1".
std::string to_string(const InnerAlignment& alignment);

}  // namespace rsfec
