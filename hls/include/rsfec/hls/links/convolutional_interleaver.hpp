// A released path of this header.
#include <rsfec/hls/links/dvb/convolutional_interleaver.hpp>
