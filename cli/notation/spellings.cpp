#include "notation/spellings.hpp"

#include <fmt/core.h>

namespace rsfec::cli {
namespace {

constexpr unsigned kMostCoreInterleave = 256;

// What the user must do around a library that knows neither interleaving nor the dual basis.
std::string remarks(const Code& code, std::string_view comment, std::string first = "") {
  std::string text = std::move(first);
  const auto add = [&](const std::string& remark) { text += (text.empty() ? "" : "; ") + remark; };
  if (code.spec().dual_basis) add("convert symbols from and to the dual basis");
  if (code.spec().interleave != 1) add(fmt::format("interleave {} words", code.spec().interleave));
  return text.empty() ? "" : fmt::format("  {} {}", comment, text);
}

std::string libfec(const Code& code) {
  const CodeSpec& spec = code.spec();
  if (spec.alpha != 0) return fmt::format("none: it has no alpha={}", spec.alpha);
  return fmt::format("init_rs_{}({}, {:#x}, {}, {}, {}, {}){}", spec.m <= 8 ? "char" : "int",
                     spec.m, spec.poly, spec.fcr, spec.prim, code.parity(),
                     code.field().order() - spec.n, remarks(code, "//"));
}

std::string reedsolo(const Code& code) {
  const CodeSpec& spec = code.spec();
  return fmt::format("RSCodec(nsym={}, nsize={}, fcr={}, prim={:#x}, generator={}, c_exp={}){}",
                     code.parity(), spec.n, spec.fcr, spec.poly, code.field().exp(spec.prim),
                     spec.m, remarks(code, "#"));
}

std::string galois(const Code& code) {
  const CodeSpec& spec = code.spec();
  const std::uint32_t order = code.field().order();
  const std::string field = spec.p != 0
                                ? std::to_string(spec.p)
                                : fmt::format("2**{}, irreducible_poly={:#x}", spec.m, spec.poly);
  const std::string shortened = spec.n < order ? fmt::format("pass {} symbols", spec.k) : "";
  return fmt::format("galois.ReedSolomon({}, {}, field=galois.GF({}), alpha={}, c={}){}", order,
                     order - code.parity(), field, code.field().exp(spec.prim), spec.fcr,
                     remarks(code, "#", shortened));
}

std::string matlab(const Code& code) {
  const CodeSpec& spec = code.spec();
  if (spec.alpha != 0) return fmt::format("none: it has no alpha={}", spec.alpha);
  if (spec.prim != 1) return "none: rsgenpoly has no root step";
  if (spec.m < 3) return "none: rsenc needs m of 3 or more";
  const std::uint32_t order = code.field().order();
  const bool documented = spec.n >= 7 && code.parity() % 2 == 0;
  const std::string caution = documented ? "" : "rsenc is documented for n >= 7 and even n-k only";
  return fmt::format("rsenc(gf(msg, {}, {}), {}, {}, rsgenpoly({}, {}, {}, {})){}", spec.m,
                     spec.poly, spec.n, spec.k, order, order - code.parity(), spec.poly, spec.fcr,
                     remarks(code, "%", caution));
}

std::string rtl(const CodeSpec& spec) {
  if (const std::string lack = cores_lack(spec); !lack.empty()) {
    return parallel_cores_lack(spec).empty()
               ? "none for the streaming cores; 'rsfec export --parallel' takes this code"
               : "none: " + lack;
  }
  return fmt::format("#(.M({}), .POLY('h{:x}), .FCR({}), .PRIM({}), .N({}), .K({}){}{})", spec.m,
                     spec.poly, spec.fcr, spec.prim, spec.n, spec.k,
                     spec.dual_basis ? ", .DUAL_BASIS(1)" : "",
                     spec.interleave != 1 ? fmt::format(", .INTERLEAVE({})", spec.interleave) : "");
}

}  // namespace

std::vector<Spelling> spellings(const Code& code) {
  const auto in = [&](const char* tool, std::string (*spell)(const Code&)) {
    return Spelling{
        tool, code.spec().plain() ? spell(code) : "none: it has no " + variant_keys(code.spec())};
  };
  if (!code.field().is_binary()) return {in("galois", galois)};
  return {{"rtl", rtl(code.spec())},
          in("libfec", libfec),
          in("reedsolo", reedsolo),
          in("galois", galois),
          in("matlab", matlab)};
}

std::string cores_lack(const CodeSpec& spec) {
  if (spec.p != 0)
    return fmt::format("the cores need GF(2^m) with m from 3 to 12, not p={}", spec.p);
  if (spec.m < 3 || spec.m > 12) return fmt::format("the cores take m = 3..12, not m={}", spec.m);
  std::string keys = variant_keys(spec);
  if (spec.alpha != 0)
    keys = fmt::format("alpha={}{}{}", spec.alpha, keys.empty() ? "" : ",", keys);
  if (!keys.empty()) return "the cores cannot take " + keys;
  if (spec.interleave <= kMostCoreInterleave) return "";
  return fmt::format("the cores interleave at most {} words, not interleave={}",
                     kMostCoreInterleave, spec.interleave);
}

std::string parallel_cores_lack(const CodeSpec& spec) {
  const unsigned parity = spec.n - spec.k - spec.puncture;
  const std::size_t bits =
      (std::size_t{spec.k + parity} * spec.interleave - spec.shortfall) * spec.m;
  if (spec.p != 0) return fmt::format("the cores need GF(2^m), not p={}", spec.p);
  if (parity > 5)
    return fmt::format(
        "the parallel cores take up to 5 parity symbols, and the streaming cores more; this has {}",
        parity);
  if (bits <= 4096 && spec.interleave <= kMostCoreInterleave) return "";
  return fmt::format(
      "the parallel cores take blocks of up to 4096 bits and {} words, and this has {} bits",
      kMostCoreInterleave, bits);
}

std::string preset_name(const CodeSpec& spec) {
  std::string best;
  int fewest = 0;
  for (const Preset& preset : presets()) {
    const CodeSpec& base = preset.spec;
    const bool family = base.n == 0;
    if (base.poly != spec.poly || base.p != spec.p || base.alpha != spec.alpha ||
        base.fcr != spec.fcr || base.prim != spec.prim ||
        (!base.plain() && variant_keys(base) != variant_keys(spec)) ||
        (!family && base.n - base.k != spec.n - spec.k)) {
      continue;
    }
    std::string name(preset.name);
    if (base.n != spec.n) name += fmt::format(",n={},k={}", spec.n, spec.k);
    if (base.dual_basis != spec.dual_basis) {
      name += spec.dual_basis ? ",basis=dual" : ",basis=conventional";
    }
    if (spec.interleave != base.interleave) name += fmt::format(",interleave={}", spec.interleave);
    int changes = family ? 2 : base.n != spec.n ? 1 : 0;
    if (base.plain() && !spec.plain()) {
      name += "," + variant_keys(spec);
      changes += 3;
    }
    if (best.empty() || changes < fewest) {
      best = name;
      fewest = changes;
    }
  }
  return best;
}

}  // namespace rsfec::cli
