// A released path of this header.
#include <rsfec/hls/prim/ram_delay.hpp>
