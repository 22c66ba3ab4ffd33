// What lies between a link's bits and the line: NRZ-M, the inner code and the file's form.
#include "inner/rescue.hpp"
#include "layer.hpp"

namespace rsfec::links {
namespace {

class LineTransmitter : public Transmitter {
 public:
  LineTransmitter(const LinkSpec& spec, std::unique_ptr<Transmitter> link)
      : link_(std::move(link)),
        differential_(spec.nrzm),
        writer_(spec.inner, inner::inverts_g2(spec), spec.line) {}

  void send(View frames, Bytes& line) override {
    link_->send(frames, bits_);
    write(line);
  }

  void flush(Bytes& line) override {
    link_->flush(bits_);
    write(line);
    writer_.finish(line);
    nrzm_ = {};
  }

 private:
  void write(Bytes& line) {
    if (differential_) nrzm_.encode(bits_);
    writer_.write(bits_, line);
    bits_.clear();
  }

  std::unique_ptr<Transmitter> link_;
  bool differential_;
  inner::Nrzm nrzm_;
  inner::LineWriter writer_;
  Bytes bits_;
};

// With no inner code, a symbol's sign is its bit. Zeros fill the last byte.
class Slicer {
 public:
  explicit Slicer(const LinkSpec& spec) : differential_(spec.nrzm), reader_(spec.line) {}

  Bytes push(View line, bool ended) {
    symbols_.clear();
    reader_.read(line, ended, symbols_);
    Bytes bits((symbols_.size() + 7) / 8);
    symbols_.resize(8 * bits.size());
    for (std::size_t at = 0; at < bits.size(); ++at) {
      unsigned byte = 0;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < 8; ++i) byte = 2 * byte + (symbols_[8 * at + i] > 0);
      bits[at] = byte;
    }
    if (differential_) nrzm_.decode(bits);
    return bits;
  }

 private:
  bool differential_;
  inner::LineReader reader_;
  inner::Nrzm nrzm_;
  std::vector<std::int8_t> symbols_;
};

std::unique_ptr<Receiver> link_receiver(const LinkSpec& spec, inner::Rescuer* rescuer = nullptr) {
  return spec.link == Link::cadu ? cadu_receiver(spec, rescuer) : dvb_receiver(spec, rescuer);
}

// Calls `take` with parts that stay in the cache, and with whether each is the last.
template <typename Take>
void for_parts(View line, LineForm form, const Take& take) {
  do {
    const View part = line.first(std::min(line.size(), inner::symbol_bits(form) << 14));
    line = line.subspan(part.size());
    take(part, line.empty());
  } while (!line.empty());
}

class HardReceiver : public Receiver {
 public:
  explicit HardReceiver(const LinkSpec& spec)
      : form_(spec.line), slicer_(spec), link_(link_receiver(spec)) {}

  void receive(View line, bool ended, LinkOutput& output) override {
    for_parts(line, form_, [&](View part, bool last) {
      link_->receive(slicer_.push(part, ended && last), ended && last, output);
    });
  }

 private:
  LineForm form_;
  Slicer slicer_;
  std::unique_ptr<Receiver> link_;
};

class InnerReceiver : public Receiver {
 public:
  explicit InnerReceiver(const LinkSpec& spec)
      : form_(spec.line),
        decoder_(spec),
        rescuer_(spec, decoder_),
        link_(link_receiver(spec, spec.passes > 1 ? &rescuer_ : nullptr)) {}

  void receive(View line, bool ended, LinkOutput& output) override {
    for_parts(line, form_, [&](View part, bool last) {
      bits_.clear();
      decoder_.push(part, !last, ended && last, bits_);
      const std::size_t before = output.frames.size();
      link_->receive(bits_, ended && last, output);
      for (LinkFrame& frame : std::span(output.frames).subspan(before)) {
        // A burst's reading may be taken up a little after its first bit.
        const auto bit = static_cast<std::int64_t>(frame.bit);
        const inner::Reading& reading = decoder_.reading_at(bit + 64);
        frame.symbol = std::max<std::int64_t>(reading.symbol_of(bit), 0);
        frame.alignment = reading.alignment;
      }
    });
  }

 private:
  LineForm form_;
  inner::Decoder decoder_;
  inner::Rescuer rescuer_;
  std::unique_ptr<Receiver> link_;
  Bytes bits_;
};

bool is_plain(const LinkSpec& spec) {
  return spec.inner == InnerRate::none && spec.line == LineForm::packed && !spec.nrzm;
}

}  // namespace

std::unique_ptr<Transmitter> line_transmitter(const LinkSpec& spec) {
  auto link = spec.link == Link::cadu ? cadu_transmitter(spec) : dvb_transmitter(spec);
  if (is_plain(spec)) return link;
  return std::make_unique<LineTransmitter>(spec, std::move(link));
}

std::unique_ptr<Receiver> line_receiver(const LinkSpec& spec) {
  if (is_plain(spec)) return link_receiver(spec);
  if (spec.inner == InnerRate::none) return std::make_unique<HardReceiver>(spec);
  return std::make_unique<InnerReceiver>(spec);
}

Bytes line_bits(const LinkSpec& spec, View line) {
  if (is_plain(spec)) return {line.begin(), line.end()};
  if (spec.inner == InnerRate::none) return Slicer(spec).push(line, true);
  Bytes bits;
  inner::Decoder(spec).push(line, false, true, bits);
  return bits;
}

}  // namespace rsfec::links
