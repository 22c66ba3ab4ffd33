// A DVB link in SystemC. The C++ cores carry it, and the Verilated RTL runs beside them on the same
// inputs.
#include "link.hpp"

#include <gtest/gtest.h>

#include "Vdecoder.h"
#include "Vencoder.h"
#include "support/random.hpp"

namespace rsfec::systemc {
namespace {

using Dvb = hls::Config<8, 0x11d, 0, 1, 204, 188>;

bool same(const Stream<Dvb>& a, const Stream<Dvb>& b) {
  return a.tdata.read() == b.tdata.read() && a.tkeep == b.tkeep && a.tvalid == b.tvalid &&
         a.tlast == b.tlast;
}

// An encoder of four lanes that is given zeros without a pause.
template <bool CUT_THROUGH>
struct WideEncoder {
  using Wide = hls::Config<4, 0x13, 0, 1, 15, 11, false, 1, 4>;

  WideEncoder(const char* name, sc_core::sc_clock& clk, sc_core::sc_signal<bool>& rst)
      : core(name) {
    connect(core, clk, rst, in, out, in.tready, out.tready);
    in.tkeep = 0xf;
    in.tvalid = true;
    out.tready = true;
  }

  // Called once a clock, counts those from the first beat in to the first beat out.
  void watch() {
    started = started || in.tready;
    ended = ended || out.tvalid;
    latency += started && !ended;
  }

  Encoder<Wide, CUT_THROUGH> core;
  Stream<Wide> in, out;
  bool started = false, ended = false;
  int latency = 0;
};

TEST(Link, BothKindsOfCoreAgreeOnEveryClockAndDeliverWhatTheModelDoes) {
  test::Random random;
  const Code code("dvb");
  sc_core::sc_clock clk("clk", 10, sc_core::SC_NS);
  sc_core::sc_signal<bool> rst, no_erasures, rtl_encoder_ready, rtl_decoder_ready;
  sc_core::sc_signal<Decoder<Dvb>::Status> status, rtl_status;
  Stream<Dvb> messages, words, noisy, decoded, rtl_words, rtl_decoded;

  Source<Dvb> source("source", clk, rst, random());
  source.out = &messages;
  source.words = 200;
  source.pauses = 0.1;

  Encoder<Dvb> encoder("encoder");
  Vencoder rtl_encoder("rtl_encoder");
  connect(encoder, clk, rst, messages, words, messages.tready, words.tready);
  connect(rtl_encoder, clk, rst, messages, rtl_words, rtl_encoder_ready, words.tready);

  Channel<Dvb> channel("channel", clk, rst, random());
  channel.in = &words;
  channel.out = &noisy;
  channel.symbol_error_rate = 0.035;  // about 7 errors a word, where 8 can be corrected

  Decoder<Dvb> decoder("decoder");
  Vdecoder rtl_decoder("rtl_decoder");
  connect(decoder, clk, rst, noisy, decoded, noisy.tready, decoded.tready);
  connect(rtl_decoder, clk, rst, noisy, rtl_decoded, rtl_decoder_ready, decoded.tready);
  decoder.s_axis_tuser(no_erasures);
  rtl_decoder.s_axis_tuser(no_erasures);
  decoder.m_axis_tuser(status);
  rtl_decoder.m_axis_tuser(rtl_status);

  Scoreboard<Dvb> board("scoreboard", clk, rst, random());
  board.in = &decoded;
  board.status = &status;
  board.code = &code;
  board.sent = &source.sent;
  board.received = &channel.received;
  board.stalls = 0.1;

  // SystemC elaborates once in a process, so these cannot have a test of their own.
  WideEncoder<true> cut_through("cut_through", clk, rst);
  WideEncoder<false> pipelined("pipelined", clk, rst);

  rst = true;
  sc_core::sc_start(15, sc_core::SC_NS);
  rst = false;
  for (std::size_t cycle = 0; board.words < source.words; ++cycle) {
    ASSERT_LT(cycle, 2 * source.words * Dvb::N) << "the link hangs";
    cut_through.watch();
    pipelined.watch();
    sc_core::sc_start(10, sc_core::SC_NS);
    ASSERT_TRUE(same(words, rtl_words) && messages.tready == rtl_encoder_ready)
        << "cycle " << cycle;
    ASSERT_TRUE(same(decoded, rtl_decoded) && noisy.tready == rtl_decoder_ready &&
                status.read() == rtl_status.read())
        << "cycle " << cycle;
  }
  EXPECT_EQ(cut_through.latency, 2);
  EXPECT_GT(pipelined.latency, 2);
  EXPECT_EQ(board.disagreements, 0);
  EXPECT_GT(board.failed, 10);
  EXPECT_GT(board.recovered, 100);
  EXPECT_GT(board.corrected, 4 * board.recovered);
}

}  // namespace
}  // namespace rsfec::systemc

int sc_main(int argc, char* argv[]) {
  ::testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
