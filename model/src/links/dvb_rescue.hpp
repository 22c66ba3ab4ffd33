// The further passes for DVB. On the line a word lies among the 11 before it and the 11 after it,
// so one that fails waits for those, and all behind it wait too.
#pragma once

#include <deque>

#include "dvb_synchronizer.hpp"

namespace rsfec::links {

/// A codeword behind the deinterleaver, and what the sync bytes said of it.
struct DvbWord {
  LinkFrame frame;
  bool whole;  ///< All of its slots were received.
  bool fresh;
  bool certain = false;                   ///< It is a packet even if it fails, and not noise.
  std::optional<std::size_t> phase = {};  ///< By the sync bytes as they came.
  std::array<std::uint8_t, kSlotBytes> bytes = {};
};

/// A queue. What comes out does not depend on when it is taken.
class DvbRescue {
 public:
  /// Without a rescuer, no word waits.
  explicit DvbRescue(inner::Rescuer* rescuer) : rescuer_(rescuer) {}

  void add(const DvbWord& word);
  /// Whether the next word would have come within this many bits, had lock been kept.
  bool overdue(std::uint64_t bits) const;
  /// No later word follows on from these.
  void close();
  std::vector<DvbWord> take();

 private:
  void release(bool all);
  void rescue(std::size_t count);

  inner::Rescuer* rescuer_;
  std::deque<DvbWord> words_;  // Consecutive. The first `past_` have been released.
  std::size_t past_ = 0;
  std::vector<DvbWord> ready_;
};

}  // namespace rsfec::links
