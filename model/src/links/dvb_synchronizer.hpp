// Cuts a DVB bit stream into slots of 204 bytes that each start with a sync byte.
//
// Every bit position in a slot has a score: up for 0x47, down for its inverse 0xb8, and otherwise
// towards zero. The slots are cut from a copy of the stream that is ten slots late, so a score of 4
// finds them from their very start.
#pragma once

#include <array>
#include <optional>

#include "layer.hpp"

namespace rsfec::links {

inline constexpr std::uint8_t kSyncByte = 0x47;
inline constexpr std::uint8_t kGroupSyncByte = 0xb8;
inline constexpr std::size_t kSlotBytes = 204;
/// Byte i of a packet is sent i mod 12 slots late.
inline constexpr std::size_t kBranches = 12;

struct Slot {
  std::array<std::uint8_t, kSlotBytes> bytes;  ///< Upright.
  std::uint64_t bit;
  bool inverted;
  bool realigned;  ///< It does not follow the slot before.
  bool fresh;      ///< Nor was there lock before it.
};

class DvbSynchronizer {
 public:
  std::vector<Slot> push(View bits, bool ended);

 private:
  struct Alignment {
    unsigned shift;
    bool inverted;
  };

  std::optional<Alignment> score(unsigned pair);
  void cut(const std::optional<Alignment>& candidate, std::vector<Slot>& slots);

  static constexpr std::size_t kDelay = 10 * kSlotBytes;
  static constexpr unsigned kMissesToUnlock = 12;

  std::array<std::array<std::int8_t, 8>, kSlotBytes> scores_{};
  std::array<std::uint8_t, 2048> recent_{};
  std::uint64_t read_ = 0;
  std::uint64_t cut_ = 0;

  std::optional<Alignment> lock_;
  unsigned misses_ = 0;
  std::size_t filled_ = 0;
  Slot slot_{};
};

}  // namespace rsfec::links
