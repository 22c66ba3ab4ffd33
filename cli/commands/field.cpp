// rsfec field: a field's modulus, primitive elements and table of powers.
#include <fmt/core.h>

#include <algorithm>

#include <rsfec/error.hpp>

#include "notation/field_text.hpp"

namespace rsfec::cli {
namespace {

constexpr std::uint32_t kLargestWholeTable = 1U << 16;
constexpr std::uint32_t kSampleRows = 32;
constexpr std::uint32_t kMostRows = 1U << 18;

struct Options {
  FieldOptions field;
  std::optional<std::uint32_t> rows;
};

void print_primitive_elements(const Field& field, std::uint32_t limit) {
  fmt::print("primitive elements:");
  std::uint32_t printed = 0;
  for (Symbol a = 1; a < field.size() && printed <= limit; ++a) {
    if (field.is_primitive(a)) fmt::print(" {}", printed++ < limit ? std::to_string(a) : "...");
  }
  fmt::print("\n");
}

void print_powers(const Field& field, std::uint32_t rows) {
  const bool extension = field.degree() > 1;
  const std::size_t width = std::max<std::size_t>(7, std::to_string(field.order()).size());
  fmt::print("{:>{}}  {:>{}}  {:>{}}{}\n", "i", width, "alpha^i", width, "order", width,
             extension ? "  polynomial" : "");
  for (std::uint32_t i = 0; i < std::min(rows, field.order()); ++i) {
    const Symbol a = field.exp(i);
    fmt::print("{:>{}}  {:>{}}  {:>{}}{}\n", i, width, a, width, field.order_of(a), width,
               extension ? "  " + format_polynomial(digits_of(a, field.characteristic())) : "");
  }
  if (rows < field.order()) fmt::print("{:>{}}\n", "...", width);
}

int describe(const Options& options) {
  const Field field = options.field.field();
  const std::uint32_t rows =
      options.rows.value_or(field.size() <= kLargestWholeTable ? field.order() : kSampleRows);
  if (std::min(rows, field.order()) > kMostRows) {
    throw Error(fmt::format("--rows {} passes the limit of {}", rows, kMostRows));
  }
  if (field.degree() == 1) {
    fmt::print("GF({}): the integers modulo {}\n", field.size(), field.size());
  } else {
    fmt::print("GF({}) = GF({}^{})\nmodulus: {}\n", field.size(), field.characteristic(),
               field.degree(), format_polynomial(field.modulus()));
  }
  fmt::print("alpha: {}\n", field.alpha());
  print_primitive_elements(field, rows);
  print_powers(field, rows);
  return kExitOk;
}

void define(Command& command) {
  auto& options = command.state<Options>();
  add_field_options(command, "Q", options.field);
  command
      .option("--rows", options.rows,
              "How many powers and primitive elements to list (default: all; 32 past 2^16)")
      .value_name("N");
  command.example("rsfec field 2^4 --modulus x^4+x+1");
  command.run([&options] { return describe(options); });
}

const Registration kField("field", "A field's modulus, primitive elements and powers", define);

}  // namespace
}  // namespace rsfec::cli
