// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/machine.hpp"

#include <algorithm>
#include <sstream>

#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

std::optional<std::map<std::string, std::string>> read_deferred(const fs::path& file) {
  const std::optional<std::string> text = read_bytes(file);
  if (!text) return std::nullopt;
  std::map<std::string, std::string> reasons;
  std::istringstream lines(*text);
  for (std::string line; std::getline(lines, line);) {
    const std::size_t tab = std::min(line.find('\t'), line.size());
    reasons[line.substr(0, tab)] = trim(std::string_view(line).substr(tab));
  }
  return reasons;
}

}  // namespace

Machine::Machine(const fs::path& root_folder)
    : root(root_folder),
      release(read_text(root / "proc/sys/kernel/osrelease")),
      tree(root / "sys/firmware/devicetree/base"),
      modules(root / "lib/modules", release),
      log(root / "dev/kmsg"),
      deferred(read_deferred(root / "sys/kernel/debug/devices_deferred")) {
  for (const fs::path& bus : list_folder(root / "sys/bus")) {
    for (const fs::path& folder : list_folder(bus / "devices")) {
      // An I2C adapter or a GPIO chip shares its parent's node, and has no alias and no driver.
      const Node* node = is_present(folder / "modalias") ? tree.find(folder / "of_node") : nullptr;
      if (node == nullptr || is_bound(*node)) continue;
      devices_[node] = {folder, folder.filename().string(), bus.filename().string(),
                        resolved(folder / "driver").filename().string()};
    }
  }
}

const Device* Machine::device_of(const Node& node) const {
  const auto found = devices_.find(&node);
  return found == devices_.end() ? nullptr : &found->second;
}

bool Machine::is_bound(const Node& node) const {
  const Device* device = device_of(node);
  return device != nullptr && !device->driver.empty();
}

const Node& Machine::provider_of(const Node& node) const {
  const Node* provider = &node;
  while (device_of(*provider) == nullptr && provider->disabled_by() == nullptr &&
         provider->parent != nullptr && provider->parent->parent != nullptr) {
    provider = provider->parent;
  }
  return device_of(*provider) != nullptr ? *provider : node;
}

bool Machine::has_platform_driver(const std::string& name) const {
  return is_present(root / "sys/bus/platform/drivers" / name);
}

std::vector<std::string> Machine::kernel_arguments() const {
  std::istringstream line(read_text(root / "proc/cmdline"));
  std::vector<std::string> words;
  for (std::string word; line >> word;) words.push_back(word);
  return words;
}

// The firmware's framebuffer does not count. Its connector is of no known type.
std::vector<fs::path> Machine::connectors() const {
  std::vector<fs::path> entries = list_folder(root / "sys/class/drm");
  std::erase_if(entries, [](const fs::path& entry) {
    return !is_present(entry / "dpms") ||
           entry.filename().string().find("-Unknown-") != std::string::npos;
  });
  return entries;
}

}  // namespace vbyone::doctor
