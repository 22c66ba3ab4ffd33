// Between the line's words and the Reed-Solomon cores' beats.
#pragma once

#include <rsfec/hls/links/ethernet/rules.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace ethernet {

inline Kr4::Symbols to_symbols(const LineWord& word) {
  Kr4::Symbols symbols;
  RSFEC_UNROLL
  for (int l = 0; l < 16; ++l) symbols[l] = word.get(10 * l, 10);
  return symbols;
}

inline LineWord from_symbols(const Kr4::Symbols& symbols) {
  LineWord word;
  RSFEC_UNROLL
  for (int l = 0; l < 16; ++l) word.set(10 * l, 10, symbols[l]);
  return word;
}

}  // namespace ethernet
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
