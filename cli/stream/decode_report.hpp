// The lines of a decoding command's --report.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "io/files.hpp"
#include "stream/piece_decoder.hpp"

namespace rsfec::cli {

/// Appends one word's line. `positions` are the symbols that changed.
void append_report_line(std::string& text, std::uint64_t word, Status status,
                        std::span<const std::uint32_t> positions, const WordList* list = nullptr);

/// One line of JSON for each word of a piece that was decoded with details.
void write_report(OutputFile& report, const Piece& piece, std::uint64_t first_word);

}  // namespace rsfec::cli
