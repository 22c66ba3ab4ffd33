// rsfec corrupt: damages encoded data, reproducibly.
#include <fmt/core.h>

#include <cmath>
#include <numeric>
#include <random>

#include <rsfec/code.hpp>
#include <rsfec/error.hpp>

#include "messages.hpp"
#include "stream/symbol_stream.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  std::string code;
  StreamOptions stream;
  std::optional<std::size_t> errors;
  std::optional<double> ber;
  std::optional<std::size_t> burst;
  std::uint64_t seed = 1;
};

// Draws from the engine directly: the standard's distributions differ between libraries.
class Channel {
 public:
  Channel(const Code& code, const Options& options)
      : code_(code), options_(options), random_(options.seed) {
    if (options.errors > code.sent_length()) {
      throw Error(fmt::format("--errors {} is more than the {} symbols of a word", *options.errors,
                              code.sent_length()));
    }
    if (const std::size_t block = code.block_length(); options.burst > block) {
      throw Error(fmt::format("--burst {} is longer than a block of {}", *options.burst, block));
    }
    if (options.ber && !code.field().is_binary()) {
      throw Error("--ber needs a binary field; in a prime field use --errors or --burst");
    }
    if (!options.errors && !options.ber && !options.burst && code.t() == 0) {
      print_note("this code corrects no errors, so by default none are added; see --errors");
    }
    if (options.ber) good_bits_ = draw_good_bits();
  }

  void damage(Blocks& blocks) {
    if (options_.ber) return flip_bits(blocks);
    for (std::size_t block = 0; block < blocks.count(); ++block) {
      if (options_.burst) {
        add_burst(blocks, block);
      } else {
        add_errors(blocks, block);
      }
    }
  }

  std::uint64_t changed() const { return changed_; }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  void change(Blocks& blocks, std::size_t at) {
    blocks.set(at, code_.field().add(blocks.get(at), 1 + below(code_.field().order())));
    ++changed_;
  }

  void add_errors(Blocks& blocks, std::size_t block) {
    const std::size_t depth = code_.spec().interleave;
    for (std::size_t first = 0; first < std::min(depth, blocks.length(block)); ++first) {
      const std::size_t length = (blocks.length(block) - first + depth - 1) / depth;
      if (positions_.size() != length) {
        positions_.resize(length);
        std::iota(positions_.begin(), positions_.end(), 0);
      }
      for (std::size_t i = 0; i < std::min(options_.errors.value_or(code_.t()), length); ++i) {
        std::swap(positions_[i], positions_[i + below(length - i)]);
        change(blocks, blocks.start(block) + first + positions_[i] * depth);
      }
    }
  }

  void add_burst(Blocks& blocks, std::size_t block) {
    const std::size_t length = std::min(*options_.burst, blocks.length(block));
    const std::size_t first = blocks.start(block) + below(blocks.length(block) - length + 1);
    for (std::size_t i = 0; i < length; ++i) change(blocks, first + i);
  }

  // The gap between two flips is geometric.
  std::uint64_t draw_good_bits() {
    constexpr double kNever = 0x1p62;
    const double uniform = static_cast<double>((random_() >> 11) + 1) * 0x1p-53;
    const double gap = *options_.ber == 0 ? kNever : std::log(uniform) / std::log1p(-*options_.ber);
    return static_cast<std::uint64_t>(std::min(gap, kNever));
  }

  void flip_bits(Blocks& blocks) {
    const unsigned bits = code_.field().bits();
    std::size_t last = blocks.size();
    for (; good_bits_ < blocks.size() * bits; good_bits_ += 1 + draw_good_bits()) {
      const std::size_t at = good_bits_ / bits;
      blocks.set(at, blocks.get(at) ^ 1U << good_bits_ % bits);
      if (std::exchange(last, at) != at) ++changed_;
    }
    good_bits_ -= blocks.size() * bits;
  }

  const Code& code_;
  const Options& options_;
  std::mt19937_64 random_;
  std::vector<std::size_t> positions_;  // A permutation of a word's positions.
  std::uint64_t good_bits_ = 0;         // Before the next flip.
  std::uint64_t changed_ = 0;
};

int corrupt(const Options& options) {
  const Code code(options.code);
  Channel channel(code, options);
  const std::size_t length = code.block_length();
  SymbolStream stream(options.stream, code.field().size(), length, length, true);
  Blocks blocks;
  while (stream.read(blocks)) {
    channel.damage(blocks);
    stream.write(blocks);
  }
  stream.finish();
  if (stream.reader().looks_like_text()) {
    print_note("the input looks like text, but was damaged as binary; see --format");
  }
  if (!options.stream.quiet) {
    fmt::print(stderr, "changed {} of {} (seed {})\n", channel.changed(),
               count_of(blocks.first_symbol, "symbol"), options.seed);
  }
  return kExitOk;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  add_code_option(command, options.code);
  add_stream_options(command, options.stream);
  const Option errors =
      command.option("--errors", options.errors, "Wrong symbols in each word (default: t)")
          .value_name("N");
  const Option ber = command.option("--ber", options.ber, "Flip each bit with this probability")
                         .value_name("P")
                         .range(0, 1)
                         .excludes(errors);
  command.option("--burst", options.burst, "One run of this many wrong symbols in each block")
      .value_name("LEN")
      .excludes(errors)
      .excludes(ber);
  command.option("--seed", options.seed, "The same seed gives the same damage (default: 1)")
      .value_name("S");
  command.example("rsfec corrupt --code dvb --errors 8 encoded.bin -o damaged.bin");
  command.run([&options] { return corrupt(options); });
}

const Registration kCorrupt("corrupt", "Damage encoded data, for tests and demonstrations", define);

}  // namespace
}  // namespace rsfec::cli
