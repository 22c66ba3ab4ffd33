// The reference encoder and decoder for one word as it is sent, in a plain code or a variant.
//
// It shares nothing with batch/, which is checked against it. The caller checks the arguments.
#pragma once

#include <rsfec/code.hpp>

namespace rsfec::detail {

/// Fills in the parity of a word whose message is in place.
void encode_word(const Code& code, std::span<Symbol> word);

/// As Code::decode().
DecodeResult decode_word(const Code& code, std::span<Symbol> word,
                         std::span<const std::size_t> erasures);

}  // namespace rsfec::detail
