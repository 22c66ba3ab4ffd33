// A released path of this header.
#include <rsfec/hls/links/dvb/dvb_sync_search.hpp>
