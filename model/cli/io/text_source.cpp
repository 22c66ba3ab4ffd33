#include "io/text_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <chrono>

#include <rsfec/error.hpp>

namespace rsfec::cli {
namespace {

constexpr std::size_t kReadSize = 1 << 14;
constexpr char32_t kInvalid = 0xfffd;

bool is_blank(char32_t code) {
  return code == '\v' || code == '\f' || code == 0xa0 || (code >= 0x2000 && code <= 0x200a) ||
         code == 0x202f || code == 0x205f || code == 0x3000;
}

// Marks that take no room: joiners, direction marks, and a byte-order mark wherever `cat` put it.
bool is_invisible(char32_t code) {
  return (code >= 0x200b && code <= 0x200f) || code == 0x2060 || code == 0xfeff;
}

}  // namespace

void Place::fail(std::string_view message) const {
  throw Error(fmt::format("{}, line {}, column {}: {}", name(), line_, column_, message));
}

void Place::reject(std::string_view text, std::string_view why) const {
  fail(fmt::format("'{}{}' {}", text.substr(0, 24), text.size() > 24 ? "..." : "", why));
}

void TextSource::skip_line() {
  while (peek() != '\n' && peek() != kEnd) skip();
}

std::string_view TextSource::peek_line(std::size_t most) {
  std::size_t length = 0;
  while (length < most && peek(length) != '\n' && peek(length) != kEnd) ++length;
  return std::string_view(text_).substr(next_, length);
}

std::string_view TextSource::gather(std::size_t most) {
  using Clock = std::chrono::steady_clock;
  fill();
  const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds(250);
  while (text_.size() - next_ < most && !exhausted_) {
    if (!input_.would_block()) fill();
    if (!input_.size() && Clock::now() > deadline) break;
  }
  return std::string_view(text_).substr(next_);
}

bool TextSource::fill() {
  text_.erase(0, next_);
  dropped_ += std::exchange(next_, 0);
  const std::size_t held = bytes_.size();
  bytes_.resize(held + kReadSize);
  bytes_.resize(held + input_.read_some(&bytes_[held], kReadSize));
  const bool ended = bytes_.size() == held;
  exhausted_ = ended;
  if (bytes_.empty()) return false;
  if (unit_ == 0) {
    if (bytes_.size() < 4 && !ended) return true;
    detect_encoding();
  }
  std::size_t at = append_ascii(0);
  char32_t code = 0;
  while (const std::size_t length = decode_one(at, ended, code)) {
    append(code);
    at = append_ascii(at + length);
  }
  bytes_.erase(0, at);
  return true;
}

// Text starts with a byte-order mark or an ASCII character, whose zero bytes tell the same.
void TextSource::detect_encoding() {
  const std::string_view start = std::string_view(bytes_).substr(0, 4);
  const auto zero = [&](std::size_t i) { return i < start.size() && start[i] == 0; };
  big_endian_ = zero(0) || start.starts_with("\xfe\xff");
  if (zero(0) && zero(1) && start.size() == 4 && !zero(3)) {
    unit_ = 4;
  } else if (zero(0) != zero(1) || start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) {
    unit_ = zero(2) && zero(3) ? 4 : 2;
  } else {
    unit_ = 1;
  }
}

// Returns the character's length in bytes, or 0 if more bytes are needed.
std::size_t TextSource::decode_one(std::size_t at, bool ended, char32_t& code) const {
  const std::size_t left = bytes_.size() - at;
  if (left == 0) return 0;
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(bytes_[at + i]); };
  if (unit_ > 1) {
    code = kInvalid;
    if (left < unit_) return ended ? left : 0;
    code = 0;
    for (std::size_t i = 0; i < unit_; ++i) {
      code = code << 8 | byte(big_endian_ ? i : unit_ - 1 - i);
    }
    return unit_;
  }
  // A byte that is not UTF-8 stands for itself, as in Latin-1.
  code = byte(0);
  const std::size_t length = std::countl_one(byte(0));
  if (length < 2 || length > 4) return 1;
  char32_t joined = byte(0) & (0x7f >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (i == left) return ended ? 1 : 0;
    if (byte(i) >> 6 != 2) return 1;
    joined = joined << 6 | (byte(i) & 0x3f);
  }
  code = joined < 0x80 ? kInvalid : joined;
  return length;
}

// The usual case, for speed: bytes that append() would leave as they are. Returns where they end.
std::size_t TextSource::append_ascii(std::size_t at) {
  if (unit_ != 1 || after_return_) return at;
  const std::string_view rest = std::string_view(bytes_).substr(at);
  const auto plain = [](char c) { return (c >= ' ' && c < kForeign) || c == '\n'; };
  const std::size_t length = std::ranges::find_if_not(rest, plain) - rest.begin();
  text_ += rest.substr(0, length);
  return at + length;
}

void TextSource::append(char32_t code) {
  constexpr char32_t kDosEndOfFile = 0x1a;
  const bool second_of_pair = std::exchange(after_return_, code == '\r') && code == '\n';
  if ((code >= ' ' && code < kForeign) || code == '\t') {
    text_ += static_cast<char>(code);
  } else if (code == '\n' || code == '\r' || code == 0x2028 || code == 0x2029) {
    if (!second_of_pair) text_ += '\n';
  } else if (is_blank(code) || code == kDosEndOfFile) {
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
