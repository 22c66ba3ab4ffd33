// A released path of this header.
#include <rsfec/hls/prim/word_buffer.hpp>
