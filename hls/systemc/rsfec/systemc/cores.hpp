// The C++ cores as SystemC modules, cycle-accurate, for system models. They need only SystemC and
// hls/include. Their ports have the names and types of `verilator --sc --pins-bv 2` on the RTL, so
// either can stand in for the other.
#pragma once

#include <systemc>
#include <type_traits>

#include <rsfec/hls/decoder.hpp>
#include <rsfec/hls/encoder.hpp>
#include <rsfec/hls/simulation.hpp>

namespace rsfec::systemc {

template <int WIDTH>
using Bus = std::conditional_t<WIDTH == 1, bool, sc_dt::sc_bv<WIDTH>>;

/// The signals of one AXI4-Stream link.
template <class C>
struct Stream {
  sc_core::sc_signal<Bus<C::LANES * C::M>> tdata;
  sc_core::sc_signal<Bus<C::LANES>> tkeep;
  sc_core::sc_signal<bool> tvalid, tready, tlast;
};

/// Connects a core, of either kind, between two streams.
template <class Module, class C>
void connect(Module& core, sc_core::sc_signal_in_if<bool>& clk, sc_core::sc_signal_in_if<bool>& rst,
             Stream<C>& in, Stream<C>& out, sc_core::sc_signal<bool>& in_ready,
             sc_core::sc_signal<bool>& out_ready) {
  core.clk(clk);
  core.rst(rst);
  core.s_axis_tdata(in.tdata);
  core.s_axis_tkeep(in.tkeep);
  core.s_axis_tvalid(in.tvalid);
  core.s_axis_tready(in_ready);
  core.s_axis_tlast(in.tlast);
  core.m_axis_tdata(out.tdata);
  core.m_axis_tkeep(out.tkeep);
  core.m_axis_tvalid(out.tvalid);
  core.m_axis_tready(out_ready);
  core.m_axis_tlast(out.tlast);
}

template <class C, class Core>
class CoreModule : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> clk, rst;
  sc_core::sc_in<Bus<C::LANES * C::M>> s_axis_tdata;
  sc_core::sc_in<Bus<C::LANES>> s_axis_tkeep;
  sc_core::sc_in<bool> s_axis_tvalid, s_axis_tlast;
  sc_core::sc_out<bool> s_axis_tready;
  sc_core::sc_out<Bus<C::LANES * C::M>> m_axis_tdata;
  sc_core::sc_out<Bus<C::LANES>> m_axis_tkeep;
  sc_core::sc_out<bool> m_axis_tvalid, m_axis_tlast;
  sc_core::sc_in<bool> m_axis_tready;

  SC_HAS_PROCESS(CoreModule);
  explicit CoreModule(const sc_core::sc_module_name& name) : sc_module(name) {
    SC_METHOD(tick);
    sensitive << clk.pos();
    dont_initialize();
  }

 protected:
  virtual void read_user(typename Core::In& /*in*/) {}
  virtual void write_user(const typename Core::Out& /*out*/) {}

  static hls::Array<bool, C::LANES> flags(const Bus<C::LANES>& bus) {
    const sc_dt::sc_bv<C::LANES> bits(bus);  // NOLINT: at one lane this converts a bool
    hls::Array<bool, C::LANES> result;
    for (int l = 0; l < C::LANES; ++l) result[l] = bits[l].to_bool();
    return result;
  }

 private:
  void tick() {
    typename Core::In in;
    in.rst = rst;
    in.s_axis_tvalid = s_axis_tvalid;
    in.s_axis.tlast = s_axis_tlast;
    in.s_axis.tkeep = flags(s_axis_tkeep.read());
    in.m_axis_tready = m_axis_tready;
    for (int l = 0; l < C::LANES; ++l) {
      in.s_axis.tdata[l] = s_axis_tdata.read().range(l * C::M + C::M - 1, l * C::M).to_uint();
    }
    read_user(in);
    core_.tick(in);

    const auto out = core_.out();
    Bus<C::LANES * C::M> data;
    sc_dt::sc_bv<C::LANES> keep;
    for (int l = 0; l < C::LANES; ++l) {
      data.range(l * C::M + C::M - 1, l * C::M) = out.m_axis.tdata[l].bits;
      keep[l] = out.m_axis.tkeep[l];
    }
    m_axis_tdata = data;
    if constexpr (C::LANES == 1) {
      m_axis_tkeep = keep[0].to_bool();
    } else {
      m_axis_tkeep = keep;
    }
    m_axis_tvalid = out.m_axis_tvalid;
    m_axis_tlast = out.m_axis.tlast;
    s_axis_tready = out.s_axis_tready;
    write_user(out);
  }

  hls::Simulation<Core> core_;
};

template <class C, bool CUT_THROUGH = false>
using Encoder = CoreModule<C, hls::Encoder<C, CUT_THROUGH>>;

template <class C, bool ERASURES = false, bool KEEP_PARITY = false, bool CUT_THROUGH = false,
          class Core = hls::Decoder<C, ERASURES, KEEP_PARITY, CUT_THROUGH>>
class Decoder : public CoreModule<C, Core> {
 public:
  static constexpr int STATUS_BITS = 1 + hls::blocks::index_bits(C::PARITY + 1);
  using Status = Bus<C::GROUPS * STATUS_BITS>;
  using CoreModule<C, Core>::CoreModule;

  sc_core::sc_in<Bus<C::LANES>> s_axis_tuser;
  sc_core::sc_out<Status> m_axis_tuser;

 private:
  void read_user(typename Core::In& in) override {
    in.s_axis_tuser = this->flags(s_axis_tuser.read());
  }
  void write_user(const typename Core::Out& out) override {
    if constexpr (C::GROUPS == 1) {
      m_axis_tuser = out.m_axis_tuser.bits;
    } else {
      Status all;
      for (int g = 0; g < C::GROUPS; ++g) {
        all.range((g + 1) * STATUS_BITS - 1, g * STATUS_BITS) = out.m_axis_tuser[g].bits;
      }
      m_axis_tuser = all;
    }
  }
};

}  // namespace rsfec::systemc
