// Tries ways to cut a capture into words, the likeliest first, each for as long as its budget
// lasts.
#include <rsfec/identify.hpp>

#include <algorithm>
#include <bit>

#include <rsfec/error.hpp>

#include "pattern.hpp"
#include "search.hpp"

namespace rsfec {
namespace {

using detail::Cut;
using detail::Probe;
using detail::Search;

constexpr std::size_t kMostInterleave = 256;
constexpr std::size_t kMostGuessedInterleave = 16;
// When the block length is known, likely, or only a guess.
constexpr Probe kKnownProbe{.words = 16};
constexpr Probe kLikelyProbe{.words = 6};
constexpr Probe kGuessProbe{.words = 3};
// In RootFinder's steps.
constexpr std::uint64_t kGuessBudget = 800'000'000;
constexpr std::uint64_t kDeepBudget = 200'000'000;
constexpr std::uint64_t kVariantBudget = 150'000'000;

void try_interleaves(Search& search, const Cut& cut, Probe probe) {
  for (const std::size_t depth : search.interleaves(cut, kMostInterleave)) {
    // Words that check may yet be several interleaved ones, but cannot be cut another way.
    if (search.settled() && depth % search.result()->spec.interleave != 0) continue;
    search.try_cut(cut, depth, depth > kMostGuessedInterleave ? kGuessProbe : probe);
  }
}

// For a capture in which few words are whole, or few are anything but idle: probe after probe.
void look_deeper(Search& search, std::span<const Cut> cuts) {
  constexpr std::size_t kMostWords = 256;
  struct Lead {
    const Cut* cut;
    std::size_t depth;
    std::size_t skipped = 0;
  };
  std::vector<Lead> leads;
  for (const Cut& cut : cuts) {
    for (const std::size_t depth : search.interleaves(cut, kMostGuessedInterleave)) {
      leads.push_back({&cut, depth});
    }
  }
  const std::uint64_t end = search.spent() + kDeepBudget;
  while (!leads.empty() && !search.result() && search.spent() < end) {
    // The shallower an interleave, the likelier, and the more probes it gets.
    const auto lead = std::ranges::min_element(
        leads, {}, [](const Lead& each) { return (each.skipped + 1) * each.depth; });
    const Probe probe{.words = kKnownProbe.words, .skipped = lead->skipped, .symbols = 1 << 23};
    lead->skipped += probe.words;
    if (!search.try_cut(*lead->cut, lead->depth, probe) || lead->skipped >= kMostWords) {
      leads.erase(lead);
    }
  }
}

// Without interleaving first, and then the longer blocks first.
void look_for_variants(Search& search, std::span<const Cut> cuts) {
  const std::uint64_t end = search.spent() + kVariantBudget;
  for (std::size_t depth = 1; depth <= kMostGuessedInterleave; ++depth) {
    for (auto cut = cuts.rbegin(); cut != cuts.rend() && search.spent() < end; ++cut) {
      const std::vector<std::size_t> fitting = search.interleaves(*cut, depth);
      if (!fitting.empty() && fitting.back() == depth && search.may_be_variant()) {
        search.try_variants(*cut, depth, end);
      }
    }
  }
}

void search_blocks(Search& search, const Cut& cut) {
  try_interleaves(search, cut, kKnownProbe);
  look_for_variants(search, {&cut, 1});
  look_deeper(search, {&cut, 1});
}

void search_stream(Search& search, std::span<const Excerpt> stream,
                   const IdentifyOptions& options) {
  std::vector<Cut> likely;
  for (const std::size_t length : options.likely_lengths) {
    try_interleaves(search, likely.emplace_back(stream, length), kKnownProbe);
  }
  look_for_variants(search, likely);
  if (search.settled()) return;

  const auto can_guess = [&] { return !search.settled() && search.spent() < kGuessBudget; };
  const std::size_t longest = stream.front().symbols.size();
  const std::uint64_t total = std::max<std::uint64_t>(options.total_length, longest);
  for (std::size_t length = 2; length <= longest && can_guess(); ++length) {
    if (total % length != 0) continue;
    try_interleaves(search, likely.emplace_back(stream, length), kLikelyProbe);
  }
  // Failing that, the stream ends in a short or broken block.
  const bool divides = search.result().has_value();
  for (std::size_t depth = 1; depth <= kMostGuessedInterleave && !divides; ++depth) {
    for (std::size_t n = 2; n <= search.order() && can_guess(); ++n) {
      if (total % (n * depth) != 0) search.try_cut(Cut(stream, n * depth), depth, kGuessProbe);
    }
  }
  if (!search.result()) look_for_variants(search, likely);
  look_deeper(search, likely);
  if (const auto found = search.result()) {
    // With one parity symbol, words in a row make a word too.
    const std::size_t length = std::size_t{found->spec.n} * found->spec.interleave;
    for (std::size_t part = found->spec.k + 1 == found->spec.n ? 2 : length; part <= length;
         ++part) {
      if (length % part == 0) try_interleaves(search, Cut(stream, part), kKnownProbe);
    }
    const CodeSpec best = search.result().value_or(*found).spec;
    const Cut cut(stream, std::size_t{best.n} * best.interleave);
    look_for_variants(search, {&cut, 1});
  }
}

// Parity is close to uniform, so only in a small capture may the top bits all be 0.
std::vector<unsigned> symbol_sizes(std::span<const Excerpt> capture,
                                   const IdentifyOptions& options) {
  constexpr std::size_t kSmallCapture = 256;
  if (options.bits != 0) default_poly(options.bits);  // Refuses a size that no field has.
  Symbol all = 0;
  std::size_t count = 0;
  for (const Excerpt& excerpt : capture) {
    for (const Symbol symbol : excerpt.symbols) all |= symbol;
    count += excerpt.symbols.size();
  }
  const unsigned least = std::max<unsigned>(2, std::bit_width(all));
  if (const unsigned limit = options.bits != 0 ? options.bits : 16; least > limit) {
    throw Error("the capture has symbols of " + std::to_string(least) + " bits, more than " +
                std::to_string(limit));
  }
  if (options.bits != 0) return {options.bits};
  std::vector<unsigned> sizes{least};
  if (count <= kSmallCapture && least < 12) sizes.push_back(least + 1);
  if (count <= kSmallCapture && least < 7) sizes.push_back(8);
  return sizes;
}

template <typename Strategy>
std::optional<Identification> search_sizes(std::span<const Excerpt> capture,
                                           const IdentifyOptions& options, Strategy strategy) {
  const std::vector<unsigned> sizes = symbol_sizes(capture, options);
  const auto pattern = detail::Pattern::of(capture);
  if (pattern && pattern->unbroken()) return std::nullopt;
  for (const unsigned m : sizes) {
    Search search(m);
    strategy(search);
    const auto found = search.result();
    if (!found) continue;
    const std::size_t length = std::size_t{found->spec.n} * found->spec.interleave;
    return pattern && pattern->runs_through(length) ? std::nullopt : found;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Identification> identify_blocks(std::span<const std::vector<Symbol>> blocks,
                                              const IdentifyOptions& options) {
  std::vector<Symbol> joined;
  for (const auto& block : blocks) joined.insert(joined.end(), block.begin(), block.end());
  // An excerpt ends with each short block, so that the next one starts at offset 0.
  const Cut cut(blocks);
  std::vector<Excerpt> capture;
  std::size_t start = 0;
  std::size_t end = 0;
  for (const auto& block : blocks) {
    end += block.size();
    if (block.size() == cut.longest() && &block != &blocks.back()) continue;
    capture.push_back({0, std::span(joined).subspan(start, end - start)});
    start = end;
  }
  return search_sizes(capture, options, [&](Search& search) { search_blocks(search, cut); });
}

std::optional<Identification> identify_stream(std::span<const Symbol> symbols,
                                              const IdentifyOptions& options) {
  std::vector<Excerpt> stream{{0, symbols}};
  stream.insert(stream.end(), options.excerpts.begin(), options.excerpts.end());
  return search_sizes(stream, options,
                      [&](Search& search) { search_stream(search, stream, options); });
}

}  // namespace rsfec
