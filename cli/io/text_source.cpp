#include "io/text_source.hpp"

#include <fmt/core.h>
#include <rapidjson/encodedstream.h>

#include <array>
#include <optional>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

// An InputFile as a stream of bytes for RapidJSON, which names the members.
struct Bytes {
  using Ch = std::uint8_t;

  const Ch* Peek4() {
    size = input.read(buffer.data(), 4);
    return buffer.data();  // Zeros follow a shorter file.
  }
  Ch Take() {
    if (at == size) {
      size = input.read_some(buffer.data(), buffer.size());
      at = 0;
      ended = size == 0;
    }
    return ended ? 0 : buffer[at++];
  }

  InputFile& input;
  std::array<Ch, 1 << 14> buffer{};
  std::size_t at = 0;
  std::size_t size = 0;
  bool ended = false;
};

bool is_blank(char32_t code) {
  constexpr char32_t kDosEndOfFile = 0x1a;
  return code == '\v' || code == '\f' || code == kDosEndOfFile || code == 0xa0 ||
         (code >= 0x2000 && code <= 0x200a) || code == 0x202f || code == 0x205f || code == 0x3000;
}

// Marks that take no room: joiners, direction marks, and a byte-order mark wherever `cat` put it.
bool is_invisible(char32_t code) {
  return (code >= 0x200b && code <= 0x200f) || code == 0x2060 || code == 0xfeff;
}

}  // namespace

// RapidJSON's stream recognises and decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order
// mark, from the first four bytes.
class TextSource::Decoder {
 public:
  using Ch = char32_t;

  explicit Decoder(InputFile& input) : bytes_{input}, units_(bytes_) {}

  std::optional<char32_t> next() {
    // The stream reads one unit ahead, so it stays on a line's end until the next line is wanted.
    if (std::exchange(seen_, false)) units_.Take();
    unsigned code = units_.Peek();
    if (bytes_.ended && code == 0) return std::nullopt;
    seen_ = code < 0x80;
    return seen_ || rapidjson::AutoUTF<Ch>::Decode(*this, &code) ? code : kForeign;
  }
  bool has_more_at_hand() const { return bytes_.at != bytes_.size || !seen_; }

  // For Decode(). A damaged character must not take with it the line end or digit that follows.
  rapidjson::UTFType GetType() const { return units_.GetType(); }
  Ch Take() { return units_.Peek() < 0x80 ? 0 : units_.Take(); }

 private:
  Bytes bytes_;
  rapidjson::AutoUTFInputStream<Ch, Bytes> units_;
  bool seen_ = false;
};

void Place::fail(std::string_view message) const {
  throw Error(fmt::format("{}, line {}, column {}: {}", name(), line_, column_, message));
}

void Place::reject(std::string_view text, std::string_view why) const {
  fail(fmt::format("'{}{}' {}", text.substr(0, 24), text.size() > 24 ? "..." : "", why));
}

TextSource::TextSource(InputFile& input) : input_(input) {}
TextSource::~TextSource() = default;

std::string_view TextSource::peek_line(std::size_t most, std::size_t ahead) {
  for (std::size_t length = 0; true;) {
    const std::string_view held = std::string_view(text_).substr(next_ + ahead, most);
    length = std::min(held.find('\n', length), held.size());
    if (length < held.size() || length == most || peek(ahead + length) == kEnd) {
      return std::string_view(text_).substr(next_ + ahead, length);
    }
  }
}

void TextSource::skip_line() {
  while (peek() != '\n' && peek() != kEnd) skip();
}

void TextSource::skip_comment(std::string_view closing) {
  const Place start = place();
  for (skip(closing.size()); peek_line(closing.size()) != closing; skip()) {
    if (peek() == kEnd) start.fail("this comment never ends");
  }
  skip(closing.size());
}

bool TextSource::fill() {
  constexpr std::size_t kMostAtOnce = 1 << 16;
  if (!decoder_) decoder_ = std::make_unique<Decoder>(input_);
  text_.erase(0, std::exchange(next_, 0));
  const std::size_t held = text_.size();
  std::optional<char32_t> code;
  while ((code = decoder_->next())) {
    append(*code);
    if (!decoder_->has_more_at_hand() || text_.size() > held + kMostAtOnce) break;
  }
  blank_ = blank_ && text_.find_first_not_of(" \t\n", held) == std::string::npos;
  return code || text_.size() != held;
}

void TextSource::append(char32_t code) {
  const bool second_of_pair = std::exchange(after_return_, code == '\r') && code == '\n';
  if ((code >= ' ' && code < kForeign) || code == '\t') {
    text_ += static_cast<char>(code);
  } else if (code == '\n' || code == '\r' || code == 0x2028 || code == 0x2029) {
    if (!second_of_pair) text_ += '\n';
  } else if (is_blank(code)) {
    text_ += ' ';
  } else if (code >= 0x2018 && code <= 0x201e) {
    text_ += code < 0x201c ? '\'' : '"';
  } else if ((code >= 0x2010 && code <= 0x2013) || code == 0x2212) {
    text_ += '-';
  } else if (code >= 0xff01 && code <= 0xff5e) {
    text_ += static_cast<char>(code - 0xff01 + '!');
  } else if (!is_invisible(code)) {
    text_ += static_cast<char>(kForeign);
  }
}

}  // namespace rsfec::cli
