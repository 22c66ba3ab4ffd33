// A released path of this header.
#include <rsfec/hls/links/ccsds/cadu_synchronizer.hpp>
