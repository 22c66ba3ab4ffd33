#include "cores/lockstep/rig_list.hpp"

#include <cstdlib>
#include <fstream>
#include <map>

#include <rsfec/error.hpp>

namespace rsfec::lockstep {

std::vector<std::string> rig_names(bool flex) {
  std::vector<std::string> names{RSFEC_RIG_NAMES};
  if (std::getenv("RSFEC_RIG") != nullptr) names = {"given"};
  std::erase_if(names, [&](const std::string& name) { return rig_named(name).flex() != flex; });
  return names;
}

const Rig& rig_named(const std::string& name) {
  static std::map<std::string, Rig> rigs;
  const char* given = std::getenv("RSFEC_RIG");
  std::string folder = given != nullptr ? given : "";
  if (folder.empty()) std::getline(std::ifstream(RSFEC_RIG_DIR "/" + name + ".txt"), folder);
  if (folder.empty()) throw Error("the rig " + name + " is missing; build the target `rigs`");
  return rigs.try_emplace(name, folder).first->second;
}

}  // namespace rsfec::lockstep
