// Text as people paste it reads like clean text, and ambiguous text is refused with the cause.
#include <sys/ioctl.h>
#include <unistd.h>

#include <thread>

#include "io/erasure_reader.hpp"
#include "io/symbol_reader.hpp"
#include "io/symbol_writer.hpp"
#include "support/errors.hpp"
#include "support/random.hpp"

namespace rsfec::test {
namespace {

using cli::Format;
using Word = std::vector<Symbol>;
using namespace std::string_literals;

// The blocks in decimal, with '|' between them.
std::string read(cli::InputFile& input, const cli::Framing& framing) {
  cli::SymbolReader reader(input, framing);
  std::string result;
  for (cli::Blocks blocks; reader.read(blocks, 3);) {
    for (std::size_t i = 0; i < blocks.count(); ++i) {
      if (!result.empty()) result += '|';
      result += cli::format_symbols(blocks.block(i), Format::dec, framing.field_size);
    }
  }
  return result;
}

std::string read(const std::string& text, const cli::Framing& framing) {
  cli::InputFile input("in", text);
  return read(input, framing);
}

// From a pipe, into which each byte goes only when the one before it has been taken.
std::string read_trickle(const std::string& text, const cli::Framing& framing) {
  int ends[2];
  EXPECT_EQ(pipe(ends), 0);
  const std::jthread writer([&](const std::stop_token& stop) {
    for (const char c : text) {
      EXPECT_EQ(write(ends[1], &c, 1), 1);
      for (int held = 1; held != 0 && !stop.stop_requested(); std::this_thread::yield()) {
        ioctl(ends[0], FIONREAD, &held);
      }
    }
    close(ends[1]);
    close(ends[0]);
  });
  cli::InputFile input("/dev/fd/" + std::to_string(ends[0]));
  return read(input, framing);
}

std::string hex(const std::string& text, std::uint32_t field_size = 256, std::size_t length = 4) {
  return read(text, {Format::hex, field_size, length});
}

std::string dec(const std::string& text) { return read(text, {Format::dec, 256, 4}); }

std::string widen(std::u32string_view text, std::size_t unit, bool big_endian) {
  std::string bytes;
  for (const char32_t c : text) {
    for (std::size_t i = 0; i < unit; ++i) {
      bytes += static_cast<char>(c >> 8 * (big_endian ? unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST(PastedText, EveryHexSpellingGivesTheSameSymbols) {
  for (const char* text : {"00 0b ad ff\n",
                           "0 B Ad FF",
                           "0x00, 0X0B, 0xad, 0x000000ff,",
                           "8'h00 8'H0b 'had 8'b1111_1111",
                           "8'd0;8'd11;ad;ff;",
                           "'b0, 'd11, 'had, 'd255",
                           "['00', 'b', 'ad', 'ff']",
                           "00:0b:ad:ff",
                           "00-0B-AD-FF",
                           "00\t0b\u00a0ad\u202fff",
                           "00 0b # \xb5s, \xe9\nad /* \xe9*/ ff",
                           "{0x00, 0x0b,\n 0xad, 0xff};",
                           "static const uint8_t data[4] = {\n  0x00, 0x0b, 0xad, 0xff\n};",
                           "logic [7:0] data [0:3] = '{8'h00, 8'h0b, 8'had, 8'hff};",
                           "data = bytes([0x00, 0x0b, 0xad, 0xff])",
                           "['0x0', '0xb', '0xad', '0xff']",
                           "bytes.fromhex('000badff')",
                           "\u201c00 0b ad ff\u201d",
                           "# 1 2\n00 0b // 3\nad /* 4\n 5 */ ff# 6 \u00b5",
                           "000badff",
                           "000B ADFF",
                           "000b\nadff\n",
                           "// $writememh\n@10\n00\n0b\n@12 ad\nff\n",
                           "\n\n00 0b\r\n\r\nad ff\r\n\x1a",
                           "00 0b\rad ff\r",
                           "\ufeff00 0b\n\ufeffad ff"}) {
    EXPECT_EQ(hex(text), "0 11 173 255") << text;
  }
  EXPECT_EQ(hex("0x0102030405"), "1 2 3 4|5");
}

TEST(PastedText, EveryDecimalSpellingGivesTheSameSymbols) {
  for (const char* text :
       {"0 11 173 255", "[0, 011, 173, 255]", "np.array([[0, 11],\n [173, 255]])",
        "0b0 0x0b 8'had 8'd255", "0.0,11.0,1.730000000000000000e+02,2.55E2",
        "```text\n0 11 173 255\n```"}) {
    EXPECT_EQ(dec(text), "0 11 173 255") << text;
  }
}

TEST(PastedText, WideEncodingsAreDetected) {
  for (const std::u32string_view text : {U"\ufeff00 0b\u00a0ad ff # \u00e9\r\n", U"00 0b ad ff"}) {
    for (const std::size_t unit : {2, 4}) {
      EXPECT_EQ(hex(widen(text, unit, false)), "0 11 173 255");
      EXPECT_EQ(hex(widen(text, unit, true)), "0 11 173 255");
    }
  }
}

TEST(PastedText, BytesThatComeOneByOneReadLikeAFile) {
  const cli::Framing framing{Format::hex, 256, 4, false, false, cli::TextOptions{}};
  for (const std::string& text :
       {"0,47\n1,0b\n2,ad\n3,ff\n"s, "Title\r\nindex,value\r\n0,47\r\n1,b\r\n2,ad\r\n3,ff"s,
        "01000111\n00001011\n10101101\n11111111\n"s, "0000000 47 0b\n0000002 ad ff\n0000004\n"s,
        "\ufeff47\u00a00b\u202fad ff"s, widen(U"47 0b\r\nad\u00a0ff", 2, false),
        widen(U"\ufeff47 0b ad ff", 4, true)}) {
    EXPECT_EQ(read(text, framing), "71 11 173 255") << text;
    EXPECT_EQ(read_trickle(text, framing), "71 11 173 255") << text;
  }
}

TEST(PastedText, WhatOnlyLooksLikeDataIsRefusedWithItsPlace) {
  const std::pair<const char*, const char*> in_hex[] = {
      {"09:15:01 a1 b2\n09:15:02 c3 d4\n", "line 1, column 1: '09:15:01' may be a time or a date"},
      {"a1 b2\n09:15 c3 d4\n", "line 2, column 1: '09:15' may be a time or a date"},
      {"2024-03-15 a1 b2\n", "line 1, column 1: the line starts with an offset or a time"},
      {"db 0xa1, 0xb2, 0xc3\n", "line 1, column 1: 'db' is a word or a number"},
      {"dd 0a1h, 0b2h, 0c3h\n", "line 1, column 1: 'dd' is a word or a number"},
      {"char m[] = {\n#if 0\n0xa1,\n#else\n0xb2,\n#endif\n};",
       "line 3, column 1: this number is inside #if or #else"},
      {"#ifdef A\nchar m[] = {0xa1};\n#endif", "line 2, column 13: this number is inside #if"},
      {"char m[] = {0xa1, 32, 0xb2};", "line 1, column 19: '32' is decimal in source code"},
      {"// format=hex addressradix=h dataradix=h\n@0 a1b2c3d4 01020304",
       "line 2, column 4: 'a1b2c3d4' is outside GF(256); a word must hold one symbol"}};
  for (const auto& entry : in_hex) {
    EXPECT_TRUE(refuses([&] { hex(entry.first); }, entry.second)) << entry.first;
  }
  const std::pair<const char*, const char*> in_dec[] = {
      {"char m[] = {9, 017, 3};", "line 1, column 16: '017' is octal in C"},
      {"char m[4] = {9, 3};", "line 1, column 18: '}' ends an array before its declared size"},
      {"char m[] = {9, 3,", "the array does not end"},
      {"char m[] = {1 | 2, 3};", "line 1, column 15: '|' computes a number"},
      {"m = bytearray(4)", "line 1, column 5: 'bytearray' computes its numbers"},
      {"m = scramble([1, 2])", "line 1, column 5: 'scramble' computes its numbers"},
      {"let m = [7u8; 4];", "line 1, column 9: '[7u8; 4]' may be a repeat"},
      {"161,0xa1\n9,0x09\n", "line 1, column 1: columns 1 and 2 are written in different ways"}};
  for (const auto& entry : in_dec) {
    EXPECT_TRUE(refuses([&] { dec(entry.first); }, entry.second)) << entry.first;
  }
}

TEST(PastedText, DataThatResemblesThoseIsStillRead) {
  for (const char* text :
       {"db 10 11 12", "db:10:11:12", "db,10,11,12", "db\n10\n11\n12",
        "#ifndef M_H\n#define M_H\nchar m[] = {0xdb, 0x10, 0x11, 0x12};\n#endif"}) {
    EXPECT_EQ(hex(text), "219 16 17 18") << text;
  }
  EXPECT_EQ(hex("12:34:10"), "18 52 16");
}

TEST(PastedText, TextWithNoSymbolsIsRefusedButBlanksAreAnEmptyInput) {
  for (const char* text : {"# a1\n# b2\n", "/* a1 b2 */", "char m[] = {};", "[]"}) {
    EXPECT_TRUE(refuses([&] { hex(text); }, "line 1, column 1: from here on there is text but no"))
        << text;
  }
  for (const char* text : {"", " \r\n\t\n", "\ufeff", "\xff\xfe"}) EXPECT_EQ(hex(text), "");
}

TEST(PastedText, OtherSymbolSizesHaveTheirOwnWidths) {
  EXPECT_EQ(hex("1 0a f 00", 16), "1 10 15 0");
  EXPECT_EQ(hex("1af0", 16), "1 10 15 0");
  EXPECT_EQ(hex("3ff 0001 10'h200 7", 1024), "1023 1 512 7");
  EXPECT_EQ(hex("3ff001200007", 1024), "1023 1 512 7");
}

TEST(PastedText, AmbiguousOrWrongTextIsRefusedWithItsPlace) {
  const std::pair<std::string, const char*> cases[] = {
      {"00\n  0g", "in, line 2, column 3: '0g' is not a hex number"},
      {"64 210 117", "use --format dec"},
      {"0x100", "'0x100' is outside GF(256)"},
      {"0x", "has no digits"},
      {"-12", "is negative"},
      {"01,,02", "field before this one is empty"},
      {"01 ? 02", "erased symbol"},
      {"01 02\n000002 03 04 05", "starts with an offset"},
      {"0012\n0034\n00ff\n", "leading zeros"},
      {"@0 01 02\n@8 03", "the next address is @2"},
      {"01 /* 02", "comment never ends"},
      {"00 0b\xa0 ad ff", "column 6: this is not a character of a number; save the text as UTF-8"},
      {"01 02 \x80\x01\0\x7f"s, "use --format bin"},
      {"01 02 03\n04 05\n", "use --per-line"},
      {"01 02 03 04\n05\n06 07 08 09\n", "line 1 has 4 symbols, line 2 has 1"},
      {std::string(cli::kMaxTokenLength + 2, 'a'), "longer than the limit"}};
  for (const auto& entry : cases) EXPECT_TRUE(refuses([&] { hex(entry.first); }, entry.second));
  EXPECT_TRUE(refuses([] { dec("12 3f"); }, "'3f' has hex digits"));
  EXPECT_TRUE(refuses([] { dec("1,#N/A,3"); }, "spreadsheet error"));
  EXPECT_TRUE(refuses([] { dec("1.000"); }, "not a whole number"));
  EXPECT_TRUE(refuses([] { dec("1.5"); }, "not a whole number"));
  EXPECT_TRUE(refuses([] { dec("99999999999999999999999"); }, "too large"));

  EXPECT_TRUE(refuses([] { hex("1f", 16); }, "outside GF(16)"));
  EXPECT_TRUE(refuses([] { hex("01020a", 16); }, "one digit a symbol or two"));
}

TEST(PastedText, WrappedLinesAreOneStream) {
  EXPECT_EQ(hex("1 2 3\n4 5 6\n7\n"), "1 2 3 4|5 6 7");
  EXPECT_EQ(hex("1 2 3\n4\n5 6 7\n8\n9"), "1 2 3 4|5 6 7 8|9");
  EXPECT_EQ(hex("1\n2 3 4 5 6\n7 8"), "1 2 3 4|5 6 7 8");
  EXPECT_EQ(hex("1 2 3 4 5 6 7 8\n9", 256, 20), "1 2 3 4 5 6 7 8 9");
}

TEST(PastedText, PerLineMakesEachLineABlock) {
  const cli::Framing framing{Format::hex, 256, 4, true};
  EXPECT_EQ(read("1 2\n\n# note\n3 4 5 6\n7\n8\n9", framing), "1 2|3 4 5 6|7|8|9");
  EXPECT_TRUE(
      refuses([&] { read("1\n1 2 3 4 5", framing); }, "line 2, column 9: the line is longer"));
}

TEST(PastedText, AnEmptyFirstFieldIsRefusedUnlessItIsAMarginOrAWrappedList) {
  const auto rows = [](const char* text) { return read(text, {Format::dec, 256, 4, true}); };
  EXPECT_EQ(rows(",1,2\n,3,4,,\n"), "1 2|3 4");
  EXPECT_EQ(rows("[[1,2]\n,[3,4]]"), "1 2|3 4");
  EXPECT_EQ(dec("{ 1, 2\n, 3, 4\n}"), "1 2 3 4");
  EXPECT_EQ(dec(",,1,2\n,,3,4"), "1 2 3 4");
  EXPECT_TRUE(refuses([&] { rows("1,2\n,4"); }, "line 2, column 2: the field before this one"));
  EXPECT_TRUE(refuses([&] { rows(";2\n3;4"); }, "first line of numbers has an empty field"));
  EXPECT_TRUE(refuses([] { dec(",2,3,4\n5,6,7,8"); }, "first line of numbers has an empty field"));
  EXPECT_TRUE(refuses([] { dec("1,2,3,4\n,,7,8"); }, "the field before this one is empty"));
}

TEST(PastedText, RandomMixturesOfSpellingsReadAlike) {
  Random random;
  const char* const prefixes[] = {"", "0x", "0X", "16'h", "'H"};
  const char* const ends[] = {"\n", "\r\n", ",\n\n", " # 34\n", "// 5\r"};
  for (int trial = 0; trial < 30; ++trial) {
    // Together these two would make repeats, as in [0; 16].
    const char* const own = trial % 2 == 0 ? ";" : "] [";
    const char* const gaps[] = {" ", ", ", own, "\t", "\u00a0", " /* 12 */ ", "\u2003"};
    const std::uint32_t size = 1U << random.between(2, 16);
    const Word symbols = random.symbols(4000, size);  // Longer than the reader's buffer.
    std::string text;
    for (const Symbol& symbol : symbols) {
      // Letters alone at the start of the first lines could be an assembler's word.
      text += prefixes[random.between(text.size() < 300, 4)] +
              cli::format_symbols({&symbol, 1}, Format::hex, size);
      text += random.chance(0.1) ? ends[random.below(5)] : gaps[random.below(7)];
    }
    ASSERT_EQ(hex(text, size, symbols.size()), cli::format_symbols(symbols, Format::dec, size));
  }
}

TEST(BinaryInput, WideSymbolsAreLittleEndianAndChecked) {
  const cli::Framing framing{Format::bin, 1024, 2};
  EXPECT_EQ(read("\xff\x03\x01\x00\x00\x02"s, framing), "1023 1|512");
  EXPECT_TRUE(refuses([&] { read("\x01\x00\x02"s, framing); }, "ends inside a symbol"));
  std::string bytes(3000, 0);
  bytes[1001] = 4;
  EXPECT_TRUE(refuses(
      [&] {
        read(bytes, {Format::bin, 1024, 544});
      },
      "byte 1000: the symbol 0x400"));
  EXPECT_TRUE(refuses([&] { read("01 02 03 04 05", {Format::bin, 16, 15}); }, "try --format hex"));
}

TEST(ErasureFile, IsReadInAnyOrderAndSpelling) {
  cli::InputFile input("list", widen(U"\ufeff# lost\r\n[12, 0; 0x0a,\u00a03]\r\n\r\n3", 2, false));
  cli::ErasureReader reader(input);
  EXPECT_EQ(reader.take(0, 10), (std::vector<std::size_t>{0, 3}));
  EXPECT_TRUE(refuses([&] { reader.finish(10); }, "offset 10 is past the end"));
  EXPECT_EQ(reader.take(10, 10), (std::vector<std::size_t>{0, 2}));
  reader.finish(20);
}

TEST(ErasureFile, DisorderBeyondTheWindowIsRefused) {
  cli::InputFile input("list", "2 1 4 3\n6 5 0");
  cli::ErasureReader reader(input, 2);
  EXPECT_TRUE(refuses([&] { reader.take(0, 10); }, "list, line 2, column 5: offset 0"));
}

}  // namespace
}  // namespace rsfec::test
