// A released path of this header.
#include <rsfec/hls/prim/tag_queue.hpp>
