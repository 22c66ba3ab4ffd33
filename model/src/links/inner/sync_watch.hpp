// Looks for the link's sync pattern in the decoded bits, wherever one is due or overdue, and does
// two things that only it can:
// - It picks the reading of a family in whose bits the pattern shows.
// - It mends a CADU's marker that the symbols show but Viterbi got wrong, as it often does just
//   after noise. The marker is left with as many wrong bits as the receiver tolerates, so that it
//   counts as the weakest of markers and overrules nothing.
#pragma once

#include <rsfec/links.hpp>

#include "tracker.hpp"

namespace rsfec::inner {

/// A reading, from a step on.
struct Run {
  std::int64_t step;
  const Reading* reading;
};

class SyncWatch {
 public:
  SyncWatch(const LinkSpec& spec, const std::vector<Family>& families);

  /// Takes the tracker's bits, with NRZ-M undone, and its changes. Appends those that are final.
  void advance(View decoded, std::deque<Change>& changes, const Symbols& symbols, bool ended,
               Bytes& bits, std::deque<Run>& runs);

 private:
  enum class Sighting : std::uint8_t { none, weak, strong };

  void look(const Symbols& symbols, Bytes& bits, std::deque<Run>& runs);
  Sighting sync_bytes(std::size_t member) const;
  Sighting marker(std::size_t member, const Symbols& symbols);
  bool symbols_show_marker(const Reading& reading, const Symbols& symbols, bool inverted) const;
  std::uint32_t word_at(std::int64_t step, std::size_t member) const;
  void enter(std::size_t family);
  void release(std::int64_t step, Bytes& bits);

  LinkSpec spec_;
  const std::vector<Family>& families_;
  std::int64_t spacing_;  // Between sync patterns, in steps.
  std::uint32_t levels_;  // The marker as it enters the inner encoder, or its inverse.
  std::size_t family_ = 0;
  std::vector<std::size_t> members_;  // The reading last chosen in each family.
  std::vector<Bytes> differences_;    // Of this family's readings, for a segment and a word more.

  Bytes held_;
  std::int64_t first_ = 0;     // The byte of the stream with which `held_` starts.
  std::int64_t released_ = 0;  // Bytes.
  std::int64_t step_ = 0;      // The next to look at.
  std::int64_t due_ = -1;
};

}  // namespace rsfec::inner
