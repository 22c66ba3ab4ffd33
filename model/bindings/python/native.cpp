// The batch codec on bytes. rsfec/_code.py makes the public interface of it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <rsfec/batch.hpp>
#include <rsfec/error.hpp>
#include <rsfec/version.hpp>

#include "links.hpp"

namespace nb = nanobind;

namespace {

using rsfec::BatchCodec;
using Bytes = std::vector<std::uint8_t>;

template <typename T>
nb::bytes bytes_of(const std::vector<T>& values) {
  return nb::bytes(values.data(), values.size() * sizeof(T));
}

nb::dict parameters(const BatchCodec& codec) {
  const rsfec::CodeSpec& spec = codec.code().spec();
  nb::dict values;
  values["m"] = codec.code().field().bits();
  values["field_size"] = codec.code().field().size();
  values["poly"] = spec.poly;
  values["fcr"] = spec.fcr;
  values["prim"] = spec.prim;
  values["n"] = spec.n;
  values["k"] = spec.k;
  values["dual_basis"] = spec.dual_basis;
  values["interleave"] = spec.interleave;
  values["alpha"] = codec.code().field().alpha();
  values["puncture"] = spec.puncture;
  values["fill"] = spec.trailing_fill ? "trailing" : "leading";
  values["order"] = std::string(to_string(spec.order));
  values["mask"] = spec.mask;
  values["extended"] = spec.extended;
  values["separate"] = spec.separate;
  values["power"] = spec.power;
  values["short"] = spec.shortfall;
  return values;
}

nb::bytes encode(const BatchCodec& codec, const nb::bytes& messages) {
  const std::span<const std::uint8_t> input = view(messages);
  Bytes blocks(codec.encoded_size(input.size()));
  {
    const nb::gil_scoped_release unlocked;
    codec.encode(input, blocks);
  }
  return bytes_of(blocks);
}

nb::tuple decode(const BatchCodec& codec, const nb::bytes& received,
                 const std::vector<std::size_t>& erasures, std::optional<std::size_t> max_errors) {
  Bytes blocks(view(received).begin(), view(received).end());
  Bytes messages(codec.stripped_size(blocks.size()));
  rsfec::BatchOptions options{.erasures = erasures, .positions = true};
  if (max_errors) options.max_errors = *max_errors;
  rsfec::BatchResult result;
  {
    const nb::gil_scoped_release unlocked;
    result = codec.decode(blocks, options);
    codec.strip_parity(blocks, messages);
  }
  std::vector<std::int32_t> verdicts;
  verdicts.reserve(result.words.size());
  for (const rsfec::WordResult& word : result.words) {
    const bool failed = word.status == rsfec::Status::uncorrectable;
    verdicts.push_back(failed ? -1 : static_cast<std::int32_t>(word.corrected));
  }
  return nb::make_tuple(bytes_of(blocks), bytes_of(messages), bytes_of(verdicts),
                        bytes_of(result.positions));
}

}  // namespace

NB_MODULE(_native, module) {
  const nb::exception<rsfec::Error> error(module, "Error", PyExc_ValueError);
  module.def("version", &rsfec::version);
  module.def("doubt", [](const std::string& name) { return rsfec::doubt_about_code(name); });
  module.def("presets", [] {
    std::vector<std::string> names;
    for (const rsfec::Preset& preset : rsfec::presets()) names.emplace_back(preset.name);
    return names;
  });
  nb::class_<BatchCodec>(module, "Codec")
      .def("__init__", [](BatchCodec* self,
                          const std::string& name) { new (self) BatchCodec(rsfec::Code(name)); })
      .def("name", [](const BatchCodec& codec) { return to_string(codec.code().spec()); })
      .def("generator", [](const BatchCodec& codec) { return codec.code().generator(); })
      .def("parameters", &parameters)
      .def("encode", &encode)
      .def("decode", &decode, nb::arg(), nb::arg(), nb::arg().none());
  bind_links(module);
}
