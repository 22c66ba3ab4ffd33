// A rig's library, loaded, and the model of the same code.
#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <string>

#include <rsfec/code.hpp>
#include <rsfec/viterbi.hpp>

#include "harness/rig.hpp"

namespace rsfec::lockstep {

enum class Core : std::uint8_t { encoder, decoder, sublayer };

/// Those of a design's parameters that the benches go by; 0 where it has none.
struct Parameters {
  unsigned m, n, k, interleave, lanes, erasures, keep_parity, cut_through;
  unsigned min_length, max_errors;
  bool backpressure;
};

/// What a flex core reads with a word's first beat.
struct Setting {
  unsigned parity = 0;
  unsigned punctured = 0;

  auto operator<=>(const Setting&) const = default;
};

class Rig {
 public:
  /// `folder` is where `rsfec simulate` built it. Throws Error if it cannot be loaded.
  explicit Rig(const std::filesystem::path& folder);

  const std::filesystem::path& folder() const { return folder_; }
  const RigCore& core(Core core) const;
  const Parameters& parameters() const { return parameters_; }
  const Code& code() const { return code_; }

  ViterbiSpec viterbi() const { return {value("SOFT_BITS"), value("TRACEBACK")}; }

  bool flex() const { return std::string_view(library_->kind) == "flex"; }
  /// The code of a flex core's word, or null if the setting is illegal.
  const Code* code(Setting setting) const;

  /// The beats that `symbols` take.
  std::size_t beats(std::size_t symbols) const {
    return (symbols + parameters().lanes - 1) / parameters().lanes;
  }
  /// The beats of a full block.
  std::size_t frame() const { return beats(code_.n() * parameters().interleave); }
  /// The words that a beat has side by side, and the lanes of each.
  unsigned groups() const { return std::min(parameters().lanes, parameters().interleave); }
  unsigned word_lanes() const { return parameters().lanes / groups(); }
  /// The beats that hold a full word.
  std::size_t word_beats() const { return (code_.n() + word_lanes() - 1) / word_lanes(); }
  /// Whether the decoder sends a word ahead of its verdict.
  bool sends_early() const { return parameters().cut_through != 0 && parameters().interleave == 1; }

  /// A parameter of the design.
  unsigned value(const std::string& parameter, unsigned otherwise = 0) const;

 private:
  std::filesystem::path folder_;
  const RigLibrary* library_;
  Code code_;
  Parameters parameters_;
  mutable std::map<Setting, Code> codes_;
};

}  // namespace rsfec::lockstep
