// A released path of this header.
#include <rsfec/hls/prim/mirror_buffer.hpp>
