// The blocks that the decoder's own lockstep sees only from outside: C++, RTL and model, clock by
// clock.
#include <gtest/gtest.h>

#include <rsfec/hls/blocks/gf_inv.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>
#include <rsfec/hls/simulation.hpp>

#include "Vblocks.h"
#include "support/random.hpp"

namespace rsfec {
namespace {

void tick(Vblocks& rtl) {
  for (const int level : {0, 1}) {
    rtl.clk = level;
    rtl.eval();
  }
}

// Every x with several y, and every pair up to 6 bits.
template <int M, unsigned POLY>
void check_field() {
  using F = hls::Field<M, POLY>;
  constexpr unsigned kSize = 1U << M;
  constexpr hls::Factor<M> kFactors[] = {F::factor(5), F::factor(kSize - 2)};
  const Code code("m=" + std::to_string(M) + ",poly=" + std::to_string(POLY) + ",n=3,k=1");
  const Field& field = code.field();

  test::Random random(M);
  Vblocks rtl;
  hls::Simulation<hls::blocks::GfInv<F>> invert;
  Symbol inverse = 0;
  for (unsigned cycle = 0; cycle < 8192; ++cycle) {
    const unsigned x = cycle % kSize;
    const unsigned y = M <= 6 ? cycle / kSize % kSize : random.below(kSize);
    const bool enable = cycle < kSize || random.chance(0.5);
    rtl.in_x = x;
    rtl.in_y = y;
    rtl.enable = enable;
    tick(rtl);
    invert.tick({enable, x});
    if (enable) inverse = x == 0 ? 0 : field.inv(x);

    const hls::UInt<M> terms[] = {x, y};
    const std::array<Symbol, 3> model = {field.mul(x, y), field.mul(x, 5) ^ field.mul(y, kSize - 2),
                                         inverse};
    const std::array<Symbol, 3> cpp = {hls::gf_mul<F>(x, y), hls::gf_mul_const(terms, kFactors, 2),
                                       invert.out()};
    const std::array<Symbol, 3> verilog = {rtl.general[M], rtl.constant[M], rtl.inverted[M]};
    ASSERT_EQ(cpp, verilog) << "M " << M << ", cycle " << cycle << ", x " << x << ", y " << y;
    ASSERT_EQ(cpp, model) << "M " << M << ", cycle " << cycle << ", x " << x << ", y " << y;
  }
}

TEST(Blocks, MultipliersAndInverseAgreeInEverySymbolSize) {
  check_field<3, 0xd>();
  check_field<4, 0x13>();
  check_field<5, 0x25>();
  check_field<6, 0x43>();
  check_field<7, 0x89>();
  check_field<8, 0x187>();
  check_field<9, 0x211>();
  check_field<10, 0x409>();
  check_field<11, 0x805>();
  check_field<12, 0x1069>();
}

TEST(Blocks, TheWordBufferReturnsWhatWasLastWritten) {
  test::Random random;
  Vblocks rtl;
  hls::Simulation<hls::blocks::WordBuffer<hls::UInt<12>, 4>> cpp;
  std::array<unsigned, 16> memory{};
  unsigned expected = 0;
  for (int cycle = 0; cycle < 2000; ++cycle) {
    const unsigned data = rtl.in_x = random.below(4096);
    const unsigned addresses = rtl.in_y = random.below(256);
    const bool write = random.chance(0.5);
    const bool read = random.chance(0.5);
    rtl.write = write;
    rtl.enable = read;
    tick(rtl);
    cpp.tick({write, addresses, data, read, addresses >> 4});
    if (read) expected = memory[addresses >> 4];
    if (write) memory[addresses & 15] = data;
    ASSERT_EQ(cpp.out().bits, rtl.stored) << "cycle " << cycle;
    ASSERT_EQ(rtl.stored, expected) << "cycle " << cycle;
  }
}

}  // namespace
}  // namespace rsfec
