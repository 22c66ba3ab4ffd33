// The options that the commands on streams of symbols share.
#pragma once

#include <optional>
#include <string>

#include "command.hpp"
#include "io/format.hpp"
#include "io/number_style.hpp"

namespace rsfec::cli {

struct Framing;

struct StreamOptions {
  std::string input;
  std::string output;
  std::string format_name = "bin";
  bool per_line = false;
  bool quiet = false;
  std::string output_format_name;  ///< Empty for that of the input.
  TextOptions text;
  std::optional<std::string> erasures;
  std::optional<std::string> erasure_mask;

  Format format() const;
  Format output_format() const;
  /// For a SymbolReader. `erased` allows '?'.
  Framing framing(std::uint32_t field_size, std::size_t block_length, bool erased) const;
};

/// One of kFormatNames.
Format format_named(std::string_view name);

/// --code. A doubtful one gets its note as it is read.
Option add_optional_code(Command& command, std::string& code, const std::string& help);
/// The same, required.
void add_code_option(Command& command, std::string& code);

/// IN and -o.
void add_file_options(Command& command, std::string& input, std::string& output);

/// --format, --per-line, --column, --when and --plain.
void add_format_options(Command& command, StreamOptions& options);

/// --output-format.
void add_output_format_option(Command& command, StreamOptions& options);

/// IN and the format options.
void add_input_options(Command& command, StreamOptions& options);

/// Those, -o, --output-format and --quiet.
void add_stream_options(Command& command, StreamOptions& options);

/// --erasures and --erasure-mask, which SymbolStream reads.
void add_erasure_options(Command& command, StreamOptions& options);

/// --threads.
void add_threads_option(Command& command, std::size_t& threads);

}  // namespace rsfec::cli
