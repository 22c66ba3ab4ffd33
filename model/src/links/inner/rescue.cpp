#include "rescue.hpp"

#include <cmath>
#include <functional>

namespace rsfec::inner {
namespace {

// A pass that wins nothing is followed by one with other weights.
constexpr auto kWeights = [] {
  std::array<Weights, 3> all{};
  for (int size = 0; size < 128; ++size) {
    all[0][size] = std::min(size, kMaxWeight);                    // For Gaussian noise.
    all[1][size] = std::min(size, 2 * kTypical / 3);              // Where size says little.
    all[2][size] = std::clamp(5 * kTypical - 2 * size, 0, size);  // Large symbols are interference.
  }
  return all;
}();

Code word_code(CodeSpec spec) {
  spec.interleave = 1;
  return Code(spec);
}

}  // namespace

// With s bytes erased, the share of all words that are within e errors of a codeword is the sum of
// C(n - s, i) 255^i for i up to e, over 256^(n - k - s).
std::vector<Try> tries_for(const CodeSpec& code) {
  std::vector<Try> tries;
  const std::size_t parity = code.n - code.k;
  for (std::size_t erasures = 0; erasures < parity; erasures += 2) {
    double log_term = -std::log(256.0) * static_cast<double>(parity - erasures), chance = 0;
    std::size_t accepted = 0;
    for (; 2 * accepted + erasures <= parity; ++accepted) {
      chance += std::exp(log_term);
      if (chance > kWrongWordChance) break;
      log_term += std::log(255.0 * static_cast<double>(code.n - erasures - accepted) /
                           static_cast<double>(accepted + 1));
    }
    if (accepted == 0) break;
    if (!tries.empty() && tries.back().errors < accepted) tries.pop_back();
    tries.push_back({erasures, accepted - 1});
  }
  return tries;
}

Rescuer::Rescuer(const LinkSpec& spec, Decoder& decoder)
    : decoder_(decoder),
      codec_(word_code(spec.code)),
      tries_(tries_for(spec.code)),
      passes_(spec.passes) {}

std::vector<unsigned> Rescuer::rescue(Stretch& stretch, std::span<const std::size_t> starts,
                                      std::span<const std::size_t> spread) {
  std::vector<unsigned> won(starts.size());
  std::size_t left = tries_.empty() ? 0 : starts.size(), weights = 0, in_vain = 0;
  Bytes stream(stretch.mask.size());
  for (unsigned pass = 2; pass <= passes_ && left > 0 && in_vain < kWeights.size(); ++pass) {
    std::ranges::transform(stretch.bytes, stretch.mask, stream.begin(), std::bit_xor());
    const Opinion opinion =
        decoder_.reconsider(stretch.bit, stream, stretch.known, kWeights[weights]);
    const std::size_t before = left;
    for (std::size_t w = 0; w < starts.size(); ++w) {
      if (won[w] != 0 || !try_word(stretch, opinion, starts[w], spread)) continue;
      won[w] = pass;
      --left;
    }
    in_vain = left == before ? in_vain + 1 : 0;
    if (in_vain != 0) weights = (weights + 1) % kWeights.size();
  }
  return won;
}

bool Rescuer::try_word(Stretch& stretch, const Opinion& opinion, std::size_t start,
                       std::span<const std::size_t> spread) const {
  const std::size_t n = spread.size(), most = tries_.back().erasures;
  Bytes word(n);
  std::vector<std::pair<int, std::size_t>> doubts(n);
  std::size_t guesses = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t at = start + spread[i];
    word[i] = opinion.bytes[at] ^ stretch.mask[at];
    doubts[i] = {opinion.sureness[at], i};
    guesses += opinion.sureness[at] == 0;
  }
  // Where the symbols are missing the decoder makes up a constant, which may well be a codeword.
  if (guesses > 2 * codec_.code().parity()) return false;
  std::ranges::partial_sort(doubts, doubts.begin() + most);
  std::vector<std::size_t> rank(n, n);
  for (std::size_t i = 0; i < most; ++i) rank[doubts[i].second] = i;

  Bytes words;
  std::vector<std::size_t> erasures;
  for (const Try& attempt : tries_) {
    for (std::size_t i = 0; i < attempt.erasures; ++i) {
      erasures.push_back(words.size() + doubts[i].second);
    }
    words.insert(words.end(), word.begin(), word.end());
  }
  const BatchResult result = codec_.decode(words, {.erasures = erasures});
  for (std::size_t t = 0; t < tries_.size(); ++t) {
    if (result.words[t].status == Status::uncorrectable) continue;
    const View decoded = View(words).subspan(t * n, n);
    std::size_t errors = 0;
    for (std::size_t i = 0; i < n; ++i)
      errors += decoded[i] != word[i] && rank[i] >= tries_[t].erasures;
    if (errors > tries_[t].errors) continue;
    for (std::size_t i = 0; i < n; ++i) {
      stretch.bytes[start + spread[i]] = decoded[i];
      stretch.known[start + spread[i]] = 1;
    }
    return true;
  }
  return false;
}

}  // namespace rsfec::inner
