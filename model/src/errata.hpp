// The decoder's stages after the syndromes, in one call that takes a variant code too.
#pragma once

#include <rsfec/code.hpp>

namespace rsfec::detail {

/// Takes from `row`, highest power first, the errors that have these syndromes. False if they are
/// too many for so many syndromes. The `erasures` are distinct.
bool remove_errata(const Code& code, const Coefficients& syndromes, std::span<Symbol> row,
                   std::span<const std::size_t> erasures);

}  // namespace rsfec::detail
