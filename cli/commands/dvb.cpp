// rsfec dvb: between MPEG transport packets and the line of a DVB-S link.
#include "links/advisor.hpp"

namespace rsfec::cli {
namespace {

void define(Command& command) {
  auto& options = command.state<LinkOptions>();
  Command& encoder = command.subcommand("encode", "Disperse, encode and interleave packets");
  add_link_options(encoder, options, false);
  encoder.example("rsfec dvb encode video.ts -o outer.bin");
  encoder.run(
      [&options] { return encode_stream(options.inner.added_to(LinkSpec::dvb()), options); });
  Command& decoder =
      command.subcommand("decode", "Find and correct the packets in bits or soft symbols");
  add_link_options(decoder, options, true);
  decoder.example("rsfec dvb decode capture.bin -o video.ts");
  decoder.example("rsfec dvb decode --inner 3/4 --line s8 symbols.s8 -o video.ts");
  decoder.run([&options] {
    const LinkSpec spec = options.inner.added_to(LinkSpec::dvb());
    return decode_stream(spec, options, Advisor(spec));
  });
}

const Registration kDvb("dvb", "The DVB outer and inner coder, on transport streams", define);

}  // namespace
}  // namespace rsfec::cli
