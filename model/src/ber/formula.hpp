// The error rates of a bounded-distance decoder, by calculation.
#pragma once

#include <rsfec/code.hpp>

#include "channel.hpp"

namespace rsfec::ber {

struct Prediction {
  /// Exact: the probability of more than t wrong symbols in a word.
  double word;
  /// The wrong message bits in those words, as if none were miscorrected.
  double bit;
  /// An estimate: `word` times the share of all words that lie within t of a codeword.
  double miscorrection;
};

/// log10 of the share of all words that lie within t of a codeword.
double log10_decodable_share(const Code& code);

Prediction predict(const Code& code, const Channel& channel);

}  // namespace rsfec::ber
