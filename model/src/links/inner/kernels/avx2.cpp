// The kernel for AVX2.
#include "scale.hpp"
#include "trellis.hpp"

namespace rsfec::inner {

using Signed32 = std::int16_t __attribute__((vector_size(32)));
using Unsigned32 = std::uint16_t __attribute__((vector_size(32)));
using Kernel32 = Trellis<Signed32, Unsigned32>;

constinit const Kernel kAvx2 = {Kernel32::kWidth, Kernel32::viterbi, Kernel32::map, scale_bytes};

}  // namespace rsfec::inner
