// Subcommands and their options. A thin layer over CLI11, so that only one file has to compile it.
//
//   void define(Command& command) {
//     auto& options = command.state<Options>();
//     command.option("--count", options.count, "How many").range(1, 100);
//     command.example("rsfec count --count 10");
//     command.run([&options] { return count(options); });
//   }
//   const Registration kCount("count", "Count things", define);
//
// The action returns the exit status. An exception's message is printed, and the status is 2.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <limits>
#include <list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace rsfec::cli {

inline constexpr int kExitOk = 0;
inline constexpr int kExitUncorrectable = 1;
inline constexpr int kExitError = 2;

/// Decimal, or hex after 0x. Throws Error for anything else, or a value above `limit`.
std::uint64_t parse_unsigned(const std::string& text,
                             std::uint64_t limit = std::numeric_limits<std::uint64_t>::max());

/// As parse_unsigned, and also a whole number with an exponent, such as 1e3 or 2.5e6.
std::uint64_t parse_count(const std::string& text,
                          std::uint64_t limit = std::numeric_limits<std::uint64_t>::max());

void parse_value(const std::string& text, std::string& value);
void parse_value(const std::string& text, double& value);
template <std::integral T>
void parse_value(const std::string& text, T& value) {
  value = static_cast<T>(parse_count(text, std::numeric_limits<T>::max()));
}
template <typename T>
void parse_value(const std::string& text, std::optional<T>& value) {
  parse_value(text, value.emplace());
}
template <typename T>
void parse_value(const std::string& text, std::vector<T>& values) {
  parse_value(text, values.emplace_back());
}

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}

  Option required();
  Option excludes(Option other);
  /// Refuses this option unless `other` is given too.
  Option needs(Option other);
  Option choices(const std::vector<std::string>& allowed);
  Option range(double low, double high);
  /// What the help calls the value.
  Option value_name(const std::string& name);
  /// For the project's own scripts: it is left out of the help, and may change.
  Option internal();

 private:
  CLI::Option* option_;
};

class Command {
 public:
  explicit Command(CLI::App* app) : app_(app) {}

  /// A value-initialized T that lives as long as the command: the place for option values.
  template <typename T>
  T& state() {
    auto value = std::make_shared<T>();
    state_.push_back(value);
    return *value;
  }

  /// `names` is like "-o,--output", or a bare name for a positional argument. T is a string, a
  /// non-negative integer, a double, an optional of one, or a vector, which takes many values.
  template <typename T>
  Option option(const std::string& names, T& value, const std::string& help) {
    constexpr bool kMany = requires { value.emplace_back(); };
    return add(names, help, kMany, [&value](const std::string& text) { parse_value(text, value); });
  }

  Option flag(const std::string& names, bool& value, const std::string& help);

  /// A nested command, as in "rsfec qr encode". One of them must then be given.
  Command& subcommand(const std::string& name, const std::string& description);

  /// A whole command line for the help, as typed. Every command that runs has one or more; a group
  /// of nested commands shows the first of each.
  void example(const std::string& command_line) { examples_.push_back(command_line); }

  void run(std::function<int()> action) { action_ = std::move(action); }

 private:
  friend int dispatch(int argc, char** argv);

  Option add(const std::string& names, const std::string& help, bool many,
             const std::function<void(const std::string&)>& store);

  /// Ends the help of the nested commands, at every depth, with the keys of --code and examples.
  void write_footers();

  CLI::App* app_;
  std::vector<std::string> examples_;
  std::vector<std::shared_ptr<void>> state_;
  std::list<Command> subcommands_;
  std::function<int()> action_;
};

/// A constant of this type adds a subcommand to rsfec.
struct Registration {
  Registration(const char* name, const char* description, void (*define)(Command&));
};

/// Parses the command line and runs the chosen action. Throws Error on bad usage.
int dispatch(int argc, char** argv);

}  // namespace rsfec::cli
