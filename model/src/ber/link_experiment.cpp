// A chunk is one transmission, which the receiver has to find by itself. The frames at its two ends
// are not counted, so the rates are those of a link that is in lock.
#include <algorithm>
#include <bit>

#include "experiment.hpp"

namespace rsfec::ber {
namespace {

using Bytes = std::vector<std::uint8_t>;

LinkOutput transmit(LinkSpec spec, const Bytes& frames, const Channel& channel,
                    std::mt19937_64& random) {
  spec.line = LineForm::packed;
  Bytes line = encode_link(spec, frames);
  if (!channel.is_soft()) {
    channel.send(line, 8, random);
    return decode_link(spec, line);
  }
  spec.line = LineForm::f32;
  LinkDecoder decoder(spec);
  LinkOutput output;
  Bytes floats;
  for (std::span rest(line); !rest.empty();) {
    const std::size_t size = std::min<std::size_t>(rest.size(), 1 << 17);
    channel.send_soft(rest.first(size), floats, random);
    decoder.push(floats, output);
    rest = rest.subspan(size);
  }
  decoder.finish(output);
  return output;
}

Counts send(const LinkSpec& spec, const Channel& channel, std::size_t blocks,
            std::mt19937_64& random) {
  const std::size_t size = spec.frame_bytes(), spacing = 8 * spec.sent_bytes();
  const std::size_t spare = spec.link == Link::dvb ? 16 : 2;
  Bytes frames((blocks + 2 * spare) * size);
  for (std::size_t i = 0; i < frames.size(); ++i) {
    frames[i] = spec.link == Link::dvb && i % size == 0 ? 0x47 : random();
  }
  const LinkOutput output = transmit(spec, frames, channel, random);

  // A frame that never comes out has half of its bits wrong.
  struct Fate {
    std::uint64_t wrong_bits;
    unsigned pass = 0;
    bool wrong = false;
  };
  std::vector<Fate> fates(blocks, {4 * size});
  for (std::size_t i = 0; i < output.frames.size(); ++i) {
    const LinkFrame& frame = output.frames[i];
    const std::size_t number = (frame.bit + spacing / 2) / spacing;
    if (number < spare || number >= spare + blocks) continue;
    Fate& fate = fates[number - spare];
    if (!frame.ok() && fate.pass != 0) continue;
    fate.wrong_bits = 0;
    for (std::size_t at = 0; at < size; ++at) {
      fate.wrong_bits +=
          std::popcount<std::uint8_t>(output.bytes[i * size + at] ^ frames[number * size + at]);
    }
    if (frame.ok()) fate.pass = frame.pass;
    if (frame.ok() && fate.wrong_bits != 0) fate.wrong = true;
  }
  Counts counts{};
  for (const Fate& fate : fates) {
    count(counts, kWord, fate.pass == 0 || fate.wrong);
    count(counts, kBit, fate.wrong_bits);
    count(counts, kMiscorrection, fate.wrong);
    count(counts, kFirstPass, fate.pass != 1 || fate.wrong);
  }
  return counts;
}

}  // namespace

double link_rate(const LinkSpec& spec) { return code_rate(spec.inner) * spec.code.k / spec.code.n; }

Experiment link_experiment(const LinkSpec& spec, const Channel& channel) {
  check(spec);
  return {channel, 1, 8 * spec.frame_bytes(), (256 << 10) / spec.sent_bytes(),
          [=](std::size_t blocks, std::mt19937_64& random) {
            return send(spec, channel, blocks, random);
          }};
}

}  // namespace rsfec::ber
