#include "harness/loaded_rig.hpp"

#include <dlfcn.h>

#include <rsfec/error.hpp>

namespace rsfec::lockstep {
namespace {

const RigLibrary* load(const std::filesystem::path& folder) {
  void* handle = dlopen((std::filesystem::absolute(folder) / "rig.so").c_str(), RTLD_NOW);
  void* symbol = handle != nullptr ? dlsym(handle, "rsfec_rig") : nullptr;
  if (symbol == nullptr) throw Error(std::string("cannot load the rig: ") + dlerror());
  return static_cast<const RigLibrary*>(symbol);
}

}  // namespace

Rig::Rig(const std::filesystem::path& folder)
    : folder_(folder / kRigFolder),
      library_(load(folder_)),
      code_(library_->code),
      parameters_{value("M"),
                  value("N"),
                  value("K"),
                  value("INTERLEAVE"),
                  value("LANES"),
                  value("ERASURES"),
                  value("KEEP_PARITY"),
                  value("CUT_THROUGH"),
                  value("MIN_LENGTH"),
                  value("MAX_ERRORS"),
                  value("BACKPRESSURE", 1) != 0} {}

unsigned Rig::value(const std::string& parameter, unsigned otherwise) const {
  const std::string all = library_->parameters;
  const std::size_t at = all.find(' ' + parameter + ' ');
  return at == std::string::npos ? otherwise : std::stoul(all.substr(at + parameter.size() + 1));
}

const RigCore& Rig::core(Core core) const {
  const std::string role = std::array{"encoder", "decoder", "sublayer"}[static_cast<int>(core)];
  for (const RigCore& entry : library_->cores) {
    if (entry.role != nullptr && entry.role == role) return entry;
  }
  throw Error("the design has no " + role);
}

const Code* Rig::code(Setting setting) const {
  if (setting.parity > code_.parity() || setting.punctured >= setting.parity) return nullptr;
  CodeSpec spec = code_.spec();
  spec.n = spec.k + setting.parity;
  spec.puncture = setting.punctured;
  return &codes_.try_emplace(setting, spec).first->second;
}

}  // namespace rsfec::lockstep
