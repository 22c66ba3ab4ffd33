// Each guess is tried on a sample of offsets, and the best one on the whole files. If those refute
// it, the offsets where it fails join the sample for the next round.
#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include <rsfec/shards.hpp>

#include "shard_matrix.hpp"

namespace rsfec::shards {
namespace {

using ShardNumbers = std::vector<std::size_t>;

// The byte at one offset of each file.
using Column = std::vector<std::uint8_t>;
using Sample = std::set<Column>;

constexpr std::size_t kMatrices = 3;
constexpr int kRounds = 4;
constexpr std::size_t kSpreadColumns = 32;
constexpr std::size_t kMostMisses = 8;
constexpr std::size_t kMostPermuted = 8;
// Among thousands of guesses, one fits fewer distinct columns than this by chance.
constexpr std::size_t kColumnsForWideSearch = 4;
// Multiplications to spend on solving for missing shards; only sets of over 100 shards need more.
constexpr std::uint64_t kMostWork = 500'000'000;

ShardNumbers shards_of(const Guess& guess, const ShardNumbers& files) {
  ShardNumbers shards;
  for (const std::size_t file : files) {
    shards.push_back(std::ranges::find(guess.order, file) - guess.order.begin());
  }
  std::ranges::sort(shards);
  return shards;
}

Guess as_named(const NamedSet& set) {
  Guess guess{set.matrix, set.data, ShardNumbers(set.names.size())};
  std::iota(guess.order.begin(), guess.order.end(), 0);
  return guess;
}

Column column_at(Shards pieces, std::size_t at) {
  Column column;
  for (const std::span<std::uint8_t> piece : pieces) column.push_back(piece[at]);
  return column;
}

// Keeps between `least` and twice as many of the columns offered, evenly spread.
class Thinned {
 public:
  explicit Thinned(std::size_t least) : least_(least) {}

  void offer(Shards pieces, std::size_t at) {
    if ((offered_++ & (stride_ - 1)) != 0) return;
    columns_.push_back(column_at(pieces, at));
    if (columns_.size() < 2 * least_) return;
    for (std::size_t i = 1; i < least_; ++i) columns_[i] = std::move(columns_[2 * i]);
    columns_.resize(least_);
    stride_ *= 2;
  }

  std::uint64_t offered() const { return offered_; }
  const std::vector<Column>& columns() const { return columns_; }

 private:
  std::size_t least_;
  std::uint64_t offered_ = 0;
  std::uint64_t stride_ = 1;
  std::vector<Column> columns_;
};

// Counts the offsets at which the files disagree, and adds some of them and of all offsets to the
// sample. The first K shards that are present give what the others should hold.
std::uint64_t survey(const NamedSet& set, const Guess& guess, Sample& sample) {
  const std::size_t count = guess.order.size();
  const ShardCodec codec(guess.matrix, guess.data, count - guess.data);
  ShardNumbers computed = shards_of(guess, set.absent);
  for (std::size_t shard = count - 1; computed.size() < codec.parity_shards(); --shard) {
    if (std::ranges::count(computed, shard) == 0) computed.push_back(shard);
  }
  const std::uint64_t step = set.length / kSpreadColumns + 1;
  std::uint64_t next = 0;
  std::uint64_t end = 0;
  Thinned failures(count + kSpreadColumns);
  std::vector<std::vector<std::uint8_t>> expected(computed.size());
  set.read([&](Shards pieces) {
    const std::size_t bytes = pieces[0].size();
    const std::uint64_t offset = std::exchange(end, end + bytes);
    for (std::vector<std::uint8_t>& piece : expected) piece.resize(bytes);
    std::vector<std::span<std::uint8_t>> shards;
    shards.reserve(guess.order.size());
    for (const std::size_t file : guess.order) shards.push_back(pieces[file]);
    for (std::size_t i = 0; i < computed.size(); ++i) shards[computed[i]] = expected[i];
    codec.rebuild(shards, computed);

    std::vector<std::uint8_t> differs;
    for (std::size_t i = set.absent.size(); i < computed.size(); ++i) {
      const std::span<std::uint8_t> held = pieces[guess.order[computed[i]]];
      if (std::ranges::equal(held, expected[i])) continue;
      differs.resize(bytes);
      for (std::size_t at = 0; at < bytes; ++at) differs[at] |= held[at] ^ expected[i][at];
    }
    for (std::size_t at = 0; at < differs.size(); ++at) {
      if (differs[at] != 0) failures.offer(pieces, at);
    }
    for (; next < end; next += step) sample.insert(column_at(pieces, next - offset));
  });
  sample.insert(failures.columns().begin(), failures.columns().end());
  return failures.offered();
}

std::uint8_t weigh(const Equation& equation, const Column& column, const ShardNumbers& order) {
  Symbol sum = 0;
  for (std::size_t i = 0; i < equation.size(); ++i)
    sum ^= field().mul(equation[i], column[order[i]]);
  return sum;
}

// The equations that a guess leaves over for checking, once the absent files are solved for.
class Checks {
 public:
  explicit Checks(ShardNumbers absent) : absent_(std::move(absent)) {}

  // None if there are no such shards, no parity to spare, or no time.
  const Equations& of(const Guess& guess) {
    const ShardNumbers missing = shards_of(guess, absent_);
    const auto [entry, is_new] = solved_.try_emplace({guess.matrix, guess.data, missing});
    const std::size_t parity = guess.order.size() - guess.data;
    if (is_new && missing.size() < parity && work_ < kMostWork) {
      work_ += missing.size() * parity * guess.order.size();
      entry->second = unsolved(guess.matrix, guess.data, parity);
      if (!entry->second.empty()) solve_for(entry->second, missing);
    }
    return entry->second;
  }

 private:
  const Equations& unsolved(ShardMatrix matrix, std::size_t data, std::size_t parity) {
    const auto [entry, is_new] = unsolved_.try_emplace({matrix, data});
    if (is_new && allows(matrix, data, parity)) {
      entry->second = parity_equations(matrix, data, parity);
    }
    return entry->second;
  }

  ShardNumbers absent_;
  std::map<std::pair<ShardMatrix, std::size_t>, Equations> unsolved_;
  std::map<std::tuple<ShardMatrix, std::size_t, ShardNumbers>, Equations> solved_;
  std::uint64_t work_ = 0;
};

// Counts the columns that fail, up to `enough`.
std::size_t misses(const Equations& checks, const Guess& guess, const Sample& sample,
                   std::size_t enough) {
  std::size_t count = 0;
  for (auto column = sample.begin(); column != sample.end() && count < enough; ++column) {
    count += std::ranges::any_of(
        checks, [&](const Equation& check) { return weigh(check, *column, guess.order) != 0; });
  }
  return count;
}

// RAID-6 data in any order has the right P, so only Q seems corrupt. Solving for the weight that
// each file has in Q, 2^j for shard j, gives the order.
std::optional<ShardNumbers> order_from_q(const Guess& named, const Sample& sample) {
  const std::size_t count = named.order.size();
  if (count != named.data + 2) return std::nullopt;
  Equations relations;
  for (std::size_t file = 0; file < count; ++file) {
    if (file != named.data) relations.emplace_back(count)[file] = 1;
  }
  for (auto column = sample.begin(); column != sample.end() && relations.size() > 1; ++column) {
    std::vector<std::uint8_t> sums;
    for (const Equation& relation : relations)
      sums.push_back(weigh(relation, *column, named.order));
    if (std::ranges::max(sums) != 0) eliminate(relations, std::move(sums));
  }
  const Equation& weights = relations[0];
  ShardNumbers order = named.order;
  for (std::size_t shard = 0; shard < named.data; ++shard) {
    const Symbol wanted = field().mul(weights.back(), field().exp(shard));
    order[shard] = std::ranges::find(weights, wanted) - weights.begin();
  }
  if (!std::ranges::is_permutation(order, named.order)) return std::nullopt;
  return order;
}

// Offers the likelier slips first.
void for_each_guess(const NamedSet& set, const Sample& sample,
                    const std::function<void(const Guess&)>& offer) {
  const Guess named = as_named(set);
  const std::size_t count = named.order.size();
  Guess guess = named;
  const auto offer_with_each_matrix = [&] {
    for (std::size_t i = 0; i < kMatrices; ++i) {
      offer(guess);
      guess.matrix = ShardMatrix((static_cast<std::size_t>(guess.matrix) + 1) % kMatrices);
    }
  };
  offer_with_each_matrix();
  for (std::size_t a = count; a-- > 0;) {
    for (std::size_t b = 0; b < a; ++b) {
      std::swap(guess.order[a], guess.order[b]);
      offer_with_each_matrix();
      std::swap(guess.order[a], guess.order[b]);
    }
  }
  if (sample.size() < kColumnsForWideSearch) return;

  for (guess.data = std::max<std::size_t>(named.data, 3) - 2;
       guess.data < std::min(named.data + 3, count); ++guess.data) {
    offer_with_each_matrix();
  }
  // A shell's pattern puts d10 before d2.
  guess = named;
  std::ranges::sort(std::span(guess.order).first(named.data), {}, [&](std::size_t file) {
    return std::pair(set.names[file].size(), set.names[file]);
  });
  offer_with_each_matrix();
  if (auto order = order_from_q(named, sample)) offer({ShardMatrix::raid6, named.data, *order});

  guess = named;
  const std::size_t permuted = count <= kMostPermuted ? count : named.data;
  if (permuted > kMostPermuted) return;
  while (std::ranges::next_permutation(std::span(guess.order).first(permuted)).found) {
    offer_with_each_matrix();
  }
}

}  // namespace

std::optional<Slip> find_slip(const NamedSet& set) {
  const Guess named = as_named(set);
  Checks checks(set.absent);
  Sample sample;
  const std::uint64_t failures = survey(set, named, sample);
  for (int round = 0; round < kRounds; ++round) {
    std::optional<Guess> best;
    std::size_t to_beat = misses(checks.of(named), named, sample, 2 * kMostMisses) / 2 + 1;
    for_each_guess(set, sample, [&](const Guess& guess) {
      if (to_beat == 0) return;
      const Equations& equations = checks.of(guess);
      const std::size_t count = misses(equations, guess, sample, to_beat);
      if (equations.empty() || count == to_beat) return;
      to_beat = count;
      best = guess;
    });
    if (!best) break;
    const std::uint64_t left = survey(set, *best, sample);
    if (2 * left <= failures) return Slip{*best, left == 0};
  }
  return std::nullopt;
}

std::optional<std::pair<std::size_t, std::size_t>> find_unchecked_pair(const NamedSet& set) {
  const Equations equations = Checks(set.absent).of(as_named(set));
  std::map<Column, std::size_t> seen;
  for (std::size_t shard = 0; shard < set.names.size(); ++shard) {
    if (std::ranges::count(set.absent, shard) != 0) continue;
    Column weights;
    for (const Equation& equation : equations) weights.push_back(equation[shard]);
    const auto [first, is_new] = seen.emplace(weights, shard);
    if (!is_new) return std::pair(first->second, shard);
  }
  return std::nullopt;
}

}  // namespace rsfec::shards
