// The CCSDS transmitter and receiver with the inner code: between transfer frames and pairs of
// symbols. The rate is INNER / (INNER + 1). See docs/viterbi.md.
#pragma once

#include <rsfec/hls/links/cadu.hpp>
#include <rsfec/hls/links/inner/concatenated.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {

template <class C = CcsdsConfig<>, int RANDOMIZER = 255, int INNER = 1, bool NRZM = false>
using CaduInnerEncoder = links::ConcatenatedEncoder<CaduEncoder<C, RANDOMIZER>,
                                                    links::InnerEncoder<INNER, INNER == 1, NRZM>>;

template <class C = CcsdsConfig<>, int RANDOMIZER = 255, int TOLERANCE = 3, int FLYWHEEL = 3,
          bool DROP_FAILED = false, bool CRC = false, int INNER = 1, bool NRZM = false,
          int SOFT_BITS = 4, int TRACEBACK = 128, int POSITION_BITS = 0>
using CaduInnerDecoder = links::ConcatenatedDecoder<
    CaduDecoder<C, RANDOMIZER, TOLERANCE, FLYWHEEL, DROP_FAILED, CRC, true, POSITION_BITS, INNER>,
    links::InnerDecoder<INNER, INNER == 1, NRZM, SOFT_BITS, TRACEBACK, POSITION_BITS != 0>>;

}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
