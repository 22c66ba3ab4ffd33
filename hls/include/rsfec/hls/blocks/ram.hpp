// A released path of this header.
#include <rsfec/hls/prim/ram.hpp>
