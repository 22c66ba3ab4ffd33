// The recordings, and what a channel does to bits, for the tests of the links in every form.
#pragma once

#include <algorithm>
#include <vector>

#include <rsfec/links.hpp>

#include "support/random.hpp"
#include "support/shell.hpp"
#include "support/vectors.hpp"

namespace rsfec::test::link {

using Bytes = std::vector<std::uint8_t>;

inline Bytes recording(const std::string& name) {
  const std::string text = read_file(vectors_dir() / "link" / name);
  return {text.begin(), text.end()};
}

inline LinkSpec cadu(const std::string& code, unsigned randomizer = 255) {
  LinkSpec spec = LinkSpec::cadu(code);
  spec.randomizer = randomizer;
  return spec;
}

struct Recording {
  LinkSpec spec;
  Bytes bits, frames;
};

inline std::vector<Recording> recordings() {
  const auto named = [](const LinkSpec& spec, const std::string& name) {
    return Recording{spec, recording(name + ".bin"), recording(name + ".frames")};
  };
  const LinkSpec meteor = cadu("ccsds,basis=conventional,interleave=4");
  Bytes packets = recording("dvb_input.ts");
  packets.resize(37 * 188);
  return {named(LinkSpec::cadu(), "cadu_snpp_i4"),
          named(cadu("ccsds,n=252,k=220,interleave=5", 131071), "cadu_long_i5_fill"),
          {LinkSpec::dvb(), recording("dvb_interleaved.bin"), packets},
          named(meteor, "cadu_meteor_unaligned"),
          named(meteor, "cadu_meteor_inverted")};
}
/// Those that an encoder gives back byte for byte come first.
inline constexpr std::size_t kAlignedRecordings = 3;

inline Bytes noise(Random& random, std::size_t size) {
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = random();
  return bytes;
}

inline Bytes some_frames(Random& random, const LinkSpec& spec, std::size_t count) {
  Bytes frames = noise(random, count * spec.frame_bytes());
  for (std::size_t at = 0; spec.link == Link::dvb && at < frames.size(); at += 188) {
    frames[at] = 0x47;
    frames[at + 1] &= 0x7f;
  }
  const std::size_t size = spec.frame_bytes();
  for (std::size_t at = 0; spec.crc && at < frames.size(); at += size) {
    const std::uint16_t crc = frame_crc(std::span(frames).subspan(at, size - 2));
    frames[at + size - 2] = crc >> 8;
    frames[at + size - 1] = crc & 0xff;
  }
  return frames;
}

/// One element for each bit.
class Bits {
 public:
  explicit Bits(const Bytes& bytes) {
    for (std::size_t i = 0; i < 8 * bytes.size(); ++i)
      bits_.push_back(bytes[i / 8] >> (7 - i % 8) & 1);
  }

  Bits& insert(Random& random, std::size_t at, std::size_t count) {
    const Bytes added = noise(random, count);
    bits_.insert(place(at), added.begin(), added.end());
    return *this;
  }
  Bits& erase(std::size_t at, std::size_t count) {
    bits_.erase(place(at), place(at + count));
    return *this;
  }
  Bits& invert(std::size_t at = 0, std::size_t count = 1U << 30) {
    std::for_each(place(at), place(at + count), [](std::uint8_t& bit) { bit ^= 1; });
    return *this;
  }
  Bits& hold(std::size_t at, std::size_t count, bool level) {
    std::fill(place(at), place(at + count), level);
    return *this;
  }
  Bits& garble(Random& random, std::size_t at, std::size_t count) {
    std::generate(place(at), place(at + count), [&] { return random(); });
    return *this;
  }
  Bits& flip_some(Random& random, std::size_t count) {
    for (; count > 0; --count) invert(random.below(size()), 1);
    return *this;
  }

  /// One slip, inversion, dropout or burst, anywhere.
  Bits& upset(Random& random, std::size_t frame_bits) {
    const std::size_t at = random.below(size());
    const std::size_t count = random.chance(0.6)   ? random.between(1, 40)
                              : random.chance(0.3) ? frame_bits * random.between(1, 3)
                                                   : random.below(frame_bits * 5);
    switch (random.below(5)) {
      case 0:
        return insert(random, at, count);
      case 1:
        return erase(at, count);
      case 2:
        return invert(at);
      case 3:
        return hold(at, count, random.chance(0.5));
      default:
        return garble(random, at, count);
    }
  }

  std::size_t size() const { return bits_.size(); }

  Bytes packed() const {
    Bytes bytes((size() + 7) / 8);
    for (std::size_t i = 0; i < size(); ++i) bytes[i / 8] |= (bits_[i] & 1) << (7 - i % 8);
    return bytes;
  }

 private:
  Bytes::iterator place(std::size_t at) { return bits_.begin() + std::min(at, size()); }

  Bytes bits_;
};

/// How many of the frames `sent` did not arrive good. Fails if a good frame is not one of them, in
/// their order.
inline std::size_t lost(const LinkSpec& spec, const Bytes& sent, const LinkOutput& output) {
  const std::size_t size = spec.frame_bytes();
  std::size_t missing = sent.size() / size, from = 0;
  auto bytes = output.bytes.begin();
  for (const LinkFrame& frame : output.frames) {
    if (frame.ok()) {
      while (from < sent.size() && !std::equal(bytes, bytes + size, &sent[from])) from += size;
      EXPECT_LT(from, sent.size()) << "the frame at bit " << frame.bit << " passed, and is wrong";
      from += size;
      --missing;
    }
    if (frame.ok() || !spec.drop_failed) bytes += size;
  }
  return missing;
}

}  // namespace rsfec::test::link
