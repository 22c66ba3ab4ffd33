// A released path of this header.
#include <rsfec/hls/prim/frame_buffer.hpp>
