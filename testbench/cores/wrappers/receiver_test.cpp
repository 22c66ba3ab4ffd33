// One build of the whole CCSDS receiver, set only through its registers, on real passes.
#include <Vreceiver.h>
#include <rsfec_link.h>

#include "harness/links/link_bench.hpp"
#include "model/links/soft.hpp"

namespace rsfec::test::link {
namespace {

using Beats = std::vector<lockstep::BeatBench::Beat>;

class Receiver : public testing::Test {
 protected:
  void SetUp() override {
    top_.aclk = top_.line_clk = top_.aresetn = top_.line_valid = 0;
    top_.s_axil_awvalid = top_.s_axil_wvalid = top_.s_axil_arvalid = 0;
    top_.line_rst = top_.m_axis_tready = top_.s_axil_bready = top_.s_axil_rready = 1;
    top_.eval();
    tick();
    top_.aresetn = 1;
    top_.line_rst = 0;
  }

  // The line's clock leaves out every eighth edge.
  bool tick() {
    if (top_.m_axis_tvalid != 0) output_.bytes.push_back(top_.m_axis_tdata);
    if (top_.m_axis_tvalid != 0 && top_.m_axis_tlast != 0) users_.push_back(top_.m_axis_tuser);
    const bool edge = clocks_++ % 8 != 7;
    top_.aclk = 1;
    top_.line_clk = edge;
    top_.eval();
    top_.aclk = top_.line_clk = 0;
    top_.eval();
    return edge;
  }

  void write(unsigned index, std::uint32_t value) {
    top_.s_axil_awaddr = 4 * index;
    top_.s_axil_wdata = value;
    top_.s_axil_awvalid = top_.s_axil_wvalid = 1;
    while (top_.s_axil_bvalid == 0) tick();
    top_.s_axil_awvalid = top_.s_axil_wvalid = 0;
    tick();
  }

  std::uint32_t read(unsigned index) {
    top_.s_axil_araddr = 4 * index;
    top_.s_axil_arvalid = 1;
    while (top_.s_axil_rvalid == 0) tick();
    top_.s_axil_arvalid = 0;
    tick();
    return top_.s_axil_rdata;
  }

  // The fixed builds equal the model, which gave `expected`. Returns each marker's place in the
  // pass.
  std::vector<std::uint32_t> pass(const LinkSpec& spec, const Beats& beats,
                                  const CoreOutput& expected) {
    output_ = {};
    users_.clear();
    write(RSFEC_QUIET, 100);
    write(RSFEC_SETTINGS, lockstep::settings_of(spec));
    while ((read(RSFEC_STATUS) & RSFEC_STATUS_PENDING) != 0) continue;
    for (unsigned counter = RSFEC_FRAMES; counter <= RSFEC_SKIPPED; ++counter) write(counter, 0);

    const std::uint32_t start = top_.line_position * (spec.inner == InnerRate::none ? 8 : 2);
    top_.line_valid = 1;
    for (const auto& beat : beats) {
      top_.line_data = beat.data;
      while (!tick()) continue;
    }
    top_.line_valid = 0;
    for (int i = 0; i < 9000; ++i) tick();

    EXPECT_EQ(output_.bytes, expected.link.bytes);
    std::vector<std::uint32_t> places;
    std::uint32_t failed = 0, corrected = 0;
    for (const LinkFrame& frame : expected.link.frames) {
      const std::uint64_t user = users_.at(places.size());
      EXPECT_EQ(user & 0xffff, frame.corrected << 1 | !frame.ok());
      places.push_back((user >> 16) - start);
      failed += !frame.ok();
      corrected += frame.corrected;
    }
    EXPECT_EQ(read(RSFEC_FRAMES), places.size());
    EXPECT_EQ(read(RSFEC_FAILED), failed);
    EXPECT_EQ(read(RSFEC_CORRECTED), corrected);
    EXPECT_EQ(read(RSFEC_WRONG), expected.wrong_symbols);
    EXPECT_EQ(read(RSFEC_BEATS), beats.size());
    EXPECT_EQ(read(RSFEC_DROPPED) + read(RSFEC_BREAKS) + read(RSFEC_SKIPPED), 0);
    return places;
  }

  LinkOutput output_;

 private:
  Vreceiver top_;
  std::vector<std::uint64_t> users_;
  std::uint64_t clocks_ = 0;
};

TEST_F(Receiver, DecodesEveryRecordingOneAfterAnotherWithNoReset) {
  RSFEC_REQUIRE_VECTORS();
  for (const auto& [spec, bits, frames] : recordings()) {
    if (spec.link != Link::cadu) continue;
    Beats beats(bits.size(), {0});
    for (std::size_t i = 0; i < bits.size(); ++i) beats[i].data = bits[i];
    const LinkOutput expected = decode_link(spec, bits);
    const auto places = pass(spec, beats, {expected});
    EXPECT_EQ(output_.bytes, frames);
    for (std::size_t i = 0; i < places.size(); ++i) EXPECT_EQ(places[i], expected.frames[i].bit);
  }
  for (const auto& [name, spec, line, frames] : soft_recordings()) {
    SCOPED_TRACE(name);
    const Soft symbols = core_symbols(line, LineForm::s8, 4);
    const auto places =
        pass(spec, lockstep::BeatBench::pairs_of(symbols, 4), core_decode(spec, {}, symbols));
    ASSERT_GE(output_.bytes.size(), frames.size());
    EXPECT_TRUE(std::equal(frames.begin(), frames.end(), output_.bytes.begin()));
    EXPECT_NEAR(places[0], static_cast<double>(decode_link(spec, line).frames[0].symbol), 2);
  }
}

}  // namespace
}  // namespace rsfec::test::link
