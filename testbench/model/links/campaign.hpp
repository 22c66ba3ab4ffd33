// CCSDS traffic as it really comes, with one or two events on the line, for the model and the
// cores.
#pragma once

#include <fmt/core.h>

#include "model/links/channel.hpp"

namespace rsfec::test::link {

inline constexpr std::array<std::uint8_t, 4> kMarker = {0x1a, 0xcf, 0xfc, 0x1d};

enum class Content : std::uint8_t { random, sparse, text, holds_marker };

inline Bytes frames_of(Random& random, const LinkSpec& spec, Content content, std::size_t count) {
  const std::size_t size = spec.frame_bytes(),
                    marker_at = random.below(std::max<std::size_t>(size, 4) - 3);
  Bytes frames;
  for (std::size_t number = 0; number < count; ++number) {
    Bytes frame = noise(random, size);
    for (std::size_t i = 6; i < size; ++i) {
      if (content == Content::sparse && !random.chance(0.01)) frame[i] = 0;
      if (content == Content::text) frame[i] = "  eetaoinshrdlu."[frame[i] % 16];
    }
    if (content == Content::holds_marker) std::ranges::copy(kMarker, &frame[marker_at]);
    if (spec.crc) {
      const std::uint16_t crc = frame_crc(std::span(frame).first(size - 2));
      frame[size - 2] = crc >> 8;
      frame[size - 1] = crc & 0xff;
    }
    frames.insert(frames.end(), frame.begin(), frame.end());
  }
  return frames;
}

/// Something that happens to the bits `at` to `at + count` of the stream as it was sent.
struct Event {
  enum Kind : std::uint8_t { gap, gain, loss, inversion, inverted_burst, dropout, marker, errors };
  Kind kind;
  std::size_t at, count;

  bool slips() const { return kind == gain || kind == loss; }
  bool inverts() const { return kind == inversion || kind == inverted_burst; }
  /// The end of the bits that it changes or takes away.
  std::size_t end() const {
    return kind == gap || kind == gain || kind == inversion ? at : at + count;
  }
};

class Trial {
 public:
  Trial(Random& random, const LinkSpec& link, Content kind, std::size_t event_count)
      : spec(link), content(kind), cadu(8 * spec.sent_bytes()) {
    // A lock on a marker in the data takes ten frames to give up.
    const bool slow = content == Content::holds_marker && spec.randomizer == 0;
    frames = frames_of(random, spec, content, slow ? 20 : 8);
    while (events.size() < event_count) events.push_back(draw(random));
    std::ranges::sort(events, std::greater(), &Event::at);
    Bits bits(encode_link(spec, frames));
    for (const Event& event : events) apply(random, event, bits);
    received = bits.insert(random, 0, random.below(8)).packed();
  }

  std::string text() const {
    std::string line = fmt::format("{} randomizer {}, content {}:", to_string(spec.code),
                                   spec.randomizer, static_cast<int>(content));
    for (const Event& event : events) {
      line += fmt::format(" {} of {} bits at {} in CADU {} ({} before its end);",
                          std::array{"gap", "gain", "loss", "inversion", "inverted burst",
                                     "dropout", "marker", "errors"}[event.kind],
                          event.count, event.at % cadu, event.at / cadu, cadu - event.at % cadu);
    }
    return line;
  }

  /// Whether this is among the cases of docs/ccsds-verdict.md, in which a wrong frame may pass.
  bool hopeless() const {
    if (spec.crc) return false;
    if (content == Content::sparse && spec.randomizer == 0) return true;
    const bool two = events.size() > 1;
    const auto at_marker = [&](std::size_t bit) { return (bit + 8) % cadu < 56; };
    return std::ranges::any_of(events, [&](const Event& event) {
      if (event.slips()) return two && event.count % 8 == 0 && spec.randomizer != 131071;
      return spec.code.n == 255 && event.inverts() && (two || event.kind != Event::inversion) &&
             (at_marker(event.at) || at_marker(event.end()));
    });
  }

  /// Whether an event touched this frame, or the same page counts it as the cost of one.
  bool may_lose(std::size_t frame) const {
    const std::size_t start = frame * cadu;
    // The capture, or what follows an event, may show the marker in the data first.
    if (content == Content::holds_marker && spec.randomizer == 0) return frame >= 1 && frame < 18;
    std::size_t taken = 0;  // A loss that runs into another takes what follows that.
    for (const Event& event : events) taken += event.kind == Event::loss ? event.count : 0;
    return std::ranges::any_of(events, [&](const Event& event) {
      if (event.kind == Event::gap) return false;
      const bool moves = event.slips() || event.inverts();
      return event.at < start + cadu + (moves ? 32 : 0) &&
             (event.kind == Event::loss ? event.at + taken + cadu : event.end()) > start;
    });
  }

  LinkSpec spec;
  Content content;
  std::size_t cadu;  ///< In bits.
  std::vector<Event> events;
  Bytes frames, received;

 private:
  std::size_t reach() const { return (spec.code.n - spec.code.k) / 2 * spec.code.interleave; }

  // In or beside the third CADU, and mostly near its ends, where a wrong block can decode.
  std::size_t place(Random& random) const {
    const std::size_t near = random.below(8 * reach() + 32);
    const std::array places = {2 * cadu + near, 3 * cadu - near,
                               2 * cadu + random.below(cadu + 32)};
    return places[random.below(3)] & (random.chance(0.5) ? ~std::size_t{7} : ~std::size_t{0});
  }

  std::size_t length(Random& random) const {
    const std::array lengths = {random.between(1, 40), 8 * random.between(1, 4),
                                8 * random.between(1, reach()), random.between(1, 2 * cadu)};
    return lengths[random.below(4)];
  }

  Event draw(Random& random) const {
    const auto kind = static_cast<Event::Kind>(random.below(8));
    const std::size_t boundary = random.between(2, 3) * cadu, at = place(random);
    if (kind == Event::gap) return {kind, boundary, length(random)};
    if (kind == Event::marker) return {kind, boundary, 32};
    if (kind == Event::errors) return {kind, 2 * cadu + 32, cadu - 32};
    if (const std::size_t end = place(random); !Event{kind, 0, 0}.slips() && end > at) {
      return {kind, at, end - at};
    }
    return {kind, at, length(random)};
  }

  void apply(Random& random, const Event& event, Bits& bits) const {
    const auto [kind, at, count] = event;
    if (kind == Event::gap || kind == Event::gain) bits.insert(random, at, count);
    if (kind == Event::gap && random.chance(0.5)) bits.hold(at, count, random.chance(0.5));
    if (kind == Event::loss) bits.erase(at, count);
    if (kind == Event::inversion) bits.invert(at);
    if (kind == Event::inverted_burst) bits.invert(at, count);
    if (kind == Event::dropout) bits.hold(at, count, random.chance(0.5));
    if (kind != Event::marker && kind != Event::errors) return;
    const std::size_t wrong = kind == Event::marker ? random.between(1, 10) : reach() / 4;
    for (const std::size_t bit : random.positions(wrong, count)) bits.invert(at + bit, 1);
  }
};

/// Any depth and randomizer, with either E, and with virtual fill.
inline LinkSpec any_cadu(Random& random) {
  const std::array codes = {"ccsds", "ccsds-e8", "ccsds,n=200,k=168"};
  return cadu(fmt::format("{},interleave={}", codes[random.below(3)], random.between(1, 8)),
              std::array{255, 131071, 0}[random.below(3)]);
}

}  // namespace rsfec::test::link
