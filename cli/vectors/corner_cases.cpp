#include "vectors/corner_cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

namespace rsfec::cli {
namespace {

using Word = std::vector<Symbol>;
using Positions = std::vector<std::size_t>;

Positions run_of(std::size_t first, std::size_t count) {
  Positions positions(count);
  std::iota(positions.begin(), positions.end(), first);
  return positions;
}

// Each case is described for one word, and applies to every word of an interleaved block.
class CaseBuilder {
 public:
  CaseBuilder(const Code& code, std::uint64_t seed)
      : code_(code), depth_(code.spec().interleave), random_(seed) {}

  std::size_t below(std::size_t bound) { return random_() % bound; }

  Positions anywhere(std::size_t count, std::size_t length) {
    Positions all = run_of(0, length);
    count = std::min(count, length);
    for (std::size_t i = 0; i < count; ++i) std::swap(all[i], all[i + below(length - i)]);
    all.resize(count);
    return all;
  }

  void add_message(const std::string& name, const Word& message) {
    const Word codeword = code_.encode_block(message);
    cases.push_back({name, message, codeword, codeword, {}});
  }

  void add(const std::string& name, const Positions& wrong, const Positions& erased = {},
           std::size_t missing = 0) {
    Word message((code_.k() - missing) * depth_);
    for (Symbol& symbol : message) symbol = below(code_.field().size());
    add_message(name, message);
    for (std::size_t w = 0; w < depth_; ++w) {
      for (const std::size_t i : wrong) add_to(i * depth_ + w, 1 + below(code_.field().order()));
      for (const std::size_t i : erased) cases.back().erasures.push_back(i * depth_ + w);
    }
  }

  void add_mixed(const std::string& name, std::size_t errors, std::size_t erasures) {
    const Positions wrong = anywhere(errors + erasures, code_.sent_length());
    add(name, wrong, {wrong.begin(), wrong.begin() + erasures});
  }

  // The last `kept` terms of a codeword of the least weight, in a plain code the generator, moved
  // `shift` places to the front. All but its first t terms leave the word t from another codeword.
  // With the first pushed out of a shortened word, the locator has a root where there is no symbol.
  void add_near_generator(const std::string& name, std::size_t kept, std::size_t shift) {
    add(name, {});
    Word message(code_.k());
    const Word zero = code_.encode(message);
    message.back() = code_.from_conventional(Word{1})[0];
    const Word least = code_.encode(message);
    for (std::size_t i = least.size() - 1; kept != 0; --i) {
      if (least[i] == zero[i]) continue;
      for (std::size_t w = 0; w < depth_; ++w) {
        add_to((i - shift) * depth_ + w, code_.field().sub(least[i], zero[i]));
      }
      --kept;
    }
  }

  std::vector<TestCase> cases;

 private:
  void add_to(std::size_t offset, Symbol error) {
    Symbol& symbol = cases.back().received[offset];
    symbol = code_.field().add(symbol, error);
  }

  const Code& code_;
  std::size_t depth_;
  std::mt19937_64 random_;
};

void add_error_cases(const Code& code, CaseBuilder& builder) {
  const std::size_t n = code.sent_length();
  const std::size_t t = code.t();
  const bool parity_first = code.message_start() != 0;
  const std::size_t border = parity_first ? code.message_start() : code.k();
  Word message(code.k() * code.spec().interleave);
  builder.add_message("all zeros", message);
  message.back() = 1;
  builder.add_message("a single 1, last in the message", message);
  builder.add_message("the largest symbol throughout", Word(message.size(), code.field().order()));
  builder.add("no errors", {});
  builder.add("an error in the first symbol", {0});
  builder.add("an error in the last symbol", {n - 1});
  builder.add("errors in the first and last symbols", {0, n - 1});
  builder.add("errors on both sides of the message's end", {border - 1, border});
  builder.add("t errors at the start", run_of(0, t));
  builder.add("t errors in the parity alone", run_of(parity_first ? border - t : n - t, t));
  for (std::size_t extra = 0; extra <= 3; ++extra) {
    builder.add_mixed(fmt::format("t + {} errors", extra), t + extra, 0);
  }
  builder.add("every symbol wrong", run_of(0, n));
  builder.add_near_generator("nearer to another codeword", code.sent_parity() + 1 - t, 0);
  if (code.spec().plain() && n < code.field().order()) {
    builder.add_near_generator("a root in the shortened part", code.sent_parity(), code.k());
  }
}

void add_erasure_cases(const Code& code, CaseBuilder& builder) {
  const std::size_t parity = code.sent_parity();
  builder.add("the first symbol erased", {0}, {0});
  builder.add("the last symbol erased", {code.sent_length() - 1}, {code.sent_length() - 1});
  builder.add("an erased symbol that is right", {}, {code.k() - 1});
  builder.add_mixed("n - k erasures", 0, parity);
  builder.add_mixed("n - k + 1 erasures", 0, parity + 1);
  builder.add_mixed("errors and erasures at the bound", parity / 4, parity - 2 * (parity / 4));
  builder.add_mixed("errors and erasures past the bound", 1, parity - 1);
}

std::vector<TestCase> corner_cases(const Code& code, const CaseOptions& options) {
  CaseBuilder builder(code, options.seed);
  if (!options.only_random) add_error_cases(code, builder);
  if (options.erasures && !options.only_random) add_erasure_cases(code, builder);
  if (options.short_words && !options.only_random) {
    for (const std::size_t missing : {std::size_t{1} % code.k(), code.k() / 2, code.k() - 1}) {
      builder.add(fmt::format("short by {}, with t errors", missing),
                  builder.anywhere(code.t(), code.sent_length() - missing), {}, missing);
    }
  }
  for (std::size_t i = 0; i < options.random; ++i) {
    const std::size_t erasures = options.erasures ? builder.below(code.sent_parity() + 1) : 0;
    builder.add_mixed("random", builder.below((code.sent_parity() - erasures) / 2 + 2), erasures);
  }
  return std::move(builder.cases);
}

}  // namespace

void for_each_case(const CodeSpec& spec, const CaseOptions& options,
                   const std::function<void(const Code&, const TestCase&)>& use) {
  if (!options.max_errors) {
    const Code code(spec);
    for (const TestCase& test : corner_cases(code, options)) use(code, test);
    return;
  }
  std::mt19937_64 random(options.seed);
  const auto add = [&](unsigned parity, unsigned punctured, bool corners) {
    CodeSpec own = spec;
    own.n = spec.k + parity;
    own.puncture = options.erasures ? punctured : 0;
    const Code code(own);
    for (TestCase& test : corner_cases(code, {corners ? 0U : 1U, random(), options.erasures,
                                              options.short_words, !corners})) {
      test.name += fmt::format(", with parity {} and {} punctured", parity, own.puncture);
      use(code, test);
    }
  };

  const unsigned most = spec.n - spec.k;
  std::set<std::pair<unsigned, unsigned>> corners{{1, 0}, {(most + 1) / 2, 0}, {most, 0}};
  if (options.erasures) corners.insert({{most, most / 2}, {most, most - 1}});
  if (options.only_random) corners.clear();
  for (const auto& [parity, punctured] : corners) add(parity, punctured, true);
  for (std::size_t i = 0; i < options.random; ++i) {
    const unsigned parity = 1 + random() % most;
    add(parity, random() % parity, false);
  }
}

}  // namespace rsfec::cli
