// The further passes for words that fail. Each pass runs the inner decoder again with the known
// bytes pinned (Paaske, 1990), and tries each word with its least sure bytes erased (Forney, 1966).
#pragma once

#include <rsfec/batch.hpp>

#include "decoder.hpp"

namespace rsfec::inner {

/// A try's result is taken only if a random word gives one as good less often than this.
inline constexpr double kWrongWordChance = 1e-9;

struct Try {
  std::size_t erasures;
  std::size_t errors;  ///< The most that are accepted besides.
};

/// What each pass tries on a word of this code; nothing if the code is too weak.
std::vector<Try> tries_for(const CodeSpec& code);

/// Consecutive bytes of the decoded stream, among which the words lie.
struct Stretch {
  std::int64_t bit;  ///< Where it starts.
  Bytes mask;        ///< What the stream differs from `bytes` by: the randomizer and the polarity.
  Bytes bytes = Bytes(mask.size());  ///< Right where `known` is set.
  Bytes known = Bytes(mask.size());
};

class Rescuer {
 public:
  Rescuer(const LinkSpec& spec, Decoder& decoder);

  /// Byte i of failed word w lies at starts[w] + spread[i]. A word that is won becomes known in the
  /// stretch. Returns the pass that won each, from 2, or else 0.
  std::vector<unsigned> rescue(Stretch& stretch, std::span<const std::size_t> starts,
                               std::span<const std::size_t> spread);

 private:
  bool try_word(Stretch& stretch, const Opinion& opinion, std::size_t start,
                std::span<const std::size_t> spread) const;

  Decoder& decoder_;
  BatchCodec codec_;
  std::vector<Try> tries_;
  unsigned passes_;
};

}  // namespace rsfec::inner
