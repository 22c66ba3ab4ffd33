// Whole spaces of words through the RTL decoder, against a decoder that is only a table of every
// error pattern within reach. Of the model it uses nothing but the encoder.
#include <bit>
#include <cstdlib>
#include <deque>

#include "cores/lockstep/rig_list.hpp"
#include "harness/lockstep.hpp"
#include "support/random.hpp"

namespace rsfec::lockstep {
namespace {

// A word's symbols side by side, the first in the high bits.
using Packed = std::uint64_t;

class Exhaustive {
 public:
  /// `setting` is for a flex core.
  explicit Exhaustive(const Rig& rig, Setting setting = {})
      : code_(rig.flex() ? *rig.code(setting) : rig.code()),
        m_(rig.parameters().m),
        flex_(rig.flex()),
        keeps_parity_(rig.parameters().keep_parity != 0),
        rtl_(rig, Core::decoder, 0, true) {
    for (std::size_t bit = 0; bit < code_.k() * m_; ++bit) {
      std::vector<Symbol> message(code_.k());
      message[code_.k() - 1 - bit / m_] = 1U << bit % m_;
      Packed& word = basis_.emplace_back();
      for (const Symbol symbol : code_.encode(message)) word = word << m_ | symbol;
    }
    rtl_.leave_out_cpp();
    rtl_.clock_with({{"rst", 1}, {"m_axis_tready", 1}});
    rtl_["rst"][0] = 0;
    std::ranges::fill(rtl_.find("s_parity"), setting.parity);
    std::ranges::fill(rtl_.find("s_punctured"), setting.punctured);
  }

  std::size_t parity_bits() const { return code_.sent_parity() * m_; }

  Packed encode(Packed message) const {
    Packed word = 0;
    for (; message != 0; message &= message - 1) word ^= basis_[std::countr_zero(message)];
    return word;
  }

  /// Bit i of `erased` flags the symbol i places from the end.
  void set_erasures(unsigned erased) {
    erased_ = erased;
    patterns_.assign(Packed{1} << parity_bits(), std::nullopt);
    const int spare = static_cast<int>(code_.sent_parity()) - std::popcount(erased);
    if (spare >= 0) list_patterns(0, 0, spare / 2);
  }

  void send(Packed word) {
    const auto& pattern = patterns_[remainder(word)];
    unsigned changed = 0;
    for (std::size_t i = 0; pattern && i < code_.sent_length(); ++i)
      changed += symbol(*pattern, i) != 0;
    const Packed result = word ^ pattern.value_or(0);
    due_.push_back(
        {word, keeps_parity_ ? result : result >> parity_bits(), pattern ? changed << 1 : 1});
    for (std::size_t i = code_.sent_length(); i-- > 0;) {
      valid_in_[0] = 1;
      data_in_[0] = symbol(word, i);
      erased_in_[0] = erased_ >> i & 1;
      clock();
      while (flex_ && tready_[0] == 0) clock();
    }
  }

  /// Returns the number of words that came out right.
  std::uint64_t finish() {
    valid_in_[0] = 0;
    for (std::size_t i = 0; i < 4 * code_.sent_length() + 60; ++i) clock();
    return right_;
  }

 private:
  struct Due {
    Packed word, result;
    unsigned status;
  };

  Symbol symbol(Packed word, std::size_t i) const { return word >> i * m_ & ((1U << m_) - 1); }
  Packed remainder(Packed word) const { return word ^ encode(word >> parity_bits()); }

  void list_patterns(Packed pattern, std::size_t i, int errors) {
    if (i == code_.sent_length()) {
      patterns_[remainder(pattern)] = pattern;
      return;
    }
    const bool erased = (erased_ >> i & 1) != 0;
    for (Packed value = 0; value < (erased || errors > 0 ? 1U << m_ : 1); ++value) {
      list_patterns(pattern | value << i * m_, i + 1, errors - (value != 0 && !erased));
    }
  }

  void clock() {
    rtl_.clock();
    if (tvalid_[0] == 0) return;
    got_ = got_ << m_ | tdata_[0];
    if (tlast_[0] == 0) return;
    if (due_.empty() || got_ != due_.front().result || tuser_[0] != due_.front().status) {
      throw Mismatch("wrong result for the word " + std::to_string(due_.at(0).word));
    }
    due_.pop_front();
    got_ = 0;
    ++right_;
  }

  const Code& code_;
  unsigned m_;
  bool flex_, keeps_parity_;
  Lockstep rtl_;
  Port valid_in_ = rtl_["s_axis_tvalid"], data_in_ = rtl_["s_axis_tdata"];
  Port erased_in_ = rtl_["s_axis_tuser"], tready_ = rtl_["s_axis_tready"];
  Port tvalid_ = rtl_["m_axis_tvalid"], tdata_ = rtl_["m_axis_tdata"];
  Port tlast_ = rtl_["m_axis_tlast"], tuser_ = rtl_["m_axis_tuser"];
  std::vector<Packed> basis_;
  unsigned erased_ = 0;
  std::vector<std::optional<Packed>> patterns_;  // by remainder
  std::deque<Due> due_;
  Packed got_ = 0;
  std::uint64_t right_ = 0;
};

TEST(Exhaustive, AllWordsOfRs7x3) {
  Exhaustive decoder(rig_named("rs7_3"));
  decoder.set_erasures(0);
  for (Packed word = 0; word < 1 << 21; ++word) decoder.send(word);
  EXPECT_EQ(decoder.finish(), 1 << 21);
}

TEST(Exhaustive, EverySyndromeOfRs7x3UnderEveryErasurePattern) {
  test::Random random;
  Exhaustive decoder(rig_named("rs7_3_erasures"));
  for (unsigned erased = 0; erased < 1 << 7; ++erased) {
    decoder.set_erasures(erased);
    for (Packed rest = 0; rest < 1 << 12; ++rest)
      decoder.send(decoder.encode(random() >> 55) ^ rest);
  }
  EXPECT_EQ(decoder.finish(), 1 << 19);
}

TEST(Exhaustive, EverySyndromeOfRs15x11) {
  test::Random random;
  Exhaustive decoder(rig_named("rs15_11"));
  decoder.set_erasures(0);
  for (Packed rest = 0; rest < 1 << 16; ++rest) decoder.send(decoder.encode(random() >> 20) ^ rest);
  EXPECT_EQ(decoder.finish(), 1 << 16);
}

std::vector<Setting> every_setting(const Rig& rig) {
  std::vector<Setting> settings;
  for (unsigned parity = 1; parity <= rig.code().parity(); ++parity) {
    for (unsigned punctured = 0; punctured < parity; ++punctured) {
      settings.push_back({parity, punctured});
    }
  }
  return settings;
}

// `make regress` gives it each RS(7,k) as RSFEC_RIG, and asks for all words with RSFEC_ALL_WORDS.
TEST(Exhaustive, EverySyndromeOfEverySettingOfAFlexCore) {
  test::Random random;
  const Rig& rig = rig_named("flex_rs7_3");
  for (const Setting setting : every_setting(rig)) {
    Exhaustive decoder(rig, setting);
    decoder.set_erasures(0);
    const bool all = std::getenv("RSFEC_ALL_WORDS") != nullptr;
    const Packed messages = Packed{1} << rig.code().k() * rig.parameters().m;
    const Packed words = (all ? messages : 1) << decoder.parity_bits();
    for (Packed word = 0; word < words; ++word) {
      decoder.send(all ? word : decoder.encode(random.below(messages)) ^ word);
    }
    EXPECT_EQ(decoder.finish(), words);
  }
}

// Past 4096 syndromes, which RS(7,3) has, it draws that many.
TEST(Exhaustive, EveryErasurePatternOfEverySettingOfAFlexCore) {
  test::Random random;
  const Rig& rig = rig_named("flex_rs7_3");
  for (const Setting setting : every_setting(rig)) {
    Exhaustive decoder(rig, setting);
    const Packed messages = Packed{1} << rig.code().k() * rig.parameters().m;
    const Packed syndromes = Packed{1} << decoder.parity_bits();
    const Packed tried = std::min<Packed>(syndromes, 1 << 12);
    const unsigned patterns = 1U << rig.code(setting)->sent_length();
    for (unsigned erased = 0; erased < patterns; ++erased) {
      decoder.set_erasures(erased);
      for (Packed i = 0; i < tried; ++i) {
        const Packed rest = tried == syndromes ? i : random.below(syndromes);
        decoder.send(decoder.encode(random.below(messages)) ^ rest);
      }
    }
    EXPECT_EQ(decoder.finish(), patterns * tried);
  }
}

}  // namespace
}  // namespace rsfec::lockstep
