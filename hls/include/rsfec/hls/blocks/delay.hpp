// A released path of this header.
#include <rsfec/hls/prim/delay.hpp>
