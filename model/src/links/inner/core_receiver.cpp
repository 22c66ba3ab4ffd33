// The link cores' receiver for the inner code. docs/viterbi.md describes its search.
#include <algorithm>
#include <bitset>
#include <cmath>
#include <map>
#include <utility>

#include <rsfec/error.hpp>
#include <rsfec/viterbi.hpp>

#include "../layer.hpp"
#include "decoder.hpp"

namespace rsfec {
namespace {

using inner::Puncturing;

// The shortest set of symbols, by their ages at the end of a puncturing pattern, whose sum is
// always 0. Each symbol is a sum of bits, and elimination finds the first that depends on the later
// ones.
std::vector<std::size_t> parity_check(const Puncturing& pattern) {
  using Set = std::bitset<128>;
  std::map<std::size_t, std::pair<Set, Set>> pivots;  // Sums, as their bits and their symbols.
  std::size_t age = 0;
  for (int back = 0;; ++back) {
    for (const unsigned generator : {1, 0}) {
      if (!pattern.sends(pattern.steps() - 1 - back % pattern.steps(), generator)) continue;
      Set bits = Set(inner::kGenerators[generator]) << back, symbols = Set(1) << age++;
      std::size_t bit = 0;
      for (; bits.any() && (!bits[bit] || pivots.contains(bit)); ++bit) {
        if (bits[bit]) bits ^= pivots[bit].first, symbols ^= pivots[bit].second;
      }
      pivots[bit] = {bits, symbols};
      if (bits.any()) continue;
      std::vector<std::size_t> ages;
      for (std::size_t i = 0; i < age; ++i) {
        if (symbols[i]) ages.push_back(i);
      }
      return ages;
    }
  }
}

class Search {
 public:
  Search(const LinkSpec& link, unsigned soft_bits, std::span<const float> symbols)
      : pattern_(inner::puncturing(link.inner)),
        ages_(parity_check(pattern_)),
        symbols_(symbols),
        scale_(soft_bits == 1 ? 1 : std::ldexp(1.0F, 4 - static_cast<int>(soft_bits))),
        bar_(pattern_.steps() <= 2   ? 512
             : pattern_.steps() <= 5 ? 256
                                     : 128),
        scores_(pattern_.symbols()),
        current_{0, false, inner::inverts_g2(link)} {}

  // A core takes a pair's time for each step: from votes to scores, to a winner, to clearing them.
  CoreAlignment take_pair(std::size_t first) {
    const CoreAlignment before = current_;
    const int own = own_;
    const bool clear = std::exchange(won_, false);
    if (!clear && winner_) current_ = *winner_, won_ = true;
    winner_.reset();
    for (const auto& [rival, change] : changes_) {
      int& score = scores_[rival.phase][2 * rival.swapped + rival.inverted];
      score = std::max(score + change, 0);
      if (score >= bar_) winner_ = rival;
    }
    changes_.clear();
    for (const std::size_t end : {first, first + 1}) {
      for (unsigned way = 0; way < 4; ++way) {
        const CoreAlignment rival{static_cast<unsigned>((end + 1) % pattern_.symbols()),
                                  way / 2 != 0, way % 2 != 0};
        if (rival.inverted && !shows_inversion()) continue;
        const int vote = check(end, rival);
        changes_.emplace_back(rival, 2 * vote - 3 * own);
        if (rival == before) own_ = vote;
      }
    }
    if (clear) std::ranges::fill(scores_, std::array<int, 4>{}), winner_.reset();
    return current_;
  }

  // At rate 5/6, inverting every second symbol gives another codeword.
  bool shows_inversion() const { return pattern_.steps() != 5; }

 private:
  // Positive if the check that ends at that symbol holds, and as large as its weakest symbol
  // allows.
  int check(std::size_t end, const CoreAlignment& alignment) const {
    int vote = alignment.inverted ? -1 : 1;
    float least = 3;
    for (const std::size_t age : ages_) {
      const std::size_t at = pattern_.steps() == 1 ? end - (age ^ std::size_t{alignment.swapped})
                                                   : (end - age) ^ std::size_t{alignment.swapped};
      if (at >= symbols_.size()) return 0;
      if (symbols_[at] > 0) vote = -vote;
      least = std::min(least, scale_ * std::abs(symbols_[at]));
    }
    return vote * std::array{0, 1, 3, 6}[std::lround(least)];
  }

  Puncturing pattern_;
  std::vector<std::size_t> ages_;
  std::span<const float> symbols_;
  float scale_;  // To four soft bits. Hard bits count as the weakest symbols.
  int bar_;
  std::vector<std::array<int, 4>> scores_;  // By phase and way.
  std::vector<std::pair<CoreAlignment, int>> changes_;
  CoreAlignment current_;
  int own_ = 0;  // The last vote for that.
  std::optional<CoreAlignment> winner_;
  bool won_ = false;
};

// Each symbol but a pattern's first ends a step.
std::vector<float> aligned_pairs(const Puncturing& pattern, unsigned soft_bits,
                                 std::span<const float> symbols,
                                 std::span<const CoreAlignment> alignments) {
  const float largest = std::max(std::ldexp(1.0F, static_cast<int>(soft_bits) - 1) - 1, 1.0F);
  std::vector<float> pairs;
  float before = soft_bits == 1 ? -1 : 0;
  for (std::size_t at = 0; at < symbols.size(); ++at) {
    const CoreAlignment& alignment = alignments[at / 2];
    const auto turned = [&](float a, float b) {
      if (alignment.swapped) std::swap(a, b);
      return std::array{a, alignment.inverted ? std::min(-b, largest) : b};
    };
    const bool half = pattern.steps() == 1;
    const float symbol = half ? symbols[at] : turned(symbols[at / 2 * 2], symbols[at | 1])[at % 2];
    const int step =
        static_cast<int>((at + pattern.symbols() - alignment.phase) % pattern.symbols()) - 1;
    std::array pair = {before, symbol};
    before = symbol;
    if (step < 0) continue;
    if (half) pair = turned(pair[0], pair[1]);
    if (step > 0)
      pair = pattern.sends(step, 0) ? std::array{symbol, 0.0F} : std::array{0.0F, symbol};
    pairs.insert(pairs.end(), pair.begin(), pair.end());
  }
  return pairs;
}

void check_soft_bits(unsigned soft_bits) {
  if (soft_bits < 1 || soft_bits > 8) throw Error("a core's soft width must be 1 to 8 bits");
}

}  // namespace

std::vector<float> core_symbols(std::span<const std::uint8_t> line, LineForm form,
                                unsigned soft_bits) {
  check_soft_bits(soft_bits);
  std::vector<std::int8_t> scaled;
  inner::LineReader(form).read(line, true, scaled);
  scaled.resize((scaled.size() + 1) / 2 * 2);
  const float half = std::ldexp(1.0F, static_cast<int>(soft_bits) - 2);
  std::vector<float> symbols;
  symbols.reserve(scaled.size());
  for (const float symbol : scaled) {
    symbols.push_back(soft_bits == 1 ? (symbol > 0 ? 1 : -1)
                                     : std::clamp(std::round(symbol * half / inner::kTypical),
                                                  1 - 2 * half, 2 * half - 1));
  }
  return symbols;
}

std::vector<CoreAlignment> core_alignments(const LinkSpec& link, unsigned soft_bits,
                                           std::span<const float> symbols, bool mirrored) {
  check(link);
  check_soft_bits(soft_bits);
  if (link.inner == InnerRate::none) throw Error("the link has no inner code");
  if (symbols.size() % 2 != 0) throw Error("the last pair has only one symbol");
  Search search(link, soft_bits, symbols);
  std::vector<CoreAlignment> alignments;
  for (std::size_t pair = 0; pair < symbols.size() / 2 + kSearchLead; ++pair) {
    CoreAlignment found = search.take_pair(2 * pair);
    if (!search.shows_inversion()) found.inverted = found.swapped != mirrored;
    if (pair >= kSearchLead) alignments.push_back(found);
  }
  return alignments;
}

CoreOutput core_decode(const LinkSpec& link, const ViterbiSpec& spec,
                       std::span<const float> symbols, bool mirrored) {
  const std::vector<CoreAlignment> alignments =
      core_alignments(link, spec.soft_bits, symbols, mirrored);
  const auto [bits, wrong] = viterbi_decode(
      spec, aligned_pairs(inner::puncturing(link.inner), spec.soft_bits, symbols, alignments));
  links::Bytes bytes((bits.size() + 7) / 8);
  for (std::size_t i = 0; i < bits.size(); ++i) {
    bytes[i / 8] |= (bits[i] ^ (link.nrzm && i != 0 ? bits[i - 1] : 0)) << (7 - i % 8);
  }
  CoreOutput output{{}, static_cast<std::size_t>(std::count(wrong.begin(), wrong.end(), true))};
  (link.link == Link::cadu ? links::cadu_receiver(link) : links::dvb_receiver(link))
      ->receive(bytes, true, output.link);
  return output;
}

}  // namespace rsfec
