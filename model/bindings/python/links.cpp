// The link layers on bytes. rsfec/_links.py makes the public interface of them.
#include "links.hpp"

#include <nanobind/stl/string.h>

#include <rsfec/links.hpp>

namespace nb = nanobind;

namespace {

using Bytes = std::vector<std::uint8_t>;

rsfec::LinkSpec cadu_spec(const std::string& code, unsigned randomizer, unsigned tolerance,
                          unsigned flywheel, bool crc, std::uint32_t marker, bool nrzm) {
  return {rsfec::Link::cadu,
          rsfec::parse_code(code),
          false,
          randomizer,
          tolerance,
          flywheel,
          crc,
          marker,
          nrzm};
}

rsfec::LinkSpec on_line(rsfec::LinkSpec spec, const std::string& inner, const std::string& line,
                        unsigned passes) {
  spec.inner = rsfec::parse_inner_rate(inner);
  spec.line = rsfec::parse_line_form(line);
  spec.passes = passes;
  check(spec);
  return spec;
}

// Both of these take an empty piece as the end of the stream.
nb::bytes encode_piece(rsfec::LinkEncoder& encoder, const nb::bytes& piece) {
  Bytes bits;
  piece.size() == 0 ? encoder.finish(bits) : encoder.push(view(piece), bits);
  return nb::bytes(bits.data(), bits.size());
}

nb::list decode_piece(rsfec::LinkDecoder& decoder, const nb::bytes& piece) {
  rsfec::LinkOutput output;
  const std::span<const std::uint8_t> bits = view(piece);
  {
    const nb::gil_scoped_release unlocked;
    bits.empty() ? decoder.finish(output) : decoder.push(bits, output);
  }
  nb::list frames;
  for (std::size_t i = 0; i < output.frames.size(); ++i) {
    const rsfec::LinkFrame& frame = output.frames[i];
    const std::size_t size = output.bytes.size() / output.frames.size();
    frames.append(nb::make_tuple(nb::bytes(&output.bytes[i * size], size), frame.bit,
                                 frame.corrected, std::string(to_string(frame.fault)),
                                 std::string(to_string(frame.sync)), frame.inverted, frame.symbol,
                                 frame.pass));
  }
  return frames;
}

}  // namespace

void bind_links(nb::module_& module) {
  nb::class_<rsfec::LinkSpec>(module, "LinkSpec")
      .def("frame_bytes", &rsfec::LinkSpec::frame_bytes)
      .def("on_line", &on_line);
  module.def("cadu_spec", &cadu_spec);
  module.def("dvb_spec", &rsfec::LinkSpec::dvb);
  nb::class_<rsfec::LinkEncoder>(module, "LinkEncoder")
      .def(nb::init<const rsfec::LinkSpec&>())
      .def("push", &encode_piece);
  nb::class_<rsfec::LinkDecoder>(module, "LinkDecoder")
      .def(nb::init<const rsfec::LinkSpec&>())
      .def("push", &decode_piece);
}
