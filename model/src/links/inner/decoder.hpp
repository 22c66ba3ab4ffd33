// From the line's bytes to the bits for a link's receiver, and back to the symbols for a frame that
// fails there.
#pragma once

#include "sync_watch.hpp"

namespace rsfec::inner {

/// The weight, up to kMaxWeight, of a symbol of each size.
using Weights = std::array<std::int8_t, 128>;

/// A second opinion on some bytes of the decoded stream.
struct Opinion {
  Bytes bytes;
  /// For each byte, what the best path with another value there costs more.
  std::vector<std::int16_t> sureness;
};

class Decoder {
 public:
  /// The spec has an inner code.
  explicit Decoder(const LinkSpec& spec, const Kernel& kernel = choose_kernel());

  /// Appends the bits that are final. `more_at_hand` says that another call follows at once.
  void push(View line, bool more_at_hand, bool ended, Bytes& bits);

  // These can be asked for the bits of the last push, and for kHistory bits before them.
  static constexpr std::int64_t kHistory = 1 << 17;
  const Reading& reading_at(std::int64_t bit) const { return *run_at(bit)->reading; }
  /// Decodes the bytes from `bit` on again, with those that are `known` pinned to `bytes`.
  Opinion reconsider(std::int64_t bit, View bytes, View known, const Weights& weights);

 private:
  std::deque<Run>::const_iterator run_at(std::int64_t bit) const;
  void forget();

  InnerRate rate_;
  bool differential_;
  const Kernel& kernel_;
  LineReader reader_;
  Symbols symbols_;
  Tracker tracker_;
  std::deque<Change> changes_;
  Nrzm nrzm_;
  SyncWatch watch_;
  std::deque<Run> runs_;
  Bytes decoded_;
  std::int64_t given_ = 0;  // Bits.
  std::vector<Row> inputs_, scratch_, margins_;
};

/// The bytes of input that fill the kernel's lanes exactly. A multiple of this decodes fastest.
inline std::size_t batch_bytes(const LinkSpec& spec) {
  const Puncturing pattern = puncturing(spec.inner);
  return symbol_bits(spec.line) * kLanes / 8 * (kSegmentSteps / pattern.steps()) *
         pattern.symbols();
}

/// Whether the link's standard inverts G2.
inline bool inverts_g2(const LinkSpec& spec) {
  return spec.link == Link::cadu && spec.inner == InnerRate::r1_2;
}

}  // namespace rsfec::inner
