// A released path of this header.
#include <rsfec/hls/prim/ring_buffer.hpp>
