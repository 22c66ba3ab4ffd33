// Reading the files of a set of shards.
#pragma once

#include "io/files.hpp"
#include "shards/request.hpp"

namespace rsfec::cli {

/// The files that do not exist, with the manifest counted as the last. Throws Error unless the
/// others are regular and all are distinct.
ShardNumbers find_absent(std::vector<std::string> files,
                         const std::optional<std::string>& manifest = {});

/// A buffer for each shard.
class Stripe {
 public:
  // One cache line more, so that equal offsets in the shards fall into different cache sets.
  Stripe(std::size_t shards, std::size_t capacity)
      : pitch_(capacity + 64), buffer_(shards * pitch_), pieces_(shards) {}

  /// The first `bytes` of each.
  Shards pieces(std::size_t bytes) {
    for (std::size_t i = 0; i < pieces_.size(); ++i) pieces_[i] = {&buffer_[i * pitch_], bytes};
    return pieces_;
  }

 private:
  std::size_t pitch_;
  std::vector<std::uint8_t> buffer_;
  std::vector<std::span<std::uint8_t>> pieces_;
};

/// Reads all the shards side by side, but for those left out, which still get a buffer.
class ShardReader {
 public:
  static constexpr std::size_t kPiece = 64 << 10;

  /// Throws Error if bare shards differ in length. With a manifest, the shorter ones end in zeros.
  ShardReader(const ShardRequest& request, const ShardNumbers& left_out);

  /// Of the longest file.
  std::uint64_t length() const { return length_; }
  std::uint64_t length_of(std::size_t shard) const { return lengths_[shard].value_or(length_); }

  void for_each_piece(const std::function<void(Shards)>& visit, std::size_t size = kPiece) const;

 private:
  std::vector<std::optional<InputFile>> files_;
  std::vector<std::optional<std::uint64_t>> lengths_;
  std::uint64_t length_ = 0;
  bool quiet_;
};

}  // namespace rsfec::cli
