// What the links' blocks pass to each other.
#pragma once

#include <rsfec/hls/types.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

using Byte = UInt<8>;
using Pair = UInt<16>;  ///< The byte before, and this one.

/// The byte that ends `shift` bits before the pair does.
inline Byte byte_of(Pair pair, UInt<3> shift, bool inverted) {
  unsigned bits = pair;
  if ((shift & 4) != 0) bits >>= 4;
  if ((shift & 2) != 0) bits >>= 2;
  if ((shift & 1) != 0) bits >>= 1;
  return inverted ? ~bits : bits;
}

inline bool bit_of(Byte byte, UInt<3> place) {
  return (byte_of(unsigned{byte}, place, false) & 1) != 0;
}

/// A byte of a decoded frame.
struct FrameBeat {
  bool valid = false;
  bool first = false;
  bool last = false;
  Byte data;
};

/// A byte for a FrameStore, and what to do with those before it.
struct StoreRequest {
  bool write = false;
  Byte data;
  bool keep = false;     ///< With a block's last byte.
  bool discard = false;  ///< Forget the bytes since then.
  bool commit = false;   ///< The oldest kept block may leave; at most 15 may wait.
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
