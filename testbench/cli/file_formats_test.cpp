// Other programs' files give the symbols of the clean file, or a refusal that names the place.
#include "file_forms.hpp"
#include "io/erasure_reader.hpp"
#include "io/symbol_reader.hpp"
#include "io/symbol_writer.hpp"
#include "support/errors.hpp"
#include "support/random.hpp"
#include "support/shell.hpp"
#include "support/vectors.hpp"

namespace rsfec::test {
namespace {

using cli::Format;
using Offsets = std::vector<std::size_t>;
using Word = std::vector<Symbol>;
using namespace std::string_literals;

struct Reading {
  Word symbols;
  std::string note;
};

Reading read_file_text(const std::string& text, Format format, const cli::TextOptions& options = {},
                       std::uint32_t field_size = 256, std::size_t block_length = 6) {
  cli::InputFile input("in", text);
  cli::SymbolReader reader(input, {format, field_size, block_length, false, true, options});
  Reading reading;
  for (cli::Blocks blocks; reader.read(blocks, 3);) {
    for (std::size_t i = 0; i < blocks.size(); ++i) reading.symbols.push_back(blocks.get(i));
  }
  reading.note = reader.note();
  return reading;
}

TEST(FileFormats, RandomDataReadsBackFromEveryForm) {
  Random random;
  for (const FileForm& form : file_forms()) {
    for (const std::size_t most : {40, 200, 3000}) {  // The last is more than the head's rows.
      const std::uint32_t size = form.bytes_only || random.chance(0.5) ? 256 : 1024;
      const Word symbols = random.symbols(random.between(most / 2, most), size);
      const std::string text = form.write({symbols.begin(), symbols.end()});
      SCOPED_TRACE(form.name + ("\n" + text.substr(0, 400)));
      EXPECT_NO_THROW(
          EXPECT_EQ(read_file_text(text, form.format, form.options, size, 188).symbols, symbols));
    }
  }
}

TEST(FileFormats, RandomDataReadsBackFromRealDumps) {
  Random random;
  const Shell shell;
  Word symbols = random.symbols(random.between(300, 400), 256);
  std::fill_n(symbols.begin() + 70, 130, symbols[0]);  // For a "*".
  shell.write("data", std::string(symbols.begin(), symbols.end()));
  for (const std::string dump : {"od", "od -b", "od -x", "od -tx1", "od -Ax -tx1z", "od -tx4",
                                 "od -Ad -tu1", "od -td1", "od -d"}) {
    EXPECT_EQ(read_file_text(shell.run(dump + " data").out, Format::hex).symbols, symbols) << dump;
  }
}

TEST(FileFormats, EachOutputFormatReadsBack) {
  Random random;
  const Shell shell;
  for (const std::string_view name : cli::kFormatNames) {
    const auto format =
        static_cast<Format>(std::ranges::find(cli::kFormatNames, name) - cli::kFormatNames.begin());
    for (unsigned bits = 2; bits <= 16; ++bits) {
      const std::size_t length = random.between(3, 40);
      const Word symbols =
          random.symbols(length * (bits == 9 ? 40000 / length : random.between(1, 9)), 1U << bits);
      cli::OutputFile output(shell.path("out"));
      cli::SymbolWriter writer(output, format, 1U << bits);
      for (std::size_t at = 0; at < symbols.size(); at += length) {
        cli::Blocks blocks;
        blocks.clear(cli::symbol_width(1U << bits));
        blocks.append(std::span(symbols).subspan(at, length));
        writer.write(blocks);
      }
      writer.finish();
      output.commit();
      EXPECT_EQ(read_file_text(shell.read("out"), format, {}, 1U << bits, length).symbols, symbols)
          << name << ", m = " << bits;
      std::filesystem::remove(shell.path("out"));
    }
  }
}

TEST(FileFormats, OtherSpellingsGiveTheSameSymbols) {
  const std::pair<Format, const char*> cases[] = {
      {Format::hex, "00000000: 6162 0a27 00fe                           ab.'.."},
      {Format::hex, "00000000: 270a6261     fe00                    ab.'.."},
      {Format::hex, "00000000: 01100001 01100010 00001010 00100111 00000000 11111110  ab.'.."},
      {Format::hex, "$ hd f\n00000000  61 62 0a 27 00 fe        |ab.'..|\n00000006\n"},
      {Format::hex, "0000000 6261 270a fe00\n0000006\n"},
      {Format::hex, "0000  61 62 0a  27 00 fe   ab. '.."},
      {Format::hex, "b\"ab\\n'\\x00\\xfe\""},
      {Format::hex, "bytearray(b'ab\\12\\'\\0\\376')"},
      {Format::hex, "Vector for RS(10, 6)\nLength: 6\nData: 61 62 0A 27 00 FE"},
      {Format::hex,
       "(\"01100001\", \"01100010\", \"00001010\", \"00100111\", \"00000000\", \"11111110\")"},
      {Format::hex, "let a: [u8; 6] = [0x61u8, 0x62, 0x0a, 0x27, 0, 0xfffffffe];"},
      {Format::hex, ":0200040000FEFC\n:0400000061620A2708\n:00000001FF"},
      {Format::hex, "// format=mti addressradix=d dataradix=d\n5: -2 0 39\n2: 10 98 97\n"},
      {Format::dec, "width=8;depth=6;\ncontent begin [0..5]:0; 5:fe; 0:61 62 a 27; end;"},
      {Format::dec, "m =\n Columns 1 and 2:\n97 98\n39 0\n Column 3:\n10\n254\n"},
      {Format::dec,
       "     [,1] [,2]\n[1,]   97   98\n[2,]   39    0\n     [,3]\n[1,]   10\n[2,]  254\n"},
      {Format::dec, "d0,d1,d2,remarks\n97,98,10,first one\n39,0,254,\n"},
      {Format::dec, "m = 1\u00d76 uint8 row vector\n 97 98 10 39 0 254"},
      {Format::dec,
       "type t is array (natural range <>) of integer;\nconstant M : t(0 to 5) := (\n97, 98, 10, "
       "39, 0, 254);"},
      {Format::dec, "static const uint8_t m[6]\n= {97, 98, 10, 39, 0, 254};"},
      {Format::dec, "array([[ 97],\n[ 98],\n[ 10],\n[ 39],\n[  0],\n[254]])"},
      {Format::dec, ",0,1,2\n0,97,98,10\n1,39,0,254\n"},
      {Format::dec, "{0: 97, 1: 98, 2: 10, 3: 39, 4: 0, 5: 254}"},
      {Format::dec, "\"97,0\",\"98,0\",\"10,0\",\"39,0\",\"0,0\",\"254,0\""},
      {Format::dec, "97\t\t98\t\t10\t\t39\t\t0\t\t\u22122"}};
  for (const auto& [format, text] : cases) {
    EXPECT_EQ(read_file_text(text, format).symbols, (Word{97, 98, 10, 39, 0, 254})) << text;
  }
}

TEST(FileFormats, DataThatMerelyCountsStaysData) {
  for (const int first : {0, 1, 0xa0, 0xd1}) {
    FileForm::Values values(24);
    std::iota(values.begin(), values.end(), first);
    for (const std::size_t width : {1, 2, 3, 4, 8, 24}) {
      for (const char* item : {"{0:02x},", "{0:02x} ", "{0:02x}\t", "{0},", "{0} "}) {
        const std::string text = print_rows(values, width, item, "{0}\n");
        const Reading reading = read_file_text(text, item[2] == ':' ? Format::hex : Format::dec);
        EXPECT_EQ(reading.symbols, Word(values.begin(), values.end())) << text;
        EXPECT_EQ(reading.note, "") << text;
      }
    }
  }
  const std::string counted = "0,9,8\n1,7,6\n2,5,4\n3,3,2\n";
  const Word all{0, 9, 8, 1, 7, 6, 2, 5, 4, 3, 3, 2};
  EXPECT_EQ(read_file_text(counted, Format::dec, {}, 256, 3).symbols, all);
  EXPECT_EQ(read_file_text(counted, Format::dec, {.plain = true}, 256, 2).symbols, all);
  EXPECT_EQ(read_file_text("A1:B2\n03-04", Format::hex).symbols, (Word{0xa1, 0xb2, 3, 4}));
  EXPECT_EQ(read_file_text("{1:2:3:4}", Format::dec).symbols, (Word{1, 2, 3, 4}));
  EXPECT_EQ(read_file_text("\"1,0\"\n\"3,4\"", Format::dec).symbols, (Word{1, 0, 3, 4}));
  EXPECT_EQ(read_file_text("a0,a1\nb0,b1", Format::hex).symbols, (Word{0xa0, 0xa1, 0xb0, 0xb1}));
  EXPECT_EQ(read_file_text("1,2;3,4", Format::dec).symbols, (Word{1, 2, 3, 4}));
  EXPECT_EQ(read_file_text("ffffff80 01020304", Format::hex).symbols,
            (Word{255, 255, 255, 128, 1, 2, 3, 4}));
  EXPECT_EQ(read_file_text("00010100\n00000001\n01000000", Format::hex, {}, 256, 4).symbols.size(),
            12);
}

TEST(FileFormats, WhatIsSkippedIsToldInOneLine) {
  EXPECT_EQ(read_file_text("Title\nindex,value\n0,7\n1,8\n", Format::dec).note,
            "in: skipped lines 1 to 2 as a header; skipped column 'index' as an index");
  EXPECT_EQ(read_file_text("10: 07\n11: 08\n", Format::hex).note, "in: skipped the addresses");
}

TEST(FileFormats, DamageAndDoubtAreRefusedWithThePlace) {
  const std::string mif = "WIDTH=8; DEPTH=3;\nCONTENT BEGIN\n";
  const std::string coe = "memory_initialization_radix=16;\nmemory_initialization_vector=\n";
  const std::pair<std::string, const char*> cases[] = {
      {":0100000007F9\n:00000001FF",
       "line 1, column 12: the record's checksum is f9 and should be f8"},
      {":0100000007F8\n", "the end record"},
      {":0100000007F8\n:0100030007F5\n:00000001FF", "nothing fills address 0x1"},
      {":0100000007F8\n:0100000007F8\n:00000001FF", "line 2, column 1: the record overlaps"},
      {mif + "0:1; 2:3; END;", "nothing fills address 0x1"},
      {mif + "0:1 2; END;", "nothing fills address 0x2"},
      {mif + "[0..3]:1; END;", "line 3, column 1: address 3 is past DEPTH"},
      {mif + "0:1 2 100; END;", "line 3, column 7: '100' does not fit in 8 bits"},
      {mif + "0:1 2 3;", "the file ends"},
      {coe + "01,,02;", "line 3, column 4: the value before this comma is missing"},
      {coe + "01;\n02;", "line 4, column 1: '02' follows the ';'"},
      {coe + "0102;", "a word must hold one symbol"},
      {"// format=mti addressradix=h dataradix=h\n0: 01 xx",
       "line 2, column 7: 'xx' is an unknown"},
      {"0000000 01 02\n0000005 03 04\n", "line 2, column 1: '0000005' is not the next offset"},
      {"0000000 01 02\n*\n", "dump with -v"},
      {"0000000 0000 0000\n*\n0000040\n", "may be octal"},
      {"0: 01\n1: 02\n3: 03\n", "line 3, column 1: '3' is not the next address"},
      {"time,x,y\n0,1,2\n", "the columns are time, x, y; pick the data with --column"},
      {"0,9,8,7,6\n1,5,4,3,2\n2,1,1,1,1\n", "use --column 2-5, and if it is data --plain"},
      {"i,value\n0,1\n1,\n2,3\n", "line 3, column 3: this cell is empty"},
      {"value\nabout 7\n1\n2\n", "line 2, column 1"},
      {"1\t2\t\t4\t5", "line 1, column 6: by the tabs"},
      {"seed: 5\n01\n02\n", "line 1, column 1"},
      {"msg: 01 02\nparity: 03 04\n", "line 2, column 1: 'parity:' labels other data"},
      {"rx word = 01 02\nrx word = 03\n", "line 2, column 1"},
      {"value\n1\n\"\"\n2\n", "line 3, column 1: this cell is empty"},
      {"i,value\n0,1\n" + std::string(1 << 20, '1'),
       "line 3, column 1: a row is longer than the limit"},
      {"Columns 1 through 1\n" + print_rows(FileForm::Values((1 << 18) + 2), 1, "0\n"),
       "passes the limit"},
      {"index,value\n", "line 1, column 1"},
      {"array([1, 2, ..., 8, 9])", "line 1, column 14: '...' stands for numbers left out"},
      {"np.arange(16)", "computes its numbers"},
      {"{4{8'h00}}", "line 1, column 2"},
      {"b'0102'", "remove the b"},
      {"00000001\n00000100\n", "--format bits"}};
  for (const auto& entry : cases) {
    EXPECT_TRUE(refuses([&] { read_file_text(entry.first, Format::hex); }, entry.second))
        << entry.first;
  }
  const auto dec = [](const char* text, const cli::TextOptions& options = {}) {
    return [=] { read_file_text(text, Format::dec, options); };
  };
  EXPECT_TRUE(refuses(dec("[200, -1]"), "'-1' is negative"));
  EXPECT_TRUE(refuses(dec("5,9\n15,2\n25,7\n35,1\n45,8\n55,3\n65,0\n85,4"), "use --column 2"));
  EXPECT_TRUE(refuses(dec("c(1:5)"), "'1:5' is not a whole number"));
  EXPECT_TRUE(refuses(dec("1,0;2,5;3,0"), "column 5: '2.5' is not a whole number"));
  EXPECT_TRUE(refuses(dec("7,0\n9,0\n8,0\n"), "--column 1 or --plain"));
  EXPECT_TRUE(refuses(dec("a/d,b/d\n1,2\n", {"d"}), "fits both a/d and b/d"));
  EXPECT_TRUE(refuses(dec("x,y\n1,2\n", {"z"}), "--column z is no column; the columns are x, y"));
  EXPECT_TRUE(refuses(dec("i,y\n1,2\nTotal,2\n", {"y"}), "line 3, column 1: 'total'"));
  EXPECT_TRUE(refuses(dec("clk,y\n1,2\n0,2\n1,3\n0,3\n", {"y"}), "add it to --when"));
}

TEST(FileFormats, AMemoryLongerThanTheWindowStreamsButCannotGoBack) {
  const std::size_t depth = (1 << 18) + 10;
  const std::string start =
      fmt::format("WIDTH=8; DEPTH={}; CONTENT BEGIN\n[0..{:x}]:7;\n", depth, depth - 1);
  Word expected(depth, 7);
  expected[0x10] = 9;
  EXPECT_EQ(read_file_text(start + "10:9; END;", Format::hex).symbols, expected);
  EXPECT_TRUE(refuses([&] { read_file_text(start + "0:9; END;", Format::hex); }, "the limit"));
}

TEST(FileFormats, TheOutsideSamplesAreRefusedWithThePlace) {
  RSFEC_REQUIRE_VECTORS();
  const auto folder = vectors_dir() / ".." / "cases" / "text";
  if (!std::filesystem::is_directory(folder)) GTEST_SKIP() << "no samples in " << folder;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    const Format format = cli::has(name, ".dec.") ? Format::dec : Format::hex;
    const auto read = [&] { read_file_text(read_file(entry.path()), format, {}, 256, 16); };
    EXPECT_TRUE(refuses(read, "in, line ")) << name;
  }
}

TEST(ErasureFile, TakesRangesThatOverlapAndSpanPieces) {
  for (const char* text :
       {"3:6 5-11, 14", "14\n3..9\n8 to 11", "[3 - 11, 4:4, 14]", "index,offset\n0,14\n1,3-11"}) {
    cli::InputFile input("list", text);
    cli::ErasureReader reader(input);
    EXPECT_EQ(reader.take(0, 5), (Offsets{3, 4})) << text;
    EXPECT_EQ(reader.take(5, 5), (Offsets{0, 1, 2, 3, 4})) << text;
    EXPECT_EQ(reader.take(10, 5), (Offsets{0, 1, 4})) << text;
    reader.finish(15);
  }
  const char* const cases[][2] = {
      {"6:3", "ends before it starts"}, {"1:2:9", "has a step"},
      {"range(3, 7)", "computes"},      {"0 0 1 1 0", "--erasure-mask"},
      {"0000010", "--erasure-mask"},    {"8-10", "offset 10 is past the end"}};
  for (const auto& entry : cases) {
    const auto read = [&] {
      cli::InputFile input("list", entry[0]);
      cli::ErasureReader reader(input);
      reader.take(0, 10);
      reader.finish(10);
    };
    EXPECT_TRUE(refuses(read, entry[1]));
  }
}

TEST(ErasureFile, AMaskHasAFlagForEachSymbol) {
  const auto read = [](const char* text) {
    cli::InputFile input("mask", text);
    cli::ErasureMaskReader reader(input);
    Offsets offsets = reader.take(0, 5);
    reader.finish(5);
    return offsets;
  };
  for (const char* text : {"0 1 0 0 1", "01001\n", "erased\n0\n1\n0\n0\n1",
                           "[False, True, False, False, True]", "1'b0, 1'b1, 0.0, 00, 01"}) {
    EXPECT_EQ(read(text), (Offsets{1, 4})) << text;
  }
  EXPECT_TRUE(refuses([&] { read("0100"); }, "the mask ends after 4 flags"));
  EXPECT_TRUE(refuses([&] { read("010010"); }, "the mask is longer"));
  EXPECT_TRUE(refuses([&] { read("1 4"); }, "'4' is neither 0 nor 1"));
}

TEST(FileCommands, WriteAndReadEachFormat) {
  const auto out = [](const std::string& options, const std::string& input) {
    return run("rsfec encode -q " + options, input).out;
  };
  EXPECT_EQ(out("-c m=4,fcr=6,n=10,k=6 -f packed", "\x12\x34\x56"), "\x12\x34\x56\x94\xdc");
  EXPECT_EQ(out("-c m=10,n=3,k=2 -f bin-be --output-format hex", "\x01\x02\x03\x00"s),
            "102 300 202\n");
  const std::string small = "-c m=3,n=7,k=3 -f dec --output-format ";
  EXPECT_EQ(out(small + "packed", "1 2 3"), "\x29\xfd\x28");
  EXPECT_EQ(out(small + "ihex", "1 2 3"), ":0700000001020307060405DD\n:00000001FF\n");
  EXPECT_EQ(out("-c n=3,k=2 -f coe", "1 ab"),
            "memory_initialization_radix=16;\nmemory_initialization_vector=\n01,\nab,\naa;\n");
  EXPECT_EQ(out("-c n=2,k=1 -f mif", "ab"),
            "WIDTH=8;\nDEPTH=2;\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n  0 : ab;\n  "
            "1 : ab;\nEND;\n");
  EXPECT_TRUE(
      contains(run("rsfec encode -c kp4 -f packed", "\x01\x02\x03").err, "4 bits are left"));
  EXPECT_TRUE(
      contains(run("rsfec encode -c m=4,n=15,k=12 -f packed", "\x12").err, "short last block"));
  EXPECT_TRUE(contains(run("rsfec encode -c dvb --column 2").err, "--column needs text"));
}

TEST(FileCommands, PackedInputThatEndsInsideASymbolIsToldHowToPad) {
  const std::string command = "rsfec encode -q -c kp4 -f packed";
  const std::string bytes(1001, '\x5a');
  const Outcome refused = run(command, bytes);
  EXPECT_EQ(refused.status, 2);
  EXPECT_TRUE(contains(refused.err, "append zero bytes to make 1002 bytes in all"));
  EXPECT_EQ(run(command + " | rsfec decode -q -c kp4 -f packed", bytes + '\0').out, bytes + '\0');
}

TEST(FileCommands, VectorsComeInEachMemoryFormat) {
  const Outcome outcome = run(R"(for f in coe mif ihex; do rsfec vectors -c kp4 --random 0 -f $f &&
      rsfec encode -c kp4 -f hex vectors/message.$f | cmp - <(grep -v // vectors/codeword.hex) || exit; done)");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

}  // namespace
}  // namespace rsfec::test
