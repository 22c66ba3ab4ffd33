#include "stream/stream_options.hpp"

#include <algorithm>

#include <rsfec/code_spec.hpp>
#include <rsfec/error.hpp>

#include "io/symbol_reader.hpp"
#include "messages.hpp"

namespace rsfec::cli {
namespace {

// The value of --code, which gets its note as it is read, whatever the command.
struct CodeName {
  std::string* text;
};

void parse_value(const std::string& text, CodeName& name) {
  *name.text = text;
  try {
    if (const std::string doubt = doubt_about_code(text); !doubt.empty()) print_note(doubt);
  } catch (const Error&) {
    return;  // The command refuses an illegal code when it builds it.
  }
}

void add_input_file(Command& command, std::string& path) {
  command.option("IN", path, "Input file (default: standard input)");
}

void add_output_file(Command& command, std::string& path) {
  command.option("-o,--output", path, "Output file (default: standard output)").value_name("OUT");
}

}  // namespace

Format format_named(std::string_view name) {
  return static_cast<Format>(std::ranges::find(kFormatNames, name) - kFormatNames.begin());
}

Format StreamOptions::format() const { return format_named(format_name); }

Format StreamOptions::output_format() const {
  return output_format_name.empty() ? format() : format_named(output_format_name);
}

Framing StreamOptions::framing(std::uint32_t field_size, std::size_t block_length,
                               bool erased) const {
  return {format(), field_size, block_length, per_line, erased, text};
}

Option add_optional_code(Command& command, std::string& code, const std::string& help) {
  return command.option("-c,--code", command.state<CodeName>() = {&code}, help).value_name("CODE");
}

void add_code_option(Command& command, std::string& code) {
  add_optional_code(command, code,
                    "A preset, keys, or both: dvb; m=4,n=15,k=11; ccsds,interleave=4")
      .required();
}

void add_file_options(Command& command, std::string& input, std::string& output) {
  add_input_file(command, input);
  add_output_file(command, output);
}

void add_format_options(Command& command, StreamOptions& options) {
  command
      .option(
          "-f,--format", options.format_name,
          "How symbols are written (default: bin). Any of the text formats reads all files of text")
      .choices({kFormatNames.begin(), kFormatNames.end()});
  command.flag("--per-line", options.per_line,
               "Each line of text is its own, possibly short, block");
  command.option("--column", options.text.column, "A table's data: names, numbers from 1, or 2-5")
      .value_name("NAME|NUMBER,...");
  command.option("--when", options.text.when, "Keep the rows where none of these columns is 0")
      .value_name("NAME,...");
  command.flag("--plain", options.text.plain, "No number is an index, an address or a header");
}

void add_output_format_option(Command& command, StreamOptions& options) {
  command
      .option("--output-format", options.output_format_name, "The output's (default: as --format)")
      .choices({kFormatNames.begin(), kFormatNames.end()});
}

void add_input_options(Command& command, StreamOptions& options) {
  add_input_file(command, options.input);
  add_format_options(command, options);
}

void add_stream_options(Command& command, StreamOptions& options) {
  add_input_options(command, options);
  add_output_file(command, options.output);
  add_output_format_option(command, options);
  command.flag("-q,--quiet", options.quiet, "No summary or progress bar");
}

void add_erasure_options(Command& command, StreamOptions& options) {
  command
      .option("--erasures", options.erasures,
              "Text file of erased symbols' offsets from 0, and ranges such as 3-6")
      .value_name("FILE");
  command
      .option("--erasure-mask", options.erasure_mask,
              "Text file with a 1 for each erased symbol and a 0 for each other")
      .value_name("FILE");
}

void add_threads_option(Command& command, std::size_t& threads) {
  command.option("--threads", threads, "Threads to use; the output stays in order (default: 1)")
      .value_name("N")
      .range(1, 1024);
}

}  // namespace rsfec::cli
