// Takes an interleaved block and gives its words in turn, or with JOINS the other way round. One
// block fills while the one before leaves, with no gap but for the sink's.
#pragma once

#include <rsfec/hls/blocks/sizes.hpp>
#include <rsfec/hls/links/settings.hpp>
#include <rsfec/hls/prim/skid.hpp>
#include <rsfec/hls/prim/word_buffer.hpp>

#include <rsfec/hls/pragmas/push.hpp>

namespace rsfec {
namespace hls {
namespace links {

/// Internal. A word has 3 bytes at least.
struct BlockShape {
  UInt<4> depth;
  Byte word;
  Length block;
};

/// Internal: the addresses of an interleaved block, as its bytes are sent or one word after
/// another.
template <int A, bool BY_WORDS>
struct BlockWalk {
  struct State {
    UInt<A> address;
    Byte index;
    UInt<4> words;      // that have begun
    bool half = false;  // changes with each block
    bool word_ends = false, block_ends = false;
  };

  static unsigned place(const State& s) { return unsigned{s.half} << A | s.address; }

  static State next(const State& s, bool rst, bool step, const BlockShape& shape) {
    State n = s;
    if (step) {
      n.address = !BY_WORDS ? s.address + 1 : s.word_ends ? +s.words : s.address + shape.depth;
      n.index = s.word_ends ? 0 : s.index + 1;
      n.words = s.words + s.word_ends;
      n.word_ends = BY_WORDS && s.index == Byte(shape.word - 2);
      n.block_ends =
          BY_WORDS ? n.word_ends && s.words == shape.depth : s.address == UInt<A>(shape.block - 2);
      n.half = s.half != s.block_ends;
    }
    if (rst || (step && s.block_ends)) {
      n.address = 0;
      n.index = 0;
      n.words = 1;
    }
    if (rst) n.half = n.word_ends = n.block_ends = false;
    return n;
  }
};

/// Internal. With CHASES the source leaves no gap in a block, so at depth 1 it need not wait.
template <int MAX_DEPTH, bool JOINS, int TAG_BITS, class Owner, bool CHASES = false>
struct Transposer {
  static constexpr int A = blocks::index_bits(255 * MAX_DEPTH);
  using Tag = UInt<TAG_BITS>;
  struct Payload {
    Byte data;
    bool last = false;  // of a word, or with JOINS of the block
    Tag tag;
  };
  using Writer = BlockWalk<A, JOINS>;
  using Reader = BlockWalk<A, !JOINS>;
  using Buffer = blocks::WordBuffer<Byte, A + 1, 2 << A, Transposer>;
  using Skid = blocks::Skid<Payload>;
  using Memory = typename Buffer::Memory;

  struct In {
    bool rst;
    BlockShape shape;
    Byte data;
    bool valid;
    Tag tag;  // with a block's last byte
    bool sink_ready;
  };

  struct State {
    UInt<2> blocks;  // a 1 for each that is whole, from the lowest
    Tag even_tag, odd_tag, tag_soon;
    bool chasing = false, valid_soon = false, last_soon = false;
    typename Writer::State writer;
    typename Reader::State reader;
    typename Buffer::State buffer;
    typename Skid::State skid;
  };

  static bool ready(const State& s) { return s.blocks < 2; }

  static State next(const State& s, const In& in) {
    const bool enable = s.skid.ready, take = in.valid && ready(s),
               step = enable && ((s.blocks & 1) != 0 || s.chasing);
    const bool fills = take && s.writer.block_ends, empties = step && s.reader.block_ends;

    State n = s;
    n.writer = Writer::next(s.writer, in.rst, take, in.shape);
    n.reader = Reader::next(s.reader, in.rst, step, in.shape);
    n.buffer = Buffer::next(
        s.buffer, {take, Writer::place(s.writer), in.data, enable, Reader::place(s.reader)});
    n.skid = Skid::next(
        s.skid,
        {in.rst, s.valid_soon, {Buffer::out(s.buffer), s.last_soon, s.tag_soon}, in.sink_ready});
    if (fills != empties) n.blocks = fills ? s.blocks << 1 | 1 : s.blocks >> 1;
    n.chasing = CHASES && in.shape.depth == 1 && take && !fills;
    if (ready(s) && s.writer.half) n.odd_tag = in.tag;
    if (ready(s) && !s.writer.half) n.even_tag = in.tag;
    if (enable) {
      n.valid_soon = step;
      n.last_soon = s.reader.word_ends || s.reader.block_ends;
      n.tag_soon = s.reader.half ? unsigned{s.odd_tag} : unsigned{s.even_tag};
    }
    if (in.rst) {
      n.blocks = 0;
      n.chasing = n.valid_soon = false;
    }
    return n;
  }

  static void access(State& s, Memory& memory) { Buffer::access(s.buffer, memory); }
};

}  // namespace links
}  // namespace hls
}  // namespace rsfec

#include <rsfec/hls/pragmas/pop.hpp>
