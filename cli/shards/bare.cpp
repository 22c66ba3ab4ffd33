// Verifies and repairs shards that have no manifest.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include <rsfec/error.hpp>

#include "messages.hpp"
#include "shards/replacement.hpp"
#include "shards/shard_files.hpp"

namespace rsfec::cli {
namespace {

// `erased` shards are not read at all. `scattered` ones are wrong here and there, and needed
// elsewhere.
int conclude(const ShardRequest& request, const ShardNumbers& erased,
             const std::set<std::size_t>& scattered = {}) {
  return request.conclude(erased.size() + scattered.size(), [&] {
    const ShardCodec codec = request.codec();
    const ShardReader reader(request, erased);
    Replacement replacement(request.files);
    for (const std::size_t shard : erased) replacement.restore_shard(shard, reader.length());
    for (const std::size_t shard : scattered) replacement.restore_shard(shard, reader.length());
    reader.for_each_piece([&](Shards pieces) {
      const std::optional<ShardNumbers> corrected = codec.correct(pieces, erased);
      if (!corrected || !std::ranges::includes(scattered, *corrected)) {
        throw Error("the shards changed while they were being repaired; nothing was written");
      }
      replacement.write(pieces);
    });
    return replacement.commit(!request.no_backup);
  });
}

std::string describe(const ShardRequest& request, const shards::Slip& slip) {
  const auto& [guess, clean] = slip;
  const std::string& matrix = kMatrixNames[static_cast<std::size_t>(guess.matrix)];
  std::string arguments = fmt::format("--matrix {} --data {}", matrix, guess.data);
  std::vector<std::string> moved;
  for (std::size_t shard = 0; shard < guess.order.size(); ++shard) {
    arguments += " " + request.files[guess.order[shard]];
    if (guess.order[shard] != shard) moved.push_back(request.files[shard]);
  }
  std::string changes;
  if (matrix != *request.matrix) changes += " and --matrix " + matrix;
  if (guess.data != *request.data) changes += fmt::format(" and --data {}", guess.data);
  if (moved.size() == 2) changes += fmt::format(" and {} and {} swapped", moved[0], moved[1]);
  if (moved.size() > 2) changes += " and the files in another order";
  return fmt::format("{} with{}:\n  {}", clean ? "they all agree" : "they agree far better",
                     changes.erase(0, sizeof "and"), arguments);
}

}  // namespace

int check_bare(const ShardRequest& request) {
  const ShardCodec codec = request.codec();
  const ShardNumbers absent = find_absent(request.files);
  require_finished_encode(std::span(request.files).subspan(*request.data), std::nullopt);
  const ShardReader reader(request, absent);
  for (const std::size_t shard : absent) fmt::print("missing {}\n", request.files[shard]);
  if (absent.size() > codec.parity_shards()) {
    return request.give_up(
        fmt::format("beyond repair: {} shards are missing, and the parity can rebuild {}",
                    absent.size(), codec.parity_shards()));
  }
  if (absent.size() == codec.parity_shards()) {
    print_note("no parity is left to check the other shards, their order or --matrix");
    return conclude(request, absent);
  }

  ShardCheck check(codec, absent);
  reader.for_each_piece([&](Shards pieces) { check.add(pieces); });
  const std::optional<ShardNumbers> whole = check.corrupt();
  const shards::NamedSet set{matrix_named(*request.matrix),
                             *request.data,
                             request.files,
                             absent,
                             reader.length(),
                             [&](const auto& visit) { reader.for_each_piece(visit); }};
  if (whole && whole->empty()) {
    const bool matters = !absent.empty() && absent[0] < set.data && set.data > 1;
    if (const auto pair = matters ? shards::find_unchecked_pair(set) : std::nullopt) {
      print_note(fmt::format("the parity that is left cannot check the order of {} and {}",
                             request.files[pair->first], request.files[pair->second]));
    }
    return conclude(request, absent);
  }

  const std::string unclear = "the shards disagree, and the parity cannot tell which are corrupt";
  if (const std::optional<shards::Slip> slip = shards::find_slip(set)) {
    return request.give_up(
        fmt::format("{}, but {}\nif the arguments were right, move away the shard that is bad",
                    whole ? "the shards disagree as named" : unclear, describe(request, *slip)));
  }
  ShardNumbers erased = absent;
  std::set<std::size_t> scattered;
  bool judged = true;
  if (whole) {
    erased.insert(erased.end(), whole->begin(), whole->end());
  } else {
    reader.for_each_piece([&](Shards pieces) {
      const auto corrected = judged ? codec.correct(pieces, absent) : std::nullopt;
      judged = corrected.has_value();
      if (judged) scattered.insert(corrected->begin(), corrected->end());
    });
  }
  if (!judged) {
    return request.give_up("beyond repair: " + unclear +
                           "\ncheck --matrix, --data and the order of the files, and move away "
                           "any shard that is known to be bad");
  }
  for (const std::size_t shard : whole.value_or(ShardNumbers(scattered.begin(), scattered.end()))) {
    fmt::print("corrupt {}\n", request.files[shard]);
  }
  return conclude(request, erased, scattered);
}

}  // namespace rsfec::cli
