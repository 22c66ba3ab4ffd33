#include "hardware/design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include <rsfec/error.hpp>

#include "hardware/expression.hpp"
#include "messages.hpp"
#include "notation/spellings.hpp"
#include "stream/stream_options.hpp"

namespace rsfec::cli {

extern const char* const kCatalogue;  // The text of catalogue.json.

namespace {

using Json = nlohmann::ordered_json;
using Names = std::vector<std::string>;

const Json& part(const char* name) {
  static const Json catalogue = [] {
    Json all = Json::parse(kCatalogue);
    Json variables = all["selectors"];
    variables.update(all["parameters"]);
    all["variables"] = variables;
    return all;
  }();
  return catalogue.at(name);
}

std::string text_of(const Json& value) {
  return value.is_string() ? value.get<std::string>() : value.dump();
}

bool is_flag(const Json& variable) {
  return variable.contains("option") && !variable.contains("range") &&
         !variable.contains("choices");
}

bool is_fixed(const Json& kind, const std::string& name) {
  return kind.value("fixed", Json::object()).contains(name);
}

// A setting is made at run time, so it is no part of the build.
bool is_setting(const Json& kind, const std::string& name) {
  return kind.contains("settings") && std::ranges::count(kind["settings"].get<Names>(), name) != 0;
}

// Whether the user of that kind of design chooses the parameter.
bool is_free(const Json& kind, const std::string& name) {
  bool listed =
      is_setting(kind, name) || std::ranges::count(kind.value("also", Names{}), name) != 0;
  for (const Json& module : kind.at("cores")) {
    for (const Json& parameter : part("cores").at(text_of(module)).at("parameters")) {
      listed = listed || text_of(parameter) == name;
    }
  }
  return listed && !is_fixed(kind, name);
}

// A kind may have no Reed-Solomon code at all.
bool has_code(const Json& kind) { return kind.contains("code") || is_free(kind, "N"); }

// What the user asked for, and how to say it in the user's terms.
struct Request {
  explicit Request(const DesignOptions& options)
      : make(!options.variables.empty()), code(options.code) {
    for (const auto& [name, text] : options.values) {
      if (text) given[name] = *text;
    }
    for (const auto& [name, set] : options.flags) {
      if (set) given[name] = part("variables")[name]["default"] == 0 ? "1" : "0";
    }
    for (const std::string& word : options.variables) {
      const std::string name = word.substr(0, word.find('=')),
                        text = word.substr(word.find('=') + 1);
      const Json variable = part("variables").value(name, Json::object());
      if (name == "CODE") {
        code = text;
      } else if (name != "INTERLEAVE" && !variable.contains("option")) {
        throw Error(name + " is not a variable of a design");
      } else if (!text.empty() && !(is_flag(variable) && text == text_of(variable["default"]))) {
        given[name] = text;
      }
    }
  }

  std::string spelled(const std::string& name, const std::string& text) const {
    const Json& variable = part("variables").at(name);
    if (make) return name + "=" + text;
    if (!variable.contains("option")) return "interleave=" + text;
    const std::string option = variable["option"];
    return is_flag(variable) ? option : option.substr(0, option.find(' ')) + " " + text;
  }

  std::string spelled(const Json& kind) const {
    Names words;
    for (const auto& [name, text] : kind.at("when").items())
      words.push_back(spelled(name, text == "*" ? "..." : text));
    return words.empty() ? "the fixed cores" : fmt::format("{}", fmt::join(words, " "));
  }

  std::string kinds_with(const std::string& name) const {
    Names kinds;
    for (const Json& kind : part("kinds")) {
      if (is_free(kind, name)) kinds.push_back(spelled(kind));
    }
    return fmt::format("{}", fmt::join(kinds, " or "));
  }

  // The last kind that fits with the most conditions. A condition "*" is met by any value.
  std::string kind() const {
    std::string best = part("kinds").begin().key();
    for (const auto& [key, kind] : part("kinds").items()) {
      bool fits = kind.at("when").size() >= part("kinds")[best]["when"].size();
      for (const auto& [name, text] : kind["when"].items()) {
        fits = fits && given.contains(name) && (text == "*" || text == given.at(name));
      }
      if (fits) best = key;
    }
    return best;
  }

  unsigned number(const std::string& name, const Design& design) const {
    const Json& variable = part("variables")[name];
    const std::string& text = given.at(name);
    const std::string what =
        make ? name : spelled(name, text).substr(0, spelled(name, text).find(' '));
    if (variable.contains("choices")) {
      Names choices;
      for (const auto& [choice, value] : variable["choices"].items()) choices.push_back(choice);
      if (variable["choices"].contains(text)) return variable["choices"][text];
      throw Error(fmt::format("{}: '{}' is not one of {}", what, text, fmt::join(choices, "|")));
    }
    const Json range = variable.value("range", Json{0, 1});
    const unsigned low = design[text_of(range[0])], high = design[text_of(range[1])];
    try {
      if (const auto value = parse_count(text); value >= low && value <= high) return value;
      throw Error(fmt::format("{} is outside {}..{}{}", text, low, high,
                              range[1].is_string() ? " for this code" : ""));
    } catch (const Error& error) {
      throw Error(what + ": " + error.what());
    }
  }

  CodeSpec code_for(const Json& kind) const {
    if (!has_code(kind) && (!code.empty() || given.contains("INTERLEAVE")))
      throw Error(spelled(kind) + " has no Reed-Solomon code");
    if (code.empty() && !make && has_code(kind) && !kind.contains("code"))
      throw Error("--code is required, unless --link is given");
    std::string usual = kind.value("code", "dvb");
    if (kind.contains("settings")) {  // By default, a code that the build has.
      if (given.contains("MAX_DEPTH") && given.at("MAX_DEPTH") < "4") usual = "ccsds,interleave=1";
      if (given.contains("WITH_E16")) usual.replace(0, usual.find(','), "ccsds-e8");
    }
    std::string text = code.empty() ? usual : code;
    if (given.contains("INTERLEAVE")) {
      text = (code.empty() ? usual.substr(0, usual.find(",interleave")) : code) +
             ",interleave=" + given.at("INTERLEAVE");
    }
    if (const std::string doubt = make ? doubt_about_code(text) : ""; !doubt.empty())
      print_note(doubt);
    const CodeSpec spec = parse_code(text);
    if (!is_free(kind, "N") && spec != parse_code(usual)) {
      throw Error(fmt::format("{} has the code {}; {} needs {}", spelled(kind), usual, text,
                              kinds_with("N")));
    }
    const std::string lack = is_free(kind, "STAGES") ? parallel_cores_lack(spec) : cores_lack(spec);
    if (lack.empty()) return spec;
    std::string other;
    if (is_free(kind, "STAGES") ? cores_lack(spec).empty() : parallel_cores_lack(spec).empty()) {
      other =
          fmt::format("{} {} gives cores for it, and ",
                      is_free(kind, "STAGES") ? "leaving out" : "adding", spelled("PARALLEL", "1"));
    } else if (spec.puncture != 0) {
      other = fmt::format("without that key, {} {} gives cores that puncture at run time, and ",
                          spelled("FLEX", "1"), spelled("ERASURES", "1"));
    }
    throw Error(
        fmt::format("{}: {}; {}'rsfec encode' and 'rsfec decode' take this code in software", text,
                    lack, other));
  }

  bool make;
  std::string code;
  std::map<std::string, std::string> given;
};

std::vector<Port> ports_of(const Design& design, const Json& groups) {
  std::vector<Port> ports;
  for (const Json& group : groups) {
    for (const auto& [name, port] :
         (group.is_string() ? part("ports").at(text_of(group)) : group).items()) {
      const bool input = port.contains("in");
      ports.push_back({name, input, design[text_of(port.at(input ? "in" : "out"))],
                       design[text_of(port.value("lanes", Json(1)))], port.value("member", name),
                       design[port.value("if", "1")] != 0, port.value("wire", "{}")});
    }
  }
  return ports;
}

// The C++ takes the code as one type, and then the other parameters in the RTL's order.
Core core_of(const Design& design, const std::string& role, const std::string& module) {
  const Json& entry = part("cores").at(module);
  Core core{role, module, "rsfec/hls/" + text_of(entry.at("header")),
            "rsfec::hls::" + text_of(entry.at("type"))};
  Names arguments;
  for (const std::string name : entry.at("parameters")) {
    core.parameters.push_back({name, design[name]});
    if (!part("parameters").at(name).contains("code"))
      arguments.push_back(std::to_string(design[name]));
    if (arguments.empty()) arguments.emplace_back("{}");
  }
  if (!arguments.empty()) core.type += fmt::format("<{}>", fmt::join(arguments, ", "));
  core.ports = ports_of(design, entry.at("ports"));
  return core;
}

// A wrapper for a bus hands on the parameters of its core, which it must be able to stall.
Core wrapper_for(Design design, const std::string& role, const std::string& module) {
  const Json& entry = part("wrappers").at(module);
  design.values["DECODER"] = role.starts_with("decoder");
  Core wrapper{role, module, "", "", {}, ports_of(design, entry.at("ports"))};
  for (const auto& [name, open] : part("open").at(text_of(entry.at("open"))).items()) {
    if (design[open.value("if", "1")] != 0)
      wrapper.parameters.push_back({name, design[text_of(open["default"])], open["help"]});
  }
  Names names = entry.at("parameters");
  for (const Core& core : design.cores) {
    if (!entry.contains("hands on") || !role.starts_with(core.role)) continue;
    for (const Parameter& parameter : core.parameters) names.push_back(parameter.name);
  }
  for (const std::string& name : names) {
    const bool open = std::ranges::count(wrapper.parameters, name, &Parameter::name) != 0;
    if (!open && name != "BACKPRESSURE") wrapper.parameters.push_back({name, design[name]});
  }
  return wrapper;
}

std::map<std::string, unsigned> values_of(const CodeSpec& code) {
  return {{"M", code.m},
          {"POLY", code.poly},
          {"FCR", code.fcr},
          {"PRIM", code.prim},
          {"N", code.n},
          {"K", code.k},
          {"DUAL_BASIS", code.dual_basis},
          {"INTERLEAVE", code.interleave},
          {"ALPHA", code.alpha != 0 ? code.alpha : 2},
          {"PUNCTURE", code.puncture},
          {"TRAILING_FILL", code.trailing_fill},
          {"ORDER", static_cast<unsigned>(code.order)},
          {"MASK", code.mask},
          {"EXTENDED", code.extended},
          {"SEPARATE", code.separate},
          {"POWER", code.power},
          {"SHORT", code.shortfall}};
}

// The code, the fixed cores' features, the kind, and the kind's own parameters.
std::string name_of(const Design& design, const CodeSpec& code, const Json& kind) {
  std::string text =
      fmt::format("rs{}-{}-p{:x}-f{}-s{}", code.n, code.k, code.poly, code.fcr, code.prim);
  if (code.interleave > 1) text += fmt::format("-i{}", code.interleave);
  if (design["LANES"] > 1) text += fmt::format("-l{}", design["LANES"]);
  if (code.dual_basis) text += "-dual_basis";
  std::string own = kind.at("when").empty() ? "" : "-" + design.kind;
  for (auto [name, value, help] : design.parameters) {
    const Json& parameter = part("parameters")[name];
    if (parameter.contains("bent")) own += fmt::format("-{}", value);
    if (parameter.contains("code") || !is_free(kind, name)) continue;
    std::string& end = is_free(part("kinds").front(), name) ? text : own;
    for (char& c : name) c = static_cast<char>(std::tolower(c));
    if (!is_flag(parameter)) {
      end += fmt::format("-{}{}", parameter.value("tag", name), value);
    } else if (parameter["default"] != value) {
      end += (value != 0 ? "-" : "-no_") + name;
    }
  }
  return has_code(kind) && !kind.contains("settings") ? text + own : own.substr(1);
}

}  // namespace

void add_design_options(Command& command, DesignOptions& options) {
  add_optional_code(command, options.code, "A preset, keys, or both; a link has a default");
  for (const auto& [name, variable] : part("variables").items()) {
    const std::string option = variable.value("option", ""), help = variable.value("help", "");
    const std::size_t space = option.find(' ');
    if (is_flag(variable)) {
      command.flag(option, options.flags[name], help);
    } else if (variable.contains("choices")) {
      Names choices;
      for (const auto& [choice, value] : variable["choices"].items()) choices.push_back(choice);
      command.option(option, options.values[name], help).choices(choices);
    } else if (!option.empty()) {
      command.option(option.substr(0, space), options.values[name], help)
          .value_name(option.substr(space + 1));
    }
  }
  command.option("--set", options.variables, "One of make's variables").internal();
}

Design::Design(const DesignOptions& options) {
  const Request request(options);
  kind = request.kind();
  const Json& entry = part("kinds")[kind];
  code = request.code_for(entry);
  values = values_of(code);
  const CodeSpec built = entry.contains("settings") ? parse_code(text_of(entry["code"])) : code;
  const auto of_code = values_of(built);
  const Json defaults = entry.value("defaults", Json::object());

  for (const auto& [key, variable] : part("variables").items()) {
    const bool given = request.given.contains(key) && !values.contains(key);
    const unsigned usual =
        (*this)[text_of(defaults.value(key, variable.value("default", Json(0))))];
    const unsigned value =
        values.try_emplace(key, given ? request.number(key, *this) : usual).first->second;
    const std::string asked =
        request.spelled(key, given ? request.given.at(key) : std::to_string(value));
    if (part("selectors").contains(key)) {
      if (!given || entry["when"].contains(key)) continue;
      throw Error(fmt::format("{} does not go with {}", asked, request.spelled(entry)));
    }
    const bool fixed = is_fixed(entry, key);
    if (fixed) values[key] = entry["fixed"][key];
    if (fixed ? value != values[key] && value != usual : given && !is_free(entry, key)) {
      throw Error(fmt::format("{} needs {}, not {}", asked, request.kinds_with(key),
                              request.spelled(entry)));
    }
    if (variable.contains("bent") && !is_free(entry, key)) continue;
    if (of_code.contains(key)) {
      parameters.push_back({key, of_code.at(key)});
    } else if (fixed || (is_free(entry, key) && !is_setting(entry, key)) ||
               variable.contains("code")) {
      parameters.push_back({key, values[key]});
    }
  }
  if (values["TRACEBACK"] % 2 != 0)
    throw Error(request.spelled("TRACEBACK", request.given.at("TRACEBACK")) + " is not even");
  const unsigned lanes = values["LANES"];
  if (lanes % code.interleave != 0 && code.interleave % lanes != 0) {
    throw Error(fmt::format("{} must divide the interleave, {}, or be a multiple of it",
                            request.spelled("LANES", std::to_string(lanes)), code.interleave));
  }

  title = entry.at("title");
  if (has_code(entry) && !entry.contains("settings"))
    title += fmt::format(" for RS({},{})", code.n, code.k);
  bench = entry.at("bench");
  name = name_of(*this, built, entry);
  // The code's C++ type takes the parameters of the code that the cores have.
  const bool bent = is_free(entry, "STAGES");
  Names arguments;
  for (const Parameter& parameter : parameters) {
    if (part("parameters")[parameter.name].contains("code") && !(bent && parameter.name == "LANES"))
      arguments.push_back(std::to_string(parameter.value));
  }
  config = fmt::format("rsfec::hls::{}<{}>", bent ? "ParallelCode" : "Config",
                       fmt::join(arguments, ", "));
  built_code = to_string(built);
  for (const auto& [role, module] : entry["cores"].items())
    cores.push_back(core_of(*this, role, module));
  simulated = cores;
  const Json wrapping = part("wrappings").value(entry.value("wrapping", ""), Json::object());
  for (const auto& [role, module] : wrapping.items()) {
    if (role == "files") continue;
    wrappers.push_back(wrapper_for(*this, role, module));
    if (part("wrappers")[text_of(module)].contains("in the rig"))
      simulated.push_back(wrappers.back());
  }
  files = wrapping.value("files", files);
  headers = entry.value("headers", Names{});
  docs = entry.value("docs", Names{});
}

unsigned Design::operator[](const std::string& expression) const {
  return evaluate(expression, [this](const std::string& word) {
    if (values.contains(word)) return values.at(word);
    if (!part("terms").contains(word)) throw Error(fmt::format("the catalogue has no '{}'", word));
    return (*this)[text_of(part("terms")[word])];
  });
}

std::string Design::as_json() const {
  const auto object = [](const std::vector<Parameter>& list) {
    Json json = Json::object();
    for (const Parameter& parameter : list) json[parameter.name] = parameter.value;
    return json;
  };
  Json json{{"kind", kind},
            {"title", title},
            {"name", name},
            {"code", to_string(code)},
            {"config", config},
            {"parameters", object(parameters)},
            {"bits_per_clock", 1.0 * (*this)[part("kinds")[kind].value("bits", "M * BLOCK")] /
                                   (*this)[part("kinds")[kind].value("clocks", "BEATS")]}};
  for (const Core& core : cores) {
    Json& entry =
        json["cores"][core.role] = {{"module", core.module},
                                    {"header", core.header},
                                    {"type", fmt::format(fmt::runtime(core.type), config)},
                                    {"parameters", object(core.parameters)}};
    for (const Port& port : core.ports)
      entry["ports"][port.name] = {{"input", port.input}, {"bits", port.bits()}};
  }
  json["wrappers"] = Json::object();
  for (const Core& wrapper : wrappers) {
    json["wrappers"][wrapper.role] = {{"module", wrapper.module},
                                      {"parameters", object(wrapper.parameters)}};
  }
  return json.dump(2);
}

bool is_core(const std::string& module) { return part("cores").contains(module); }

}  // namespace rsfec::cli
