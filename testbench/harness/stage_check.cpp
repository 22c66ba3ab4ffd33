#include "harness/stage_check.hpp"

#include <fmt/core.h>

#include <utility>

#include <rsfec/stages.hpp>

namespace rsfec::lockstep {

StageCheck::StageCheck(const Rig& rig, Lockstep& lockstep, unsigned group)
    : rig_(rig),
      lockstep_(lockstep),
      beats_(rig.word_beats()),
      group_(group),
      wide_(rig.word_lanes() > 1 ? 1 : 0) {}

void StageCheck::expect(std::span<const Symbol> block, std::span<const std::size_t> erasures) {
  const std::size_t depth = rig_.parameters().interleave;
  for (std::size_t start = group_; start < depth; start += rig_.groups()) {
    std::vector<Symbol> word;
    std::vector<std::size_t> erased;
    for (std::size_t j = start; j < block.size(); j += depth) word.push_back(block[j]);
    for (const std::size_t j : erasures) {
      if (j % depth == start) erased.push_back(j / depth);
    }
    arriving_.push_back(analyse(rig_.code().to_conventional(word), erased));
  }
}

StageCheck::Word StageCheck::analyse(std::span<const Symbol> symbols,
                                     std::span<const std::size_t> erasures) const {
  const Code& code = rig_.code();
  const Field& field = code.field();
  const std::size_t length = symbols.size();
  // The hardware's x^0 is the centre lane of the frame's last beat.
  const std::size_t lanes = rig_.word_lanes();
  const std::size_t padding = beats_ * lanes - length + field.order() - lanes / 2 % field.order();

  Word word;
  word.syndromes = length == 0 ? Coefficients(code.parity()) : syndromes(code, symbols);
  word.hopeless = erasures.size() > code.parity();
  if (!word.hopeless) {
    word.locator =
        berlekamp_massey(code, word.syndromes,
                         length == 0 ? Coefficients{1} : erasure_locator(code, length, erasures));
    word.hopeless = 2 * (word.locator.size() - 1) > code.parity() + erasures.size();
  }
  if (!word.hopeless && length > 0) {
    const auto positions = chien(code, word.locator, length);
    word.roots.resize(length);
    for (const std::size_t j : positions) word.roots[j] = true;
    word.correctable = positions.size() == word.locator.size() - 1;
    if (word.correctable) {
      const auto omega = evaluator(code, word.syndromes, word.locator);
      const auto errors = forney(code, word.locator, omega, positions, length);
      word.errors.resize(length);
      for (std::size_t i = 0; i < positions.size(); ++i) word.errors[positions[i]] = errors[i];
    }
  }

  // The frame's trailing zeros multiply every position's locator by beta^padding.
  const Symbol shift = field.pow(field.exp(code.spec().prim), padding);
  for (std::size_t i = 0; i < code.parity(); ++i) {
    word.syndromes[i] = field.mul(word.syndromes[i], field.pow(code.root(i), padding));
  }
  for (std::size_t i = 0; i < word.locator.size(); ++i) {
    word.locator[i] = field.mul(word.locator[i], field.pow(shift, i));
  }
  // The model's evaluator is the low part of locator * syndromes, and the hardware's is the rest.
  word.evaluator.resize(word.locator.size());
  for (std::size_t i = 0; i < word.locator.size(); ++i) {
    for (std::size_t j = i + 1; j < word.locator.size() && j <= code.parity() + i; ++j) {
      word.evaluator[i] ^= field.mul(word.locator[j], word.syndromes[code.parity() + i - j]);
    }
  }
  return word;
}

void StageCheck::reset() {
  arriving_.clear();
  solving_.clear();
  searching_.clear();
  syndromes_due_ = false;
  flushing_ = true;
}

void StageCheck::observe() {
  if (std::exchange(flushing_, false) || enable_[0] == 0) return;
  ++time_;
  if (std::exchange(syndromes_due_, syndromes_soon_[0] != 0)) {
    solving_.push_back(pop(arriving_, "syndromes"));
    const auto got = own("syndromes");
    for (std::size_t i = 0; i < got.size(); ++i) {
      lockstep_.require("syndromes", i, got[i], solving_.back().syndromes[i]);
    }
  }
  if (solved_[0] != 0) {
    searching_.push_back(pop(solving_, "a solution"));
    searching_.back().solved_at = time_;
    check_solution(searching_.back());
  }
  for (const Word& word : searching_) check_search(word);
  if (!searching_.empty() && time_ > searching_.front().solved_at + beats_ + 6) {
    searching_.pop_front();
  }
}

Port StageCheck::own(const char* name) const {
  const Port all = lockstep_[name];
  const std::size_t share = all.size() / rig_.groups();
  return all.subspan(group_ * share, share);
}

void StageCheck::check_solution(const Word& word) const {
  lockstep_.require("hopeless", 0, own("hopeless")[0], word.hopeless);
  if (word.hopeless) return;
  lockstep_.require("degree", 0, own("degree")[0], word.locator.size() - 1);
  const auto compare = [&](const char* name, const Coefficients& expected) {
    const auto got = own(name);
    for (std::size_t i = 0; i < got.size(); ++i) {
      lockstep_.require(name, i, got[i], i < expected.size() ? expected[i] : 0);
    }
  };
  compare("locator", word.locator);
  compare("evaluator", word.evaluator);
}

void StageCheck::check_search(const Word& word) const {
  const auto compare = [&](const char* name, Port probe, unsigned latency, const auto& expected) {
    const std::uint64_t step = time_ - word.solved_at - latency;
    if (step >= beats_) return;
    const std::size_t first = (rig_.sends_early() ? step : beats_ - 1 - step) * rig_.word_lanes();
    for (std::size_t l = 0; l < rig_.word_lanes() && first + l < expected.size(); ++l) {
      lockstep_.require(name, first + l, probe[l * rig_.groups() + group_], expected[first + l]);
    }
  };
  compare("root", root_, 3 + wide_, word.roots);
  compare("errors", errors_, 4 + 2 * wide_, word.errors);
}

StageCheck::Word StageCheck::pop(std::deque<Word>& queue, const char* event) const {
  if (queue.empty()) lockstep_.fail(fmt::format("{} came for no word", event));
  Word word = std::move(queue.front());
  queue.pop_front();
  return word;
}

}  // namespace rsfec::lockstep
