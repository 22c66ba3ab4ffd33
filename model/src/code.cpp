#include <rsfec/code.hpp>

#include <algorithm>

#include <rsfec/dual_basis.hpp>

#include "checks.hpp"
#include "word_codec.hpp"

namespace rsfec {
namespace {

DecodeResult failure() { return {Status::uncorrectable, 0, {}}; }

// The product of (x - root i) for i < r, in r steps. With b = alpha^prim, the q-binomial theorem
// gives each coefficient from the one above: c[j+1] = -c[j] root(j) (1 - b^(r-j)) / (1 - b^(j+1)).
Coefficients generator_of(const Code& code, std::size_t r) {
  const Field& field = code.field();
  const auto one_less_power = [&](std::size_t exponent) {
    return field.sub(
        1, field.exp(static_cast<std::int64_t>(code.spec().prim * std::uint64_t{exponent})));
  };
  Coefficients result(r + 1, 1);
  for (std::size_t j = 0; j < r; ++j) {
    const Symbol ratio = field.div(one_less_power(r - j), one_less_power(j + 1));
    result[r - j - 1] = field.neg(field.mul(field.mul(result[r - j], code.root(j)), ratio));
  }
  return result;
}

void check_message(const Field& field, std::span<const Symbol> message, std::size_t limit) {
  if (message.empty()) throw Error("a message needs at least one symbol");
  detail::check_length("message", message.size(), limit);
  detail::check_symbols(field, message);
}

std::vector<Symbol> gather(std::span<const Symbol> block, std::size_t start, std::size_t stride) {
  std::vector<Symbol> word;
  for (std::size_t j = start; j < block.size(); j += stride) word.push_back(block[j]);
  return word;
}

void scatter(std::span<const Symbol> word, std::span<Symbol> block, std::size_t start,
             std::size_t stride) {
  for (std::size_t i = 0; i < word.size(); ++i) block[start + i * stride] = word[i];
}

// A block of `depth` words with its message in place, and zeros for the parity.
std::vector<Symbol> with_room_for_parity(const Code& code, std::span<const Symbol> message,
                                         std::size_t depth) {
  std::vector<Symbol> block(message.size() + code.sent_parity() * depth);
  std::ranges::copy(message, std::span(block).subspan(code.message_start() * depth).begin());
  return block;
}

}  // namespace

std::string_view to_string(Status status) {
  if (status == Status::clean) return "clean";
  return status == Status::corrected ? "corrected" : "uncorrectable";
}

Code::Code(CodeSpec spec)
    : spec_(resolve(spec)),
      field_(spec_.p != 0 ? Field::prime(spec_.p, spec_.alpha)
                          : Field::binary(spec_.m, spec_.poly, spec_.alpha)) {
  generator_ = generator_of(*this, parity() - (spec_.extended ? 1 : 0));
}

Symbol Code::root(std::size_t i) const {
  return field_.exp(std::int64_t{spec_.prim} * static_cast<std::int64_t>(spec_.fcr + i));
}

std::vector<Symbol> Code::to_conventional(std::span<const Symbol> symbols) const {
  std::vector<Symbol> result(symbols.begin(), symbols.end());
  if (spec_.dual_basis) std::ranges::transform(result, result.begin(), from_dual_basis);
  return result;
}

std::vector<Symbol> Code::from_conventional(std::span<const Symbol> symbols) const {
  std::vector<Symbol> result(symbols.begin(), symbols.end());
  if (spec_.dual_basis) std::ranges::transform(result, result.begin(), to_dual_basis);
  return result;
}

std::vector<Symbol> Code::encode(std::span<const Symbol> message) const {
  check_message(field_, message, k());
  std::vector<Symbol> word = with_room_for_parity(*this, message, 1);
  detail::encode_word(*this, word);
  return word;
}

DecodeResult Code::decode(std::span<Symbol> word, std::span<const std::size_t> erasures) const {
  detail::check_length("word", word.size(), sent_length());
  detail::check_symbols(field_, word);
  detail::check_positions("erasure", erasures, word.size());
  if (word.size() <= sent_parity()) return failure();
  return detail::decode_word(*this, word, erasures);
}

std::vector<Symbol> Code::encode_block(std::span<const Symbol> message) const {
  const std::size_t depth = spec_.interleave;
  check_message(field_, message, block_message());
  std::vector<Symbol> block = with_room_for_parity(*this, message, depth);
  for (std::size_t start = 0; start < depth; ++start) {
    std::vector<Symbol> word = gather(block, start, depth);
    detail::encode_word(*this, word);
    scatter(word, block, start, depth);
  }
  return block;
}

std::vector<DecodeResult> Code::decode_block(std::span<Symbol> block,
                                             std::span<const std::size_t> erasures) const {
  const std::size_t depth = spec_.interleave;
  detail::check_length(depth == 1 ? "word" : "block", block.size(), block_length());
  detail::check_symbols(field_, block);
  detail::check_positions("erasure", erasures, block.size());
  std::vector<DecodeResult> results(depth, failure());
  if (block.size() <= sent_parity() * depth) return results;

  std::vector<std::vector<std::size_t>> erased_by_start(depth);
  for (const std::size_t j : erasures) erased_by_start[j % depth].push_back(j / depth);
  for (std::size_t w = 0; w < depth; ++w) {
    const std::size_t start = word_start(block.size(), w);
    std::vector<Symbol> word = gather(block, start, depth);
    results[w] = detail::decode_word(*this, word, erased_by_start[start]);
    scatter(word, block, start, depth);
  }
  return results;
}

}  // namespace rsfec
