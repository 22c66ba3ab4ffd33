// The keys that bend a code, against their definitions. brute_force_test.cpp has the decoding rule.
#include <rsfec/rsfec.h>

#include <rsfec/batch.hpp>
#include <rsfec/list_decoding.hpp>

#include "support/errors.hpp"
#include "support/random.hpp"
#include "variants.hpp"

namespace rsfec::test {
namespace {

using Word = std::vector<Symbol>;
using Bytes = std::vector<std::uint8_t>;

// Each key as the manual words it, on the plain code of full length.
Word encode_by_definition(const Code& code, Word message) {
  const CodeSpec& spec = code.spec();
  const Field& field = code.field();
  const std::size_t roots = code.parity() - spec.extended;
  if (spec.order == WordOrder::reversed) std::ranges::reverse(message);
  Word whole = code.to_conventional(message);
  if (spec.trailing_fill) whole.resize(field.order() - roots);
  if (roots != 0 && !whole.empty()) {
    CodeSpec plain{spec.m, spec.poly, spec.p, spec.alpha, spec.fcr, spec.prim, field.order()};
    plain.k = plain.n - roots;
    whole = Code(plain).encode(whole);
  } else {
    whole.resize(whole.size() + roots);
  }
  Word parity(whole.end() - roots, whole.end());
  if (spec.extended) {
    parity.push_back(evaluate(field, Word(whole.rbegin(), whole.rend()), code.root(roots)));
  }
  parity = code.from_conventional(parity);
  parity.resize(parity.size() - spec.puncture);
  for (Symbol& symbol : parity) symbol ^= spec.mask;
  message.insert(spec.order == WordOrder::parity_first ? message.begin() : message.end(),
                 parity.begin(), parity.end());
  if (spec.order == WordOrder::reversed) std::ranges::reverse(message);
  return message;
}

CodeSpec random_variant(Random& random, int trial) {
  const char* const others[] = {"ccsds,n=40,k=30",
                                "pdf417,n=20,k=13",
                                "m=13,n=20,k=14",
                                "poly=0x11b,alpha=3,n=255,k=247",
                                "m=4,poly=0x1f,alpha=7,n=12,k=6",
                                "m=10,poly=0x40f,alpha=3,n=30,k=22"};
  const CodeSpec spec = trial % 2 == 0 ? random.code(random.between(2, 10), 12, 60)
                                       : parse_code(others[trial / 2 % std::size(others)]);
  return variant(spec, random.below(kVariants), random);
}

Bytes to_wire(std::span<const Symbol> symbols, std::size_t width) {
  Bytes bytes;
  for (const Symbol symbol : symbols) {
    for (std::size_t i = 0; i < width; ++i) bytes.push_back(symbol >> 8 * i);
  }
  return bytes;
}

TEST(Variant, EveryWordOfABlockIsEncodedAsTheKeysDefine) {
  Random random;
  for (int trial = 0; trial < 1500; ++trial) {
    CodeSpec spec = random_variant(random, trial);
    const std::size_t depth = spec.interleave = random.between(1, 3);
    const Code code(spec);
    SCOPED_TRACE(to_string(code.spec()));
    ASSERT_EQ(parse_code(to_string(code.spec())), code.spec());
    const std::size_t full = code.k() * depth;
    const Word message =
        random.symbols(random.chance(0.5) ? full : random.between(1, full), code.field().size());
    const Word block = code.encode_block(message);
    for (std::size_t start = 0; start < depth; ++start) {
      Word part;
      Word word;
      for (std::size_t j = start; j < message.size(); j += depth) part.push_back(message[j]);
      for (std::size_t j = start; j < block.size(); j += depth) word.push_back(block[j]);
      ASSERT_EQ(word, encode_by_definition(code, part));
      ASSERT_TRUE(part.empty() || code.encode(part) == word);
    }
  }
}

// A stream, and what the batch codec must make of it, worked out block by block with Code.
struct Stream {
  void add_block(const Code& code, std::size_t length, std::size_t max_errors, Random& random) {
    const std::size_t depth = code.spec().interleave;
    const Word message = random.symbols(length, code.field().size());
    const Word block = code.encode_block(message);
    Word damaged = block;
    std::vector<std::size_t> erased =
        random.positions(random.below(code.sent_parity() * depth + 2), block.size());
    random.damage(damaged, erased, code.field().size());
    erased.resize(random.below(erased.size() + 1));

    Word result = damaged;
    const std::vector<DecodeResult> words = code.decode_block(result, erased);
    for (std::size_t w = 0; w < depth; ++w) {
      const std::size_t start = code.word_start(block.size(), w);
      const auto errors = [&](const Word& codeword) {
        std::size_t count = 0;
        for (std::size_t j = start; j < block.size(); j += depth) {
          count += codeword[j] != damaged[j] && std::ranges::count(erased, j) == 0;
        }
        return count;
      };
      const std::size_t s =
          std::ranges::count(erased, start, [&](std::size_t j) { return j % depth; });
      for (std::size_t j = start; 2 * errors(block) + s <= code.sent_parity() && j < block.size();
           j += depth) {
        ASSERT_EQ(result[j], block[j]);
      }
      if (errors(result) > max_errors) {
        for (std::size_t j = start; j < block.size(); j += depth) result[j] = damaged[j];
        verdicts.words.push_back({Status::uncorrectable, 0});
        continue;
      }
      verdicts.words.push_back({words[w].status, static_cast<std::uint32_t>(words[w].corrected)});
      for (const std::size_t position : words[w].positions) verdicts.positions.push_back(position);
    }
    for (const std::size_t j : erased) erasures.push_back(sent.size() + j);
    messages.insert(messages.end(), message.begin(), message.end());
    sent.insert(sent.end(), block.begin(), block.end());
    received.insert(received.end(), damaged.begin(), damaged.end());
    decoded.insert(decoded.end(), result.begin(), result.end());
  }

  Word messages, sent, received, decoded;
  std::vector<std::size_t> erasures;
  BatchResult verdicts;
};

TEST(Variant, EveryKernelAgreesWithTheReference) {
  Random random;
  for (int trial = 0; trial < 300; ++trial) {
    CodeSpec spec = random_variant(random, trial);
    spec.interleave = trial % 10 == 0 ? 70 : random.between(1, 3);
    if (trial % 3 == 1)
      spec = variant(random.code(random.between(2, 9), 3, 30), trial % kVariants & ~5U, random);
    if (trial % 3 == 1 || trial % 7 == 0) spec = with_separate_keys(spec, random);
    const Code code(spec);
    SCOPED_TRACE(to_string(code.spec()));
    ASSERT_EQ(parse_code(to_string(code.spec())), code.spec());
    const std::size_t max_errors = random.chance(0.5) ? code.t() : random.below(code.t() + 1);
    Stream stream;
    for (std::size_t i = random.below(200 / spec.interleave + 1); i-- > 0;) {
      stream.add_block(code, code.block_message(), max_errors, random);
    }
    stream.add_block(code, random.between(1, code.block_message()), max_errors, random);

    for (const std::string_view kernel : available_kernels()) {
      const BatchCodec codec(code, kernel);
      const std::size_t width = codec.symbol_bytes();
      const Bytes messages = to_wire(stream.messages, width);
      Bytes blocks(codec.encoded_size(messages.size()));
      codec.encode(messages, blocks);
      ASSERT_EQ(blocks, to_wire(stream.sent, width)) << kernel;
      codec.strip_parity(blocks, std::span(blocks).first(messages.size()));
      ASSERT_TRUE(std::ranges::equal(std::span(blocks).first(messages.size()), messages));

      blocks = to_wire(stream.received, width);
      ASSERT_TRUE(codec.decode(blocks, {stream.erasures, max_errors, true}) == stream.verdicts)
          << kernel;
      ASSERT_EQ(blocks, to_wire(stream.decoded, width)) << kernel;
    }
  }
}

TEST(Variant, SeparateChecksAreThoseOfMemoryCodes) {
  const Code code("poly=0x15f,prim=254,checks=separate,n=39,k=36");
  Word message(36);
  message.back() = 1;
  const Word word = code.encode(message);
  EXPECT_EQ(Word(word.end() - 3, word.end()), (Word{0x01, 0xf3, 0x7b}));
  for (const auto& [name, cause] : {std::pair{"n=10,k=6,checks=separate", "up to 3"},
                                    {"n=10,k=8,power=1", "checks=separate"},
                                    {"n=10,k=8,interleave=2,short=2", "less than interleave=2"}}) {
    EXPECT_TRUE(refuses([name = name] { Code{name}; }, cause));
  }
}

TEST(Variant, TheKernelsDoTheWork) {
  for (const char* name : {"fx25,n=48,k=32", "wimax", "dmr-header", "j83b", "dvb,order=reversed",
                           "poly=0x11b,alpha=3,n=7,k=3", "m=12,n=4096,k=4080,extended=1"}) {
    EXPECT_EQ(BatchCodec(Code(name), "portable").kernel(), "portable") << name;
  }
}

TEST(Variant, TheLongestWordIsCorrectedAtBothEnds) {
  const Code code("m=16,n=65536,k=65532,extended=1");
  const Word sent = code.encode(Random().symbols(code.k(), 65536));
  Word word = sent;
  word.front() ^= 1;
  word.back() ^= 0x8000;
  EXPECT_EQ(code.decode(word).positions, (std::vector<std::size_t>{0, 65535}));
  EXPECT_TRUE(word == sent);
}

// The generators as GNU Radio's gr-dtv and MMDVMHost have them.
TEST(Variant, PresetsHaveTheirStandardsGenerators) {
  const Code cable("j83b");
  Word logs;
  for (const Symbol coefficient : cable.generator()) logs.push_back(cable.field().log(coefficient));
  EXPECT_EQ(logs, (Word{15, 61, 119, 116, 52, 0}));
  EXPECT_EQ(Code("dmr-header").generator(), (Word{64, 56, 14, 1}));
  EXPECT_EQ(Code("dmr-term").encode(Word(9)).back(), 0x99U);
}

TEST(Variant, WorksFromC) {
  rsfec_code* code = rsfec_open("n=19,k=3,puncture=12,order=parity-first");
  Word block = {1, 2, 3, 0, 0, 0, 0};
  ASSERT_EQ(rsfec_encode(code, block.data(), 3, block.data(), 7), 7);
  const Word sent = block;
  EXPECT_EQ(sent, (Word{0x7d, 0x7e, 0x35, 0x7e, 1, 2, 3}));
  block[0] = block[6] = 0;
  EXPECT_EQ(rsfec_decode(code, block.data(), 7, nullptr, 0, nullptr), 2);
  EXPECT_EQ(block, sent);
  for (const auto& [name, value] : {std::pair{"n", 19},
                                    {"t", 2},
                                    {"puncture", 12},
                                    {"order", 1},
                                    {"sent_length", 7},
                                    {"message_start", 4},
                                    {"mask", 0}}) {
    EXPECT_EQ(rsfec_parameter(code, name), value) << name;
  }
  rsfec_close(code);
}

TEST(Variant, WhatNeedsAPlainCodeRefusesByName) {
  for (const std::string key : {"puncture=1", "fill=trailing", "order=reversed", "mask=0x1",
                                "extended=1", "checks=separate"}) {
    const Code code("n=7,k=4," + key);
    const Word word(code.sent_length());
    EXPECT_TRUE(refuses([&] { syndromes(code, word); }, key));
    EXPECT_TRUE(refuses([&] { chien(code, Word{1}, word.size()); }, key));
    EXPECT_TRUE(refuses([&] { list_decode(code, word, 2); }, key));
    EXPECT_TRUE(refuses([&] { EvaluationCode::from_cyclic(code, word.size()); }, key));
  }
}

}  // namespace
}  // namespace rsfec::test
