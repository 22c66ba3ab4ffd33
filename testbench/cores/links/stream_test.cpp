// The link cores behind the stream API.
#include <deque>

#include <rsfec/hls/links/inner_stream.hpp>
#include <rsfec/hls/links/stream.hpp>
#include <rsfec/viterbi.hpp>

#include "model/links/channel.hpp"

namespace rsfec::test::link {
namespace {

struct Item {
  std::uint8_t data;
  bool last;
  unsigned user;
};

struct ShallowStream : std::deque<Item> {
  Item read();
  bool full() const { return size() >= 2; }
  bool write_nb(const Item& item) { return push_back(item), true; }
  bool read_nb(Item& item) { return !empty() && (item = front(), pop_front(), true); }
};

template <class Core>
Bytes through(Core& core, const Bytes& input, Random& random, bool ends_by_last = false) {
  ShallowStream in, out;
  for (const std::uint8_t byte : input) {
    const bool last = in.size() + 1 == input.size();
    in.push_back({byte, ends_by_last && last, !ends_by_last && last});
  }
  Bytes output;
  for (std::size_t clock = 0; clock < 2 * input.size() + 8000; ++clock) {
    core.step(in, out);
    if (Item item{}; random.chance(0.8) && out.read_nb(item)) output.push_back(item.data);
  }
  return output;
}

template <class Encoder, class Decoder>
void round_trip(const LinkSpec& spec) {
  Random random;
  Encoder encoder;
  Decoder decoder;
  const Bytes frames = some_frames(random, spec, 4), sent = through(encoder, frames, random);
  EXPECT_EQ(sent, encode_link(spec, frames));
  EXPECT_EQ(through(decoder, Bits(sent).invert(99, 1).insert(random, 0, 3).packed(), random),
            frames);
  EXPECT_EQ(decoder.ports().frames, 4U);
  EXPECT_EQ(decoder.ports().corrected_bytes, 1U);
}

TEST(LinkStreams, GiveTheModelsBytesAlsoWhenTheSinkFillsUp) {
  using Short = hls::Config<8, 0x11d, 0, 1, 20, 16, false, 2>;
  round_trip<hls::StreamCaduEncoder<Short>, hls::StreamCaduDecoder<Short>>(
      cadu("n=20,k=16,interleave=2"));
  round_trip<hls::StreamDvbEncoder, hls::StreamDvbDecoder<>>(LinkSpec::dvb());
}

// Each hard symbol becomes 5 or -5 in four bits, and one in 50 is wrong.
Bytes softened(const Bytes& pairs) {
  Bytes soft;
  for (const std::uint8_t pair : pairs) {
    soft.push_back(std::array{0xbb, 0xb5, 0x5b, 0x55}[pair ^ (soft.size() % 25 == 20 ? 1 : 0)]);
  }
  return soft;
}

TEST(LinkStreams, TheInnerCodeGivesItsDataBack) {
  Random random;
  Bytes bits = noise(random, 300);
  for (std::uint8_t& bit : bits) bit &= 1;
  hls::InnerStream<hls::ConvolutionalEncoder<>> encoder;
  hls::InnerStream<hls::Viterbi<>> decoder;
  EXPECT_EQ(through(decoder, softened(through(encoder, bits, random)), random, true), bits);
  EXPECT_EQ(decoder.ports().wrong_symbols, 12U);

  using Short = hls::Config<8, 0x11d, 0, 1, 20, 16, false, 2>;
  hls::InnerStream<hls::CaduInnerEncoder<Short>> transmitter;
  hls::InnerStream<hls::CaduInnerDecoder<Short>> receiver;
  const Bytes frames = noise(random, 96);
  EXPECT_EQ(through(receiver, softened(through(transmitter, frames, random)), random), frames);
}

}  // namespace
}  // namespace rsfec::test::link
