#include "variant_coder.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace rsfec::batch {
namespace {

using Bytes = std::vector<std::uint8_t>;

// Calls visit(words) for groups of equally long words, whose rows fill the lanes and fit the cache.
template <class Visit>
void for_each_group(const Blocks& blocks, std::size_t count, Visit visit) {
  const std::size_t most = std::max(kMaxLanes, std::bit_floor((1U << 15) / blocks.code.n()));
  std::vector<Word> words;
  for (std::size_t block = 0; block < count; ++block) {
    for (std::size_t w = 0; w < blocks.depth; ++w) {
      const Word word = blocks.word(block, w);
      if (words.size() == most || (!words.empty() && words[0].length != word.length)) {
        visit(words);
        words.clear();
      }
      words.push_back(word);
    }
  }
  if (!words.empty()) visit(words);
}

// Where two buffers of rows differ, in the form that the batch codec reports it.
BatchResult differences(const Bytes& a, const Bytes& b, std::size_t length, std::size_t width) {
  BatchResult result;
  for (std::size_t row = 0; row < a.size(); row += length * width) {
    WordResult& word = result.words.emplace_back();
    if (std::memcmp(&a[row], &b[row], length * width) == 0) continue;
    for (std::size_t j = 0, at = row; j < length; ++j, at += width) {
      if (a[at] == b[at] && a[at + width - 1] == b[at + width - 1]) continue;
      result.positions.push_back(j);
      ++word.corrected;
    }
  }
  return result;
}

}  // namespace

// Where each symbol of a word of one length stands in its row.
class VariantCoder::Rows {
 public:
  static constexpr std::uint32_t kNotSent = ~0U;

  Rows(const Blocks& blocks, std::size_t length)
      : code(blocks.code), width(blocks.symbol_bytes), to_row(length), to_word(code.n(), kNotSent) {
    const CodeSpec& spec = code.spec();
    const auto message = static_cast<std::ptrdiff_t>(length - code.sent_parity());
    std::vector<std::uint32_t> order(message + code.parity());
    std::iota(order.begin(), order.end(), spec.k - message);
    if (spec.trailing_fill) {
      std::reverse(order.begin(), order.begin() + message);
      std::reverse(order.begin() + message, order.end() - (spec.extended ? 1 : 0));
    }
    std::ranges::copy(std::span(order).first(length), to_row.begin());
    punctured.assign(order.end() - spec.puncture, order.end());
    if (spec.order == WordOrder::parity_first)
      std::ranges::rotate(to_row, to_row.begin() + message);
    if (spec.order == WordOrder::reversed) std::ranges::reverse(to_row);
    for (std::size_t j = 0; j < length; ++j) to_word[to_row[j]] = j;
  }

  Strided row(Bytes& rows, std::size_t index) const {
    return {&rows[index * code.n() * width], width, width - 1};
  }

  // The positions of a word's parity.
  std::size_t parity_start() const { return code.message_start() == 0 ? message_length() : 0; }
  std::size_t parity_end() const { return parity_start() + code.sent_parity(); }

  // The first `columns` symbols of each word's row: k for its message, or n for all.
  Bytes gather(std::span<const Word> words, std::size_t columns) const {
    Bytes rows(words.size() * columns * width);
    for (std::size_t i = 0; i < words.size(); ++i) {
      const Strided from = words[i].symbols;
      const Strided to{&rows[i * columns * width], width, width - 1};
      copy_message(from, to);
      for (std::size_t j = parity_start(); columns > code.k() && j < parity_end(); ++j) {
        to.set(to_row[j], from.get(j) ^ code.spec().mask);
      }
    }
    return rows;
  }

  // A row's symbol as it is sent.
  unsigned sent(Strided row, std::size_t column) const {
    return row.get(column) ^ (column < code.k() ? 0 : code.spec().mask);
  }

  const Code& code;
  std::size_t width;
  std::vector<std::uint32_t> to_row;
  std::vector<std::uint32_t> to_word;
  std::vector<std::uint32_t> punctured;

 private:
  std::size_t message_length() const { return to_row.size() - code.sent_parity(); }

  void copy_message(const Strided from, const Strided to) const {
    const std::size_t start = code.message_start();
    const std::size_t length = message_length();
    const std::uint32_t* const column = to_row.data() + start;
    if (length == 0) return;
    if (from.pitch == width && column[0] < column[length - 1]) {
      std::memcpy(to.first + column[0] * width, from.first + start * width, length * width);
      return;
    }
    for (std::size_t byte = 0; byte < width; ++byte) {
      const std::uint8_t* const source = from.first + start * from.pitch + byte;
      for (std::size_t j = 0; j < length; ++j) {
        to.first[column[j] * to.pitch + byte] = source[j * from.pitch];
      }
    }
  }
};

VariantCoder::VariantCoder(const Code& code, std::string_view kernel) {
  const CodeSpec& sent = code.spec();
  CodeSpec spec = sent;
  spec.interleave = 1;
  spec.puncture = spec.mask = 0;
  spec.trailing_fill = false;
  spec.order = WordOrder::message_first;
  if (sent.trailing_fill) spec.prim = code.field().order() - sent.prim;
  if (!sent.extended) {
    plain_.emplace(Code(spec), kernel);
    return;
  }
  // With trailing fill, the word is x^(n-k-2) times its row at 1/x, and so is its value.
  const auto shift = static_cast<std::int64_t>(code.parity()) - 2;
  const Symbol scale =
      code.field().pow(code.root(code.parity() - 1), sent.trailing_fill ? shift : 0);
  extended_.emplace(spec, code.field(), scale, kernel);
}

void VariantCoder::encode(const Blocks& blocks) const {
  for_each_group(blocks, blocks.count(), [&](std::span<const Word> words) {
    const Rows layout(blocks, words[0].length);
    const Bytes messages = layout.gather(words, blocks.code.k());
    Bytes rows =
        plain_ ? Bytes(plain_->encoded_size(messages.size())) : extended_->encode(messages);
    if (plain_) plain_->encode(messages, rows);
    for (std::size_t i = 0; i < words.size(); ++i) {
      const Strided row = layout.row(rows, i);
      for (std::size_t j = layout.parity_start(); j < layout.parity_end(); ++j) {
        words[i].symbols.set(j, layout.sent(row, layout.to_row[j]));
      }
    }
  });
}

void VariantCoder::decode(const Blocks& blocks, std::size_t count, Ledger& ledger) const {
  for_each_group(blocks, count, [&](std::span<const Word> words) {
    const Rows layout(blocks, words[0].length);
    std::vector<Word> failed = attempt(layout, words, true, ledger);
    if (extended_ && !failed.empty()) failed = attempt(layout, failed, false, ledger);
    for (const Word& word : failed) ledger.fail(word.index);
  });
}

// The codec only proposes codewords. The ledger applies the decoding rule to the word as sent.
std::vector<Word> VariantCoder::attempt(const Rows& layout, std::span<const Word> words,
                                        bool trust_last, Ledger& ledger) const {
  const std::size_t n = layout.code.n();
  std::vector<std::size_t> erasures;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const auto first = static_cast<std::ptrdiff_t>(erasures.size());
    for (const std::size_t j : ledger.erasures(words[i]))
      erasures.push_back(i * n + layout.to_row[j]);
    for (const std::size_t column : layout.punctured) erasures.push_back(i * n + column);
    std::sort(erasures.begin() + first, erasures.end());
  }
  Bytes rows = layout.gather(words, n);
  BatchResult result;
  if (plain_) {
    result = plain_->decode(rows, {.erasures = erasures, .positions = true});
  } else {
    Bytes guess = extended_->guess(rows, erasures, trust_last);
    result = differences(rows, guess, n, layout.width);
    rows = std::move(guess);
  }

  std::vector<Word> failed;
  std::vector<Change> changes;
  std::span<const std::uint32_t> columns = result.positions;
  for (std::size_t i = 0; i < words.size(); ++i) {
    bool possible = result.words[i].status != Status::uncorrectable;
    changes.clear();
    for (const std::size_t column : columns.first(result.words[i].corrected)) {
      if (const std::uint32_t j = layout.to_word[column]; j != Rows::kNotSent) {
        changes.push_back({static_cast<std::uint16_t>(j),
                           static_cast<std::uint16_t>(layout.sent(layout.row(rows, i), column))});
      } else if (column < layout.code.k()) {
        possible = false;  // It is one of a short word's zeros.
      }
    }
    columns = columns.subspan(result.words[i].corrected);
    std::ranges::sort(changes, {}, &Change::position);
    if (!possible || !ledger.accept(words[i], changes)) failed.push_back(words[i]);
  }
  return failed;
}

}  // namespace rsfec::batch
