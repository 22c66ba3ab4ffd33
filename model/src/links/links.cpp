#include <rsfec/links.hpp>

#include <array>
#include <charconv>
#include <string>

#include <rsfec/error.hpp>

#include "layer.hpp"

namespace rsfec {
namespace {

void require(bool holds, const char* rule) {
  if (!holds) throw Error(rule);
}

std::unique_ptr<links::Receiver> receiver_for(const LinkSpec& spec) {
  check(spec);
  return links::line_receiver(spec);
}

// A marker that equals itself or its inverse some bits later has no one place.
bool repeats(std::uint32_t marker) {
  for (unsigned shift = 1; shift <= 16; ++shift) {
    const std::uint32_t differences = (marker ^ marker << shift) >> shift;
    if (differences == 0 || differences == ~0U >> shift) return true;
  }
  return false;
}

}  // namespace

LinkSpec LinkSpec::cadu(std::string_view code) { return {Link::cadu, parse_code(code)}; }
LinkSpec LinkSpec::dvb() { return {Link::dvb, parse_code("dvb")}; }

void check(const LinkSpec& spec) {
  const CodeSpec code = resolve(spec.code);
  require(spec.inner <= InnerRate::r7_8 && spec.line <= LineForm::f32,
          "no such inner rate or line form");
  require(spec.passes >= 1 && spec.passes <= 100, "the passes must be 1 to 100");
  if (spec.link == Link::dvb) {
    require(!spec.nrzm, "only a CADU link has NRZ-M");
    require(code == LinkSpec::dvb().code, "the dvb link has the code dvb, and no other");
    require(!spec.crc, "only a CADU's frame has a CRC");
    return;
  }
  require(code.m == 8, "a CADU's code must have 8-bit symbols");
  require_plain(code, "a CADU");
  require(code.interleave <= 8, "a CADU's interleave must be 1 to 8");
  require(code.n - code.k >= 2 && code.n * code.interleave >= 16,
          "a CADU needs at least 2 parity symbols a word and 16 bytes a block");
  require(spec.randomizer == 0 || spec.randomizer == 255 || spec.randomizer == 131071,
          "the randomizer must be 255, 131071 or none");
  require(!spec.crc || code.k * code.interleave >= 3, "a frame with a CRC needs at least 3 bytes");
  require(!repeats(spec.marker),
          "the marker repeats itself, upright or inverted, so it shows no one place");
  require(spec.tolerance <= 4, "the marker's tolerance must be 0 to 4 bits");
  require(spec.flywheel <= 15, "the flywheel must be 0 to 15 markers");
}

std::uint32_t parse_marker(std::string_view hex) {
  const std::string_view digits =
      hex.substr(hex.starts_with("0x") || hex.starts_with("0X") ? 2 : 0);
  const char* end = digits.data() + digits.size();
  std::uint32_t marker = 0;
  if (digits.size() != 8 || std::from_chars(digits.data(), end, marker, 16).ptr != end) {
    throw Error("a marker is 8 hex digits, such as 1ACFFC1D, not '" + std::string(hex) + "'");
  }
  return marker;
}

std::string_view to_string(Link link) { return link == Link::cadu ? "cadu" : "dvb"; }

std::string_view to_string(Sync sync) {
  return std::array{"check", "lock", "flywheel"}.at(static_cast<std::size_t>(sync));
}

std::string_view to_string(Fault fault) {
  return std::array{"none", "errors", "slip", "inversion", "dropout", "phase", "crc", "constant"}
      .at(static_cast<std::size_t>(fault));
}

struct LinkEncoder::State {
  std::unique_ptr<links::Transmitter> transmitter;
  std::size_t frame_bytes;
  links::Bytes waiting = {};
};

LinkEncoder::LinkEncoder(const LinkSpec& spec) {
  check(spec);
  state_ = std::make_unique<State>(State{links::line_transmitter(spec), spec.frame_bytes()});
}
LinkEncoder::LinkEncoder(LinkEncoder&&) noexcept = default;
LinkEncoder& LinkEncoder::operator=(LinkEncoder&&) noexcept = default;
LinkEncoder::~LinkEncoder() = default;

void LinkEncoder::push(links::View frames, links::Bytes& bits) {
  links::Bytes all = state_->waiting;
  all.insert(all.end(), frames.begin(), frames.end());
  const std::size_t whole = all.size() - all.size() % state_->frame_bytes;
  state_->transmitter->send(links::View(all).first(whole), bits);
  state_->waiting.assign(all.begin() + whole, all.end());
}

void LinkEncoder::finish(links::Bytes& bits) {
  if (!state_->waiting.empty()) {
    throw Error("the last frame has only " + std::to_string(state_->waiting.size()) + " of its " +
                std::to_string(state_->frame_bytes) + " bytes");
  }
  state_->transmitter->flush(bits);
}

struct LinkDecoder::State {
  LinkSpec spec;
  std::unique_ptr<links::Receiver> receiver;
};

LinkDecoder::LinkDecoder(const LinkSpec& spec)
    : state_(std::make_unique<State>(State{spec, receiver_for(spec)})) {}
LinkDecoder::LinkDecoder(LinkDecoder&&) noexcept = default;
LinkDecoder& LinkDecoder::operator=(LinkDecoder&&) noexcept = default;
LinkDecoder::~LinkDecoder() = default;

void LinkDecoder::push(links::View bits, LinkOutput& output) {
  state_->receiver->receive(bits, false, output);
}

void LinkDecoder::finish(LinkOutput& output) {
  state_->receiver->receive({}, true, output);
  state_->receiver = receiver_for(state_->spec);
}

links::Bytes encode_link(const LinkSpec& spec, links::View frames) {
  LinkEncoder encoder(spec);
  links::Bytes bits;
  encoder.push(frames, bits);
  encoder.finish(bits);
  return bits;
}

LinkOutput decode_link(const LinkSpec& spec, links::View bits) {
  LinkOutput output;
  receiver_for(spec)->receive(bits, true, output);
  return output;
}

}  // namespace rsfec
