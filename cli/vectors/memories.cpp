#include "vectors/memories.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "io/symbol_writer.hpp"

namespace rsfec::cli {

Memories::Memories(const CodeSpec& spec, const CaseOptions& options) : code_(spec) {
  for_each_case(spec, options,
                [&](const Code& own, const TestCase& test) { add(own, test, options.max_errors); });
  sizes = fmt::format("{}{}\n", kSizesTitle, to_string(spec));
  for (const auto& [name, memory] : {std::pair{"BLOCKS", "length"},
                                     {"WORDS", "status"},
                                     {"MESSAGE_SYMBOLS", "message"},
                                     {"CODEWORD_SYMBOLS", "codeword"}}) {
    sizes += fmt::format("localparam int VEC_{} = {};\n", name, all.at(memory).words.size());
  }
}

void Memories::add(const Code& own, const TestCase& test, std::optional<unsigned> max_errors) {
  const std::size_t number = all.empty() ? 0 : all.at("length").words.size();
  const auto put = [&](const char* name, const char* contents, std::uint64_t limit,
                       const std::vector<Symbol>& values) {
    const std::string title = fmt::format("// {}, for ", contents);
    Memory& memory =
        all.try_emplace(name, Memory{title, limit, title + to_string(code_.spec()) + "\n"})
            .first->second;
    memory.text += fmt::format("// {}: {}\n{}\n", number, test.name,
                               format_symbols(values, Format::hex, limit));
    memory.words.insert(memory.words.end(), values.begin(), values.end());
  };
  const auto one = [](std::size_t value) { return std::vector<Symbol>(1, value); };

  std::vector<Symbol> block = test.received, flags(block.size()), verdicts;
  for (const std::size_t offset : test.erasures) flags[offset] = 1;
  for (const DecodeResult& result : own.decode_block(block, test.erasures)) {
    verdicts.push_back(result.corrected << 1 | (result.ok() ? 0 : 1));
    const auto is_error = [&](std::size_t at) { return flags[at] == 0; };
    if (max_errors && std::ranges::count_if(result.positions, is_error) > *max_errors) {
      block = test.received;
      verdicts.back() = 1;
    }
  }
  const std::size_t size = code_.field().size(), parity = code_.parity(),
                    depth = code_.spec().interleave;
  const Symbol* message = &block[own.message_start() * depth];
  put("message", "The encoder's input", size, test.message);
  put("codeword", "The encoder's output", size, test.codeword);
  put("received", "The decoder's input", size, test.received);
  put("erased", "1 for each erased symbol of received.hex", 2, flags);
  put("corrected", "The decoder's output, with parity", size, block);
  put("decoded", "The decoder's output, without parity", size,
      {message, message + test.message.size()});
  put("status", "{corrected, fail} for each word", 2 * parity + 2, verdicts);
  put("length", "The symbols in each block of received.hex", code_.sent_length() * depth + 1,
      one(block.size()));
  if (!max_errors) return;

  std::size_t raised = 0, lowered = 0;
  for (std::size_t i = 0; i < block.size(); ++i) {
    raised += std::popcount(block[i] & ~test.received[i]);
    lowered += std::popcount(test.received[i] & ~block[i]);
  }
  put("parity", "s_parity for each word", parity + 1, one(own.parity()));
  put("punctured", "s_punctured for each word", parity + 1, one(own.spec().puncture));
  put("raised", "m_bits_raised for each word", parity * code_.spec().m + 1, one(raised));
  put("lowered", "m_bits_lowered for each word", parity * code_.spec().m + 1, one(lowered));
}

std::string excess_of(const CodeSpec& spec, const CaseOptions& options) {
  constexpr std::size_t kMostSymbols = std::size_t{1} << 22;
  constexpr std::size_t kMostProducts = std::size_t{1} << 30;    // Symbols times parity symbols.
  const std::size_t corners = options.max_errors ? 5 * 32 : 32;  // At most: 32 for each setting.
  const std::size_t parity = spec.n - spec.k, symbols = std::size_t{spec.n} * spec.interleave;
  const bool by_symbols = parity <= kMostProducts / kMostSymbols;
  const std::size_t limit = by_symbols ? kMostSymbols : kMostProducts;
  const std::size_t blocks = limit / (by_symbols ? symbols : symbols * parity);
  if (options.random <= limit && options.random + corners <= blocks) return "";
  return fmt::format("the corner cases and {} random blocks pass the limit of {} {}; {}",
                     options.random, limit, by_symbols ? "symbols" : "for symbols times n - k",
                     blocks < corners
                         ? "use a smaller code, or 'rsfec encode' and 'rsfec corrupt'"
                         : fmt::format("--random {} is the most for this code", blocks - corners));
}

}  // namespace rsfec::cli
