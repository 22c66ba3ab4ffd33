// Checks each stage of the decoder against the same stage of the model, for one group of lanes.
#pragma once

#include <deque>

#include "harness/lockstep.hpp"

namespace rsfec::lockstep {

class StageCheck {
 public:
  StageCheck(const Rig& rig, Lockstep& lockstep, unsigned group);

  /// Announces a block that is about to go in.
  void expect(std::span<const Symbol> block, std::span<const std::size_t> erasures);
  /// Call on every clock.
  void observe();
  void reset();

 private:
  // What the model finds for one word, moved to where the word stands in the hardware's frame.
  struct Word {
    Coefficients syndromes, locator, evaluator;
    bool hopeless = false;
    bool correctable = false;
    std::vector<bool> roots;  // at each position of the word
    std::vector<Symbol> errors;
    std::uint64_t solved_at = 0;
  };

  Word analyse(std::span<const Symbol> symbols, std::span<const std::size_t> erasures) const;
  Port own(const char* name) const;
  void check_solution(const Word& word) const;
  void check_search(const Word& word) const;
  Word pop(std::deque<Word>& queue, const char* event) const;

  const Rig& rig_;
  Lockstep& lockstep_;
  Port enable_ = lockstep_["enable"], syndromes_soon_ = lockstep_["syndromes_soon"];
  Port solved_ = lockstep_["solved"], root_ = lockstep_["root"], errors_ = lockstep_["errors"];
  std::size_t beats_;
  unsigned group_, wide_;
  std::deque<Word> arriving_, solving_, searching_;
  bool syndromes_due_ = false;
  bool flushing_ = false;
  std::uint64_t time_ = 0;  // in enabled clocks
};

}  // namespace rsfec::lockstep
