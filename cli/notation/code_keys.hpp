// The keys of --code, as the help of every subcommand that has the option lists them.
#pragma once

#include <string_view>

namespace rsfec::cli {

inline constexpr std::string_view kCodeKeysHelp =
    R"(Keys of --code ('rsfec codes' lists the presets):
  n, k                        Symbols in a word, and in its message
  m, poly                     The field GF(2^m) and its polynomial (default: m=8, poly=0x11d)
  p                           A prime field instead
  alpha                       The primitive element (default: x, or the smallest modulo p)
  fcr, prim                   The roots are alpha^(prim * (fcr + i)) (default: fcr=0, prim=1)
  basis                       conventional (default), or dual as in CCSDS
  interleave                  Words in a block, sent symbol by symbol in turn (default: 1)
  puncture                    The last parity symbols that are not sent; n counts them
  fill                        A shortened word's zeros: leading (default), or trailing its message
  order                       message-first (default), parity-first, or reversed
  mask                        XORed onto each parity symbol
  extended                    1: the last symbol is the rest of the word at the next root
  checks, power               separate: each check is the message alone at its root, from that power
  short                       the message symbols that each block lacks
)";

}  // namespace rsfec::cli
