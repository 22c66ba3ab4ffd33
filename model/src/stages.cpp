#include <rsfec/stages.hpp>

#include <algorithm>

#include "checks.hpp"
#include "errata.hpp"

namespace rsfec {
namespace {

Symbol locator_of(const Code& code, std::size_t length, std::size_t position) {
  return code.field().exp(static_cast<std::int64_t>(code.spec().prim * (length - 1 - position)));
}

// Coefficient `power` of the product a(x) b(x).
Symbol product_term(const Field& field, std::span<const Symbol> a, std::span<const Symbol> b,
                    std::size_t power) {
  Symbol sum = 0;
  for (std::size_t i = 0; i < a.size() && i <= power; ++i) {
    if (power - i < b.size()) sum = field.add(sum, field.mul(a[i], b[power - i]));
  }
  return sum;
}

Coefficients derivative(const Field& field, std::span<const Symbol> coefficients) {
  Coefficients result;
  for (std::size_t i = 1; i < coefficients.size(); ++i) {
    result.push_back(field.mul(i % field.characteristic(), coefficients[i]));
  }
  return result;
}

Coefficients locate_erasures(const Code& code, std::size_t length,
                             std::span<const std::size_t> erasures) {
  const Field& field = code.field();
  std::vector<bool> seen(length);
  Coefficients result{1};
  for (const std::size_t position : erasures) {
    if (seen[position]) continue;
    seen[position] = true;
    const Symbol x = locator_of(code, length, position);
    result.push_back(0);
    for (std::size_t i = result.size() - 1; i > 0; --i) {
      result[i] = field.sub(result[i], field.mul(x, result[i - 1]));
    }
  }
  return result;
}

Coefficients locate_errata(const Field& field, std::span<const Symbol> syndromes,
                           const Coefficients& erasure_locator) {
  const std::size_t erasures = erasure_locator.size() - 1;

  Coefficients locator = erasure_locator;
  Coefficients previous = erasure_locator;  // The locator before its length last changed,
  Symbol previous_discrepancy = 1;          // the discrepancy that changed it,
  std::size_t shift = 1;                    // and the steps since.
  for (std::size_t step = erasures; step < syndromes.size(); ++step, ++shift) {
    const Symbol discrepancy = product_term(field, locator, syndromes, step);
    if (discrepancy == 0) continue;

    // locator(x) - discrepancy / previous_discrepancy * x^shift * previous(x)
    Coefficients next = locator;
    next.resize(std::max(locator.size(), shift + previous.size()));
    const Symbol scale = field.div(discrepancy, previous_discrepancy);
    field.add_scaled(std::span(next).subspan(shift), field.neg(scale), previous);
    if (next.size() > locator.size()) {
      previous = locator;
      previous_discrepancy = discrepancy;
      shift = 0;
    }
    locator = std::move(next);
  }
  return locator;
}

// The first `terms` of syndromes(x) locator(x).
Coefficients evaluator_of(const Field& field, std::span<const Symbol> syndromes,
                          std::span<const Symbol> locator, std::size_t terms) {
  Coefficients result(terms);
  for (std::size_t i = 0; i < std::min(locator.size(), result.size()); ++i) {
    const std::span<Symbol> rest = std::span(result).subspan(i);
    field.add_scaled(rest, locator[i], syndromes.first(std::min(syndromes.size(), rest.size())));
  }
  return result;
}

std::vector<std::size_t> positions_of(const Code& code, std::span<const Symbol> locator,
                                      std::size_t length) {
  const Field& field = code.field();
  std::vector<Symbol> points(length);
  for (std::size_t j = 0; j < length; ++j) points[j] = field.inv(locator_of(code, length, j));
  const std::vector<Symbol> values = field.values_at(locator, points);
  std::vector<std::size_t> positions;
  for (std::size_t j = 0; j < length; ++j) {
    if (values[j] == 0) positions.push_back(j);
  }
  return positions;
}

std::vector<Symbol> errors_at(const Code& code, std::span<const Symbol> locator,
                              std::span<const Symbol> evaluator,
                              std::span<const std::size_t> positions, std::size_t length) {
  const Field& field = code.field();
  std::vector<Symbol> points;
  points.reserve(positions.size());
  for (const std::size_t j : positions) points.push_back(field.inv(locator_of(code, length, j)));
  const std::vector<Symbol> slopes = field.values_at(derivative(field, locator), points);
  std::vector<Symbol> errors = field.values_at(evaluator, points);
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const Symbol weight = field.pow(points[i], std::int64_t{code.spec().fcr} - 1);
    errors[i] = field.neg(field.mul(weight, field.div(errors[i], slopes[i])));
  }
  return errors;
}

const Field& plain_field(const Code& code) {
  require_plain(code.spec(), "the decoder's stages");
  return code.field();
}

}  // namespace

bool detail::remove_errata(const Code& code, const Coefficients& syndromes, std::span<Symbol> row,
                           std::span<const std::size_t> erasures) {
  if (erasures.size() > syndromes.size()) return false;
  if (std::ranges::all_of(syndromes, [](Symbol s) { return s == 0; })) return true;

  const Field& field = code.field();
  const Coefficients locator =
      locate_errata(field, syndromes, locate_erasures(code, row.size(), erasures));
  const std::size_t errata = locator.size() - 1;
  if (2 * (errata - erasures.size()) + erasures.size() > syndromes.size()) return false;

  // With as many distinct roots in the word as its length, the recurrence describes an error
  // pattern that has exactly these syndromes. A repeated root, or one in the shortened part or
  // outside the field, leaves the count short.
  const std::vector<std::size_t> positions = positions_of(code, locator, row.size());
  if (positions.size() != errata) return false;

  const std::vector<Symbol> errors =
      errors_at(code, locator, evaluator_of(field, syndromes, locator, syndromes.size()), positions,
                row.size());
  for (std::size_t i = 0; i < errata; ++i)
    row[positions[i]] = field.sub(row[positions[i]], errors[i]);
  return true;
}

Symbol evaluate(const Field& field, std::span<const Symbol> coefficients, Symbol x) {
  detail::check_symbols(field, coefficients);
  detail::check_symbols(field, {&x, 1});
  Symbol value = 0;
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    value = field.add(field.mul(value, x), coefficients[i]);
  }
  return value;
}

Coefficients syndromes(const Code& code, std::span<const Symbol> word) {
  const Field& field = plain_field(code);
  detail::check_length("word", word.size(), code.n());
  detail::check_symbols(field, word);
  std::vector<Symbol> roots(code.parity());
  for (std::size_t i = 0; i < roots.size(); ++i) roots[i] = code.root(i);
  return field.values_at(Coefficients(word.rbegin(), word.rend()), roots);
}

Coefficients erasure_locator(const Code& code, std::size_t length,
                             std::span<const std::size_t> erasures) {
  plain_field(code);
  detail::check_length("word", length, code.n());
  detail::check_positions("erasure", erasures, length);
  return locate_erasures(code, length, erasures);
}

Coefficients berlekamp_massey(const Code& code, std::span<const Symbol> syndromes,
                              const Coefficients& erasure_locator) {
  const Field& field = plain_field(code);
  detail::check_symbols(field, syndromes);
  detail::check_symbols(field, erasure_locator);
  if (erasure_locator.empty() || erasure_locator[0] != 1) {
    throw Error("an erasure locator's constant term must be 1");
  }
  return locate_errata(field, syndromes, erasure_locator);
}

Coefficients evaluator(const Code& code, std::span<const Symbol> syndromes,
                       std::span<const Symbol> locator) {
  const Field& field = plain_field(code);
  detail::check_symbols(field, syndromes);
  detail::check_symbols(field, locator);
  return evaluator_of(field, syndromes, locator, code.parity());
}

std::vector<std::size_t> chien(const Code& code, std::span<const Symbol> locator,
                               std::size_t length) {
  const Field& field = plain_field(code);
  detail::check_length("word", length, code.n());
  detail::check_symbols(field, locator);
  return positions_of(code, locator, length);
}

std::vector<Symbol> forney(const Code& code, std::span<const Symbol> locator,
                           std::span<const Symbol> evaluator,
                           std::span<const std::size_t> positions, std::size_t length) {
  const Field& field = plain_field(code);
  detail::check_symbols(field, locator);
  detail::check_symbols(field, evaluator);
  detail::check_positions("error", positions, length);
  return errors_at(code, locator, evaluator, positions, length);
}

}  // namespace rsfec
