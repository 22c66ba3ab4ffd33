#include <rsfec/cdrom.hpp>

#include <algorithm>
#include <array>
#include <string>

#include <rsfec/error.hpp>

#include "scattered_word.hpp"

namespace rsfec::cdrom {
namespace {

using detail::Offsets;
using Bytes = std::span<std::uint8_t>;

constexpr std::array<std::uint8_t, 12> kSync{0,    0xff, 0xff, 0xff, 0xff, 0xff,
                                             0xff, 0xff, 0xff, 0xff, 0xff, 0};
constexpr std::size_t kAddressOffset = 12;
constexpr std::size_t kBodyOffset = 16;
constexpr std::size_t kEdcSize = 4;
constexpr int kMaxPasses = 16;
constexpr int kClearLead = 16;  // Twice the matching bytes that chance does not give.

struct Range {
  std::size_t offset;
  std::size_t size;

  Bytes of(Bytes sector) const { return sector.subspan(offset, size); }
};

struct Layout {
  Kind kind;
  std::uint8_t mode;
  Range checked;  // What the EDC covers, and then the EDC.
  Range zeros;    // What P and Q take as zeros.
};

constexpr Layout kMode1{Kind::mode1, 1, {0, 2068}, {2068, 8}};
constexpr Layout kForm1{Kind::form1, 2, {kBodyOffset, 2060}, {kAddressOffset, 4}};
constexpr Layout kForm2{Kind::form2, 2, {kBodyOffset, 2336}, {}};

// After the sync, the even and the odd bytes each form a matrix of 26 rows and 43 columns, whose
// last two rows are P parity. P words are its columns, and Q words its diagonals.
struct Words {
  static constexpr std::size_t kRows = 26;
  static constexpr std::size_t kColumns = 43;
  static constexpr std::size_t kCells = kRows * kColumns;

  Words() {
    for (const std::size_t start : {kSync.size(), kSync.size() + 1}) {
      for (std::size_t column = 0; column < kColumns; ++column) {
        p.push_back(detail::strided(start + 2 * column, 2 * kColumns, kRows));
      }
      for (std::size_t row = 0; row < kRows; ++row) {
        Offsets& word = q.emplace_back();
        for (std::size_t i = 0; i < kColumns; ++i) {
          word.push_back(start + 2 * ((kColumns * (row + i) + i) % kCells));
        }
        word.push_back(start + 2 * (kCells + row));
        word.push_back(start + 2 * (kCells + kRows + row));
      }
    }
  }

  Code code{"m=8,poly=0x11d,fcr=0,n=45,k=43"};  // A P word is a short Q word.
  std::vector<Offsets> p;
  std::vector<Offsets> q;
};

const Words& words() {
  static const Words instance;
  return instance;
}

// The CRC by (x^16 + x^15 + x^2 + 1)(x^16 + x^2 + x + 1), lowest bit first.
std::uint32_t edc(std::span<const std::uint8_t> bytes) {
  std::uint32_t crc = 0;
  for (const std::uint8_t byte : bytes) {
    crc ^= byte;
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (crc & 1) * 0xd8018001;
  }
  return crc;
}

bool has_blank_body(Bytes sector) { return detail::is_blank(sector.subspan(kBodyOffset)); }

// How many of the subheader's two copies have the submode's bit for Form 2.
int form2_votes(Bytes sector) { return (sector[18] >> 5 & 1) + (sector[22] >> 5 & 1); }

bool subheaders_agree(Bytes sector) {
  return std::ranges::equal(sector.subspan(kBodyOffset, 4), sector.subspan(kBodyOffset + 4, 4));
}

void write_edc(Bytes sector, const Layout& layout) {
  const Bytes checked = layout.checked.of(sector);
  const std::uint32_t crc = edc(checked.first(checked.size() - kEdcSize));
  for (std::size_t i = 0; i < kEdcSize; ++i) checked.last(kEdcSize)[i] = crc >> (8 * i);
}

void restore_constants(Bytes sector, const Layout& layout) {
  std::ranges::copy(kSync, sector.begin());
  sector[kModeOffset] = layout.mode;
  std::ranges::fill(layout.zeros.of(sector), 0);
}

void write_parity(Bytes sector, const Layout& layout) {
  const std::array address{sector[kAddressOffset], sector[kAddressOffset + 1],
                           sector[kAddressOffset + 2]};
  restore_constants(sector, layout);
  for (const Offsets& word : words().p) detail::encode_at(words().code, sector, word);
  for (const Offsets& word : words().q) detail::encode_at(words().code, sector, word);
  std::ranges::copy(address, &sector[kAddressOffset]);
  sector[kModeOffset] = layout.mode;
}

// Two parity bytes correct one error or two erasures. `suspect` marks the bytes of the crossing
// words that the pass before did not find clean, and is left marking this pass's.
// Returns whether anything changed.
bool correct(Bytes sector, const std::vector<Offsets>& family, std::vector<bool>& suspect) {
  std::vector<bool> next(kSectorSize);
  bool changed = false;
  for (const Offsets& word : family) {
    Offsets erasures;
    for (std::size_t i = 0; i < word.size(); ++i) {
      if (suspect[word[i]]) erasures.push_back(i);
    }
    DecodeResult result = detail::decode_at(words().code, sector, word);
    if (!result.ok() && erasures.size() == words().code.parity()) {
      result = detail::decode_at(words().code, sector, word, erasures);
    }
    for (const std::size_t offset : word) next[offset] = result.status != Status::clean;
    changed = changed || result.corrected != 0;
  }
  suspect = next;
  return changed;
}

// How well a Form 1 sector explains the parity that was received, if it came `shift` bytes late.
// Equal subheaders count too, for when the parity is lost.
int support(Bytes sector, Bytes received, std::ptrdiff_t shift) {
  int matches = subheaders_agree(sector) ? kClearLead : 0;
  for (std::size_t at = kForm1.checked.offset + kForm1.checked.size; at < kSectorSize; ++at) {
    matches += at + shift < kSectorSize && sector[at] != 0 && sector[at] == received[at + shift];
  }
  return matches;
}

// Form 1's EDC starts from zero and leaves out the sync, so it still holds when the bytes that it
// covers slip, if only zeros leave at one end and enter at the other. Whether such a slip explains
// what was received clearly better than the repair does.
bool has_slipped(Bytes repaired, Bytes received) {
  const int to_beat = support(repaired, received, 0) + kClearLead / 2;
  for (const int step : {-1, 1}) {
    std::vector<std::uint8_t> other(repaired.begin(), repaired.end());
    const Bytes checked = kForm1.checked.of(other);
    for (int shift = step; (step > 0 ? checked.front() : checked.back()) == 0; shift += step) {
      std::ranges::rotate(checked, step > 0 ? checked.begin() + 1 : checked.end() - 1);
      write_parity(other, kForm1);
      if (support(other, received, shift) > to_beat) return true;
    }
  }
  return false;
}

// The EDC is checked after every pass, since a further pass over damaged parity could do harm.
// Zeros pass as Form 1, and lie close to an empty Form 2 sector and to what is left of a lost one,
// so no repair may end in them.
std::optional<DecodeResult> repair_as(Bytes sector, const Layout& layout) {
  std::vector<std::uint8_t> trial(sector.begin(), sector.end());
  std::vector<bool> suspect(kSectorSize);
  for (int pass = 0, idle = 0; pass <= kMaxPasses && idle < 3; ++pass) {
    restore_constants(trial, layout);
    if (edc(layout.checked.of(trial)) == 0) {
      if (detail::is_blank(layout.checked.of(trial))) break;
      if (layout.kind == Kind::form1)
        std::copy_n(&sector[kAddressOffset], 3, &trial[kAddressOffset]);
      write_parity(trial, layout);
      const bool changed = !std::ranges::equal(trial, sector);
      if (layout.kind == Kind::form1 && changed && has_slipped(trial, sector)) break;
      return detail::accept_repair(sector, trial);
    }
    idle = correct(trial, pass % 2 == 0 ? words().p : words().q, suspect) ? 0 : idle + 1;
  }
  return std::nullopt;
}

// Spares audio and Form 2 the full search: of their P words, only one in ten seems correctable.
bool seems_to_have_parity(Bytes sector) {
  std::vector<std::uint8_t> trial(sector.begin(), sector.end());
  const std::size_t correctable = std::ranges::count_if(words().p, [&](const Offsets& word) {
    return detail::decode_at(words().code, trial, word).ok();
  });
  return 4 * correctable >= words().p.size();
}

bool has_most_of_header(Bytes sector) {
  std::size_t in_sync = 0;
  for (std::size_t i = 0; i < kSync.size(); ++i) in_sync += sector[i] == kSync[i];
  const std::uint8_t mode = sector[kModeOffset];
  return in_sync >= 8 && (mode == 1 || mode == 2) && address_of(sector);
}

// Form 2 has no parity, but its sync and mode are known.
SectorResult restore_form2(Bytes sector) {
  std::vector<std::uint8_t> restored(sector.begin(), sector.end());
  restore_constants(restored, kForm2);
  return {Kind::form2, detail::accept_repair(sector, restored)};
}

// Whether a sector without the sync still shows most of a header, or Mode 1's gap before its
// parity. Quiet audio is full of 00 and ff, so those bytes alone prove nothing.
bool has_traces_of_data(Bytes sector) {
  if (has_most_of_header(sector)) return true;
  const Bytes around = sector.subspan(kMode1.zeros.offset - 4, kMode1.zeros.size + 8);
  return detail::is_blank(kMode1.zeros.of(sector)) &&
         std::ranges::count_if(around, [](std::uint8_t byte) { return byte % 0xff != 0; }) >= 6;
}

}  // namespace

bool has_sync(std::span<const std::uint8_t> sector) {
  return sector.size() >= kSync.size() && std::ranges::equal(sector.first(kSync.size()), kSync);
}

std::optional<std::uint32_t> address_of(std::span<const std::uint8_t> sector) {
  detail::check_size("a raw sector", sector.size(), kSectorSize);
  std::uint32_t address = 0;
  std::size_t at = kAddressOffset;
  for (const unsigned radix : {100, 60, 75}) {
    const unsigned byte = sector[at++];
    const unsigned value = byte / 16 * 10 + byte % 16;
    if (byte % 16 > 9 || value >= radix) return std::nullopt;
    address = address * radix + value;
  }
  return address;
}

void encode(Bytes sector) {
  detail::check_size("a raw sector", sector.size(), kSectorSize);
  if (!has_sync(sector)) throw Error("a raw sector starts with the sync 00, ten times ff, 00");
  const std::uint8_t mode = sector[kModeOffset];
  if (mode != 1 && mode != 2) {
    throw Error("the header says mode " + std::to_string(mode) + ", not mode 1 or 2");
  }
  if (mode == 2 && form2_votes(sector) == 1) {
    throw Error("one copy of the subheader says Form 1 and the other Form 2");
  }
  const Layout& layout = mode == 1 ? kMode1 : form2_votes(sector) == 0 ? kForm1 : kForm2;
  write_edc(sector, layout);
  if (layout.kind != Kind::form2) write_parity(sector, layout);
}

// The header and subheader may be damaged too, so they only choose what to try first.
SectorResult repair_any(Bytes sector) {
  detail::check_size("a raw sector", sector.size(), kSectorSize);
  const DecodeResult lost{Status::uncorrectable, 0, {}};
  const bool synced = has_sync(sector);
  const auto says_mode = [&](int mode) { return synced && sector[kModeOffset] == mode; };
  if (has_blank_body(sector)) {
    if (says_mode(2)) return {Kind::form1, {}};
    if (says_mode(0) && address_of(sector) > 0U) return {Kind::mode0, {}};
    return synced ? SectorResult{Kind::unknown, lost} : SectorResult{Kind::audio, {}};
  }
  const bool has_form2_edc = !detail::is_blank(sector.last(kEdcSize));
  if (form2_votes(sector) != 0 && has_form2_edc && edc(kForm2.checked.of(sector)) == 0) {
    // This EDC too may survive a slip, but then the subheaders differ.
    if (says_mode(2) || subheaders_agree(sector)) return restore_form2(sector);
    if (!says_mode(1)) return {Kind::form2, lost};
  }

  const bool says_form2 = says_mode(2) && form2_votes(sector) == 2;
  if ((synced && !says_form2) || seems_to_have_parity(sector)) {
    for (const Layout* layout :
         says_mode(2) ? std::array{&kForm1, &kMode1} : std::array{&kMode1, &kForm1}) {
      if (const auto result = repair_as(sector, *layout)) return {layout->kind, *result};
    }
  }
  if (says_form2) return {Kind::form2, has_form2_edc ? lost : DecodeResult{}};
  if (!has_form2_edc && form2_votes(sector) == 2 && subheaders_agree(sector) &&
      sector[kModeOffset] == 2 && has_most_of_header(sector)) {
    return restore_form2(sector);
  }
  if (says_mode(1) || says_mode(2)) return {says_mode(1) ? Kind::mode1 : Kind::form1, lost};
  if (synced || has_traces_of_data(sector)) return {Kind::unknown, lost};
  return {Kind::audio, {}};
}

DecodeResult repair(Bytes sector) {
  const SectorResult found = repair_any(sector);
  return found.kind == Kind::audio ? DecodeResult{Status::uncorrectable, 0, {}} : found.result;
}

}  // namespace rsfec::cdrom
