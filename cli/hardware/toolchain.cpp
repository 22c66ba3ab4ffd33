#include "hardware/toolchain.hpp"

#include <cstdlib>
#include <iterator>
#include <sstream>

namespace rsfec::cli {
namespace {

bool is_installed(const std::string& program) {
  return !run_program({"/bin/sh", "-c", R"(command -v "$0" || true)", program}).empty();
}

// $CXX may have several words, as "ccache g++" has.
Words chosen_compiler() {
  const char* given = std::getenv("CXX");
  std::istringstream text(given != nullptr ? given : "");
  Words words{std::istream_iterator<std::string>(text), {}};
  if (!words.empty()) return words;
  for (const char* name : {"g++", "c++", "clang++"}) {
    if (is_installed(name)) return {name};
  }
  return {"g++"};
}

void require_installed(const std::string& compiler) {
  std::string missing;
  if (!is_installed("verilator")) missing = "Verilator (verilator)";
  if (!is_installed(compiler)) {
    missing += (missing.empty() ? "a C++ compiler (" : " and a C++ compiler (") + compiler + ")";
  }
  if (!missing.empty()) throw Error("the simulation needs, and PATH lacks, " + missing);
}

}  // namespace

Toolchain::Toolchain(const std::string& level) : compile(chosen_compiler()) {
  require_installed(compile[0]);
  // Perl's complaints about the locale come first, if there are any.
  const std::string verilator = last_lines(run_program({"verilator", "--version"}), 1);
  if (verilator.starts_with("Verilator 3.") || verilator.starts_with("Verilator 4.")) {
    throw Error("the simulation needs Verilator 5, and PATH has " + verilator);
  }
  const std::string include =
      last_lines(run_program({"verilator", "--getenv", "VERILATOR_ROOT"}), 1) + "/include";
  compile = compile + Words{"-O" + level, "-std=c++17", "-fPIC", "-pthread"} +
            Words{"-isystem", include, "-isystem", include + "/vltstd"};
  if (level == "3") compile = compile + Words{"-march=native", "-fno-semantic-interposition"};

  // The predefined macros name the compiler, its version, and every extension of its target.
  identity = verilator + run_program(compile + Words{"-E", "-dM", "-x", "c++", "/dev/null"});
  const bool clang = identity.find("__clang__") != std::string::npos;
  compile.emplace_back(clang ? "-fconstexpr-steps=2000000000" : "-fconstexpr-ops-limit=4000000000");
  for (const std::string& word : compile) identity += word + ' ';
}

}  // namespace rsfec::cli
