// Signs that a capture is not cut where its blocks begin. None of them changes how it is decoded.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "stream/piece_decoder.hpp"

namespace rsfec::cli {

/// An unshortened code is cyclic, so a block that is cut a few symbols late is a codeword but for
/// its last few, which belong to the next block. It is "corrected" to the wrong data.
class SlipWatch {
 public:
  explicit SlipWatch(const Code& code);

  /// Takes the decoded pieces in order.
  void add(const Piece& piece);
  /// What to tell the user, or nothing.
  std::string note() const;

 private:
  struct Ends;
  /// The case for a slip in one direction, over the latest run of blocks that supports it.
  struct Case {
    double bits = 0;
    std::uint64_t first_block = 0;
    std::map<std::size_t, std::size_t> votes;  // For each size of slip.
    bool proven = false;
    bool closed = false;
  };

  void weigh(bool late, const Ends& block, const Ends* previous, std::size_t corrected,
             std::uint64_t index);

  const Code& code_;
  std::size_t depth_;
  std::size_t length_;
  std::size_t reach_;          // No larger slip is corrected.
  std::array<Case, 2> cases_;  // Early and late.
  Blocks received_, decoded_;  // The ends of the last piece's last block, if that was corrected.
};

/// A larger slip, or any in a shortened code, makes block after block fail.
class FailureRun {
 public:
  explicit FailureRun(const BatchCodec& codec) : codec_(codec) {}

  /// Takes the decoded pieces in order, and keeps the first few blocks that fail in a row.
  void add(const Piece& piece);
  /// Looks for a cut at which they decode. Returns what to tell the user, or nothing.
  std::string note() const;

 private:
  double evidence(std::vector<std::uint8_t> blocks) const;

  const BatchCodec& codec_;
  std::vector<std::uint8_t> sample_;
  std::uint64_t first_block_ = 0;
};

/// A newline after a short block shifts it too, and is "corrected" to 0. Returns what to tell the
/// user if the piece ends like that, or in a newline and a failure; otherwise nothing.
std::string stray_newline_note(const Code& code, const Piece& piece);

}  // namespace rsfec::cli
