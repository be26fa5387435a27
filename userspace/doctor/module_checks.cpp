// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/module_checks.hpp"

#include <fmt/core.h>

namespace vbyone::doctor {
namespace {

// A kernel that was rebuilt under the same name shows only in its refusal of the module.
std::optional<std::string> logged_mismatch(const Machine& machine, const std::string& name) {
  for (const std::string& line : machine.log.about(with_underscores(name))) {
    for (const char* sign :
         {"disagrees about version", "version magic", "section size must match"}) {
      if (line.find(sign) != line.npos) return line;
    }
  }
  return std::nullopt;
}

}  // namespace

Finding explain_unloaded(const Machine& machine, const std::string& name) {
  const Module found = machine.modules.find(name);
  const std::string modprobe = "modprobe " + shell_word(name);
  const std::string rebuild = fmt::format(
      "Build and install it with the headers of {} ('make install', or DKMS), then load it:",
      machine.release);

  if (!found.built_for.empty() && found.built_for != machine.release) {
    return {"module-wrong-kernel", "",
            fmt::format("The module {} is built for kernel {}, but {} is running.", name,
                        found.built_for, machine.release),
            rebuild, modprobe};
  }
  if (found.file.empty()) {
    return {"module-missing", "", fmt::format("The module {} is not installed.", name), rebuild,
            modprobe};
  }
  if (const std::optional<std::string> line = logged_mismatch(machine, name)) {
    return {"module-wrong-kernel", "",
            fmt::format("The module {} is built for another build of this kernel: \"{}\".", name,
                        *line),
            rebuild, modprobe};
  }
  if (found.built_for.empty()) {
    return {"module-missing", "",
            fmt::format("{} is damaged, or cannot be read.", found.file.string()), rebuild,
            modprobe};
  }
  if (!found.indexed) {
    return {"module-not-loaded", "",
            fmt::format("The module {} is installed, but modprobe's index lacks it.", name),
            "Rebuild the index and load it:", "depmod && " + modprobe};
  }
  if (found.blacklisted) {
    return {"module-not-loaded", "",
            fmt::format("The module {} is blacklisted, so it does not load by itself.", name),
            "Take it out of modprobe.d, or of modprobe.blacklist= on the kernel's command line. "
            "For now, load it by name:",
            modprobe};
  }
  return {"module-not-loaded", "", fmt::format("The module {} is installed but not loaded.", name),
          "On a system without udev, load it at each boot. A kernel that enforces signatures needs "
          "it signed. Load it now:",
          modprobe};
}

}  // namespace vbyone::doctor
