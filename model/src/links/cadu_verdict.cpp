#include "cadu_verdict.hpp"

#include <algorithm>
#include <bit>

#include "marker_search.hpp"

namespace rsfec::links {
namespace {

// The byte of the 255-bit sequence that follows each one.
constexpr auto kSuccessor = [] {
  std::array<std::uint8_t, 256> table{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    unsigned bits = byte;
    for (int i = 0; i < 8; ++i) bits = bits << 1 | (std::popcount(bits & 0x95) & 1);
    table[byte] = bits;
  }
  return table;
}();

// One end of a block, from the outside in.
struct End {
  std::array<std::uint8_t, kEdge> errors{};
  bool spells_marker = true;

  bool touched() const { return errors != decltype(errors){}; }
  bool run() const { return std::ranges::count(errors, 0) <= 1; }
  bool flipped() const { return errors[0] == 0xff && errors[1] == 0xff; }
};

End end_at(std::size_t start, View received, View block, View sequence, std::uint32_t marker) {
  End end;
  for (std::size_t i = 0; i < kEdge; ++i) {
    end.errors[start == 0 ? i : kEdge - 1 - i] = received[i] ^ block[start + i];
    end.spells_marker &= (block[start + i] ^ sequence[start + i]) == bytes_of(marker)[i];
  }
  return end;
}

bool looks_inverted(const Sighting& seen, const End& head, const End& tail) {
  const bool coasted = seen.sync == Sync::flywheel;
  const std::uint8_t first = head.errors[0], last = tail.errors[0];
  const int leading = std::countl_one(first), trailing = std::countr_one(last);
  const bool both_ends = leading == std::popcount(first) && trailing == std::popcount(last) &&
                         std::min(leading, trailing) != 0 && std::max(leading, trailing) == 8;
  if (both_ends || (coasted && tail.flipped())) return true;
  if (seen.next == Next::in_place) return seen.reversed;
  return head.flipped() || seen.contrary || (coasted && seen.reversed);
}

// Bytes that are gained push the block's last ones out behind it, and the decoder puts those in
// front: `echoes` says that its first byte is the one after the block.
bool looks_rotated(const Sighting& seen, const End& head, const End& tail, bool echoes) {
  if (tail.spells_marker ? tail.touched() : head.spells_marker && head.run()) return true;
  if (seen.next == Next::in_place) return false;
  if (seen.sync == Sync::flywheel && tail.errors[0] != 0) return true;
  if (seen.next == Next::askew) return echoes && head.run();
  return (echoes && head.touched()) || (seen.next == Next::late && head.run()) ||
         (seen.echo && head.errors[0] != 0 && tail.errors[0] != 0);
}

// Without a randomizer a constant block is what a dead line gives, and a few bytes from it decode.
bool markers_vouch(const LinkSpec& spec, const Sighting& seen, View block, bool corrected) {
  const bool constant = block[0] == block[spec.code.interleave];
  if (spec.randomizer == 0 && corrected) return false;
  if (spec.randomizer != 0 && constant && seen.sync != Sync::check) return true;
  return seen.sync != Sync::flywheel && (seen.next == Next::in_place || seen.next == Next::cut_off);
}

}  // namespace

bool featureless(View block, std::size_t period) {
  for (std::size_t i = period + 1; i < block.size(); ++i) {
    const std::uint8_t before = block[i - 1] ^ block[i - 1 - period];
    if ((block[i] ^ block[i - period]) != kSuccessor[before]) return false;
  }
  return true;
}

Fault judge(const LinkSpec& spec, const Sighting& seen, View block, View sequence, bool corrected) {
  if (spec.crc) return frame_crc(block.first(spec.frame_bytes())) == 0 ? Fault::none : Fault::crc;

  const bool inverts = spec.code.n == 255;
  const bool rotates = spec.randomizer == 0 || (inverts && spec.randomizer == 255);
  const End head = end_at(0, seen.head, block, sequence, spec.marker);
  const End tail = end_at(block.size() - kEdge, seen.tail, block, sequence, spec.marker);
  const bool echoes = seen.echo == (block[0] ^ sequence[0]);

  // An inner decoder's errors come in runs, so there two of them show nothing between two markers.
  const bool runs_are_usual = spec.inner != InnerRate::none && seen.next == Next::in_place;

  if (spec.randomizer != 0 && seen.stuck) return Fault::dropout;
  if (inverts && looks_inverted(seen, head, tail)) return Fault::inversion;
  if (seen.next == Next::overlaps || (seen.early && corrected && seen.next != Next::in_place) ||
      ((inverts || rotates) && head.run() && tail.run() && !runs_are_usual) ||
      (rotates && looks_rotated(seen, head, tail, echoes))) {
    return Fault::slip;
  }
  if (featureless(block, spec.code.interleave) && !markers_vouch(spec, seen, block, corrected)) {
    return spec.randomizer == 0 ? Fault::dropout : Fault::constant;
  }
  return Fault::none;
}

}  // namespace rsfec::links
