// Whole link layers, between frames and the line: CCSDS channel access data units (131.0-B) and
// DVB (EN 300 421). By default the line has no inner code, and holds hard bits, eight to a byte
// with the first in the top bit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <rsfec/code.hpp>
#include <rsfec/inner.hpp>

namespace rsfec {

enum class Link : std::uint8_t { cadu, dvb };

struct LinkSpec {
  Link link = Link::cadu;
  /// Over GF(256). For cadu the interleave is 1 to 8, and a shorter n is virtual fill.
  CodeSpec code;
  bool drop_failed = false;  ///< Failed frames are reported, but their bytes are left out.

  // For cadu alone.
  unsigned randomizer = 255;  ///< Its period in bits, 255 or 131071; 0 for none.
  unsigned tolerance = 3;     ///< Wrong bits that a marker may have, 0 to 4.
  unsigned flywheel = 3;      ///< Missing markers in a row that lock survives, 0 to 15.
  bool crc = false;  ///< Each frame ends in its frame error control field, which is checked.
  std::uint32_t marker = 0x1acffc1d;
  bool nrzm = false;  ///< A 1 changes the level. This lies between the marker and the inner code.

  // For both.
  InnerRate inner = InnerRate::none;
  LineForm line = LineForm::packed;
  /// The most runs of the inner decoder for a frame that fails, 1 to 100.
  unsigned passes = 12;

  static LinkSpec cadu(std::string_view code = "ccsds,interleave=4");
  static LinkSpec dvb();

  /// Of a transfer frame or transport packet.
  std::size_t frame_bytes() const { return std::size_t{code.k} * code.interleave; }
  /// What one frame takes on the line, before the inner code.
  std::size_t sent_bytes() const { return (link == Link::cadu ? 4 : 0) + code.n * code.interleave; }
};

/// Throws an Error that names the cause if no such link can be built.
void check(const LinkSpec& spec);

/// Eight hex digits, with or without 0x. Throws Error for anything else.
std::uint32_t parse_marker(std::string_view hex);

/// What the synchronizer knew as a frame began.
enum class Sync : std::uint8_t {
  check,    ///< Its marker was found by searching.
  lock,     ///< Its marker was where the frame before said.
  flywheel  ///< Its marker was missing.
};

/// Why a frame failed. With all but the first, its words did decode, but cannot be trusted.
enum class Fault : std::uint8_t {
  none,
  errors,     ///< More than the code corrects.
  slip,       ///< The markers or the corrections show that the block is out of place.
  inversion,  ///< They show that it is inverted.
  dropout,    ///< The line held one byte, repeated.
  phase,      ///< Its sync byte does not fit, or its place in the group of eight is unknown.
  crc,        ///< Its frame error control field is wrong.
  constant    ///< Its words are constant, and no marker confirms its length.
};

std::string_view to_string(Link link);
std::string_view to_string(Sync sync);
std::string_view to_string(Fault fault);

struct LinkFrame {
  /// Where its marker or sync byte starts: in the input's symbols, or the inner decoder's bits.
  std::uint64_t bit = 0;
  std::uint32_t corrected = 0;  ///< Bytes that were changed, parity included; 0 on failure.
  Fault fault = Fault::none;
  Sync sync = Sync::check;
  bool inverted = false;

  // With an inner code.
  unsigned pass = 1;         ///< The pass in which its last word decoded; 1 on failure.
  std::uint64_t symbol = 0;  ///< Where it starts in the input's symbols.
  InnerAlignment alignment = {};

  bool ok() const { return fault == Fault::none; }
  bool operator==(const LinkFrame&) const = default;
};

struct LinkOutput {
  std::vector<LinkFrame> frames;
  std::vector<std::uint8_t> bytes;  ///< The frames end to end.

  bool operator==(const LinkOutput&) const = default;
};

/// Takes frames in pieces of any size, and appends their bits to `bits`.
class LinkEncoder {
 public:
  explicit LinkEncoder(const LinkSpec& spec);
  LinkEncoder(LinkEncoder&&) noexcept;
  LinkEncoder& operator=(LinkEncoder&&) noexcept;
  ~LinkEncoder();

  /// Throws Error at a transport packet that does not start with 0x47, or with `crc` at a frame
  /// whose field is wrong.
  void push(std::span<const std::uint8_t> frames, std::vector<std::uint8_t>& bits);
  /// Flushes DVB's interleaver with 11 null packets. Throws Error if a frame is incomplete.
  void finish(std::vector<std::uint8_t>& bits);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Takes bits in pieces of any size, and appends frames to `output`. Its memory is bounded by the
/// largest piece.
class LinkDecoder {
 public:
  explicit LinkDecoder(const LinkSpec& spec);
  LinkDecoder(LinkDecoder&&) noexcept;
  LinkDecoder& operator=(LinkDecoder&&) noexcept;
  ~LinkDecoder();

  void push(std::span<const std::uint8_t> bits, LinkOutput& output);
  /// Ends the capture and gives the frames that were held back. Another capture may follow.
  void finish(LinkOutput& output);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// A whole stream at once.
std::vector<std::uint8_t> encode_link(const LinkSpec& spec, std::span<const std::uint8_t> frames);
LinkOutput decode_link(const LinkSpec& spec, std::span<const std::uint8_t> bits);

/// The CCSDS codes, depths and randomizers with which the start of a capture decodes best, to
/// frames that are not constant. There are two where decoding cannot tell the 255-bit randomizer
/// from none.
std::vector<LinkSpec> identify_cadu(std::span<const std::uint8_t> bits);

/// The same for either link, on a line that is as `given` says. With `any_line`, it goes on to the
/// other line forms, inner rates and NRZ-M. It looks at the first 2^18 symbols of those.
std::vector<LinkSpec> identify_link(const LinkSpec& given, std::span<const std::uint8_t> line,
                                    bool any_line = true);

/// The frame error control field for these bytes, which is sent high byte first. It is 0 for a
/// whole frame whose field is right.
std::uint16_t frame_crc(std::span<const std::uint8_t> bytes);

/// What a transfer frame's primary header says of its source.
struct FrameHeader {
  std::uint64_t version;  ///< The field's value: 0 for TM, 1 for AOS and 12 for USLP.
  std::uint64_t spacecraft;
  std::uint64_t virtual_channel;
  std::optional<std::uint64_t> count;  ///< Of the virtual channel's frames; USLP may have none.

  bool operator==(const FrameHeader&) const = default;
};

/// Nothing for another version, or a frame too short for a header.
std::optional<FrameHeader> frame_header(std::span<const std::uint8_t> frame);

}  // namespace rsfec
