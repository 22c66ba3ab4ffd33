#include "harness/links/sublayer_bench.hpp"

#include <algorithm>

namespace rsfec::lockstep {

SublayerBench::SublayerBench(const Rig& rig, std::uint64_t seed, bool random_power_up)
    : sender(rig, Core::sublayer, seed, random_power_up),
      receiver(rig, Core::sublayer, seed + 1, random_power_up) {
  std::mt19937_64 random(seed);
  const auto add = [&](Lockstep& end, const char* name, std::uint64_t period) -> Clock& {
    return clocks_.emplace_back(Clock{&end, end[name].data(), period, 200 + random() % period});
  };
  const unsigned width = rig.value("LINE_WIDTH");
  add(sender, "tx_core_clk", 160);
  add(receiver, "rx_core_clk", 160);
  add(sender, "aclk", 1031);
  add(receiver, "aclk", 257);
  add(sender, "tx_clk", 66).after = [this, data = sender["tx_data"], header = sender["tx_header"]] {
    if (sent_at.size() == sent.size()) return;
    const ethernet::Block& block = sent[sent_at.size()];
    data[0] = block.payload;
    data[1] = block.payload >> 32;
    header[0] = block.header;
    sent_at.push_back(now_);
  };
  add(receiver, "rx_clk", 66).after = [this, data = receiver["rx_data"],
                                       header = receiver["rx_header"]] {
    received.push_back(
        {static_cast<std::uint8_t>(header[0]), std::uint64_t{data[1]} << 32 | data[0]});
    received_at.push_back(now_);
  };

  // The line has no length: a word is received as soon as its last bit is sent.
  Clock& sending = add(sender, "tx_line_clk", width);
  const std::uint64_t first_sent = sending.due;
  sending.after = [this, data = sender["tx_line_data"]] {
    for (const std::uint32_t lane : data) {
      const std::uint32_t bits = lane ^ noise();
      for (unsigned b = 0; b < 16; ++b) line_.push_back((bits >> b & 1) != 0);
    }
  };
  Clock& receiving = add(receiver, "rx_line_clk", width);
  line_.resize(width + first_sent - receiving.due);
  receiving.after = [this, data = receiver["rx_line_data"]] {
    for (std::uint32_t& lane : data) {
      lane = 0;
      for (unsigned b = 0; b < 16; ++b, line_.pop_front()) lane |= unsigned{line_.front()} << b;
    }
  };

  for (const std::uint32_t reset : {1, 0}) {
    for (Lockstep* end : {&sender, &receiver}) {
      (*end)["tx_rst"][0] = (*end)["rx_rst"][0] = reset;
      (*end)["aresetn"][0] = (*end)["signal_detect"][0] = 1 - reset;
      (*end)["s_axil_bready"][0] = (*end)["s_axil_rready"][0] = 1;
    }
    while (reset != 0 && now_ < 10000) edge();
  }
  received.clear();
  received_at.clear();
}

auto SublayerBench::edge() -> const Clock& {
  Clock& clock = *std::ranges::min_element(clocks_, {}, &Clock::due);
  now_ = clock.due;
  clock.due += clock.period;
  // The inputs change apart from the edge.
  for (const std::uint32_t level : {0, 1}) {
    *clock.pin = level;
    clock.end->clock();
  }
  clock.after();
  return clock;
}

void SublayerBench::run_to(std::size_t count) {
  while (sent_at.size() < std::min(count, sent.size())) edge();
}

void SublayerBench::await(Lockstep& end, const char* output) {
  const std::uint32_t *value = end[output].data(), *aclk = end["aclk"].data();
  const std::uint64_t start = now_;
  for (bool high = false; !high;) {
    if (now_ > start + 100000) end.fail(std::string(output) + " does not rise");
    high = *value != 0;
    high = edge().pin == aclk && high;
  }
}

void SublayerBench::write(Lockstep& end, unsigned number, std::uint32_t value) {
  end["s_axil_awaddr"][0] = 4 * (number - 200);
  end["s_axil_wdata"][0] = value;
  end["s_axil_wstrb"][0] = 15;
  end["s_axil_awvalid"][0] = end["s_axil_wvalid"][0] = 1;
  await(end, "s_axil_awready");
  end["s_axil_awvalid"][0] = end["s_axil_wvalid"][0] = 0;
  await(end, "s_axil_bvalid");
}

std::uint32_t SublayerBench::read(Lockstep& end, unsigned number) {
  end["s_axil_araddr"][0] = 4 * (number - 200);
  end["s_axil_arvalid"][0] = 1;
  await(end, "s_axil_arready");
  end["s_axil_arvalid"][0] = 0;
  await(end, "s_axil_rvalid");
  return end["s_axil_rdata"][0];
}

void SublayerBench::shift_core_clocks(int bits) {
  // Only an edge that is still far off can come sooner.
  for (Clock& clock : std::span(clocks_).first(2)) {
    while (&edge() != &clock) continue;
    clock.due += bits;
  }
}

}  // namespace rsfec::lockstep
