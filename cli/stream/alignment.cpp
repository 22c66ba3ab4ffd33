#include "stream/alignment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "messages.hpp"

namespace rsfec::cli {
namespace {

struct Tally {
  std::size_t corrected = 0;
  bool failed = false;
};

Tally tally(const BatchResult& result, std::size_t block, std::size_t depth) {
  Tally sum;
  for (const WordResult& word : std::span(result.words).subspan(block * depth, depth)) {
    sum.corrected += word.corrected;
    sum.failed = sum.failed || word.status == Status::uncorrectable;
  }
  return sum;
}

// The first and last `reach` symbols of the last block, as a block.
void keep_ends(const Blocks& from, std::size_t reach, Blocks& to) {
  to.add_block(2 * reach);
  to.reserve(2 * reach);
  const std::size_t bytes = reach * from.width();
  std::copy_n(from.data(from.start(from.count() - 1)), bytes, to.data());
  std::copy_n(from.data(from.size() - reach), bytes, to.data(reach));
}

std::string misaligned(std::uint64_t first_block, bool late, std::size_t slip, std::size_t length,
                       std::string_view reason) {
  const std::string amount = count_of(slip, "symbol") + (late ? " late" : " early");
  if (first_block != 0) {
    return fmt::format("the input looks misaligned: from about block {} on, it is cut {}. {}",
                       first_block, amount, reason);
  }
  return fmt::format("the input looks misaligned: it starts {}. {} Drop its first {}.", amount,
                     reason, count_of(late ? length - slip : slip, "symbol"));
}

}  // namespace

// One block before and after decoding, indexed inwards from either end.
struct SlipWatch::Ends {
  const Blocks& received;
  const Blocks& decoded;
  std::size_t block;

  std::size_t at(bool last, std::size_t i) const {
    return last ? received.start(block + 1) - 1 - i : received.start(block) + i;
  }
  Symbol before(bool last, std::size_t i) const { return received.get(at(last, i)); }
  Symbol after(bool last, std::size_t i) const { return decoded.get(at(last, i)); }
  bool changed(bool last, std::size_t i) const { return before(last, i) != after(last, i); }
};

SlipWatch::SlipWatch(const Code& code)
    : code_(code),
      depth_(code.spec().interleave),
      length_(code.block_length()),
      reach_(code.n() - (code.spec().extended ? 1 : 0) == code.field().order() ? code.t() * depth_
                                                                               : 0) {}

void SlipWatch::add(const Piece& piece) {
  if (reach_ == 0) return;
  const Blocks& blocks = piece.blocks;
  bool follows = received_.count() != 0;  // A corrected block.
  for (std::size_t i = 0; i < blocks.count(); ++i) {
    const Tally sum = tally(piece.result, i, depth_);
    const bool telling = sum.corrected != 0 && !sum.failed && blocks.length(i) == length_;
    if (telling) {
      const Ends previous =
          i == 0 ? Ends{received_, decoded_, 0} : Ends{piece.received, blocks, i - 1};
      for (const bool late : {false, true}) {
        weigh(late, {piece.received, blocks, i}, follows ? &previous : nullptr, sum.corrected,
              blocks.first_block + i);
      }
    }
    follows = telling;
  }
  received_.clear(blocks.width());
  decoded_.clear(blocks.width());
  if (!follows) return;
  keep_ends(piece.received, reach_, received_);
  keep_ends(blocks, reach_, decoded_);
}

// A sequential test: each block adds about the log of its odds against ordinary damage.
void SlipWatch::weigh(bool late, const Ends& block, const Ends* previous, std::size_t corrected,
                      std::uint64_t index) {
  constexpr double kMostForCrowding = 5;  // So that it takes three blocks.
  constexpr double kAgainst = -2;
  constexpr std::size_t kEnoughVotes = 32;
  Case& found = cases_[late ? 1 : 0];
  if (found.closed) return;
  const bool at_parity = late == (code_.message_start() == 0);

  // In an unbroken stream, what decoding throws out of one block it puts into its neighbour. That
  // gives the size even where all messages start alike and so need no correction. The size is read
  // off where the slipped symbols meet parity, which always varies.
  std::size_t slip = 0;
  std::size_t moved = 0;
  if (previous != nullptr) {
    const Ends& giver = late ? *previous : block;
    const Ends& taker = late ? block : *previous;
    for (std::size_t i = 0; i < reach_ && taker.after(late, i) == giver.before(late, i); ++i) {
      const bool both = giver.changed(late, i) && taker.changed(late, i);
      if (both) ++moved;
      if (both || at_parity) slip = i + 1;
    }
  }
  double bits = static_cast<double>(moved * (code_.field().bits() - 1));
  if (moved == 0) {  // Blocks that were cut out of frames only have their corrections at one end.
    for (slip = 0; slip < reach_ && block.changed(late, slip);) ++slip;
    // The symbol that extends a word is wrong after any slip.
    const bool extension = at_parity && code_.spec().extended && code_.spec().puncture == 0;
    if (extension) slip -= std::min(slip, depth_);
    const double share = static_cast<double>(corrected) / static_cast<double>(length_);
    bits = slip == 0 ? kAgainst : std::min(kMostForCrowding, -std::log2(share) - 1);
  }

  if (found.bits + bits <= 0) {
    if (found.proven) found.closed = true;
    if (!found.proven && found.bits != 0) found = {};
    return;
  }
  if (found.bits == 0) found.first_block = index - (moved != 0 ? 1 : 0);
  found.bits += bits;
  if (found.bits <= kMostForCrowding) return;  // Ordinary damage gets this far all the time.
  // The bar rises with the input, so that the chance of a false alarm stays bounded.
  found.proven = found.proven || found.bits >= 10 + 2 * std::log2(static_cast<double>(index + 1));
  if (slip != 0 && ++found.votes[slip] >= kEnoughVotes && found.proven) found.closed = true;
}

std::string SlipWatch::note() const {
  constexpr std::uint64_t kNoisyBlocks = 3;  // The evidence may begin this late by chance.
  const auto rank = [](const Case& each) { return std::pair(each.proven, each.bits); };
  const bool late = rank(cases_[1]) > rank(cases_[0]);
  const Case& found = cases_[late ? 1 : 0];
  if (!found.proven) return "";
  const std::size_t slip = std::ranges::max_element(found.votes, {}, [](const auto& vote) {
                             return vote.second;
                           })->first;
  return misaligned(found.first_block < kNoisyBlocks ? 0 : found.first_block, late, slip, length_,
                    fmt::format("The corrections crowd the {} of each block, and a shifted word is "
                                "nearly a codeword, so the output is probably wrong.",
                                late ? "end" : "start"));
}

void FailureRun::add(const Piece& piece) {
  constexpr std::size_t kBlocks = 6;
  constexpr std::size_t kMostBlockBytes = std::size_t{1} << 20;
  const Blocks& blocks = piece.received;
  const std::size_t bytes = codec_.block_bytes();
  if (bytes > kMostBlockBytes) return;
  for (std::size_t i = 0; i < blocks.count() && sample_.size() < kBlocks * bytes; ++i) {
    if (blocks.length(i) * blocks.width() != bytes) continue;
    if (!tally(piece.result, i, codec_.code().spec().interleave).failed) {
      sample_.clear();
      continue;
    }
    if (sample_.empty()) first_block_ = blocks.first_block + i;
    sample_.insert(sample_.end(), blocks.data(blocks.start(i)), blocks.data(blocks.start(i + 1)));
  }
}

// The bits of parity that hold without having been spent on corrections; 0 if over a quarter of the
// blocks fail. A constant word counts for nothing, as idle fill decodes at any cut.
double FailureRun::evidence(std::vector<std::uint8_t> blocks) const {
  const Code& code = codec_.code();
  const std::size_t depth = code.spec().interleave;
  const BatchResult result = codec_.decode(blocks);
  const std::size_t count = result.words.size() / depth;
  std::size_t failed = 0;
  for (std::size_t i = 0; i < count; ++i) failed += tally(result, i, depth).failed ? 1 : 0;
  if (4 * failed > count) return 0;

  const std::size_t width = codec_.symbol_bytes();
  double bits = 0;
  for (std::size_t w = 0; w < result.words.size(); ++w) {
    const std::uint8_t* word = &blocks[w / depth * codec_.block_bytes() + w % depth * width];
    bool constant = true;
    for (std::size_t j = 1; constant && j < code.block_length() / depth; ++j) {
      constant = std::equal(word, word + width, word + j * depth * width);
    }
    if (constant || result.words[w].status == Status::uncorrectable) continue;
    const double errors = result.words[w].corrected;
    bits += (static_cast<double>(code.sent_parity()) - errors) * std::log2(code.field().size()) -
            errors * std::log2(code.sent_length());
  }
  return bits;
}

std::string FailureRun::note() const {
  constexpr double kEnoughBits = 32;
  constexpr std::size_t kBudget = std::size_t{1} << 28;  // In products of a kernel.
  const std::size_t bytes = codec_.block_bytes();
  if (sample_.size() < 4 * bytes) return "";

  // The first and last blocks are the margins that a cut may move into.
  const std::size_t width = codec_.symbol_bytes();
  const std::size_t window = sample_.size() - 2 * bytes;
  const std::size_t cost =
      2 * window * codec_.code().parity() * (codec_.kernel() == "reference" ? 16 : 1);
  double best = kEnoughBits;
  std::string note;
  for (std::size_t slip = 1; slip <= std::min(bytes / width / 2, kBudget / cost); ++slip) {
    for (const bool late : {false, true}) {
      const std::uint8_t* start = &sample_[late ? bytes - slip * width : bytes + slip * width];
      const double bits = evidence({start, start + window});
      if (bits <= best) continue;
      best = bits;
      note = misaligned(first_block_, late, slip, bytes / width,
                        "Blocks that fail as they are cut decode when that is undone.");
    }
  }
  return note;
}

std::string stray_newline_note(const Code& code, const Piece& piece) {
  const Blocks& received = piece.received;
  const std::size_t last = piece.blocks.count() - 1;
  const std::size_t end = received.start(last + 1);
  if (received.width() != 1 || received.get(end - 1) != '\n') return "";

  std::size_t stray = 0;
  for (std::size_t at = end; at-- > received.start(last) && piece.blocks.get(at) == 0; ++stray) {
    if (received.get(at) != '\n' && received.get(at) != '\r') break;
  }
  if (stray != 0) {
    return fmt::format(
        "the input seems to end in a stray newline, which leaves the last block misaligned by {0}. "
        "It was \"corrected\" to 0, so the output is probably {0} too long. Remove the newline.",
        count_of(stray, "symbol"));
  }
  const std::size_t depth = code.spec().interleave;
  if (received.length(last) == code.block_length() || !tally(piece.result, last, depth).failed)
    return "";
  return "the last block failed, and ends in a newline: if that is a stray one, remove it";
}

}  // namespace rsfec::cli
