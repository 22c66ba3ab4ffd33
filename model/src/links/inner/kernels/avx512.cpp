// The kernel for AVX-512.
#include "scale.hpp"
#include "trellis.hpp"

namespace rsfec::inner {

using Signed64 = std::int16_t __attribute__((vector_size(64)));
using Unsigned64 = std::uint16_t __attribute__((vector_size(64)));
using Kernel64 = Trellis<Signed64, Unsigned64>;

constinit const Kernel kAvx512 = {Kernel64::kWidth, Kernel64::viterbi, Kernel64::map, scale_bytes};

}  // namespace rsfec::inner
