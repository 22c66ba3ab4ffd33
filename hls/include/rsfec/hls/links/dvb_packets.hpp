// A released path of this header.
#include <rsfec/hls/links/dvb/dvb_packets.hpp>
