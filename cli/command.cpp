#include "command.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include <rsfec/error.hpp>
#include <rsfec/version.hpp>

#include "notation/code_keys.hpp"

namespace rsfec::cli {
namespace {

struct Entry {
  const char* description;
  void (*define)(Command&);
};

std::map<std::string, Entry>& registry() {
  static std::map<std::string, Entry> entries;
  return entries;
}

bool all_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

// The characters to insert, delete or change.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t changed = diagonal + (c == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

// " (did you mean ...?)" if `word` is close to an option or a nested command; else empty.
std::string suggestion(const CLI::App& app, std::string word) {
  word = CLI::detail::to_lower(word.substr(0, word.find('=')));
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  for (const CLI::App* nested : app.get_subcommands({})) names.push_back(nested->get_name());
  const auto distance = [&](const std::string& name) { return edit_distance(word, name); };
  const std::string nearest = std::ranges::min(names, {}, distance);  // There is always --help.
  const bool close = distance(nearest) <= (nearest.size() > 6 ? 2U : 1U);
  return close ? fmt::format(" (did you mean '{}'?)", nearest) : "";
}

}  // namespace

std::uint64_t parse_unsigned(const std::string& text, std::uint64_t limit) {
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  const char* last = text.data() + text.size();
  std::uint64_t value = 0;
  const auto [end, error] =
      std::from_chars(text.data() + (hex ? 2 : 0), last, value, hex ? 16 : 10);
  if (error == std::errc::invalid_argument || end != last) {
    throw Error(fmt::format("'{}' is not a whole number of 0 or more", text));
  }
  if (error != std::errc() || value > limit) throw Error(text + " is too large");
  return value;
}

// The decimal point is moved in the text, since a double would round a count above 2^53.
std::uint64_t parse_count(const std::string& text, std::uint64_t limit) {
  const std::size_t mark = text.find_first_of("eE");
  if (mark == std::string::npos) return parse_unsigned(text, limit);
  const std::size_t point = std::min(text.find('.'), mark);
  const std::string fraction = point < mark ? text.substr(point + 1, mark - point - 1) : "";
  std::string digits = text.substr(0, point) + fraction;
  const std::string exponent = text.substr(mark + (text[mark + 1] == '+' ? 2 : 1));
  if (digits.empty() || exponent.empty() || !all_digits(digits + exponent)) {
    return parse_unsigned(text, limit);  // Hex, or no number at all.
  }
  if (exponent.size() > 3) throw Error(text + " is too large");
  digits.append(std::stoul(exponent), '0');
  const std::size_t whole = digits.size() - fraction.size();
  if (whole == 0 || digits.find_first_not_of('0', whole) != std::string::npos) {
    throw Error(fmt::format("'{}' is not a whole number of 0 or more", text));
  }
  std::uint64_t value = 0;
  const auto result = std::from_chars(digits.data(), digits.data() + whole, value);
  if (result.ec != std::errc() || value > limit) throw Error(text + " is too large");
  return value;
}

void parse_value(const std::string& text, std::string& value) { value = text; }

void parse_value(const std::string& text, double& value) {
  char* end = nullptr;
  value = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0' || !std::isfinite(value)) {
    throw Error(fmt::format("'{}' is not a number", text));
  }
}

Option Option::required() { return Option(option_->required()); }

Option Option::excludes(Option other) { return Option(option_->excludes(other.option_)); }

Option Option::needs(Option other) { return Option(option_->needs(other.option_)); }

Option Option::value_name(const std::string& name) { return Option(option_->type_name(name)); }

Option Option::internal() { return Option(option_->group("")); }

Option Option::choices(const std::vector<std::string>& allowed) {
  const std::string list = CLI::detail::join(allowed, "|");
  option_->check([=](const std::string& text) {
    const bool known = std::find(allowed.begin(), allowed.end(), text) != allowed.end();
    return known ? std::string() : fmt::format("'{}' is not one of {}", text, list);
  });
  return value_name(list);
}

Option Option::range(double low, double high) {
  option_->check([=](const std::string& text) {
    const double value = std::strtod(text.c_str(), nullptr);
    const bool outside = value < low || value > high;
    return outside ? fmt::format("{} is outside {}..{}", text, low, high) : std::string();
  });
  return *this;
}

Option Command::add(const std::string& names, const std::string& help, bool many,
                    const std::function<void(const std::string&)>& store) {
  const CLI::callback_t callback = [=](const CLI::results_t& texts) {
    try {
      for (const std::string& text : texts) store(text);
    } catch (const Error& error) {
      throw Error(names.substr(names.rfind(',') + 1) + ": " + error.what());
    }
    return true;
  };
  CLI::Option* option = app_->add_option(names, callback, help);
  if (names.starts_with('-')) option->type_name("VALUE");
  if (many) option->expected(1, -1)->allow_extra_args()->take_all();
  return Option(option);
}

Option Command::flag(const std::string& names, bool& value, const std::string& help) {
  return Option(app_->add_flag_callback(
      names, [&value] { value = true; }, help));
}

Command& Command::subcommand(const std::string& name, const std::string& description) {
  app_->require_subcommand(0, 1);
  return subcommands_.emplace_back(app_->add_subcommand(name, description));
}

void Command::write_footers() {
  for (Command& command : subcommands_) {
    command.write_footers();
    for (const Command& nested : command.subcommands_) {
      if (!nested.examples_.empty()) command.example(nested.examples_.front());
    }
    std::string footer;
    if (command.app_->get_option_no_throw("--code") != nullptr) {
      footer.append(kCodeKeysHelp).append("\n");
    }
    if (!command.examples_.empty()) {
      footer += fmt::format("Example{}:\n  {}\n\n", command.examples_.size() == 1 ? "" : "s",
                            CLI::detail::join(command.examples_, "\n  "));
    }
    command.app_->footer(footer + app_->get_footer());
  }
}

Registration::Registration(const char* name, const char* description, void (*define)(Command&)) {
  registry()[name] = {description, define};
}

int dispatch(int argc, char** argv) {
  CLI::App app("Reed-Solomon encoder, decoder and tools", "rsfec");
  app.set_version_flag("--version", fmt::format("rsfec {}", version()));
  app.footer("Exit status: 0 success; 1 something could not be decoded; 2 bad usage or input.");
  Command root(&app);
  for (const auto& [name, entry] : registry()) {
    entry.define(root.subcommand(name, entry.description));
  }
  root.write_footers();

  std::string problem;
  std::vector<std::string> stray;
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {  // --help or --version.
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    // A stray word is often why an option seems to be missing, so it is named first.
    stray = app.remaining(true);
    std::erase(stray, "--");
    problem = stray.empty() ? error.what() : fmt::format("'{}' was not expected", stray.front());
  }

  const Command* chosen = &root;
  std::string path = "rsfec";
  for (auto next = root.subcommands_.cbegin(); next != chosen->subcommands_.cend();) {
    if (next->app_->parsed()) {
      chosen = &*next;
      path += " " + chosen->app_->get_name();
      next = chosen->subcommands_.cbegin();
    } else {
      ++next;
    }
  }
  if (!stray.empty()) problem += suggestion(*chosen->app_, stray.front());
  if (problem.empty() && !chosen->action_) problem = "a subcommand is required";
  if (!problem.empty()) throw Error(fmt::format("{}; see '{} --help'", problem, path));
  return chosen->action_();
}

}  // namespace rsfec::cli
