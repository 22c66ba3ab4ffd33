// Between a CodeSpec and its name.
#include <algorithm>
#include <cctype>
#include <charconv>
#include <vector>

#include <rsfec/code_spec.hpp>

#include "checks.hpp"

namespace rsfec {
namespace {

using detail::key;

constexpr std::size_t kMaxNameLength = 1024;

struct NumericKey {
  std::string_view name;
  unsigned CodeSpec::*member;
};

constexpr NumericKey kNumericKeys[] = {{"m", &CodeSpec::m},
                                       {"poly", &CodeSpec::poly},
                                       {"p", &CodeSpec::p},
                                       {"n", &CodeSpec::n},
                                       {"alpha", &CodeSpec::alpha},
                                       {"k", &CodeSpec::k},
                                       {"fcr", &CodeSpec::fcr},
                                       {"prim", &CodeSpec::prim},
                                       {"interleave", &CodeSpec::interleave},
                                       {"puncture", &CodeSpec::puncture},
                                       {"mask", &CodeSpec::mask},
                                       {"power", &CodeSpec::power},
                                       {"short", &CodeSpec::shortfall}};

constexpr std::string_view kOrders[] = {"message-first", "parity-first", "reversed"};

// Lower-case items. Commas, semicolons and blanks separate them, except for blanks around "=".
std::vector<std::string> split_items(std::string_view text) {
  std::vector<std::string> items;
  bool separated = true;
  while (!text.empty()) {
    std::size_t blank = std::isspace(static_cast<unsigned char>(text.front())) != 0 ? 1 : 0;
    for (const std::string_view mark : {"\u00a0", "\u202f", "\ufeff"}) {
      if (text.starts_with(mark)) blank = mark.size();
    }
    const char c = static_cast<char>(std::tolower(static_cast<unsigned char>(text.front())));
    text.remove_prefix(std::max<std::size_t>(blank, 1));
    if (c == ',' || c == ';') {
      separated = true;
    } else if (blank != 0) {
      separated = separated || !items.back().ends_with('=');
    } else {
      if (items.empty() || (separated && c != '=')) items.emplace_back();
      items.back() += c;
      separated = false;
    }
  }
  return items;
}

CodeSpec find_preset(std::string name) {
  std::ranges::replace(name, '_', '-');
  std::string known;
  for (const Preset& preset : presets()) {
    if (preset.name == name) return preset.spec;
    known.append(known.empty() ? "" : ", ").append(preset.name);
  }
  throw Error("unknown preset '" + name + "'; give keys such as n=255,k=223 or one of " + known);
}

// Decimal, or hex or binary as C (0x11d) or Verilog (9'h11d) writes it.
unsigned parse_number(const std::string& item, std::string_view digits) {
  int base = 10;
  const std::size_t quote = digits.find_first_not_of("0123456789");
  if (quote != std::string_view::npos && digits[quote] == '\'') digits.remove_prefix(quote);
  for (const auto& [prefix, its_base] :
       {std::pair{"0x", 16}, {"'h", 16}, {"0b", 2}, {"'b", 2}, {"'d", 10}}) {
    if (digits.starts_with(prefix)) {
      digits.remove_prefix(2);
      base = its_base;
      break;
    }
  }
  unsigned value = 0;
  const char* last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, value, base);
  if (error == std::errc::result_out_of_range) throw Error(item + " is too large");
  if (error != std::errc() || end != last) {
    throw Error(item + " is not a number: write decimal digits, or hex ones after 0x");
  }
  return value;
}

// Which of the choices an item's value is.
std::size_t parse_choice(const std::string& item, const std::vector<std::string_view>& choices) {
  const std::size_t equals = item.find('=');
  std::string value = item.substr(equals + 1);
  std::ranges::replace(value, '_', '-');
  std::string known;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (choices[i] == value) return i;
    known.append(i == 0 ? "" : i + 1 < choices.size() ? ", " : " or ").append(choices[i]);
  }
  throw Error(item + " is unknown: " + item.substr(0, equals) + " is " + known);
}

void apply_number(CodeSpec& spec, const std::string& item, const std::string& name) {
  const std::string_view value = std::string_view(item).substr(name.size() + 1);
  const auto* found = std::ranges::find(kNumericKeys, name, &NumericKey::name);
  if (found == std::end(kNumericKeys)) {
    throw Error("unknown key '" + name +
                "'; the keys are m, poly, p, alpha, fcr, prim, n, k, basis, interleave, puncture, "
                "fill, order, mask, extended, checks, power and short");
  }
  spec.*found->member = parse_number(item, value);
  // In a CodeSpec, 0 asks for the default; written out, it is a mistake.
  if (spec.*found->member == 0 && (name == "poly" || name == "p" || name == "alpha")) {
    throw Error(item + " is not allowed; leave " + name + " out for the default");
  }
}

void apply(CodeSpec& spec, const std::string& item, const std::string& name) {
  if (name == "basis") {
    spec.dual_basis = parse_choice(item, {"conventional", "dual"}) != 0;
  } else if (name == "fill") {
    spec.trailing_fill = parse_choice(item, {"leading", "trailing"}) != 0;
  } else if (name == "order") {
    spec.order =
        static_cast<WordOrder>(parse_choice(item, {std::begin(kOrders), std::end(kOrders)}));
  } else if (name == "checks") {
    spec.separate = parse_choice(item, {"cyclic", "separate"}) != 0;
  } else if (name == "extended") {
    spec.extended = parse_choice(item, {"0", "1"}) != 0;
  } else {
    apply_number(spec, item, name);
  }
}

// Whether the roots come in pairs of inverses, which makes the generator a palindrome.
bool has_centred_roots(const CodeSpec& spec) {
  return spec.p == 0 && (2 * spec.fcr + spec.n - spec.k) % ((1U << spec.m) - 1) == 1;
}

}  // namespace

CodeSpec parse_code(std::string_view text) {
  if (text.size() > kMaxNameLength) {
    throw Error("a code's name has at most " + std::to_string(kMaxNameLength) + " characters");
  }
  const std::vector<std::string> items = split_items(text);
  if (items.empty()) throw Error("the code is empty: give a preset, or keys such as n=255,k=223");

  CodeSpec spec;
  std::vector<std::string> names;
  const auto given = [&](std::string_view name) { return std::ranges::count(names, name) != 0; };
  for (const std::string& item : items) {
    const std::string name = item.substr(0, item.find('='));
    if (name != item) {
      if (given(name)) throw Error("the key " + name + " is given twice");
      apply(spec, item, name);
      names.push_back(name);
    } else if (&item == &items.front()) {
      spec = find_preset(item);
    } else {
      throw Error("'" + item + "' is not key=value; a preset must come first");
    }
  }
  if (spec.p != 0 && (given("m") || given("poly"))) {
    throw Error(key("p", spec.p) + " names a prime field, so m and poly cannot be given");
  }
  const bool needs_n = spec.n == 0 && !given("n");
  const bool needs_k = spec.k == 0 && !given("k");
  if (needs_n && needs_k) throw Error("n and k are required: add n=...,k=... to the code");
  if (needs_n) throw Error("n is required: add the word length, n=..., to the code");
  if (needs_k) throw Error("k is required: add the message length, k=..., to the code");
  return resolve(spec);
}

std::string to_string(const CodeSpec& spec) {
  std::string text = spec.p != 0 ? key("p", spec.p) : key("m", spec.m);
  if (spec.p == 0 && spec.poly != 0) text += ",poly=" + detail::hex(spec.poly);
  if (spec.alpha != 0) text += key(",alpha", spec.alpha);
  text += key(",fcr", spec.fcr) + key(",prim", spec.prim) + key(",n", spec.n) + key(",k", spec.k);
  if (spec.dual_basis) text += ",basis=dual";
  if (spec.interleave != 1) text += key(",interleave", spec.interleave);
  return spec.plain() ? text : text + "," + variant_keys(spec);
}

std::string_view to_string(WordOrder order) { return kOrders[static_cast<std::size_t>(order)]; }

std::string variant_keys(const CodeSpec& spec) {
  std::string text;
  if (spec.puncture != 0) text += key(",puncture", spec.puncture);
  if (spec.trailing_fill) text += ",fill=trailing";
  if (spec.order != WordOrder::message_first) text.append(",order=").append(to_string(spec.order));
  if (spec.mask != 0) text += ",mask=" + detail::hex(spec.mask);
  if (spec.extended) text += ",extended=1";
  if (spec.separate) text += key(",checks=separate,power", spec.power);
  if (spec.shortfall != 0) text += key(",short", spec.shortfall);
  return text.erase(0, 1);
}

// A standard that centres its roots moves the first one with the parity count. An override of n or
// k does not.
std::string doubt_about_code(std::string_view text) {
  const CodeSpec spec = parse_code(text);
  const std::vector<std::string> items = split_items(text);
  const auto sets_roots = [](const std::string& item) { return item.starts_with("fcr="); };
  if (items[0].find('=') != std::string::npos || std::ranges::any_of(items, sets_roots)) return "";
  const CodeSpec base = find_preset(items[0]);
  const unsigned parity = spec.n - spec.k;
  if (!has_centred_roots(base) || base.n - base.k == parity) return "";

  std::string doubt =
      items[0] + " keeps " + key("fcr", base.fcr) +
      ", which its standard gives only to n - k = " + std::to_string(base.n - base.k) + ", not " +
      std::to_string(parity) + ". ";
  for (const Preset& preset : presets()) {
    const CodeSpec& other = preset.spec;
    if (other.poly == base.poly && other.prim == base.prim && other.n - other.k == parity) {
      doubt.append("The standard's code is ").append(preset.name);
      if (other.n != spec.n) doubt += key(",n", spec.n) + key(",k", spec.k);
      doubt += ", with " + key("fcr", other.fcr) + ". ";
    }
  }
  return doubt + "If this code is meant, write fcr out.";
}

}  // namespace rsfec
