// Made-up traffic for a link's simulation and its exported bench.
#pragma once

#include <random>
#include <vector>

#include <rsfec/links.hpp>

namespace rsfec::cli {

std::vector<std::uint8_t> random_frames(const LinkSpec& spec, std::size_t count,
                                        std::mt19937_64& random);

/// An encoder's bits as a receiver might get them: with `errors` wrong bytes in each word, a few
/// bits late, and perhaps inverted.
std::vector<std::uint8_t> through_channel(const LinkSpec& spec, std::vector<std::uint8_t> bits,
                                          std::size_t errors, std::mt19937_64& random);

/// Symbols, each 0 or 1, through Gaussian noise and as a core of that soft width takes them. Eb/N0
/// is for `rate` bits a symbol.
std::vector<float> through_noise(std::span<const std::uint8_t> symbols, double ebn0, double rate,
                                 unsigned soft_bits, std::mt19937_64& random);

inline constexpr double kUsualEbN0 = 6;

}  // namespace rsfec::cli
