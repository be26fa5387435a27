// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <map>
#include <optional>
#include <string>

#include "doctor/device_tree.hpp"
#include "doctor/kernel_log.hpp"
#include "doctor/modules.hpp"

namespace vbyone::doctor {

// Each is the name of a module, of its driver, and of a compatible string.
inline constexpr const char* kPanelDriver = "panel-vbyone";
inline constexpr const char* kEncoderDriver = "vbyone-encoder";

struct Device {
  fs::path folder;
  std::string name;
  std::string bus;
  std::string driver;  // empty if none is bound
};

// What the kernel shows of itself, below `root`.
struct Machine {
  explicit Machine(const fs::path& root_folder);

  // Null if the kernel has made none for the node.
  const Device* device_of(const Node& node) const;
  bool is_bound(const Node& node) const;
  // A PMIC's regulator or a bridge's channel has no device of its own: an ancestor serves it.
  const Node& provider_of(const Node& node) const;
  bool has_platform_driver(const std::string& name) const;
  // The words of its command line, which may hold secrets and so go into no report.
  std::vector<std::string> kernel_arguments() const;
  // Their folders in /sys/class/drm.
  std::vector<fs::path> connectors() const;

  fs::path root;
  std::string release;
  DeviceTree tree;
  Modules modules;
  KernelLog log;
  // The reason for each deferred probe, by device. No value without debugfs, or without root.
  std::optional<std::map<std::string, std::string>> deferred;

 private:
  std::map<const Node*, Device> devices_;
};

}  // namespace vbyone::doctor
