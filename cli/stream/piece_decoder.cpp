#include "stream/piece_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <rsfec/error.hpp>
#include <rsfec/list_decoding.hpp>

namespace rsfec::cli {
namespace {

ListOptions list_options(const DecodeRules& rules) {
  return {.max_cost = rules.max_cost.value_or(kDefaultMaxCost)};
}

// Only the symbols of a failed word are still unknown.
void drop_restored_erasures(const Code& code, Piece& piece) {
  const Blocks& blocks = piece.blocks;
  const std::size_t depth = code.spec().interleave;
  std::vector<std::size_t> unknown;
  std::size_t block = 0;
  for (const std::size_t offset : blocks.erasures) {
    while (offset >= blocks.start(block + 1)) ++block;
    const std::size_t word = depth - 1 - (blocks.start(block + 1) - 1 - offset) % depth;
    if (piece.result.words[block * depth + word].status == Status::uncorrectable) {
      unknown.push_back(offset);
    }
  }
  piece.blocks.erasures = std::move(unknown);
}

}  // namespace

// The syndromes take n (n - k), and the other stages up to three times that between them.
std::string too_costly(const Code& code, std::optional<std::uint64_t> max_cost) {
  const std::uint64_t cost = std::uint64_t{4} * code.n() * code.parity();
  const std::uint64_t limit = max_cost.value_or(kDefaultMaxCost);
  if (cost <= limit) return "";
  return fmt::format(
      "decoding a word with n={} and {} parity symbols takes up to {} multiplications, which "
      "passes the limit of {}; --max-cost raises it",
      code.n(), code.parity(), cost, limit);
}

PieceDecoder::PieceDecoder(const Code& code, const DecodeRules& rules, bool details)
    : codec_(code), rules_(rules), details_(details), depth_(code.spec().interleave) {
  if (rules.max_errors > code.t()) {
    throw Error(fmt::format("--max-errors {} is more than the {} that this code corrects",
                            *rules.max_errors, code.t()));
  }
  if (const std::string why = too_costly(code, rules.max_cost); !why.empty()) throw Error(why);
  if (rules.list_radius) {
    require_plain(code.spec(), "--list-radius");
    plan_list_decoding(code.n(), code.k(), *rules.list_radius, list_options(rules));
  }
}

void PieceDecoder::decode(Piece& piece) const {
  const std::size_t words = piece.blocks.count() * depth_;
  piece.received = piece.blocks;
  piece.result = {};
  piece.lists.clear();
  if (rules_.list_radius && details_) {
    piece.result.words.assign(words, {Status::uncorrectable, 0});
  } else {
    // A codeword within half the distance is the nearest, so only failures need a list.
    piece.blocks.for_each_run(
        codec_.code().block_length(),
        [&](std::size_t first, std::size_t end) { decode_run(piece, first, end); });
  }
  for (std::size_t i = 0; rules_.list_radius && i < words; ++i) {
    if (piece.result.words[i].status == Status::uncorrectable) list_decode_word(piece, i);
  }
  drop_restored_erasures(codec_.code(), piece);
  if (!rules_.keep_parity) strip_parity(piece);
}

void PieceDecoder::decode_run(Piece& piece, std::size_t first, std::size_t end) const {
  const std::vector<std::size_t> erasures =
      offsets_within(piece.erasures, piece.blocks.start(first), piece.blocks.start(end));
  BatchOptions options{.erasures = erasures, .positions = details_};
  options.max_errors = rules_.max_errors.value_or(rules_.list_radius.value_or(options.max_errors));
  const BatchResult run = codec_.decode(piece.blocks.bytes(first, end), options);
  BatchResult& all = piece.result;
  all.words.insert(all.words.end(), run.words.begin(), run.words.end());
  all.positions.insert(all.positions.end(), run.positions.begin(), run.positions.end());
}

void PieceDecoder::list_decode_word(Piece& piece, std::size_t index) const {
  const Code& code = codec_.code();
  Blocks& blocks = piece.blocks;
  const std::size_t block = index / depth_;
  const std::size_t start =
      blocks.start(block) + code.word_start(blocks.length(block), index % depth_);
  std::vector<Symbol> word;
  std::vector<std::size_t> erasures;
  for (std::size_t at = start; at < blocks.start(block + 1); at += depth_) {
    if (std::ranges::binary_search(piece.erasures, at)) erasures.push_back(word.size());
    word.push_back(blocks.get(at));
  }

  WordList found{*rules_.list_radius, {}};
  std::vector<Candidate> list;
  if (word.size() == code.parity()) {
    // In a short interleaved block a word may have no message, and so only one codeword.
    std::size_t errors = 0;
    for (std::size_t i = 0; i < word.size(); ++i) {
      if (word[i] != 0 && !std::ranges::binary_search(erasures, i)) ++errors;
    }
    if (errors <= found.radius) list.push_back({{}, std::vector<Symbol>(word.size()), {}});
  } else if (erasures.size() <= code.parity()) {
    const auto reach = largest_list_radius(word.size() - erasures.size(),
                                           word.size() - code.parity(), list_options(rules_));
    found.radius = std::min(found.radius, reach.value_or(0));
    list = list_decode(code, word, found.radius, erasures, list_options(rules_));
  }
  for (const Candidate& candidate : list) found.messages.push_back(candidate.message);
  if (details_) piece.lists.push_back(std::move(found));
  if (list.empty() || (list.size() > 1 && list[0].errors.size() == list[1].errors.size())) return;

  WordResult& result = piece.result.words[index] = {};
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (word[i] == list[0].codeword[i]) continue;
    blocks.set(start + i * depth_, list[0].codeword[i]);
    result = {Status::corrected, result.corrected + 1};
    if (details_) piece.result.positions.push_back(i);
  }
}

void PieceDecoder::strip_parity(Piece& piece) const {
  Blocks& blocks = piece.blocks;
  Blocks& messages = piece.messages;
  messages.copy_shape(blocks, -static_cast<std::ptrdiff_t>(codec_.code().sent_parity() * depth_));
  blocks.for_each_run(codec_.code().block_length(), [&](std::size_t first, std::size_t end) {
    codec_.strip_parity(blocks.bytes(first, end), messages.bytes(first, end));
  });
  for (std::size_t i = 0; i < blocks.count() && !blocks.erasures.empty(); ++i) {
    const std::size_t start = blocks.start(i) + codec_.code().message_start() * depth_;
    for (const std::size_t offset :
         offsets_within(blocks.erasures, start, start + messages.length(i))) {
      messages.erasures.push_back(messages.start(i) + offset);
    }
  }
}

}  // namespace rsfec::cli
