// Stand-ins for the 25G sublayer's cores, for its proof: each is a RAM's port that holds the core's
// own. The proof cuts RAMs out, so it shows that both sides drive the core alike whatever it
// answers. testbench/formal/equivalence/opaque_cores.sv has the RTL's.
#pragma once

#include <rsfec/hls/links/ethernet/rx.hpp>
#include <rsfec/hls/links/ethernet/tx.hpp>

namespace rsfec {
namespace hls {
namespace top {

template <class Core>
struct Opaque {
  using Ports = ethernet::Wide<192>;
  using Buffer = blocks::WordBuffer<Ports, 1>;
  using In = typename Core::In;
  using Out = typename Core::Out;
  using Memory = Buffer::Memory;

  struct State {
    Buffer::State buffer;
  };

  static State next(const State& s, const In& in) {
    Ports ports = ethernet::from_symbols(in.in_data).template slice<192>(0);
    ports.set(160, 3, last_of(in) << 2 | in.rst << 1 | in.in_valid);
    return {Buffer::next(s.buffer, {true, 0, ports, true, 0})};
  }

  static Out out(const State& s) {
    const Ports& ports = s.buffer.read_data;
    Out out{};
    out.data = ethernet::to_symbols(ports.slice<160>(0));
    out.valid = ports.bit(160);
    set_status(out, ports.get(161, 5));
    return out;
  }

 private:
  static bool last_of(const ethernet::Kr4Encoder::In& in) { return in.in_last; }
  static bool last_of(const ethernet::Kr4Decoder::In& /*in*/) { return false; }
  static void set_status(ethernet::Kr4Encoder::Out& /*out*/, unsigned /*status*/) {}
  static void set_status(ethernet::Kr4Decoder::Out& out, unsigned status) {
    out.last = (status & 1) != 0;
    out.fail = (status & 2) != 0;
    out.corrected = status >> 2;
  }
};

}  // namespace top
}  // namespace hls
}  // namespace rsfec
