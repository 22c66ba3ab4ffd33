// The DVB outer coder: energy dispersal, RS(204,188) and the convolutional interleaver.
#include <algorithm>
#include <deque>
#include <string>

#include <rsfec/error.hpp>

#include "dvb_rescue.hpp"

namespace rsfec::links {
namespace {

constexpr std::size_t kPacketBytes = 188;
constexpr std::size_t kGroup = 8;

// All but the sync byte of the packet at this place in its group.
void disperse(std::uint8_t* packet, std::size_t phase) {
  // The first 15 bits out of the standard's register, 100101010000000.
  static const Bytes kSequence = recurrence("000000111111011", {14, 15}, kGroup * kPacketBytes);
  for (std::size_t i = 1; i < kPacketBytes; ++i) {
    packet[i] ^= kSequence[phase * kPacketBytes + i - 1];
  }
}

class DvbTransmitter : public Transmitter {
 public:
  explicit DvbTransmitter(const LinkSpec& spec) : codec_(Code(spec.code)) {}

  void send(View packets, Bytes& bits) override {
    Bytes dispersed(packets.begin(), packets.end());
    std::uint64_t number = sent_;
    for (std::size_t at = 0; at < dispersed.size(); at += kPacketBytes, ++number) {
      if (dispersed[at] != kSyncByte) {
        throw Error("packet " + std::to_string(number) + ", at byte " +
                    std::to_string(number * kPacketBytes) + ", does not start with 0x47");
      }
      if (number % kGroup == 0) dispersed[at] = kGroupSyncByte;
      disperse(&dispersed[at], number % kGroup);
    }
    const std::size_t past = words_.size(), size = codec_.encoded_size(dispersed.size());
    words_.resize(past + size);
    codec_.encode(dispersed, std::span(words_).last(size));
    for (std::size_t i = past; i < past + size; ++i) {
      bits.push_back(words_[i - i % kBranches * kSlotBytes]);
    }
    words_.erase(words_.begin(), words_.begin() + size);
    flushed_ = flushed_ && size == 0;
    sent_ = number;
  }

  void flush(Bytes& bits) override {
    if (flushed_) return;
    Bytes null_packet(kPacketBytes, 0xff);
    std::ranges::copy(Bytes{kSyncByte, 0x1f, 0xff, 0x10}, null_packet.begin());
    for (std::size_t i = 1; i < kBranches; ++i) send(null_packet, bits);
    flushed_ = true;
  }

 private:
  BatchCodec codec_;
  Bytes words_ = Bytes((kBranches - 1) * kSlotBytes);
  std::uint64_t sent_ = 0;
  bool flushed_ = true;
};

class DvbReceiver : public Receiver {
 public:
  DvbReceiver(const LinkSpec& spec, inner::Rescuer* rescuer)
      : codec_(Code(spec.code)), drop_failed_(spec.drop_failed), queue_(rescuer) {}

  void receive(View bits, bool ended, LinkOutput& output) override {
    Bytes words;
    std::vector<DvbWord> candidates;
    for (const Slot& slot : synchronizer_.push(bits, ended)) {
      // What an alignment has no slots for yet counts as zeros.
      if (slot.realigned) slots_.assign(kBranches, {{}, slot.bit, slot.inverted, true, false});
      slots_.pop_front();
      slots_.push_back(slot);
      words.resize(words.size() + kSlotBytes);
      const auto word = words.end() - kSlotBytes;
      for (std::size_t branch = 0; branch < kBranches; ++branch) {
        const auto& bytes = slots_[branch].bytes;
        for (std::size_t i = branch; i < kSlotBytes; i += kBranches) word[i] = bytes[i];
      }
      candidates.push_back(oldest());
    }
    const BatchResult result = codec_.decode(words);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      DvbWord& word = candidates[i];
      std::copy_n(&words[i * kSlotBytes], kSlotBytes, word.bytes.begin());
      word.frame.corrected = result.words[i].corrected;
      if (result.words[i].status == Status::uncorrectable) word.frame.fault = Fault::errors;
      queue_.add(word);
    }
    received_ += 8 * bits.size();
    if (ended || queue_.overdue(received_)) queue_.close();
    for (DvbWord& word : queue_.take()) deliver(word, output);
  }

 private:
  bool has_sync(std::size_t slot) const {
    return slots_[slot].bytes[0] == kSyncByte || slots_[slot].bytes[0] == kGroupSyncByte;
  }

  DvbWord oldest() const {
    DvbWord candidate{.frame = {.bit = slots_[0].bit, .inverted = slots_[0].inverted},
                      .whole = slots_[0].bit != slots_[1].bit,
                      .fresh = slots_.back().fresh};
    candidate.frame.sync = has_sync(0) ? Sync::lock : Sync::flywheel;
    std::size_t groups = 0;
    for (std::size_t i = 0; i < kGroup; ++i) {
      if (slots_[i].bytes[0] != kGroupSyncByte) continue;
      candidate.phase = ++groups == 1 ? std::optional((kGroup - i) % kGroup) : std::nullopt;
    }
    candidate.certain = has_sync(0) && has_sync(1) && candidate.phase;
    return candidate;
  }

  void deliver(DvbWord& candidate, LinkOutput& output) {
    std::uint8_t* const packet = candidate.bytes.data();
    const bool decoded = candidate.frame.ok();
    const bool leads_group = decoded && packet[0] == kGroupSyncByte;
    phase_ = (phase_ + 1) % kGroup;
    if (trust_ == 0 && candidate.phase) phase_ = *candidate.phase;
    if (leads_group) phase_ = 0;
    const bool fits = packet[0] == kSyncByte && phase_ != 0 && (trust_ != 0 || candidate.phase);

    LinkFrame frame = candidate.frame;
    frame.fault = !decoded ? Fault::errors : leads_group || fits ? Fault::none : Fault::phase;
    if (!frame.ok()) frame.corrected = 0, frame.pass = 1;
    // Losing whole slots keeps lock but moves the phase. It also fails ten packets in a row.
    trust_ = frame.ok() ? 7 : std::max(trust_, 1U) - 1;
    started_ = frame.ok() || candidate.certain || (started_ && !candidate.fresh);
    if (!started_) return;

    output.frames.push_back(frame);
    if (!frame.ok() && drop_failed_) return;
    packet[0] = kSyncByte;
    disperse(packet, phase_);
    if (!frame.ok()) packet[1] |= 0x80;  // transport_error_indicator
    output.bytes.insert(output.bytes.end(), packet, packet + kPacketBytes);
  }

  BatchCodec codec_;
  bool drop_failed_;
  DvbRescue queue_;
  DvbSynchronizer synchronizer_;
  std::uint64_t received_ = 0;  // Bits.
  std::deque<Slot> slots_;
  std::size_t phase_ = 0;
  unsigned trust_ = 0;  // Failures that the count of packets can still survive.
  bool started_ = false;
};

}  // namespace

std::unique_ptr<Transmitter> dvb_transmitter(const LinkSpec& spec) {
  return std::make_unique<DvbTransmitter>(spec);
}

std::unique_ptr<Receiver> dvb_receiver(const LinkSpec& spec, inner::Rescuer* rescuer) {
  return std::make_unique<DvbReceiver>(spec, rescuer);
}

}  // namespace rsfec::links
