#include <algorithm>
#include <span>

#include <rsfec/error.hpp>

#include "code.hpp"

namespace rsfec {
namespace {

constexpr std::array<std::string_view, 6> kRates = {"none", "1/2", "2/3", "3/4", "5/6", "7/8"};
constexpr std::array<std::string_view, 6> kForms = {"packed", "lsb", "bits", "s8", "u8", "f32"};

std::size_t index_of(std::string_view name, std::span<const std::string_view> names,
                     const std::string& what) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return found - names.begin();
  std::string choices;
  for (const std::string_view each : names) choices.append(choices.empty() ? "" : ", ") += each;
  throw Error("no " + what + " '" + std::string(name) + "'; the choices are " + choices);
}

}  // namespace

std::vector<std::string> inner_rate_names() { return {kRates.begin() + 1, kRates.end()}; }
std::vector<std::string> line_form_names() { return {kForms.begin(), kForms.end()}; }
std::string_view to_string(InnerRate rate) { return kRates.at(static_cast<std::size_t>(rate)); }
std::string_view to_string(LineForm form) { return kForms.at(static_cast<std::size_t>(form)); }

InnerRate parse_inner_rate(std::string_view name) {
  return static_cast<InnerRate>(index_of(name, kRates, "inner rate"));
}

LineForm parse_line_form(std::string_view name) {
  return static_cast<LineForm>(index_of(name, kForms, "line form"));
}

double code_rate(InnerRate rate) {
  if (rate == InnerRate::none) return 1;
  const inner::Puncturing pattern = inner::puncturing(rate);
  return static_cast<double>(pattern.steps()) / pattern.symbols();
}

std::string to_string(const InnerAlignment& alignment) {
  const std::string g2 = alignment.g2_inverted ? "inverted G2" : "G2";
  std::string text = alignment.g2_first ? g2 + " then G1" : "G1 then " + g2;
  text += ", phase " + std::to_string(alignment.phase);
  if (alignment.swap != InnerAlignment::Swap::none) text += ", I and Q swapped";
  if (alignment.swap == InnerAlignment::Swap::odd) text += " from symbol 1";
  if (alignment.alternating) text += ", I or Q inverted";
  return text;
}

}  // namespace rsfec
