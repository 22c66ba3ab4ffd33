// The kernel for any processor. Its vectors become SSE2 on x86-64 and NEON on AArch64.
#include "scale.hpp"
#include "trellis.hpp"

namespace rsfec::inner {

using Signed16 = std::int16_t __attribute__((vector_size(16)));
using Unsigned16 = std::uint16_t __attribute__((vector_size(16)));
using Kernel16 = Trellis<Signed16, Unsigned16>;

constinit const Kernel kPortable = {Kernel16::kWidth, Kernel16::viterbi, Kernel16::map,
                                    scale_bytes};

}  // namespace rsfec::inner
