// Finds a capture's line form, inner rate and NRZ-M by decoding a piece of it in each way.
#include <algorithm>

#include "inner/line.hpp"
#include "layer.hpp"

namespace rsfec {
namespace {

using links::Findings;
using links::View;

constexpr std::size_t kSampleSymbols = 1 << 18;

Findings findings_for(const LinkSpec& spec, View line) {
  const links::Bytes bits = links::line_bits(spec, line);
  if (spec.link == Link::cadu) {
    Findings found = links::find_cadu_codes(bits, spec.marker);
    for (LinkSpec& each : found.specs) {
      each.inner = spec.inner;
      each.line = spec.line;
      each.nrzm = spec.nrzm;
    }
    return found;
  }
  int good = 0, corrected = 0;
  for (const LinkFrame& packet : decode_link(LinkSpec::dvb(), bits).frames) {
    good += packet.ok();
    corrected += static_cast<int>(packet.corrected);
  }
  if (good < 2) return {};
  return {{spec}, {good, -corrected, 0}};
}

}  // namespace

std::vector<LinkSpec> identify_link(const LinkSpec& given, View line, bool any_line) {
  check(given);
  Findings best = findings_for(given, line);
  if (!any_line || !best.specs.empty()) return best.specs;
  using enum LineForm;
  const bool binary = std::ranges::all_of(line, [](std::uint8_t byte) { return byte <= 1; });
  const auto forms = binary ? std::vector{bits} : std::vector{packed, lsb, f32, s8, u8};
  LinkSpec spec = given;
  for (int rate = 0; rate <= static_cast<int>(InnerRate::r7_8) && best.specs.empty(); ++rate) {
    spec.inner = static_cast<InnerRate>(rate);
    for (const LineForm form : forms) {
      spec.line = form;
      const View sample =
          line.first(std::min(line.size(), kSampleSymbols * inner::symbol_bits(form) / 8));
      for (const bool nrzm : {false, true}) {
        if (nrzm && spec.link != Link::cadu) continue;
        spec.nrzm = nrzm;
        Findings found = findings_for(spec, sample);
        // Signed and unsigned bytes read as each other with the sizes reversed, so a good signal
        // decodes equally well as both.
        if (form == u8 && found.score == best.score) {
          best.specs.insert(best.specs.end(), found.specs.begin(), found.specs.end());
        }
        if (found.score > best.score) best = std::move(found);
      }
    }
  }
  return best.specs;
}

}  // namespace rsfec
