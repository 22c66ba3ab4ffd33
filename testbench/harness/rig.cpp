// The C++ and the Verilated cores behind the interface of rig.hpp. `rsfec simulate` compiles it
// once for each parameter set, with the parameters as RSFEC_* macros. Only the flex cores have
// RSFEC_ID_WIDTH.
#include "rig.hpp"

#include <cstring>
#include <type_traits>

#ifdef RSFEC_ID_WIDTH
#include <rsfec/hls/flex_decoder.hpp>
#include <rsfec/hls/flex_encoder.hpp>
#else
#include <rsfec/hls/decoder.hpp>
#include <rsfec/hls/encoder.hpp>
#endif
#include <rsfec/hls/simulation.hpp>

#include "Vrtl.h"
#ifdef RSFEC_COMPILED
#include "Vcompiled.h"
#endif
#ifdef RSFEC_COVERAGE
#include <fstream>
#include <verilated_cov.cpp>
#endif

namespace rsfec::lockstep {
namespace {

using C = hls::Config<RSFEC_M, RSFEC_POLY, RSFEC_FCR, RSFEC_PRIM, RSFEC_N, RSFEC_K,
                      RSFEC_DUAL_BASIS, RSFEC_INTERLEAVE, RSFEC_LANES>;

constexpr int kUserBits = 1 + hls::blocks::index_bits(C::PARITY + 1);

// X(name, width, count, the C++ side's value i). `o` is the core's outputs and `s` its state.
#define PORTS(X)                              \
  X(tready, 1, 1, o.s_axis_tready)            \
  X(tvalid, 1, 1, o.m_axis_tvalid)            \
  X(tdata, C::M, C::LANES, o.m_axis.tdata[i]) \
  X(tkeep, 1, C::LANES, o.m_axis.tkeep[i])    \
  X(tlast, 1, 1, o.m_axis.tlast)

#ifdef RSFEC_ID_WIDTH
using Encoder = hls::FlexEncoder<C, RSFEC_ID_WIDTH>;
using Decoder = hls::FlexDecoder<C, RSFEC_ERASURES, RSFEC_KEEP_PARITY, RSFEC_CUT_THROUGH,
                                 RSFEC_ID_WIDTH, RSFEC_MIN_LENGTH, RSFEC_MAX_ERRORS>;
using Plan = Decoder::Plan;

constexpr int kBitCountBits = hls::blocks::index_bits(C::PARITY * C::M + 1);

#define OWN_PARAMETERS 1, RSFEC_ID_WIDTH, RSFEC_MIN_LENGTH, RSFEC_MAX_ERRORS

#define ENCODER_PORTS(X) \
  PORTS(X) X(tuser, 1, 1, o.m_axis_tuser) X(tid, RSFEC_ID_WIDTH, 1, o.m_axis_tid)

#define DECODER_PORTS(X)                            \
  PORTS(X)                                          \
  X(tuser, kUserBits, 1, o.m_axis_tuser)            \
  X(tid, RSFEC_ID_WIDTH, 1, o.m_axis_tid)           \
  X(bits_raised, kBitCountBits, 1, o.m_bits_raised) \
  X(bits_lowered, kBitCountBits, 1, o.m_bits_lowered)

#define BLOCKS(X)                                                                 \
  X(enable, 1, 1, s.output_stage.skid.ready)                                      \
  X(syndromes_ready, 1, 1, s.input_stage.ready)                                   \
  X(syndromes, C::M, C::PARITY, s.input_stage.syndrome.syndromes[i])              \
  X(erasure_locators, C::M, C::PARITY, s.input_stage.aging_list.list.locators[i]) \
  X(error_valid, 1, 1, searched.error_valid)                                      \
  X(line_error, C::M, 1, searched.line_error)                                     \
  X(period, 16, 1, Plan::PERIOD)                                                  \
  X(stay, 16, 1, Plan::STAY)                                                      \
  X(word_bits, 16, 1, Plan::WORD_BITS)                                            \
  X(solution_bits, 16, 1, Plan::SOLUTION_BITS)

#define BLOCK_VALUES const auto searched = Decoder::SearchStage::out(s.search_stage);
#else
using Encoder = hls::Encoder<C, RSFEC_CUT_THROUGH, RSFEC_BACKPRESSURE>;
using Decoder =
    hls::Decoder<C, RSFEC_ERASURES, RSFEC_KEEP_PARITY, RSFEC_CUT_THROUGH, RSFEC_BACKPRESSURE>;
using Plan = hls::blocks::Schedule<C, RSFEC_ERASURES, RSFEC_CUT_THROUGH>;
using Bank = Decoder::SolverBank;

constexpr int G = C::GROUPS, W = C::WORD_LANES, R = C::PARITY, D = Plan::DEGREE;
constexpr int kCountBits = hls::blocks::index_bits(Plan::DEGREE + 1);
constexpr int kPackedDepth =
    std::extent_v<decltype(Decoder::OutputStage::RingBuffer::Memory::words)> +
    Decoder::OutputStage::MirrorBuffer::DEPTH;

#define OWN_PARAMETERS RSFEC_BACKPRESSURE
#define ENCODER_PORTS(X) PORTS(X)
#define DECODER_PORTS(X) PORTS(X) X(tuser, kUserBits, G, Decoder::status_of(o.m_axis_tuser, i))

#define BLOCKS(X)                                                                               \
  X(enable, 1, 1, s.output_stage.skid.ready)                                                    \
  X(frame_valid, 1, 1, s.input_stage.framer.valid)                                              \
  X(frame_last, 1, 1, s.input_stage.framer.last)                                                \
  X(frame_data, C::M, C::LANES, frame_data[i])                                                  \
  X(syndromes_soon, 1, 1, Decoder::InputStage::syndromes_soon(s.input_stage))                   \
  X(syndromes, C::M, G* R, s.input_stage.syndrome[i / R].syndromes[i % R])                      \
  X(erasure_locators, C::M, G* R, s.input_stage.erasure_list[i / R].list.locators[i % R])       \
  X(erasure_count, hls::blocks::index_bits(R + 2), G, s.input_stage.erasure_list[i].list.count) \
  X(solved, 1, 1, Bank::done(s.solver_bank[0]))                                                 \
  X(locator, C::M, G*(D + 1), solutions[i / (D + 1)].locator[i % (D + 1)])                      \
  X(evaluator, C::M, G* D, solutions[i / D].evaluator[i % D])                                   \
  X(degree, kCountBits, G, solutions[i].findings.degree)                                        \
  X(hopeless, 1, G, solutions[i].findings.hopeless)                                             \
  X(even, C::M, C::LANES, s.search_stage.chien[i / W].even.sums[i % W])                         \
  X(odd, C::M, C::LANES, s.search_stage.chien[i / W].odd.sums[i % W])                           \
  X(numerator, C::M, C::LANES, s.search_stage.chien[i / W].numerator.sums[i % W])               \
  X(root, 1, C::LANES, s.search_stage.forney[i].root)                                           \
  X(errors, C::M, C::LANES, s.search_stage.forney[i].error)                                     \
  X(inside_block, 1, C::LANES, s.search_stage.scan.inside_block[i])                             \
  X(judged, 1, 1, s.search_stage.verdict[0].done)                                               \
  X(status, kCountBits + 1, G,                                                                  \
    s.search_stage.verdict[i].statuses[0].corrected << 1 |                                      \
        s.search_stage.verdict[i].statuses[0].fail)                                             \
  X(read_valid, 1, 1, s.output_stage.readout.valid)                                             \
  X(received, C::M, C::LANES, received[i])                                                      \
  X(slot_bits, 16, 1, Plan::SLOT_BITS)                                                          \
  X(frame_to_read, 16, 1, Plan::FRAME_TO_READ & 0xffff)                                         \
  X(packed_depth, 24, 1, C::TURNS > 1 ? kPackedDepth : 0)

#define BLOCK_VALUES                                                      \
  const auto frame_data = Decoder::Framer::data(s.input_stage.framer);    \
  std::array<hls::blocks::Solution<C::M, D>, G> solutions;                \
  for (int g = 0; g < G; ++g) solutions[g] = Bank::out(s.solver_bank[g]); \
  const auto received = Decoder::OutputStage::received(s.output_stage);
#endif

#define DESCRIBE(name, width, count, value) add(#name, width, count);
#define FROM_CPP(name, width, count, value) \
  for (int i = 0; i < (count); ++i) *out++ = (value);
#define FROM_BLOCK(name, width, count, value) out = unpack(&top_.name, width, count, out);
#define FROM_ENCODER(name, width, count, value) \
  out = unpack(&top_.encoder_##name, width, count, out);
#define FROM_DECODER(name, width, count, value) \
  out = unpack(&top_.decoder_##name, width, count, out);

// Verilator keeps a port of any width as little-endian bytes.
std::uint32_t* unpack(const void* port, unsigned width, unsigned count, std::uint32_t* out) {
  const auto* bytes = static_cast<const std::uint8_t*>(port);
  std::uint64_t bits = 0;
  for (unsigned held = 0; count > 0; --count, bits >>= width, held -= width) {
    for (; held < width; held += 8) bits |= std::uint64_t{*bytes++} << held;
    *out++ = bits & ((1U << width) - 1);
  }
  return out;
}

void pack(const Inputs& inputs, void* port) {
  std::array<std::uint8_t, (C::LANES * C::M + 7) / 8 + 2> bytes{};
  for (unsigned l = 0, at = 0; l < C::LANES; ++l, at += C::M) {
    for (unsigned b = 0; b < 3; ++b) bytes[at / 8 + b] |= inputs.tdata[l] << at % 8 >> 8 * b;
  }
  std::memcpy(port, bytes.data(), bytes.size() - 2);
}

class Described : public Side {
 public:
  Described(const char* name, Core core, bool blocks) : name_(name) {
    if (core == Core::encoder) {
      ENCODER_PORTS(DESCRIBE)
      return;
    }
    DECODER_PORTS(DESCRIBE)
    if (blocks) {
      BLOCKS(DESCRIBE)
    }
  }

  const char* name() const override { return name_; }
  const std::vector<Signal>& signals() const override { return signals_; }

 protected:
  std::uint32_t* sized(Sample& sample) const {
    sample.resize(size_);
    return sample.data();
  }

 private:
  void add(const char* name, unsigned width, unsigned count) {
    signals_.push_back({name, width, count, size_});
    size_ += count;
  }

  const char* name_;
  std::vector<Signal> signals_;
  unsigned size_ = 0;
};

template <class Block, Core CORE>
class CppSide : public Described {
 public:
  CppSide() : Described("C++", CORE, true) {}

  void clock(const Inputs& inputs, Sample& sample) override {
    typename Block::In in;
    in.rst = inputs.rst;
    in.s_axis_tvalid = inputs.tvalid;
    in.s_axis.tlast = inputs.tlast;
    in.m_axis_tready = inputs.sink_ready;
#ifdef RSFEC_ID_WIDTH
    in.s_parity = inputs.parity;
    in.s_punctured = inputs.punctured;
    in.s_axis_tid = inputs.tid;
#endif
    for (int l = 0; l < C::LANES; ++l) {
      in.s_axis.tdata[l] = inputs.tdata[l];
      in.s_axis.tkeep[l] = (inputs.tkeep >> l & 1) != 0;
      if constexpr (CORE == Core::decoder) in.s_axis_tuser[l] = (inputs.tuser >> l & 1) != 0;
    }

    std::uint32_t* out = sized(sample);
    auto o = core_.out();
    if constexpr (CORE == Core::encoder) {
      ENCODER_PORTS(FROM_CPP)
    } else {
      const auto& s = core_.state;
      BLOCK_VALUES
      DECODER_PORTS(FROM_CPP)
      BLOCKS(FROM_CPP)
    }
    core_.tick(in);
  }

 private:
  hls::Simulation<Block> core_;
};

struct Context : VerilatedContext {
  explicit Context(int power_up_seed) {
    randReset(power_up_seed != 0 ? 2 : 0);
    randSeed(power_up_seed);
  }
};

template <class Top, bool HAS_BLOCKS>
class VerilatedSide : public Described {
 public:
  VerilatedSide(const char* name, Core core, int power_up_seed)
      : Described(name, core, HAS_BLOCKS && power_up_seed == 0),
        core_(core),
        blocks_(power_up_seed == 0),
        context_(power_up_seed),
        top_(&context_) {
    top_.encoder_clk = 0;
    top_.decoder_clk = 0;
  }

#ifdef RSFEC_COVERAGE
  // Verilator replaces its file, so each run's counts are added to another.
  ~VerilatedSide() override {
    if (!blocks_) return;  // what a random power-up state reaches does not count
    context_.coveragep()->write("latest.dat");
    std::ofstream("coverage.dat", std::ios::app) << std::ifstream("latest.dat").rdbuf();
  }
#endif

  void clock(const Inputs& inputs, Sample& sample) override {
    auto& clk = core_ == Core::encoder ? top_.encoder_clk : top_.decoder_clk;
    clk = 0;
    top_.rst = inputs.rst;
    pack(inputs, &top_.tdata);
    top_.tkeep = inputs.tkeep;
    top_.tuser = inputs.tuser;
    top_.tvalid = inputs.tvalid;
    top_.tlast = inputs.tlast;
    top_.sink_ready = inputs.sink_ready;
#ifdef RSFEC_ID_WIDTH
    top_.s_parity = inputs.parity;
    top_.s_punctured = inputs.punctured;
    top_.tid = inputs.tid;
#endif
    top_.eval();

    // Sampled with the new inputs applied, so a path from an input to an output would show.
    std::uint32_t* out = sized(sample);
    if (core_ == Core::encoder) {
      ENCODER_PORTS(FROM_ENCODER)
    } else {
      DECODER_PORTS(FROM_DECODER)
      if constexpr (HAS_BLOCKS) {
        if (blocks_) {
          BLOCKS(FROM_BLOCK)
        }
      }
    }
    clk = 1;
    top_.eval();
  }

 private:
  Core core_;
  bool blocks_;
  Context context_;
  Top top_;
};

std::vector<std::unique_ptr<Side>> sides(Core core, int power_up_seed) {
  std::vector<std::unique_ptr<Side>> all;
  if (core == Core::encoder) {
    all.push_back(std::make_unique<CppSide<Encoder, Core::encoder>>());
  } else {
    all.push_back(std::make_unique<CppSide<Decoder, Core::decoder>>());
  }
  all.push_back(std::make_unique<VerilatedSide<Vrtl, true>>("RTL", core, power_up_seed));
#ifdef RSFEC_COMPILED
  all.push_back(std::make_unique<VerilatedSide<Vcompiled, false>>("compiled", core, power_up_seed));
#endif
  return all;
}

}  // namespace
}  // namespace rsfec::lockstep

const rsfec::lockstep::RigLibrary rsfec_rig = {
    {RSFEC_M, RSFEC_POLY, RSFEC_FCR, RSFEC_PRIM, RSFEC_N, RSFEC_K, RSFEC_DUAL_BASIS,
     RSFEC_INTERLEAVE, RSFEC_LANES, RSFEC_ERASURES, RSFEC_KEEP_PARITY, RSFEC_CUT_THROUGH,
     OWN_PARAMETERS},
    rsfec::lockstep::sides};
