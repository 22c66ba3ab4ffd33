// The codes are cyclic, so a shortened word with zeros behind it is a word of the full code. A word
// that is cut near its true length therefore decodes, and its last byte that is not zero gives the
// length, whatever lies between the frames. The receiver then confirms each finding.
#include <algorithm>
#include <set>

#include "cadu_verdict.hpp"
#include "marker_search.hpp"

namespace rsfec {
namespace {

using links::Bytes;
using links::View;

constexpr std::size_t kFull = 255, kDeepest = 8, kLongestCadu = 4 + kDeepest * kFull;
constexpr std::size_t kProbedBlocks = 6, kSampleCadus = 16;

struct Sample {
  View bits;
  std::vector<Bytes> blocks;  // Aligned and upright, each as long as the longest block.
};

// From the first exact marker on, or else from the first nearly exact one.
Sample sample_of(View padded, const links::MarkerSearch& search) {
  auto marker = search.find(padded, 4, padded.size(), 1);
  if (!marker) marker = search.find(padded, 4, padded.size(), 3);
  if (!marker) return {};
  const View rest = padded.subspan(marker->end - 4);
  Sample sample{rest.first(std::min(rest.size(), kSampleCadus * kLongestCadu)), {}};
  for (marker->end = 4; marker && sample.blocks.size() < kProbedBlocks;
       marker = search.find(sample.bits, marker->end + 1, sample.bits.size(), 3)) {
    Bytes& block = sample.blocks.emplace_back(kDeepest * kFull);
    for (std::size_t i = 0, at = marker->end; i < block.size() && ++at < rest.size(); ++i) {
      block[i] = (rest[at - 1] << 8 | rest[at]) >> marker->shift ^ (marker->inverted ? 0xff : 0);
    }
  }
  return sample;
}

// A word with a period that divides 255 lies in many codes, with or without parity.
bool varied(View block, std::size_t depth) {
  return std::ranges::none_of(std::array<std::size_t, 4>{1, 15, 51, 85}, [&](std::size_t period) {
    return 2 * period * depth <= block.size() && links::featureless(block, period * depth);
  });
}

// The lengths n that the first word of each block suggests. Its last byte may be zero by chance.
std::set<unsigned> lengths(const Sample& sample, const BatchCodec& codec, View sequence,
                           std::size_t depth) {
  const std::size_t t = codec.code().t();
  Bytes words;
  for (const Bytes& block : sample.blocks) {
    for (std::size_t n = kFull; n > 2 * t; n -= t) {
      for (std::size_t i = 0; i < kFull; ++i) {
        words.push_back(i < n ? block[i * depth] ^ sequence[i * depth] : 0);
      }
    }
  }
  const BatchResult result = codec.decode(words);
  std::set<unsigned> found;
  for (std::size_t w = 0; w < result.words.size(); ++w) {
    std::size_t n = result.words[w].status == Status::uncorrectable ? 0 : kFull;
    while (n != 0 && words[w * kFull + n - 1] == 0) --n;
    if (n != 0) found.insert({unsigned(n), unsigned(std::min(n + 1, kFull))});
  }
  return found;
}

using Score = decltype(links::Findings::score);

Score score_of(const LinkSpec& spec, View bits) {
  const Code code(spec.code);
  const BatchCodec codec(code);
  const LinkOutput output = decode_link(spec, bits);
  Bytes blocks(codec.encoded_size(output.bytes.size()));
  codec.encode(output.bytes, blocks);
  int good = 0, corrected = 0, locked = 0;
  for (std::size_t i = 0; i < output.frames.size(); ++i) {
    const LinkFrame& frame = output.frames[i];
    // Noise now and then decodes as one word at the limit of its code.
    const bool chance = spec.code.interleave == 1 && frame.corrected == code.t();
    const View block = View(blocks).subspan(i * codec.block_bytes(), codec.block_bytes());
    if (!frame.ok() || chance || !varied(block, spec.code.interleave)) continue;
    ++good;
    corrected += static_cast<int>(frame.corrected);
    locked += frame.sync == Sync::lock ? 1 : 0;
  }
  return {good, -corrected, locked};
}

std::vector<LinkSpec> candidates(const Sample& sample, const char* preset, std::uint32_t marker) {
  std::vector<LinkSpec> specs;
  for (const bool dual : {true, false}) {
    LinkSpec spec = LinkSpec::cadu(preset);
    spec.code.dual_basis = dual;
    spec.marker = marker;
    const unsigned parity = spec.code.n - spec.code.k;
    const BatchCodec codec{Code(spec.code)};
    for (const unsigned randomizer : {255, 131071, 0}) {
      spec.randomizer = randomizer;
      const Bytes sequence = links::cadu_randomizer(randomizer, kDeepest * kFull);
      for (spec.code.interleave = 1; spec.code.interleave <= kDeepest; ++spec.code.interleave) {
        for (const unsigned n : lengths(sample, codec, sequence, spec.code.interleave)) {
          spec.code.n = n;
          spec.code.k = n - parity;
          specs.push_back(spec);
        }
      }
    }
  }
  return specs;
}

}  // namespace

links::Findings links::find_cadu_codes(View bits, std::uint32_t marker) {
  Bytes padded(4);
  padded.insert(padded.end(), bits.begin(), bits.end());
  const Sample sample = sample_of(padded, MarkerSearch(marker));

  // A word with E = 16 is also one with E = 8, so the second is tried only if the first fails.
  std::vector<LinkSpec> best;
  Score highest;
  for (const char* preset : {"ccsds", "ccsds-e8"}) {
    if (sample.blocks.empty() || !best.empty()) break;
    for (const LinkSpec& spec : candidates(sample, preset, marker)) {
      const Score score = score_of(spec, sample.bits);
      if (std::get<0>(score) == 0 || score < highest) continue;
      if (score > highest) best.clear();
      if (best.empty() || best[0].code.n == spec.code.n) best.push_back(spec);
      highest = score;
    }
  }
  return {best, highest};
}

std::vector<LinkSpec> identify_cadu(View bits) {
  return links::find_cadu_codes(bits, LinkSpec().marker).specs;
}

}  // namespace rsfec
