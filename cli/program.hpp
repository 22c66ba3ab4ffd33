// Runs another program: Verilator, the compiler or gnuplot.
#pragma once

#include <cstdio>
#include <string>
#include <vector>

#include <rsfec/error.hpp>

namespace rsfec::cli {

/// A command line, or a part of one.
using Words = std::vector<std::string>;

inline std::string last_lines(std::string text, int count) {
  text.erase(text.find_last_not_of('\n') + 1);
  std::size_t start = text.size();
  while (start > 0 && (text[start - 1] != '\n' || --count > 0)) --start;
  return text.substr(start);
}

/// Returns what the program printed; without `catch_errors` its standard error goes to ours. If it
/// fails, the end of that text is the Error. It gets no input, since ours may be the user's data.
inline std::string run_program(const Words& words, bool catch_errors = true) {
  std::string line = catch_errors ? "</dev/null 2>&1" : "</dev/null", output;
  for (const std::string& word : words) {
    line += " '";  // The shell takes it as one word, whatever it holds.
    for (const char c : word) line += c == '\'' ? "'\\''" : std::string(1, c);
    line += "'";
  }
  std::FILE* pipe = popen(line.c_str(), "r");
  if (pipe == nullptr) throw Error("cannot run " + words[0]);
  for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
  if (pclose(pipe) != 0) throw Error(words[0] + " failed:\n" + last_lines(output, 40));
  return output;
}

}  // namespace rsfec::cli
