// A released path of this header.
#include <rsfec/hls/links/ccsds/marker_search.hpp>
