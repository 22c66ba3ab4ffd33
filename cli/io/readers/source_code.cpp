#include "io/readers/source_code.hpp"

#include "io/strings.hpp"

namespace rsfec::cli {
namespace {

using Kind = Code::Kind;

// Where the right side of an assignment starts; 0 if this is none.
std::size_t after_assignment(std::string_view text) {
  if (!is_letter(text[0]) && text[0] != '_') return 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size() && !is_one_of(text[at], depth == 0 ? "{'\";" : "{");
       ++at) {
    depth += is_one_of(text[at], "[(") ? 1 : is_one_of(text[at], "])") ? -1 : 0;
    for (const std::string_view mark : {"==>", "<-", "="}) {
      if (depth == 0 && text.substr(at).starts_with(mark)) return at + mark.size();
    }
  }
  return 0;
}

Code find_statement(std::string_view text) {
  static const Pattern whole_line(
      R"((library|use|package|type|subtype|import|from|module|using|(public +)?class) [^=]*$)"
      R"(|(end|endmodule|endpackage|begin|initial( +begin)?)( +[a-z][a-z0-9_]*)* *;? *$)"
      R"(|(logic|reg|bit|byte|signal) [^={]*; *$|>+ *$|=)"
      // What MATLAB, IPython, R and pandas print around an array.
      R"(|([a-z_][a-z0-9_]* = )?[1-9][0-9]*[^ -wy-~][0-9]+( +[a-z][a-z0-9]*)* *$)"
      R"(|gf\(2(\^[0-9]+)?\) array\..*|array elements *= *$|out ?\[[0-9]+\]:)"
      R"(|(int|num|raw) \[1:[0-9]+\]|(name: .*|length: .*)?dtype: [a-z0-9]+ *$)");
  static const Pattern size(
      R"(([a-z0-9_: ]* )?([a-z0-9_]*(len|length|size|count|width|depth|bytes)|num[a-z_]*|[nkm]))"
      R"((( *: *[a-z0-9]+)? *:?=| *:) *[0-9]+u?l* *(;|$))");
  static const Pattern element(
      R"((assign +)?[a-z_][a-z0-9_.]* *[[(] *[0-9][0-9a-fx']* *[])] *[:<]?= *)"
      R"((-?[0-9a-f]+([^a-z_(]|$)|[0-9]|'[hdb]|[xb]"|"[01]+"|[a-z_]+\(|\([a-z]))");
  static const Pattern array(R"( *([a-z_][a-z0-9_.:!<>, ]*)?([[({'"&]|$))");
  static const Pattern bare_array(R"([a-z_][]a-z0-9_:<>,[ ]*[]>] *([a-z_][a-z0-9_]* *)?\{)");
  static const Pattern label(R"([a-z_][a-z0-9_ ]*(\([^)]*\) *)?:( |$))");
  // One short number after a name is a setting of some kind, and not the start of the data.
  static const Pattern setting(" *[^ ,]{1,11} *$");

  if (const std::size_t length = whole_line.length(text)) return {Kind::syntax, length};
  if (const std::size_t length = size.length(text)) return {Kind::size, length};
  std::size_t length = after_assignment(text);
  if (length != 0 && element.matches(text)) return {Kind::element, length};
  if (length != 0 && (length == text.size() || array.matches(text.substr(length))))
    return {Kind::declaration, length};
  if (length == 0 && bare_array.matches(text))
    return {Kind::declaration, bare_array.length(text) - 1};
  if (length == 0) length = label.length(text);
  if (length == 0 || made_of(text.substr(0, length), "0123456789abcdef: ") ||
      setting.matches(text.substr(length)))
    return {};
  return {Kind::label, length};
}

}  // namespace

Code find_code(std::string_view text, bool statement) {
  // These end with the bracket or quote that follows them, if any.
  static const Pattern syntax(
      R"(\( *((un)?signed +)?(byte|char|short|int|u?int[0-9]+_t|u8) *\)|as +u8|vec!|&[[b])"
      R"(|(new +)?(byte|char|short|int|u?int[0-9]*(_t)?|u8) *(\[[0-9]*\] *)+(\{|$))"
      R"(|(\[([0-9]*|\.\.\.)\])+(byte|u?int[0-9]*)|u?int[0-9]+array\([0-9]+\) +\[)"
      R"(|(galois\.)?gf\([0-9^*]+\) *(\(|$)|"[a-z_][a-z0-9_ ]*" *: *(\[|$))"
      R"(|([a-z_]+(\.|::))*(c|(u?byte|u?short|int)?arrayof|listof|aslist|of|static_cast<[a-z0-9_: ]+>)"
      R"(|u?int[0-9]*(_t)?|ap_u?int<[0-9]+>|byte|char|double|integer|raw|(un)?signed|std_u?logic_vector)\()"
      R"(|[a-z_][a-z0-9_]*'\()");
  // Most take an array or a string. Given a number, bytes(16) makes as many zeros.
  static const Pattern call(
      R"((to_(un)?signed|conv_std_logic_vector|to_slv) *\(|(array\.)?array\('[bhil]',)"
      R"(|(new +)?([a-z_]+\.)*(fromhex|unhexlify|a2b_hex|(as)?array|tensor|series|frombuffer|from|list|tuple)"
      R"(|bytes|bytearray|u?int[0-9]+array|gf[0-9]*)\( *([[('"a-z]|$))");
  if (statement) {
    if (const Code code = find_statement(text); code.kind != Kind::none) return code;
  }
  if (const std::size_t length = syntax.length(text)) {
    return {Kind::syntax, length - (text[0] == '&' || is_one_of(text[length - 1], "([{") ? 1 : 0)};
  }
  const std::size_t length = call.length(text);
  if (length == 0) return {};
  return {Kind::call, text[length - 1] == ',' ? length : text.find('(') + 1};
}

}  // namespace rsfec::cli
