// Numbers with any separators, as people paste them and programs print them. Beside numbers it has
// comments, brackets, indexes, strings of bytes and the code in source_code.cpp, and nothing else.
#include <fmt/core.h>

#include <algorithm>

#include "io/readers/list_checks.hpp"
#include "io/readers/source_code.hpp"

namespace rsfec::cli {
namespace {

constexpr std::size_t kLookAhead = 256;
constexpr std::string_view kSeparators = " \t,;|\"'[](){}";
constexpr char kCall = 'f';  // The bracket of a call whose first argument alone is data.

class ListReader {
 public:
  ListReader(Head& head, Scan& scan)
      : scan_(scan),
        addresses_(has_addresses(head, style_)),
        decimal_commas_(has_decimal_commas(head, style_)) {
    vhdl_ = head.announces(".*:=");
    if (head[0] != nullptr) quoted_cells_ = delimiter_of(head[head.heading]->text) == ',';
    scan.skip_to(head, head.heading);
  }

  // False at the end.
  bool read_some() {
    const int c = source_.peek();
    if (quote_) {
      read_byte();
    } else if (c == '\n' || c == TextSource::kEnd) {
      end_line();
      if (c != '\n') finish();
      return c == '\n';
    } else if (is_one_of(c, " \t;])}") || (c == ',' && !in(kCall))) {
      pass_separator(c);
    } else if (!read_plain_number()) {
      const std::string text = lowered(source_.peek_line(kLookAhead));
      if (skip_comment(text) || skip_index(text) || read_literal(text) || skip_code(text))
        return true;
      is_one_of(c, kSeparators) && !is_unsized_number(text) ? pass_separator(c) : read_token(text);
    }
    return true;
  }

 private:
  bool in(char bracket) const { return brackets_.ends_with(bracket); }
  [[noreturn]] void reject(std::string_view text, std::string_view why) const {
    source_.place().reject(text, why);
  }

  // The usual case, for speed: a number, and then nothing that could make it something else.
  bool read_plain_number() {
    std::size_t length = source_.peek() == '-' && !style_.hex ? 1 : 0;
    while (length < kLookAhead &&
           (is_hex(source_.peek(length)) || (length == 1 && source_.peek(1) == 'x')))
      ++length;
    std::size_t next = length;
    while (next < kLookAhead && is_one_of(source_.peek(next), " \t")) ++next;
    const int c = source_.peek(next);
    const bool may_be_word = !in_line_ && is_letter(source_.peek());
    if (length == 0 ||
        !(c == '\n' || (is_one_of(c, ",;") && !decimal_commas_) ||
          (next > length && !may_be_word && (is_hex(c) || (c == '-' && !ranges_))))) {
      return false;
    }
    take_token(length);
    return true;
  }

  // A line that ends inside the brackets around its numbers is only wrapped.
  void end_line() {
    const bool wrapped = number_depth_ != 0;
    const auto square = [](char bracket) { return is_one_of(bracket, "[{"); };
    if (!wrapped && !continues_ && !addresses_) scan_.end_line();
    if ((wrapped && std::ranges::count_if(brackets_, square) < 2) || (addresses_ && !from_r_))
      scan_.wrap_line();
    if (source_.peek() == '\n') source_.skip();
    gaps_.add('\n');
    in_line_ = after_index_ = quoted_ = joined_ = false;
    statement_ = true;
  }

  void finish() const {
    if (declared_ && !brackets_.empty())
      source_.place().fail("the array does not end: is the file whole?");
    if (maybe_decimal_ && (prefixed_ || in_source_) && !surely_hex_ && !style_.plain()) {
      maybe_decimal_->place.reject(maybe_decimal_->text,
                                   "is decimal in source code, but the format is hex; use --format "
                                   "dec, or if it is hex put 0x before it");
    }
  }

  void pass_separator(int c) {
    if (c == '"' && !in_line_ && brackets_.empty() && source_.peek_line(3) == "\"\"") {
      source_.place().fail("this cell is empty; fill it, or write ? for an erased symbol");
    }
    if (c == '|' && declared_ && !brackets_.empty())
      reject("|", "computes a number; write its value");
    if (c == '}' && brackets_ == "{" && numbers_ < std::exchange(declared_end_, 0)) {
      reject("}",
             "ends an array before its declared size; write out the zeros, or remove the size");
    }
    gaps_.add(c);
    source_.skip();
    if (is_one_of(c, "'\"") && source_.peek() != '{') quoted_ = !quoted_;
    if (c == ';' && brackets_.empty() && declared_) statement_ = true;
    if (is_one_of(c, "[({")) open(static_cast<char>(c));
    if (is_one_of(c, "])}") && !brackets_.empty()) brackets_.pop_back();
    if (brackets_.size() < number_depth_) number_depth_ = 0;
  }

  void open(char bracket) {
    if (brackets_.size() == kLookAhead) source_.place().fail("too many brackets are open");
    brackets_ += bracket;
  }

  bool skip_comment(std::string_view text) {
    static const Pattern comment("#|%|//|```|--.*[g-wyz]|---+ *$");
    static const Pattern branch(R"(#(if|ifdef|else|elif)([^a-z]|$))");
    if (!is_one_of(text[0], "#%/-`.")) return false;
    if (starts_with_spreadsheet_error(text))
      reject(split(text, " \t,;")[0], "is a spreadsheet error, not a number");
    // What a branch holds may be dead. The guard around a whole header is none.
    const std::string directive = "#" + std::string(trimmed(text.substr(1)));
    if (text[0] == '#' && !in_line_ && (declared_ || text == directive)) {
      if (directive.starts_with("#endif") && branches_ != 0) --branches_;
      if (branch.matches(directive) ||
          (directive.starts_with("#ifndef") && (declared_ || branches_ != 0))) {
        branches_ = directive[1] == 'e' ? std::max(branches_, 1U) : branches_ + 1;
      }
    }
    // "--" could also stand for a missing byte, so it is a comment only in code or before words.
    if (text.starts_with("/*")) {
      source_.skip_comment("*/");
    } else if (comment.matches(text) || (vhdl_ && text.starts_with("--")) ||
               (trimmed(text) == "..." && is_continued(text.size()))) {
      source_.skip_line();
    } else {
      return false;
    }
    return true;
  }

  // MATLAB's "..." at a line's end is followed by more numbers, and is in an assignment.
  bool is_continued(std::size_t at) {
    while (at < 2 * kLookAhead && is_one_of(source_.peek(at), " \t\n")) ++at;
    return declared_ && !brackets_.empty() && source_.peek(at) != ']';
  }

  // "10:" or R's "[11]" at the start of a line; "3 =>", "[3] =" and {3: ...} in source code.
  bool skip_index(std::string_view text) {
    static const Pattern address(R"((0x)?[0-9a-f]+ *(<[^>]*>)?:|\[ *[0-9]+\]( *[:=])?)");
    static const Pattern key(R"([0-9]+ *=>|\[ *[0-9]+ *\] *=)");
    static const Pattern dictionary(R"("?[0-9]+"? *: *[^ :,}]+ *([,}]|$))");
    const bool starts_line = addresses_ && !in_line_ && !after_index_;
    std::size_t length = starts_line                            ? address.length(text)
                         : !brackets_.empty() && has(text, "=") ? key.length(text)
                                                                : 0;
    if (in('{') && !joined_ && !ranges_ && has(text, ":") && dictionary.matches(text))
      length = text.find(':') + 1;
    if (length == 0) return false;
    const std::string_view number = split(text, " \t[]\":=<")[0];
    // Each vector that R prints starts at [1] and is a line of its own.
    if (starts_line && text[0] == '[' && number == "1" && (from_r_ || !indexes_)) {
      from_r_ = true;
      indexes_.reset();
      scan_.end_line();
    }
    take_index(number, length, starts_line && text[0] != '[' ? text.substr(length) : "");
    return true;
  }

  // An address may count bytes where an index counts numbers. `rest` is what follows an address.
  void take_index(std::string_view number, std::size_t length, std::string_view rest) {
    if (!indexes_) {
      const std::size_t digits = split(rest, " \t,;").empty() ? 0 : split(rest, " \t,;")[0].size();
      indexes_ =
          digits == 0
              ? Counter({1})
              : Counter({1, 2, 4, static_cast<double>(std::max<std::size_t>(digits / 2, 1))});
    }
    if (!indexes_->accept(number, numbers_))
      reject(number, "is not the next address: a number is missing or out of place");
    scan_.note(rest.empty() ? "skipped the indexes" : "skipped the addresses");
    source_.skip(length);
    after_index_ = true;
    statement_ = false;
  }

  // VHDL's x"47", 8x"47" and 16#47#, Python's b'..', and C's "\x..".
  bool read_literal(std::string_view text) {
    static const Pattern based(R"([0-9]*[bxod]"|(2|8|10|16)#[0-9a-f_]+#)");
    static const Pattern hexlified(R"(b['"]([0-9a-f]{2})+(['"]|[0-9a-f]?$))");
    static const Pattern bytes(R"(b['"]|\\|"[^"]*\\x|'[^']*\\x)");
    const std::size_t mark = text.find_first_of("'\"#\\");
    if (quoted_ || mark > 3) return false;
    if (based.matches(text) && (text[mark] == '#' || text[mark - 1] == 'x' || vhdl_)) {
      const unsigned radix = text[mark] == '#'       ? *value_of(text.substr(0, mark), 10)
                             : text[mark - 1] == 'x' ? 16
                             : text[mark - 1] == 'b' ? 2
                             : text[mark - 1] == 'o' ? 8
                                                     : 10;
      read_digits(mark + 1, text[mark], radix);
      return true;
    }
    if (!bytes.matches(text) && !(continues_ && mark == 0)) return false;
    if (style_.hex && hexlified.matches(text)) {
      source_.place().fail(
          "this could be hex digits or their ASCII codes; remove the b, or for the codes use "
          "--format dec");
    }
    quote_ = text[mark];
    source_.skip(quote_ == '\\' ? 0 : mark + 1);
    return true;
  }

  void read_digits(std::size_t opening, char closing, unsigned radix) {
    const Place place = source_.place();
    std::string digits;
    for (source_.skip(opening); source_.peek() != closing; source_.skip()) {
      const int c = source_.peek();
      if (c == '\n' || c == TextSource::kEnd || digits.size() == kMaxTokenLength)
        place.fail("this literal does not end");
      if (c != '_') digits += to_lower(c);
    }
    source_.skip();
    count(place);
    vhdl_ = true;
    radix == 16 ? scan_.add_text(std::move(digits), place, true)
                : scan_.add(scan_.word(digits, radix, 0, place), place);
  }

  // Of a string. Escapes outside quotes end with the first character that is none.
  void read_byte() {
    const Place place = source_.place();
    int c = source_.peek();
    if ((c == *quote_) != (quote_ == '\\')) {
      source_.skip(std::exchange(quote_, {}) == '\\' ? 0 : 1);
      continues_ = !style_.per_line;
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
    count(place);
    scan_.add_byte(c, place);
  }

  bool skip_code(std::string_view text) {
    static const Pattern repeat(R"(\[ *[0-9][0-9a-z_]* *; *[0-9]+ *\])");
    if (text[0] == ',' && in(kCall)) return skip_arguments();
    if (text[0] == '[' && repeat.matches(text) && !ranges_) {
      reject(text.substr(0, repeat.length(text)),
             "may be a repeat or two numbers; write them all out, with commas");
    }
    if (is_one_of(text[0], ",;'?-") || (quoted_ && text[0] != '"') ||
        (is_digit(text[0]) && in_line_))
      return false;
    const Code code = find_code(text, statement_ && brackets_.empty());
    const std::string_view words = trimmed(text.substr(0, code.length));
    if (code.kind == Code::Kind::none) return false;
    if (code.kind == Code::Kind::element) {
      declared_ = true;
      take_index(split(words.substr(words.find_first_of("[(")), " \t[]()")[0], code.length, "");
      return true;
    }
    if (code.kind == Code::Kind::label || code.kind == Code::Kind::declaration)
      take_name(words, code.kind);
    if (code.kind == Code::Kind::label || code.kind == Code::Kind::size) {
      if (scan_.notes.size() < 4) scan_.note(fmt::format("skipped '{}'", words));
    }
    if (code.kind == Code::Kind::call) open(words.ends_with(',') ? '(' : kCall);
    declared_ = declared_ ||
                (statement_ && code.kind != Code::Kind::label && code.kind != Code::Kind::size);
    source_.skip(code.length);
    return true;
  }

  // Two names mean two things, which joined would be neither. Arrays may be numbered, or be blocks.
  void take_name(std::string_view words, Code::Kind kind) {
    std::string name(words);
    if (kind == Code::Kind::declaration) {
      static const Pattern sized(R"(.*\[ *[0-9]+ *\] *=$)");
      if (sized.matches(name))
        declared_end_ =
            numbers_ + value_of(split(name.substr(name.rfind('[')), "[] ")[0], 10).value_or(0);
      vhdl_ = vhdl_ || has(name, ":=");
      std::erase_if(name, [&](char c) { return is_digit(c) || style_.per_line; });
    }
    if (numbers_ != 0 && name != name_) reject(words, "labels other data; keep one part");
    name_ = name;
    statement_ = statement_ && kind == Code::Kind::declaration && !has(words, "<-");
  }

  // A call's type or size, up to the bracket that closes it.
  bool skip_arguments() {
    const Place place = source_.place();
    std::string text;
    for (int depth = 0, c = 0; (c = source_.peek()) != ')' || depth != 0; source_.skip()) {
      if (c == TextSource::kEnd || text.size() == kLookAhead)
        place.fail("the call does not end here");
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      text += c == '\n' ? ' ' : to_lower(c);
    }
    static const Pattern arguments(
        R"((, *([0-9]+|[a-z'"][a-z0-9_.'"]*|(dtype|order|shape|device|irreducible_poly) *= *(\([^)]*\)|[^,]*)) *){0,3},? *$)");
    if (!arguments.matches(text))
      place.reject(text, "is no type or size; print the numbers, and paste those");
    return true;
  }

  // 'd8 is a Verilog number, but 'd8' and 'd8 ff' are quoted hex: their next quote closes.
  bool is_unsized_number(std::string_view text) {
    if (text[0] != '\'' || text.size() < 2 || !is_one_of(text[1], "hdb")) return false;
    const std::size_t next = text.find('\'', 2);
    if (next != kNowhere) return is_letter(source_.peek(next + 1));
    return text.size() < kLookAhead || text[1] == 'h';
  }

  void read_token(std::string_view text) {
    static const Pattern range(R"([0-9][0-9a-fx]*(:|-|\.\.| +(:|-|\.\.|to) +)[0-9][0-9a-fx:]*)");
    if (ranges_ && range.matches(text)) return take_token(range.length(text));
    if (!style_.plain()) refuse_lookalikes(text);
    std::size_t length = 0;
    while (length <= kMaxTokenLength && continues_token(length)) ++length;
    const int next = source_.peek(length);
    if (next == TextSource::kForeign) {
      source_.place().plus(length).fail(
          std::string("this is not a character of a number; save the text as UTF-8") +
          (style_.field_size > 2 ? ", or if the input is binary, use --format bin" : ""));
    }
    if (next == '(' && is_letter(text[0]))
      reject(text.substr(0, length), "computes its numbers; print them, and paste those");
    take_token(std::max<std::size_t>(length, 1));
    // A colon or a dash joins two numbers, and stands nowhere else.
    std::size_t gap = 0;
    while (gap < kLookAhead && source_.peek(gap) == ' ') ++gap;
    joined_ = source_.peek(gap) == ':' || (source_.peek(gap) == '-' && style_.hex &&
                                           (gap == 0 || source_.peek(gap + 1) == ' '));
    if (joined_) source_.skip(gap + 1);
  }

  bool continues_token(std::size_t length) {
    const int c = source_.peek(length);
    if (is_digit(c) || is_letter(c)) return true;
    const auto in_digits = [&] { return made_of(source_.peek_line(length), kDigits); };
    // A quote is part of a Verilog number, 8'h1f, and otherwise surrounds the token.
    if (c == '\'')
      return is_one_of(source_.peek(length + 1), "hHdDbBoOsS") && (length == 0 || in_digits());
    if (c == ',')
      return decimal_commas_ && (quoted_ || !quoted_cells_) && is_digit(source_.peek(length + 1));
    if (c == '{') return in_digits();  // Verilog's replication, to be refused.
    if (c == '-') return !style_.hex || length == 0;
    if (c == '/') return !is_one_of(source_.peek(length + 1), "/*");
    return c != TextSource::kEnd && c != TextSource::kForeign && !is_one_of(c, "\n#%:") &&
           !is_one_of(c, kSeparators);
  }

  // Words and times that are also numbers.
  void refuse_lookalikes(std::string_view text) {
    static const Pattern word(R"([a-f]{2,} +(0x|[0-9a-f]+h|[0-9a-f]+ *,))");
    static const Pattern time(R"([0-9]+([-:][0-9]+){1,2}([^-:0-9a-z]|: |$))");
    if (!in_line_ && !surely_hex_ && is_letter(text[0]) && word.matches(text)) {
      reject(split(text)[0],
             "is a word or a number unlike those after it; remove it, or use --plain");
    }
    if (!in_line_ && !addresses_ && !ranges_ && numbers_ != 0 && brackets_.empty() &&
        has(text, ":") && starts_with_address(text)) {
      reject(split(text)[0],
             "is an address or a label, but the lines above have none; remove it, or use --plain");
    }
    if (joined_ || !is_digit(text[0]) || !time.matches(text)) return;
    const std::string_view joined = text.substr(0, text.find_first_not_of("0123456789:-"));
    if (!brackets_.empty() && !style_.hex)
      reject(joined, "is not a whole number; write a range out");
    if (!time_) time_ = {Token::Kind::text, source_.place(), 0, std::string(joined)};
  }

  void take_token(std::size_t length) {
    const Place place = source_.place();
    if (length > kMaxTokenLength)
      place.fail(fmt::format("a token is longer than the limit of {} characters", kMaxTokenLength));
    std::string token = lowered(source_.peek_line(length));
    source_.skip(length);
    if (decimal_commas_ && has(token, ",")) {
      token[token.find(',')] = '.';
      scan_.note("took the commas for decimal commas");
    }
    if (!quoted_) weigh_radix(token, place);
    if (quoted_ && in('{') && length == 1 && source_.peek() == '\'')
      place.reject(token, "is a character; write its code");
    if (token[0] != '@') count(place);
    scan_.add_text(std::move(token), place);
  }

  // In source code a bare number is decimal, whatever --format says, and in C a leading 0 is octal.
  void weigh_radix(const std::string& token, const Place& place) {
    if (token.size() < 2 && !is_letter(token[0])) return;
    if (!style_.hex) {
      if (token[0] == '0' && in('{') && !style_.binary && token.size() < 8 &&
          value_of(token, 10) > 7U && !style_.plain()) {
        place.reject(
            token,
            "is octal in C and decimal elsewhere; write it with no leading zero, or after 0o");
      }
    } else if (token.starts_with("0x")) {
      prefixed_ = true;
    } else if (!surely_hex_ && made_of(token, kHexDigits)) {
      surely_hex_ =
          !made_of(token, kDigits) || (token[0] == '0' && (token.size() == 2 || !prefixed_));
      in_source_ = in_source_ || (declared_ && !brackets_.empty());
      if (!maybe_decimal_) maybe_decimal_ = {Token::Kind::text, place, 0, token};
    }
  }

  void count(const Place& place) {
    if (branches_ != 0)
      place.fail("this number is inside #if or #else, and may be dead; keep only the live branch");
    spaced_ = spaced_ || (in_line_ && !joined_);
    if (time_ && spaced_)
      time_->place.reject(time_->text,
                          "may be a time or a date; remove it, or if it is data use --plain");
    gaps_.check(place, !in_line_, !brackets_.empty());
    number_depth_ = brackets_.size();
    ++numbers_;
    in_line_ = true;
    statement_ = joined_ = false;
  }

  Scan& scan_;
  TextSource& source_ = scan_.source;
  const NumberStyle& style_ = scan_.style;
  const bool ranges_ = style_.meaning == NumberStyle::Meaning::offsets;
  const bool addresses_;
  const bool decimal_commas_;
  bool quoted_cells_ = false;  // So a decimal comma must be in quotes.
  GapCheck gaps_{style_};
  std::optional<Counter> indexes_;
  bool from_r_ = false;  // R wraps its lines.
  std::uint64_t numbers_ = 0;

  std::string brackets_;          // Those that are open.
  std::size_t number_depth_ = 0;  // Those around the last number, until one closes.
  std::optional<char> quote_;     // What started the string of bytes that is being read.
  bool continues_ = false;        // There was such a string, and the next line may go on with it.
  bool quoted_ = false;
  bool in_line_ = false;
  bool after_index_ = false;
  bool joined_ = false;    // A colon or a dash came after the last number.
  bool statement_ = true;  // One may start here.

  std::string name_;
  bool declared_ = false;
  bool vhdl_ = false;
  std::uint64_t declared_end_ = 0;
  unsigned branches_ = 0;

  std::optional<Token> time_;           // The first 12:34:10, which is data only if no numbers
  bool spaced_ = false;                 // are separated in another way.
  std::optional<Token> maybe_decimal_;  // The first bare 16 in hex, which is in doubt
  bool prefixed_ = false;               // beside 0x47
  bool in_source_ = false;              // or in a declared array,
  bool surely_hex_ = false;             // unless a bare 1f or 01 is there too.
};

}  // namespace

Steps read_list(Head& head, Scan& scan) {
  ListReader reader(head, scan);
  do {
    co_yield {};
  } while (reader.read_some());
}

}  // namespace rsfec::cli
