#include "harness/links/ethernet_pcs.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>

namespace rsfec::lockstep::pcs {
namespace {

using ethernet::Block;
using Lanes = std::array<Character, 8>;

constexpr std::array<Character, 8> kPreamble{kStart, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0xd5};
constexpr unsigned kErrorCode = 0x1e;

struct Format {
  std::uint8_t type;
  std::string_view lanes;
};
constexpr std::array<Format, 15> kFormats{{{0x1e, "CCCCCCCC"},
                                           {0x2d, "CCCCODDD"},
                                           {0x33, "CCCCSDDD"},
                                           {0x66, "ODDDSDDD"},
                                           {0x55, "ODDDODDD"},
                                           {0x78, "SDDDDDDD"},
                                           {0x4b, "ODDDCCCC"},
                                           {0x87, "TCCCCCCC"},
                                           {0x99, "DTCCCCCC"},
                                           {0xaa, "DDTCCCCC"},
                                           {0xb4, "DDDTCCCC"},
                                           {0xcc, "DDDDTCCC"},
                                           {0xd2, "DDDDDTCC"},
                                           {0xe1, "DDDDDDTC"},
                                           {0xff, "DDDDDDDT"}}};

// A lane's first bit in a control block. The codes of both ordered sets are 0, like blank bits.
unsigned place_of(std::string_view lanes, unsigned lane) {
  if (lanes[lane] == 'C') return 8 + 7 * lane;
  return 8 * lane + (lanes.find('T') != std::string_view::npos ? 8 : 0);
}

Block block_of(std::span<const Character, 8> characters) {
  std::string lanes;
  for (const Character c : characters) {
    lanes += c < 0x100         ? 'D'
             : c == kStart     ? 'S'
             : c == kTerminate ? 'T'
             : c == kSequence  ? 'O'
                               : 'C';
  }
  Block block{ethernet::kDataHeader};
  if (lanes == "DDDDDDDD") {
    for (unsigned l = 0; l < 8; ++l) block.payload |= std::uint64_t{characters[l]} << 8 * l;
    return block;
  }
  const auto* format = std::ranges::find(kFormats, lanes, &Format::lanes);
  if (format == kFormats.end()) {
    Lanes errors;
    errors.fill(kError);
    return block_of(errors);
  }
  block = {ethernet::kControlHeader, format->type};
  for (unsigned l = 0; l < 8; ++l) {
    const Character c = characters[l];
    const std::uint64_t field = c < 0x100 ? c : c == kError ? kErrorCode : 0;
    if (field != 0) block.payload |= field << place_of(lanes, l);
  }
  return block;
}

// Nothing for a block that is invalid, or that holds an error.
std::optional<Lanes> characters_of(const Block& block) {
  Lanes characters{};
  if (block.header == ethernet::kDataHeader) {
    for (unsigned l = 0; l < 8; ++l) characters[l] = block.payload >> 8 * l & 0xff;
    return characters;
  }
  const auto* format = std::ranges::find(kFormats, block.payload & 0xff, &Format::type);
  if (format == kFormats.end()) return std::nullopt;
  for (unsigned l = 0; l < 8; ++l) {
    const char kind = format->lanes[l];
    characters[l] = kind == 'D'   ? block.payload >> place_of(format->lanes, l) & 0xff
                    : kind == 'S' ? kStart
                    : kind == 'T' ? kTerminate
                    : kind == 'O' ? kSequence
                                  : kIdle;
  }
  return block_of(characters) == block ? std::optional(characters) : std::nullopt;
}

// Control, Start, Data, Terminate or Error, as the state machine sorts blocks.
char class_of(const std::optional<Lanes>& characters) {
  if (!characters) return 'E';
  if (std::ranges::count(*characters, kStart) != 0) return 'S';
  if (std::ranges::count(*characters, kTerminate) != 0) return 'T';
  return (*characters)[0] < 0x100 ? 'D' : 'C';
}

}  // namespace

void Sender::send(const Bytes& frame) {
  frames.push_back(frame);
  characters.insert(characters.end(), kPreamble.begin(), kPreamble.end());
  characters.insert(characters.end(), frame.begin(), frame.end());
  characters.push_back(kTerminate);
  const unsigned odd = frame.size() % 4;
  characters.insert(characters.end(), 11 - odd + (deficit_ + odd > 3 ? 4 : 0), kIdle);
  deficit_ = (deficit_ + odd) % 4;
}

void Sender::send_random(std::size_t length, std::mt19937_64& random) {
  Bytes frame(length);
  for (std::uint8_t& byte : frame) byte = random();
  send(frame);
}

void Sender::fill(std::size_t words, unsigned marker_spacing, std::mt19937_64& random) {
  // A gap pays for an eighth of a marker.
  const std::ptrdiff_t paid = ethernet::kWordBlocks * marker_spacing;
  const std::size_t longest = std::min<std::size_t>(9000, 16 * paid);
  std::ptrdiff_t unpaid = 0;
  while (characters.size() < 8 * ethernet::kWordBlocks * words) {
    const std::size_t most =
        unpaid > 0 ? 72 : std::array<std::size_t, 4>{72, 300, 1518, longest}[random() % 4];
    send_random(most == longest && random() % 2 == 0 ? most : 64 + random() % (most - 63), random);
    unpaid = std::max<std::ptrdiff_t>(0, unpaid + std::ssize(frames.back()) + 20 - paid);
  }
}

Blocks encode(Characters characters) {
  characters.resize((characters.size() + 31) / 32 * 32, kIdle);
  ethernet::Scrambler scrambler;
  Blocks blocks;
  for (std::size_t at = 0; at < characters.size(); at += 8) {
    blocks.push_back(block_of(std::span(characters).subspan(at).first<8>()));
    blocks.back().payload = scrambler.scramble(blocks.back().payload);
  }
  return blocks;
}

Characters decode(const Blocks& blocks) {
  ethernet::Scrambler scrambler;
  std::vector<std::optional<Lanes>> decoded;
  for (const Block& block : blocks) {
    decoded.push_back(characters_of({block.header, scrambler.descramble(block.payload)}));
  }
  Characters characters;
  char state = 'E';
  for (std::size_t i = 0; i < decoded.size(); ++i) {
    const char next = i + 1 < decoded.size() ? class_of(decoded[i + 1]) : 'C';
    const char now = i == 0 ? 'E' : class_of(decoded[i]);
    const std::string_view allowed = state == 'E'                   ? "CDT"
                                     : state == 'S' || state == 'D' ? "DT"
                                                                    : "CS";
    const bool legal =
        allowed.find(now) != std::string_view::npos && (now != 'T' || next == 'S' || next == 'C');
    state = legal ? now : 'E';
    for (unsigned l = 0; l < 8; ++l) characters.push_back(legal ? (*decoded[i])[l] : kError);
  }
  return characters;
}

Arrivals frames_in(const Characters& characters) {
  Arrivals arrivals;
  std::optional<Characters::const_iterator> last_end;
  for (auto start = characters.begin();
       (start = std::find(start, characters.end(), kStart)) != characters.end(); ++start) {
    const auto end =
        std::find_if(start + 1, characters.end(), [](Character c) { return c > 0xff; });
    if (end == characters.end()) break;
    if (*end != kTerminate || end - start < 8 + 64) {
      ++arrivals.marked;
      continue;
    }
    if (last_end)
      arrivals.smallest_gap = std::min<std::size_t>(arrivals.smallest_gap, start - *last_end);
    last_end = end;
    arrivals.frames.emplace_back(start + kPreamble.size(), end);
  }
  return arrivals;
}

std::optional<std::pair<std::uint64_t, std::uint64_t>> delays(
    const Blocks& sent, std::span<const std::uint64_t> sent_at, const Blocks& received,
    std::span<const std::uint64_t> received_at) {
  const auto starts = [](const Blocks& blocks, std::span<const std::uint64_t> at) {
    const Characters characters = decode(blocks);
    std::vector<std::uint64_t> times;
    for (std::size_t i = 0; i < std::min(characters.size(), 8 * at.size()); ++i) {
      if (characters[i] == kStart) times.push_back(at[i / 8]);
    }
    return times;
  };
  const std::vector<std::uint64_t> began = starts(sent, sent_at);
  std::vector<std::uint64_t> took = starts(received, received_at);
  if (began.empty() || took.size() != began.size()) return std::nullopt;
  for (std::size_t i = 0; i < took.size(); ++i) took[i] -= began[i];
  return std::pair(std::ranges::min(took), std::ranges::max(took));
}

void damage(Bytes& line, std::size_t word, std::size_t errors, std::mt19937_64& random) {
  std::array<std::size_t, 8 * ethernet::kWordBytes / 10> places{};
  std::iota(places.begin(), places.end(), 0);
  for (std::size_t e = 0; e < errors; ++e) {
    std::swap(places[e], places[e + random() % (places.size() - e)]);
    const std::size_t at = 8 * ethernet::kWordBytes * word + 10 * places[e];
    const unsigned flips = (1 + random() % 1023) << at % 8;
    line.at(at / 8) ^= flips;
    line.at(at / 8 + 1) ^= flips >> 8;
  }
}

void slip(Bytes& line, std::size_t at, std::ptrdiff_t bits, std::mt19937_64& random) {
  const std::size_t length = 8 * line.size() + bits;
  Bytes slipped((length + 7) / 8);
  for (std::size_t i = 0; i < length; ++i) {
    const std::size_t from = i < at ? i : i - bits;
    const bool is_new = i >= at && std::ptrdiff_t(i - at) < bits;
    slipped[i / 8] |= ((is_new ? random() : line[from / 8] >> from % 8) & 1) << i % 8;
  }
  line = std::move(slipped);
}

}  // namespace rsfec::lockstep::pcs
