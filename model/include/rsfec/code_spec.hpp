// The parameters of a cyclic Reed-Solomon code, and their names.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace rsfec {

inline constexpr unsigned kMaxInterleave = 65536;
/// The limit on n * interleave, which bounds the memory that one block takes.
inline constexpr unsigned kMaxBlockSymbols = 1U << 24;

enum class WordOrder : std::uint8_t {
  message_first,
  parity_first,  ///< Each of the two parts is still highest power first.
  reversed,  ///< Lowest power first: the parity, then the message, which is given in that order.
};

/// The generator's roots are alpha^(prim * (fcr + i)), i = 0..n-k-1.
struct CodeSpec {
  unsigned m = 8;           ///< GF(2^m). Ignored, and 0 once resolved, if p is given.
  std::uint32_t poly = 0;   ///< The field polynomial; 0 asks for the customary one.
  std::uint32_t p = 0;      ///< A prime field instead; 0 for GF(2^m).
  std::uint32_t alpha = 0;  ///< 0 asks for the smallest in GF(p). In GF(2^m), x is always 0.
  unsigned fcr = 0;
  unsigned prim = 1;
  unsigned n = 0;
  unsigned k = 0;
  bool dual_basis = false;  ///< CCSDS symbols; needs m = 8 and poly = 0x187.
  unsigned interleave = 1;

  // Any of these makes a variant of the plain code.
  unsigned puncture = 0;       ///< The last parity symbols that are not sent; n counts them.
  bool trailing_fill = false;  ///< A shortened word's zeros stand between message and parity.
  WordOrder order = WordOrder::message_first;
  std::uint32_t mask = 0;  ///< XORed onto each parity symbol as it is sent.
  bool extended = false;   ///< The last of the n - k roots is no root: the last symbol is the value
                           ///< of the rest of the word there.
  /// No check covers another: parity symbol j is the sum of message[i] * root(j)^(power - i).
  bool separate = false;
  unsigned power = 0;
  unsigned shortfall = 0;  ///< The message symbols that each block lacks; below `interleave`.

  bool plain() const {
    return puncture == 0 && !trailing_fill && order == WordOrder::message_first && mask == 0 &&
           !extended && !separate && shortfall == 0;
  }
  bool operator==(const CodeSpec&) const = default;
};

/// Fills in the defaults. Throws an Error that names the parameter if the code is illegal.
CodeSpec resolve(CodeSpec spec);

/// Reads a preset, a list of keys, or a preset with overrides: "dvb", "m=4,n=15,k=11",
/// "ccsds,interleave=4". The result is resolved.
CodeSpec parse_code(std::string_view text);

/// The list of keys that parse_code reads back.
std::string to_string(const CodeSpec& spec);
/// The value of the key "order".
std::string_view to_string(WordOrder order);

/// The keys that make a code a variant, such as "puncture=12,mask=0x96"; empty for a plain one.
std::string variant_keys(const CodeSpec& spec);

/// Throws an Error, "`user` cannot take" and those keys, unless the code is plain.
void require_plain(const CodeSpec& spec, std::string_view user);

/// Why a legal name is probably not the code that was meant, as "ccsds,k=239" is not; or empty.
/// Throws as parse_code does.
std::string doubt_about_code(std::string_view text);

struct Preset {
  std::string_view name;
  CodeSpec spec;  ///< n and k are 0 in a family, which leaves them to the user.
  std::string_view description;
};

std::span<const Preset> presets();

}  // namespace rsfec
