// What makes a code legal.
#include <rsfec/code_spec.hpp>

#include <numeric>

#include <rsfec/dual_basis.hpp>

#include "checks.hpp"

namespace rsfec {
namespace {

using detail::key;

// Fills in the field's defaults, and returns the order of alpha.
std::uint32_t resolve_field(CodeSpec& spec) {
  if (spec.p != 0) {
    const Field field = Field::prime(spec.p, spec.alpha);
    spec.m = spec.poly = 0;
    spec.alpha = field.alpha();
    return field.order();
  }
  const Field field = Field::binary(spec.m, spec.poly, spec.alpha);
  if (spec.alpha == 2) spec.alpha = 0;  // x, the default.
  spec.poly = field.poly();
  return field.order();
}

void check_lengths(const CodeSpec& spec, std::uint32_t order) {
  if (const std::uint32_t most = order + (spec.extended ? 1 : 0); spec.n > most) {
    throw Error(key("n", spec.n) + " is too large: a word over GF(" + std::to_string(order + 1) +
                ") has at most " + std::to_string(most) + " symbols" +
                (spec.n == order + 1 ? ", or one more with extended=1" : ""));
  }
  if (spec.k == 0) throw Error("k=0 leaves no message: k must be at least 1");
  if (spec.k >= spec.n) throw Error(key("k", spec.k) + " must be less than " + key("n", spec.n));
  if (spec.interleave == 0 || spec.interleave > kMaxInterleave) {
    throw Error(key("interleave", spec.interleave) + " is outside 1.." +
                std::to_string(kMaxInterleave));
  }
  if (std::uint64_t{spec.n} * spec.interleave > kMaxBlockSymbols) {
    throw Error(key("interleave", spec.interleave) + " with " + key("n", spec.n) +
                " passes the limit of " + std::to_string(kMaxBlockSymbols) + " symbols a block");
  }
}

void check_roots(const CodeSpec& spec, std::uint32_t order) {
  if (spec.fcr > order) {
    throw Error(key("fcr", spec.fcr) + " is outside 0.." + std::to_string(order));
  }
  if (spec.prim == 0 || spec.prim > order) {
    throw Error(key("prim", spec.prim) + " is outside 1.." + std::to_string(order - 1));
  }
  if (const unsigned factor = std::gcd(spec.prim, order); factor != 1) {
    throw Error(key("prim", spec.prim) + " shares the factor " + std::to_string(factor) + " with " +
                std::to_string(order) + ", so alpha^prim is not primitive");
  }
}

void check_variant(const CodeSpec& spec, std::uint32_t order) {
  if (spec.puncture >= spec.n - spec.k) {
    throw Error(key("puncture", spec.puncture) + " leaves no parity: n counts the punctured " +
                "symbols, and n - k is " + std::to_string(spec.n - spec.k));
  }
  if (spec.order > WordOrder::reversed) throw Error("order is not a WordOrder");
  if (spec.shortfall >= spec.interleave || (spec.shortfall != 0 && spec.k == 1)) {
    throw Error(key("short", spec.shortfall) + " must be less than " +
                key("interleave", spec.interleave) + ", and leave each word a message");
  }
  if (spec.power > (spec.separate ? order : 0))
    throw Error(key("power", spec.power) + " needs checks=separate, and at most " +
                std::to_string(order));
  // With a fourth check, or in another field, such a code would correct less than its parity says.
  if (spec.separate &&
      (spec.n - spec.k > 3 || spec.p != 0 || spec.extended || spec.trailing_fill)) {
    throw Error(
        "checks=separate takes n - k up to 3 in a binary field, and no extended=1 or "
        "fill=trailing");
  }
  if (spec.mask == 0) return;
  const std::string mask = "mask=" + detail::hex(spec.mask);
  if (spec.p != 0) throw Error(mask + " needs a binary field: XOR can leave a prime one");
  if (spec.mask > order) {
    throw Error(mask + " is more than one symbol, which has " + std::to_string(spec.m) + " bits");
  }
}

}  // namespace

CodeSpec resolve(CodeSpec spec) {
  const std::uint32_t order = resolve_field(spec);
  check_lengths(spec, order);
  check_roots(spec, order);
  check_variant(spec, order);
  if (spec.dual_basis && spec.poly != kDualBasisPoly) {
    throw Error("basis=dual is defined only for the CCSDS field, m=8,poly=0x187");
  }
  return spec;
}

void require_plain(const CodeSpec& spec, std::string_view user) {
  if (!spec.plain()) throw Error(std::string(user) + " cannot take " + variant_keys(spec));
}

}  // namespace rsfec
