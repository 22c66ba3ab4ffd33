// rsfec cadu: between CCSDS transfer frames and the bits of a downlink.
#include "links/advisor.hpp"
#include "links/cadu_options.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  std::string code;
  CaduOptions cadu;
  LinkOptions link;
  std::optional<std::string> marker;
  bool nrzm = false;

  LinkSpec spec() const {
    LinkSpec spec = link.inner.added_to(cadu.spec(code));
    spec.nrzm = nrzm;
    if (marker) spec.marker = parse_marker(*marker);
    return spec;
  }
};

void define(Command& command) {
  auto& options = command.state<Options>();
  Command& encoder = command.subcommand("encode", "Transfer frames to marked, randomized CADUs");
  Command& decoder =
      command.subcommand("decode", "Find and correct the frames in bits or soft symbols");
  for (Command* each : {&encoder, &decoder}) {
    each->option("-c,--code", options.code, "A preset, keys, or both (default: ccsds,interleave=4)")
        .value_name("CODE");
    add_cadu_options(*each, options.cadu, each == &decoder);
    each->flag("--crc", options.cadu.crc, "Check the CRC-16 in each frame's last two bytes");
    each->option("--marker", options.marker, "The sync marker (default: 1ACFFC1D)")
        .value_name("HEX");
    each->flag("--nrzm", options.nrzm, "NRZ-M ahead of the inner code: a 1 changes the level");
    add_link_options(*each, options.link, each == &decoder);
  }
  encoder.example("rsfec cadu encode --code ccsds,interleave=5 frames.bin -o downlink.bin");
  encoder.run([&options] { return encode_stream(options.spec(), options.link); });
  decoder.example("rsfec cadu decode --code ccsds,interleave=5 capture.bin -o frames.bin");
  decoder.example("rsfec cadu decode --inner 1/2 --line f32 symbols.f32 -o frames.bin");
  decoder.run([&options] {
    const LinkSpec spec = options.spec();
    return decode_stream(spec, options.link, Advisor(spec));
  });
}

const Registration kCadu("cadu", "CCSDS frames with sync marker and randomizer", define);

}  // namespace
}  // namespace rsfec::cli
