// rsfec encode: appends parity to each block of the input.
#include <fmt/core.h>

#include <rsfec/batch.hpp>

#include "messages.hpp"
#include "stream/piece_decoder.hpp"
#include "stream/pipeline.hpp"
#include "stream/symbol_stream.hpp"

namespace rsfec::cli {
namespace {

struct Options {
  std::string code;
  StreamOptions stream;
  std::size_t threads = 1;
};

struct Encoding {
  Blocks messages;
  Blocks blocks;
};

void encode_piece(const BatchCodec& codec, Encoding& piece) {
  const Code& code = codec.code();
  const std::size_t depth = code.spec().interleave;
  piece.blocks.copy_shape(piece.messages, code.sent_parity() * depth);
  piece.messages.for_each_run(code.block_message(), [&](std::size_t first, std::size_t end) {
    codec.encode(piece.messages.bytes(first, end), piece.blocks.bytes(first, end));
  });
}

int encode(const Options& options) {
  const Code code(options.code);
  const BatchCodec codec(code);
  const std::size_t depth = code.spec().interleave;
  SymbolStream stream(options.stream, code.field().size(), code.block_message(),
                      code.block_length(), false);
  std::vector<Encoding> pieces(stream.affordable_threads(options.threads, false));
  std::uint64_t words = 0;
  std::uint64_t symbols = 0;
  const Pipeline pipeline{
      .read = [&](std::size_t thread) { return stream.read(pieces[thread].messages); },
      .work = [&](std::size_t thread) { encode_piece(codec, pieces[thread]); },
      .write =
          [&](std::size_t thread) {
            stream.write(pieces[thread].blocks);
            words += pieces[thread].blocks.count() * depth;
            symbols += pieces[thread].messages.size();
          }};
  pipeline.run(pieces.size());
  stream.finish();
  if (stream.reader().looks_like_text()) {
    print_note("the input looks like hex text, but was encoded as binary; see --format hex");
  }
  if (!options.stream.quiet) {
    if (const std::string why = too_costly(code); !why.empty()) print_note(why);
    fmt::print(stderr, "encoded {} in {}\n", count_of(symbols, "symbol"), count_of(words, "word"));
  }
  return kExitOk;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  add_code_option(command, options.code);
  add_stream_options(command, options.stream);
  add_threads_option(command, options.threads);
  command.example("rsfec encode --code dvb data.bin -o encoded.bin");
  command.example("echo 1 2 3 | rsfec encode --code m=3,n=7,k=3 --format dec");
  command.run([&options] { return encode(options); });
}

const Registration kEncode("encode", "Add parity to a stream of messages", define);

}  // namespace
}  // namespace rsfec::cli
