#include "word_codec.hpp"

#include <algorithm>
#include <functional>

#include <rsfec/stages.hpp>

#include "errata.hpp"

namespace rsfec::detail {
namespace {

// A word as a polynomial that vanishes at the generator's roots: highest power first, in the
// conventional basis, with no mask, and with zeros for the punctured symbols. The extension, if
// there is one, follows the polynomial.
//
// With trailing fill the codeword is (message, zeros, parity). The code is cyclic, so the row is
// (parity, message), which is that codeword times x to the message's length.
class Row {
 public:
  Row(const Code& code, std::span<const Symbol> word)
      : code_(code),
        field_(code.field()),
        length_(word.size()),
        message_(word.size() - code.sent_parity()),
        degree_(code.generator().size() - 1),
        symbols_(message_ + code.parity()) {
    for (std::size_t j = 0; j < length_; ++j) symbols_[column(rank(j))] = word[j] ^ mask(j);
    symbols_ = code.to_conventional(symbols_);
  }

  /// The word as it is sent.
  std::vector<Symbol> word() const {
    const std::vector<Symbol> symbols = code_.from_conventional(symbols_);
    std::vector<Symbol> word(length_);
    for (std::size_t j = 0; j < length_; ++j) word[j] = symbols[column(rank(j))] ^ mask(j);
    return word;
  }

  /// Long division by the generator, from the end of the row at which the message is.
  void encode() {
    if (code_.spec().separate) {
      std::ranges::copy(checks(), symbols_.begin() + static_cast<std::ptrdiff_t>(message_));
      return;
    }
    Coefficients divisor = code_.generator();
    const std::span<Symbol> row = polynomial();
    std::ranges::reverse(code_.spec().trailing_fill ? row : std::span(divisor));
    const Symbol scale = field_.neg(field_.inv(divisor[0]));
    std::vector<Symbol> rest(row.begin(), row.end());
    std::fill(rest.begin() + static_cast<std::ptrdiff_t>(message_), rest.end(), 0);
    for (std::size_t i = 0; i < message_; ++i) {
      field_.add_scaled(std::span(rest).subspan(i), field_.mul(scale, rest[i]), divisor);
    }
    for (std::size_t i = message_; i < row.size(); ++i) row[i] = field_.neg(rest[i]);
    if (code_.spec().trailing_fill) std::ranges::reverse(row);
    extend();
  }

  /// Becomes a codeword, or else returns false. An extension that is trusted gives one more
  /// syndrome. One that is not is computed anew.
  bool correct(std::span<const std::size_t> erasures, bool trust_extension) {
    std::vector<std::size_t> erased;
    erased.reserve(erasures.size() + code_.spec().puncture);
    for (const std::size_t j : erasures) erased.push_back(column(rank(j)));
    for (std::size_t i = length_; i < symbols_.size(); ++i) erased.push_back(column(i));
    if (code_.spec().separate) return correct_separately(erased);
    const std::span<Symbol> row = polynomial();
    if (std::erase(erased, row.size()) != 0 && trust_extension) return false;

    std::vector<Symbol> roots(degree_ + (trust_extension ? 1 : 0));
    for (std::size_t i = 0; i < roots.size(); ++i) roots[i] = code_.root(i);
    Coefficients syndromes = field_.values_at(Coefficients(row.rbegin(), row.rend()), roots);
    if (trust_extension) {
      syndromes.back() = field_.sub(syndromes.back(), field_.mul(symbols_.back(), rotation()));
    }
    if (!remove_errata(code_, syndromes, row, erased)) return false;
    extend();
    return true;
  }

 private:
  // What each separate check makes of a 1 at that place.
  std::vector<Symbol> weights(std::size_t place) const {
    std::vector<Symbol> all(degree_);
    const auto power = std::int64_t{code_.spec().power} - static_cast<std::int64_t>(place);
    for (std::size_t j = 0; j < degree_; ++j)
      all[j] = place < message_ ? field_.pow(code_.root(j), power) : Symbol{place - message_ == j};
    return all;
  }

  std::vector<Symbol> checks() const {
    std::vector<Symbol> sums(degree_);
    for (std::size_t i = 0; i < message_; ++i) field_.add_scaled(sums, symbols_[i], weights(i));
    return sums;
  }

  // With at most three checks there is at most one error, so each place is tried as an erasure.
  bool correct_separately(std::vector<std::size_t> erased) {
    std::vector<Symbol> syndromes = checks();
    field_.add_scaled(syndromes, 1, std::span(symbols_).subspan(message_));
    if (erased.size() > degree_) return false;
    if (explain(syndromes, erased)) return true;
    erased.push_back(0);
    for (; erased.size() < degree_ && erased.back() < symbols_.size(); ++erased.back()) {
      if (std::ranges::count(erased, erased.back()) == 1 && explain(syndromes, erased)) return true;
    }
    return false;
  }

  // Changes the symbols at those places, if that can cancel the syndromes. Gaussian elimination, in
  // which each column carries the places that it is made of behind its weights.
  bool explain(std::vector<Symbol> rest, const std::vector<std::size_t>& places) {
    std::vector<std::vector<Symbol>> columns;
    const auto reduce = [&](std::vector<Symbol>& column) {
      column.resize(degree_ + places.size());
      for (const std::vector<Symbol>& earlier : columns) {
        const auto pivot = std::ranges::find_if(earlier, std::identity{}) - earlier.begin();
        field_.add_scaled(column, field_.div(column[pivot], earlier[pivot]), earlier);
      }
    };
    for (const std::size_t place : places) {
      std::vector<Symbol> column = weights(place);
      reduce(column);
      column[degree_ + columns.size()] = 1;
      columns.push_back(column);
    }
    reduce(rest);
    if (std::ranges::any_of(std::span(rest).first(degree_), std::identity{})) return false;
    for (std::size_t i = 0; i < places.size(); ++i) symbols_[places[i]] ^= rest[degree_ + i];
    return true;
  }

  // Where a word's symbol j would be if the message came first.
  std::size_t rank(std::size_t j) const {
    if (code_.spec().order == WordOrder::reversed) return length_ - 1 - j;
    return code_.spec().order == WordOrder::parity_first ? (j + message_) % length_ : j;
  }
  std::size_t column(std::size_t rank) const {
    const std::size_t size = message_ + degree_;
    return code_.spec().trailing_fill && rank < size ? (rank + degree_) % size : rank;
  }
  Symbol mask(std::size_t j) const { return rank(j) < message_ ? 0 : code_.spec().mask; }

  std::span<Symbol> polynomial() { return std::span(symbols_).first(message_ + degree_); }

  // The row's value at the next root, over the codeword's.
  Symbol rotation() const {
    const auto shift = static_cast<std::int64_t>(code_.spec().trailing_fill ? message_ : 0);
    return field_.pow(code_.root(degree_), shift);
  }

  // The extension is the codeword's value at the next root.
  void extend() {
    if (!code_.spec().extended) return;
    const Coefficients row(symbols_.rbegin() + 1, symbols_.rend());
    symbols_.back() = field_.div(evaluate(field_, row, code_.root(degree_)), rotation());
  }

  const Code& code_;
  const Field& field_;
  std::size_t length_;   // Of the word as it is sent.
  std::size_t message_;  // Its length.
  std::size_t degree_;   // Of the generator.
  std::vector<Symbol> symbols_;
};

}  // namespace

void encode_word(const Code& code, std::span<Symbol> word) {
  Row row(code, word);
  row.encode();
  std::ranges::copy(row.word(), word.begin());
}

DecodeResult decode_word(const Code& code, std::span<Symbol> word,
                         std::span<const std::size_t> erasures) {
  std::vector<std::size_t> erased(erasures.begin(), erasures.end());
  std::ranges::sort(erased);
  erased.erase(std::unique(erased.begin(), erased.end()), erased.end());

  Row row(code, word);
  if ((code.spec().extended && row.correct(erased, true)) || row.correct(erased, false)) {
    const std::vector<Symbol> codeword = row.word();
    std::vector<std::size_t> changed;
    std::size_t cost = erased.size();
    for (std::size_t j = 0; j < word.size(); ++j) {
      if (codeword[j] == word[j]) continue;
      changed.push_back(j);
      if (!std::ranges::binary_search(erased, j)) cost += 2;
    }
    // A wrong extension is an error that the syndromes did not count.
    if (cost <= code.sent_parity()) {
      std::ranges::copy(codeword, word.begin());
      return {changed.empty() ? Status::clean : Status::corrected, changed.size(), changed};
    }
  }
  return {Status::uncorrectable, 0, {}};
}

}  // namespace rsfec::detail
