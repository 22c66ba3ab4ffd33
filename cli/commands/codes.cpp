// rsfec codes: the presets, or one code's parameters.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include <cmath>

#include <rsfec/code.hpp>

#include "ber/formula.hpp"
#include "command.hpp"
#include "io/symbol_writer.hpp"
#include "messages.hpp"
#include "notation/spellings.hpp"

namespace rsfec::cli {
namespace {

using Json = nlohmann::ordered_json;

struct Options {
  std::optional<std::string> code;
  bool json = false;
};

const char* basis_name(const CodeSpec& spec) { return spec.dual_basis ? "dual" : "conventional"; }

std::vector<Symbol> highest_first(const Coefficients& polynomial) {
  return {polynomial.rbegin(), polynomial.rend()};
}

std::string scientific(double log10_value) {
  // What would round to 10.00 belongs to the next power.
  const int exponent = static_cast<int>(std::floor(log10_value - std::log10(0.9995)));
  return fmt::format("{:.2f}e{}", std::pow(10, log10_value - exponent), exponent);
}

std::string word_as_sent(const Code& code) {
  const std::string message = fmt::format("{} of message", code.k());
  const std::string parity = fmt::format("{} of parity", code.sent_parity());
  const bool message_first = code.message_start() == 0;
  return fmt::format("{} symbols: {}, then {}", code.sent_length(),
                     message_first ? message : parity, message_first ? parity : message);
}

// A family's n and k are null.
Json parameters(const CodeSpec& spec) {
  Json json = spec.p != 0 ? Json{{"p", spec.p}} : Json{{"m", spec.m}, {"poly", spec.poly}};
  json["alpha"] = spec.alpha != 0 ? spec.alpha : 2;
  json["fcr"] = spec.fcr;
  json["prim"] = spec.prim;
  json["n"] = spec.n != 0 ? Json(spec.n) : Json();
  json["k"] = spec.n != 0 ? Json(spec.k) : Json();
  json["basis"] = basis_name(spec);
  json["interleave"] = spec.interleave;
  json["puncture"] = spec.puncture;
  json["fill"] = spec.trailing_fill ? "trailing" : "leading";
  json["order"] = to_string(spec.order);
  json["mask"] = spec.mask;
  json["extended"] = spec.extended;
  json["checks"] = spec.separate ? "separate" : "cyclic";
  json["power"] = spec.power;
  json["short"] = spec.shortfall;
  const std::string lack = cores_lack(spec);
  json["cores_lack"] = lack.empty() ? Json() : Json(lack);
  return json;
}

void print_presets_json() {
  Json list = Json::array();
  for (const Preset& preset : presets()) {
    Json entry{{"name", preset.name}};
    entry.update(parameters(preset.spec));
    entry["description"] = preset.description;
    list.push_back(entry);
  }
  fmt::print("{}\n", list.dump());
}

void print_presets() {
  for (const Preset& preset : presets()) {
    std::string keys = to_string(preset.spec);
    if (preset.spec.n == 0) keys.replace(keys.find("n=0,k=0"), 7, "n=?,k=?");
    fmt::print("{:<11} {:<54} {}\n", preset.name, keys, preset.description);
  }
}

void print_code_json(const Code& code, const std::string& doubt) {
  Json json{{"code", to_string(code.spec())}};
  json.update(parameters(code.spec()));
  json["t"] = code.t();
  json["generator"] = highest_first(code.generator());
  for (const Spelling& spelling : spellings(code)) json["spellings"][spelling.tool] = spelling.text;
  if (!doubt.empty()) json["note"] = doubt;
  fmt::print("{}\n", json.dump());
}

void print_code(const Code& code, const std::string& doubt) {
  const CodeSpec& spec = code.spec();
  print_row("code", to_string(spec));
  if (const std::string name = preset_name(spec); !name.empty()) print_row("preset", name);
  print_row(
      "field",
      spec.p != 0
          ? fmt::format("GF({}), alpha = {}", spec.p, spec.alpha)
          : fmt::format("GF(2^{}) modulo {:#x} ({}), {}{} basis", spec.m, spec.poly, spec.poly,
                        spec.alpha != 0 ? fmt::format("alpha = {}, ", spec.alpha) : "",
                        basis_name(spec)));
  if (!spec.plain()) print_row("sent", word_as_sent(code));
  print_row("corrects", count_of(code.t(), "error") + " or " +
                            count_of(code.sent_parity(), "erasure") + " in a word");
  print_row("accepts", scientific(ber::log10_decodable_share(code)) + " of random words");
  print_row("roots",
            fmt::format("alpha^({}*i), i = {}..{}", spec.prim, spec.fcr,
                        static_cast<std::int64_t>(spec.fcr + code.generator().size()) - 2));
  if (!spec.separate)
    print_row("generator",
              format_symbols(highest_first(code.generator()),
                             spec.p != 0 ? Format::dec : Format::hex, code.field().size()));
  for (const Spelling& spelling : spellings(code)) print_row(spelling.tool, spelling.text);
  if (!doubt.empty()) print_note(doubt);
}

int codes(const Options& options) {
  if (options.code) {
    (options.json ? print_code_json : print_code)(Code(*options.code),
                                                  doubt_about_code(*options.code));
  } else {
    (options.json ? print_presets_json : print_presets)();
  }
  return kExitOk;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  command.option("CODE", options.code, "The code to describe (default: list the presets)");
  command.flag("--json", options.json, "Print JSON");
  command.example("rsfec codes");
  command.example("rsfec codes ccsds,interleave=4 --json");
  command.run([&options] { return codes(options); });
}

const Registration kCodes("codes", "List the presets, or describe one code", define);

}  // namespace
}  // namespace rsfec::cli
