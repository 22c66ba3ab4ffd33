// The link cores' ports, under the RTL's names. See docs/links.md.
#pragma once

#include <rsfec/hls/links/bytes.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Of both receivers, and of the DVB transmitter.
struct LinkIn {
  bool rst = false;
  Byte s_axis_tdata;
  bool s_axis_tvalid = false;
  bool s_axis_tuser = false;  ///< The last byte of the stream.
  bool m_axis_tready = false;
};

template <int STATUS_BITS>
struct ReceiverOut {
  bool s_axis_tready;
  Byte m_axis_tdata;
  bool m_axis_tvalid;
  bool m_axis_tlast;
  UInt<STATUS_BITS + 1> m_axis_tuser;  ///< The whole frame's position, corrected and fail.
  bool locked;
  bool inverted;
  UInt<24> frames, failed_frames, corrected_bytes, missed_syncs;
};

/// What a transmitter's output register holds.
struct SentByte {
  Byte data;
  bool last = false;
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
