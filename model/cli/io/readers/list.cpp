// Numbers with any separators, as people paste them and programs print them. Comments, brackets and
// the code around an array are dropped, and an index before a number is checked and dropped.
#include <fmt/core.h>

#include <algorithm>

#include "io/numeral.hpp"
#include "io/readers/list_checks.hpp"
#include "io/readers/source_code.hpp"
#include "io/scan.hpp"

namespace rsfec::cli {
namespace {

constexpr std::size_t kLookAhead = 256;
constexpr std::string_view kListSeparators = " \t,;:|\"'[](){}";

class ListReader : public FormatReader {
 public:
  ListReader(const Head& head, Scan& scan)
      : FormatReader(scan),
        ranges_(scan.style.meaning == NumberStyle::Meaning::offsets),
        vhdl_(head.has_row(":=", ".*:=") || head.has_row("x\"", "(.*[^a-z])?x\"")),
        escapes_(head.has_row("\\x", ".")),
        quoted_pairs_(head.has_row("\"", "(.*[^0-9])?\"[0-9]+,0*[1-9]")),
        addresses_(has_addresses(head, scan.style)),
        decimal_commas_(has_decimal_commas(head, scan.style)),
        gaps_(scan.style) {
    scan.skip_to(head, head.heading);
    if (decimal_commas_) scan.note("took the commas for decimal commas");
  }

  bool read_some() override {
    const int c = source_.peek();
    if (in_bytes_) {
      read_bytes();
    } else if (c == '\n' || c == TextSource::kEnd) {
      end_line();
      return c == '\n';
    } else if (c == ' ' || c == '\t') {
      pass_separator(c);
    } else if (!read_bare_number() && !skip_comment() && !skip_index() && !read_literal() &&
               !skip_code()) {
      if (is_one_of(c, kListSeparators) && !at_unsized_number()) {
        pass_separator(c);
      } else {
        read_token();
      }
    }
    return true;
  }

 private:
  std::string ahead() { return lowered(source_.peek_line(kLookAhead)); }

  // The usual case, for speed: a few digits that end a line, or in it before a blank or a comma.
  bool read_bare_number() {
    std::size_t length = 0;
    int c = 0;
    while (length < 8 && (is_digit(c = source_.peek(length)) || (c >= 'a' && c <= 'f'))) ++length;
    const bool inside = in_line_ && !statement_ && !ranges_ && !decimal_commas_ && !quoted_;
    const bool ends = c == '\n' || (inside && (c == ',' || (c == ' ' && depth_ == 0)));
    if (length == 0 || !ends) return false;
    const Place place = source_.place();
    std::string token(source_.peek_line(length));
    source_.skip(length);
    if (count(place, token)) scan_.add_text(std::move(token), place);
    if (c == ' ') pass_separator(c);
    return true;
  }

  // A line that ends inside the brackets around its numbers is only wrapped.
  void end_line() {
    const bool wrapped = depth_ != 0 && number_depth_ != 0;
    if (!wrapped && !continues_ && !addresses_) scan_.end_line();
    if ((wrapped && square_depth_ < 2) || (addresses_ && !numbered_)) scan_.wrap_line();
    if (source_.peek() == '\n') source_.skip();
    gaps_.start_line();
    in_line_ = quoted_ = false;
    statement_ = true;
  }

  void pass_separator(int c) {
    if (c == '"' && statement_ && depth_ == 0 && source_.peek(1) == '"' &&
        source_.peek(2) == '\n') {
      source_.place().fail("this cell is empty; fill it, or write ? for an erased symbol");
    }
    gaps_.add(c);
    source_.skip();
    if (is_one_of(c, "'\"") && source_.peek() != '{') quoted_ = !quoted_;
    if (c == ';' && depth_ == 0 && declared_) statement_ = true;
    if (is_one_of(c, "[({")) {
      ++depth_;
      square_depth_ += c == '(' ? 0 : 1;
      braces_ = c == '{';
    } else if (is_one_of(c, "])}") && depth_ != 0) {
      if (depth_-- <= number_depth_) number_depth_ = 0;
      square_depth_ -= c == ')' || square_depth_ == 0 ? 0 : 1;
      if (depth_ < call_depth_) call_depth_ = 0;
      in_arguments_ = call_depth_ != 0 && (in_arguments_ || depth_ == call_depth_);
    }
  }

  // "--" could also stand for a missing byte, so it is a comment only in VHDL or before words.
  bool skip_comment() {
    const int c = source_.peek();
    if (!is_one_of(c, "#%/`-.")) return false;
    static const Pattern comment(R"(#|%|//|```|--.*[g-wyz]|---+ *$)");
    const std::string text = c == '-' && source_.peek(1) != '-' ? "" : ahead();
    if (c == '#' && starts_with_spreadsheet_error(text)) {
      source_.place().reject(split(text, " \t,;")[0], "is a spreadsheet error, not a number");
    }
    if (comment.matches(text) || (vhdl_ && text.starts_with("--")) ||
        (trimmed(text) == "..." && square_depth_ != 0 && continued())) {
      source_.skip_line();
      return true;
    }
    if (!text.starts_with("/*")) return false;
    const Place start = source_.place();
    for (source_.skip(2); source_.peek() != '*' || source_.peek(1) != '/'; source_.skip()) {
      if (source_.peek() == TextSource::kEnd) start.fail("this comment never ends");
    }
    source_.skip(2);
    return true;
  }

  // MATLAB's "..." at a line's end is followed by more numbers, and is in an assignment.
  bool continued() {
    std::size_t at = source_.peek_line(kLookAhead).size();
    while (at < 2 * kLookAhead && is_one_of(source_.peek(at), " \t\n")) ++at;
    return declared_ && source_.peek(at) != ']';
  }

  // "10:" or R's "[11]" at the start of a line; "3 =>", "[3] =" and {3: ...} in source code.
  bool skip_index() {
    static const Pattern address(R"((0x)?[0-9a-f]+ *(<[^>]*>)?:|\[ *[0-9]+\]( *[:=])?)");
    static const Pattern key(R"([0-9]+ *=>|\[ *[0-9]+ *\] *=|"?[0-9]+"? *: *[^ :,}]+ *([,}]|$))");
    const bool starts_line = addresses_ && !in_line_;
    if (!starts_line && (depth_ == 0 || ranges_ || gaps_.last() == ':' ||
                         (any_number_ && !indexes_.begun()) || !at_key()))
      return false;
    const std::string text = ahead();
    std::size_t length = (starts_line ? address : key).length(text);
    if (length == 0) return false;
    if (!starts_line && !is_one_of(text[length - 1], ">=")) length = text.find(':') + 1;
    const std::string_view number = split(text, " \t[]\":=<")[0];
    // Each vector that R prints starts at [1] and is a line of its own.
    const bool bracketed = starts_line && text[0] == '[';
    if (bracketed && number == "1" && !counts_from_zero_ && indexes_.restart()) scan_.end_line();
    counts_from_zero_ = counts_from_zero_ || number == "0";
    numbered_ = bracketed && !counts_from_zero_;
    take_index(number, length, starts_line && !bracketed);
    return true;
  }

  bool at_key() {
    std::size_t at = 0;
    while (at < kLookAhead && (is_digit(source_.peek(at)) || is_one_of(source_.peek(at), "[]\" ")))
      ++at;
    return at != 0 && (source_.peek(at) == '=' || (source_.peek(at) == ':' && braces_));
  }

  void take_index(std::string_view number, std::size_t length, bool address) {
    if (!indexes_.accept(number, address)) {
      source_.place().reject(number,
                             "is not the next address: a number is missing or out of place");
    }
    scan_.note(address ? "skipped the addresses" : "skipped the indexes");
    source_.skip(length);
    in_line_ = true;
    statement_ = false;
  }

  // Python's b'..', C's "\x..", and VHDL's x"47", 8x"47" and 16#47#.
  bool read_literal() {
    std::size_t at = 0;
    while (at < 3 && is_digit(source_.peek(at))) ++at;
    const char letter = to_lower(source_.peek(at));
    if (quoted_ || !is_one_of(letter, "bxod#'\"\\")) return false;
    const int quote = is_letter(letter) ? source_.peek(at + 1) : letter;
    if (letter == '#' || (quote == '"' && is_letter(letter) && (vhdl_ || letter == 'x'))) {
      static const Pattern digits(R"([0-9]*[bxod]"[0-9a-z_]*"|(2|8|10|16)#[0-9a-f_]+#)");
      const std::string text = lowered(source_.peek_line(letter == '#' ? kLookAhead : at + 2));
      if (letter == '#' && !digits.matches(text)) return false;
      read_digits(at + (letter == '#' ? 1 : 2), quote,
                  letter == '#'   ? *value_of(text.substr(0, at), 10)
                  : letter == 'x' ? 16
                  : letter == 'b' ? 2
                  : letter == 'o' ? 8
                                  : 10);
      return true;
    }
    if (at != 0 || !is_one_of(quote, "'\"\\") ||
        (letter != 'b' && (is_letter(letter) || !escapes_)))
      return false;
    if (letter == 'b' && quote == '\\') return false;
    if (letter == 'b' && scan_.style.hex) {
      static const Pattern hexlified(R"(b['"]([0-9a-f]{2})+(['"]|[0-9a-f]?$))");
      if (hexlified.matches(ahead())) {
        source_.place().fail(
            "this could be hex digits or their ASCII codes; remove the b, or for "
            "the codes use --format dec");
      }
    }
    quote_ = quote == '\\' ? '\0' : static_cast<char>(quote);
    source_.skip(quote == '\\' ? 0 : letter == 'b' ? 2 : 1);
    in_bytes_ = true;
    return true;
  }

  void read_digits(std::size_t opening, int closing, unsigned radix) {
    const Place place = source_.place();
    std::string digits;
    for (source_.skip(opening); source_.peek() != closing; source_.skip()) {
      const int c = source_.peek();
      if (c == '\n' || c == TextSource::kEnd || digits.size() == kMaxTokenLength) {
        place.fail("this literal does not end");
      }
      if (c != '_') digits += to_lower(c);
    }
    source_.skip();
    if (!count(place, digits)) return;
    if (radix == 16) return scan_.add_text(std::move(digits), place, true);
    scan_.add(scan_.word(digits, radix, 0, place), place);
  }

  // One byte. Escapes outside quotes end with the first character that is none.
  void read_bytes() {
    const Place place = source_.place();
    int c = source_.peek();
    if (quote_ == '\0' ? c != '\\' : c == quote_) {
      source_.skip(quote_ == '\0' ? 0 : 1);
      in_bytes_ = false;
      continues_ = !scan_.style.per_line;
      return;
    }
    if (c == '\n' || c == TextSource::kEnd) place.fail("the string does not end");
    if (c == TextSource::kForeign) place.fail("a string of bytes must be ASCII and escapes");
    source_.skip();
    if (c == '\\') {
      constexpr std::string_view kNamed = "n\nr\rt\ta\ab\bf\fv\v\\\\''\"\"";
      const std::string text(source_.peek_line(3));
      const std::size_t octal = std::min(text.find_first_not_of("01234567"), text.size());
      const std::size_t named = text.empty() ? kNowhere : kNamed.find(text[0]);
      const auto value = text.starts_with('x') && text.size() == 3
                             ? value_of(lowered(text.substr(1)), 16)
                             : value_of(text.substr(0, octal), 8);
      if (value > 0xffU || (!value && named == kNowhere))
        place.reject("\\" + text, "is no escape of a byte");
      c = value ? static_cast<int>(*value) : kNamed[named | 1];
      source_.skip(!value ? 1 : text[0] == 'x' ? 3 : octal);
    }
    if (count(place, "")) scan_.add_byte(c, place);
  }

  bool skip_code() {
    const int c = source_.peek();
    const bool statement = statement_ && depth_ == 0;
    if (is_one_of(c, ",;:|'])}-?") || (is_digit(c) && !statement)) return false;
    // Most tokens are plainly numbers, and the patterns are slow.
    std::size_t at = 0;
    while (at < kLookAhead && (is_one_of(to_lower(source_.peek(at)), kHexDigits) ||
                               (at == 1 && source_.peek(at) == 'x')))
      ++at;
    const int after = source_.peek(at);
    if (is_digit(c) && after != TextSource::kForeign &&
        (c == '0' || at < 3 || source_.peek(1) != 'x') && after != 'x')
      return false;
    if (is_letter(c) && at != 0 &&
        (after == TextSource::kEnd || is_one_of(after, " \t\n,;'\")]}")) &&
        !(statement && source_.peek_line(kLookAhead).find_first_of("=<:") != kNowhere)) {
      return false;
    }
    const std::string text = ahead();
    const CodeSpan code = find_code(text, statement);
    const std::string_view words = std::string_view(text).substr(0, code.length);
    switch (code.kind) {
      case CodeSpan::Kind::none:
        return false;
      case CodeSpan::Kind::computed:
        source_.place().reject(words, "computes its numbers; print them, and paste those");
      case CodeSpan::Kind::index:
        declared_ = true;
        take_index(split(words.substr(words.find_first_of("[(")), " \t[]()")[0], code.length,
                   false);
        return true;
      case CodeSpan::Kind::label:
        // Two labels mean two things, which joined would be neither.
        if (any_number_ && label_ != words)
          source_.place().reject(trimmed(words), "labels other data; keep one part");
        label_ = words;
        [[fallthrough]];
      case CodeSpan::Kind::size:
        if (scan_.notes.size() < 4) scan_.note(fmt::format("skipped '{}'", trimmed(words)));
        break;
      case CodeSpan::Kind::sized:
        call_depth_ = depth_ + 1;
        one_argument_ = true;
        break;
      case CodeSpan::Kind::syntax:
        if (words == "gf") call_depth_ = depth_ + 1;  // MATLAB's gf([...], m).
        if (words.ends_with("',")) ++depth_;          // Python's array('B', [...]).
        declared_ = declared_ || statement;
    }
    source_.skip(code.length);
    statement_ = statement_ && code.kind != CodeSpan::Kind::label && !has(words, "<-");
    return true;
  }

  // 'd8 is a Verilog number, but 'd8' and 'd8 ff' are quoted hex: their next quote closes.
  bool at_unsized_number() {
    if (source_.peek() != '\'' || !is_one_of(source_.peek(1), "hHdDbB")) return false;
    const std::string_view line = source_.peek_line(kLookAhead);
    const std::size_t next = line.find('\'', 2);
    if (next != kNowhere) return is_letter(source_.peek(next + 1));
    return line.size() < kLookAhead || is_one_of(line[1], "hH");
  }

  // Whether the character ahead belongs to the token, which it otherwise ends.
  bool joins(int c, const std::string& token) {
    if (c == TextSource::kForeign) {
      source_.place().fail(
          std::string("this is not a character of a number") +
          (scan_.style.field_size > 2 ? "; if the input is binary, use --format bin" : ""));
    }
    // A quote is part of a Verilog number, 8'h1f, and otherwise surrounds the token.
    if (c == '\'') {
      return is_one_of(source_.peek(1), "hHdDbBoOsS") && (token.empty() || made_of(token, kDigits));
    }
    if (c == ',' && is_digit(source_.peek(1)) && !scan_.style.hex) {
      return decimal_commas_ ||
             (quoted_ && !quoted_pairs_ && source_.peek(1) == '0' && made_of(token, kDigits) &&
              (source_.peek(2) == '"' || (source_.peek(2) == '0' && source_.peek(3) == '"')) &&
              gaps_.last() == '"');
    }
    if (c == ':') {  // MATLAB's and R's 1:5 is joined to be refused, but a longer chain is a list.
      static const Pattern range("(:[0-9]+){1,2}([^:0-9.x]|$)");
      return ranges_ || (depth_ != 0 && !scan_.style.hex && gaps_.last() != ':' &&
                         made_of(token, "0123456789:") && range.matches(ahead()));
    }
    if (c == '{') return made_of(token, kDigits);  // Verilog's replication, to be refused.
    if (c == '-') return !scan_.style.hex || token.empty();
    if (c == '/') return !is_one_of(source_.peek(1), "/*");
    return c != TextSource::kEnd && !is_one_of(c, "\n#%") && !is_one_of(c, kListSeparators);
  }

  void read_token() {
    const Place place = source_.place();
    std::string token;
    for (int c = source_.peek();
         is_digit(c) || is_letter(c) || joins(c, token) || skip_to_range(token);
         c = source_.peek()) {
      if (token.size() == kMaxTokenLength) {
        place.fail(
            fmt::format("a token is longer than the limit of {} characters", kMaxTokenLength));
      }
      token += source_.peek() == ',' ? '.' : to_lower(source_.peek());
      source_.skip();
    }
    if (source_.peek() == '-') source_.skip();
    if (count(place, token)) scan_.add_text(std::move(token), place);
  }

  // Passes the blanks in "3 - 6" and "3 to 6".
  bool skip_to_range(const std::string& token) {
    static const Pattern range(R"( +(:|-|\.\.|to) +[0-9])");
    if (!ranges_ || source_.peek() != ' ' || !is_one_of(source_.peek(1), ":-.t0123456789"))
      return false;
    const bool inside = std::exchange(in_range_, false) && !token.empty();
    in_range_ = !inside && !is_digit(source_.peek(1)) && range.matches(ahead());
    if (inside || in_range_) source_.skip();
    return inside || in_range_;
  }

  // False for an argument that is not data.
  bool count(const Place& place, std::string_view token) {
    if (in_arguments_) return false;
    in_arguments_ = std::exchange(one_argument_, false);
    if (!in_bytes_) gaps_.check(place, depth_ != 0);
    indexes_.add(token);
    number_depth_ = depth_;
    in_line_ = any_number_ = true;
    statement_ = false;
    return true;
  }

  const bool ranges_;
  const bool vhdl_;
  const bool escapes_;       // Every quoted string is one of bytes.
  const bool quoted_pairs_;  // So "1,0" in quotes is no decimal comma.
  const bool addresses_;
  const bool decimal_commas_;
  GapCheck gaps_;
  IndexCheck indexes_;
  std::string label_;
  std::size_t depth_ = 0;         // Of brackets,
  std::size_t square_depth_ = 0;  // those that are not round,
  std::size_t number_depth_ = 0;  // those around the last number, until one closes,
  std::size_t call_depth_ = 0;    // and those of a call whose first argument alone is data.
  bool braces_ = false;
  bool one_argument_ = false;
  bool in_arguments_ = false;
  bool statement_ = true;  // One may start here.
  bool declared_ = false;
  bool in_line_ = false;
  bool any_number_ = false;
  bool quoted_ = false;
  bool continues_ = false;  // The next line goes on with this one's numbers.
  bool counts_from_zero_ = false;
  bool numbered_ = false;  // As by R, which wraps its lines.
  bool in_range_ = false;
  bool in_bytes_ = false;
  char quote_ = '\0';
};

}  // namespace

std::unique_ptr<FormatReader> list_reader(const Head& head, Scan& scan) {
  return std::make_unique<ListReader>(head, scan);
}

}  // namespace rsfec::cli
