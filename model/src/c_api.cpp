#include <rsfec/rsfec.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <string>

#include <rsfec/code.hpp>
#include <rsfec/error.hpp>
#include <rsfec/version.hpp>

struct rsfec_code {
  rsfec::Code code;
};

namespace {

using rsfec::Error;

// A fixed buffer, so that running out of memory can be reported too.
thread_local std::array<char, 512> last_error{};

template <typename Result, typename Body>
Result guarded(Result on_error, Body body) noexcept {
  try {
    return body();
  } catch (const std::exception& error) {
    std::snprintf(last_error.data(), last_error.size(), "%s", error.what());
    return on_error;
  }
}

template <typename T>
T* required(T* pointer, const char* name) {
  if (pointer == nullptr) throw Error(std::string(name) + " is NULL");
  return pointer;
}

template <typename T>
std::span<T> array_of(T* data, std::size_t size, const char* name) {
  return {size == 0 ? data : required(data, name), size};
}

}  // namespace

const char* rsfec_version(void) { return rsfec::version(); }

const char* rsfec_last_error(void) { return last_error.data(); }

rsfec_code* rsfec_open(const char* name) {
  return guarded<rsfec_code*>(nullptr,
                              [&] { return new rsfec_code{rsfec::Code(required(name, "name"))}; });
}

void rsfec_close(rsfec_code* code) { delete code; }

int rsfec_parameter(const rsfec_code* code, const char* name) {
  return guarded<int>(RSFEC_ERROR, [&] {
    const rsfec::Code& model = required(code, "code")->code;
    const rsfec::CodeSpec& spec = model.spec();
    // clang-format off
    const std::pair<std::string_view, std::size_t> values[] = {
        {"m", spec.m}, {"poly", spec.poly}, {"p", spec.p}, {"alpha", model.field().alpha()},
        {"fcr", spec.fcr}, {"prim", spec.prim}, {"n", spec.n}, {"k", spec.k},
        {"dual_basis", spec.dual_basis}, {"interleave", spec.interleave}, {"t", model.t()},
        {"field_size", model.field().size()}, {"puncture", spec.puncture},
        {"trailing_fill", spec.trailing_fill}, {"order", static_cast<std::size_t>(spec.order)},
        {"mask", spec.mask}, {"extended", spec.extended}, {"sent_length", model.sent_length()},
        {"message_start", model.message_start()}, {"separate", spec.separate},
        {"power", spec.power}, {"short", spec.shortfall}};
    // clang-format on
    for (const auto& [key, value] : values) {
      if (key == required(name, "name")) return static_cast<int>(value);
    }
    throw Error(std::string("unknown parameter '") + name + "'");
  });
}

int rsfec_encode(const rsfec_code* code, const uint32_t* message, size_t length, uint32_t* block,
                 size_t capacity) {
  return guarded<int>(RSFEC_ERROR, [&] {
    const std::vector<rsfec::Symbol> encoded =
        required(code, "code")->code.encode_block(array_of(message, length, "message"));
    if (encoded.size() > capacity) {
      throw Error("the block has " + std::to_string(encoded.size()) +
                  " symbols, but there is room for " + std::to_string(capacity));
    }
    std::ranges::copy(encoded, required(block, "block"));
    return static_cast<int>(encoded.size());
  });
}

int rsfec_decode(const rsfec_code* code, uint32_t* block, size_t length, const size_t* erasures,
                 size_t erasure_count, int* verdicts) {
  return guarded<int>(RSFEC_ERROR, [&] {
    const rsfec::Code& model = required(code, "code")->code;
    int total = 0;
    bool failed = false;
    for (const rsfec::DecodeResult& result : model.decode_block(
             array_of(block, length, "block"), array_of(erasures, erasure_count, "erasures"))) {
      const int corrected = static_cast<int>(result.corrected);
      if (verdicts != nullptr) *verdicts++ = result.ok() ? corrected : RSFEC_UNCORRECTABLE;
      total += corrected;
      failed = failed || !result.ok();
    }
    return failed ? RSFEC_UNCORRECTABLE : total;
  });
}
