#include "harness/stream_bench.hpp"

#include <bit>

namespace rsfec::lockstep {
namespace {

// More clocks than any block spends in a core.
std::size_t patience(const Rig& rig) {
  return 3 * rig.frame() + 2 * rig.code().parity() + 32 + (rig.flex() ? 32 : 0);
}

}  // namespace

StreamBench::StreamBench(const Rig& rig, Core core, std::uint64_t seed, bool random_power_up)
    : AxisBench(rig, core, seed, random_power_up), rig_(rig), core_(core) {
  if (core == Core::decoder && !rig.flex()) {
    for (unsigned g = 0; g < rig.groups(); ++g) stages_.emplace_back(rig, lockstep_, g);
  }
  reset();
}

// A flex core hands back, as failed, a word whose setting it cannot follow.
StreamBench::Expected StreamBench::expect(const Transfer& transfer, const Code* code) const {
  Expected expected{{transfer.symbols, {}}};
  Output& output = expected.output;
  if (code != nullptr && core_ == Core::encoder) {
    output.symbols = code->encode_block(transfer.symbols);
    output.status.assign(output.symbols.size(), 0);
  } else if (code != nullptr && (code->spec().puncture == 0 || rig_.parameters().erasures != 0)) {
    add_decoded(transfer, *code, expected);
  } else {
    output.status.assign(output.symbols.size(), 1);
  }
  return expected;
}

void StreamBench::add_decoded(const Transfer& transfer, const Code& code,
                              Expected& expected) const {
  auto& [symbols, status, ids, raised, lowered] = expected.output;
  const std::size_t depth = code.spec().interleave, length = symbols.size();
  const std::size_t parity = code.sent_parity() * depth;
  const auto results = code.decode_block(symbols, transfer.erasures);
  const auto is_error = [&](std::size_t j) {
    return std::ranges::count(transfer.erasures, j) == 0;
  };
  const bool too_many = rig_.flex() && std::ranges::count_if(results[0].positions, is_error) >
                                           rig_.parameters().max_errors;
  if (too_many) symbols = transfer.symbols;
  for (std::size_t j = 0; j < length; ++j) {
    raised += std::popcount(symbols[j] & ~transfer.symbols[j]);
    lowered += std::popcount(transfer.symbols[j] & ~symbols[j]);
  }
  if (length > parity && rig_.parameters().keep_parity == 0) symbols.resize(length - parity);

  status.resize(rig_.beats(symbols.size()) * rig_.groups());
  for (std::size_t w = 0; w < depth; ++w) {
    for (std::size_t at = code.word_start(length, w); at < status.size(); at += depth) {
      status[at] = results[w].ok() && !too_many ? results[w].corrected << 1 : 1;
    }
  }
  if (rig_.sends_early()) {
    std::fill(status.begin(), status.end() - 1, 0);
    expected.data_matters = length <= parity || results[0].ok();
  }
}

void StreamBench::send(const Transfer& transfer, std::size_t beats) {
  const Parameters& p = rig_.parameters();
  if (p.erasures == 0 && !transfer.erasures.empty()) {
    throw std::invalid_argument("erasures need a decoder built with ERASURES=1");
  }
  const std::size_t length = transfer.symbols.size();
  const Setting setting = transfer.setting.value_or(Setting{p.n - p.k, 0});
  const Code* own = rig_.code(setting);
  const Code& code = own != nullptr ? *own : rig_.code();
  const bool full =
      length == (core_ == Core::encoder ? code.k() : code.sent_length()) * p.interleave;
  for (StageCheck& check : stages_) check.expect(transfer.symbols, transfer.erasures);
  expected_.push_back(expect(transfer, own));

  const Port id = lockstep_.find("s_axis_tid"), last_in = lockstep_["s_axis_tlast"];
  std::vector<std::uint32_t> ids;
  for (; rig_.flex() && ids.size() < length; ids.push_back(id[0])) noise();
  if (rig_.flex()) {
    // The encoder's parity has the id of the message's last symbol.
    Output& output = expected_.back().output;
    output.ids = ids;
    output.ids.resize(output.symbols.size(), ids.back());
  }
  std::vector<bool> erased(length);
  for (const std::size_t j : transfer.erasures) erased[j] = true;

  for (std::size_t first = 0; first < length && beats > 0; first += p.lanes, --beats) {
    while (chance(traffic.gaps)) idle(1);
    const std::size_t count = std::min<std::size_t>(p.lanes, length - first);
    const bool last = first + count == length;
    // What the core must ignore stays noise: tkeep before the last beat and past the full length.
    noise();
    valid_in_ = 1;
    last_in[0] = last && !(full && transfer.omit_tlast);
    std::copy_n(&transfer.symbols[first], count, data_in_.begin());
    for (std::size_t l = 0; last && p.lanes > 1 && l < (full ? count : p.lanes); ++l) {
      keep_in_[l] = l < count;
    }
    if (p.erasures != 0)
      std::copy_n(erased.begin() + first, std::min(count, erased_.size()), erased_.begin());
    if (rig_.flex()) id[0] = ids[first];
    if (rig_.flex() && first == 0) {
      lockstep_["s_parity"][0] = setting.parity;
      lockstep_["s_punctured"][0] = setting.punctured;
    }
    while (!clock()) ++statistics_.input_stalls;
    if (statistics_.beats_in++ == 0) statistics_.first_in = lockstep_.cycles();
  }
}

void StreamBench::drain() {
  while (!expected_.empty()) idle(1);
  idle(patience(rig_));
}

void StreamBench::idle(std::size_t clocks) {
  for (; clocks > 0; --clocks) {
    noise();
    clock();
  }
}

void StreamBench::reset(std::size_t clocks) {
  for (std::size_t i = 0; i < clocks; ++i) {
    lockstep_.randomize(random_);
    lockstep_["rst"][0] = 1;
    lockstep_.clock();
    if (valid_out_ != 0 && i > 0) lockstep_.fail("tvalid in reset");
  }
  expected_.clear();
  current_ = {};
  held_.clear();
  quiet_ = 0;
  for (StageCheck& check : stages_) check.reset();
}

bool StreamBench::clock() {
  const auto [taken, valid, given] = step(traffic.stalls);
  for (StageCheck& check : stages_) check.observe();
  if (given) check_beat();
  quiet_ = taken || valid || expected_.empty() ? 0 : quiet_ + 1;
  // A source that pauses in mid-block keeps the core waiting, for as long as it likes.
  if (quiet_ > patience(rig_) + (traffic.gaps > 0 ? 10000 : 0)) lockstep_.fail("the core hangs");
  return taken;
}

void StreamBench::check_beat() {
  if (expected_.empty()) lockstep_.fail("a beat came out that was never put in");
  const auto& [symbols, status, ids, raised, lowered] = expected_.front().output;
  for (std::size_t g = 0; g < status_.size(); ++g) {
    lockstep_.require("m_axis_tuser", g, status_[g], status[current_.status.size()]);
    current_.status.push_back(status_[g]);
  }
  const auto checked = [&](const char* name, std::uint32_t expected) {
    lockstep_.require(name, 0, lockstep_[name][0], expected);
    return expected;
  };
  if (rig_.flex()) current_.ids.push_back(checked("m_axis_tid", ids[current_.symbols.size()]));
  if (rig_.flex() && core_ == Core::decoder) {
    current_.raised = checked("m_bits_raised", raised);
    current_.lowered = checked("m_bits_lowered", lowered);
  }
  for (std::size_t l = 0; l < data_out_.size(); ++l) {
    const std::size_t at = current_.symbols.size();
    const bool kept = at < symbols.size();
    lockstep_.require("m_axis_tkeep", l, keep_out_[l], kept);
    if (!kept || expected_.front().data_matters) {
      lockstep_.require("m_axis_tdata", l, data_out_[l], kept ? symbols[at] : 0);
    }
    if (kept) current_.symbols.push_back(data_out_[l]);
  }
  const bool last = current_.symbols.size() == symbols.size();
  lockstep_.require("m_axis_tlast", 0, last_out_[0], last);

  if (statistics_.beats_out++ == 0) statistics_.first_out = lockstep_.cycles();
  statistics_.last_out = lockstep_.cycles();
  if (!last) return;
  expected_.pop_front();
  if (on_output) on_output(current_);
  current_ = {};
}

}  // namespace rsfec::lockstep
