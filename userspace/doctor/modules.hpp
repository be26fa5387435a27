// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

#include "doctor/files.hpp"

namespace vbyone::doctor {

// What is installed of a kernel module.
struct Module {
  fs::path file = {};          // empty if the running kernel has none
  bool indexed = false;        // depmod has seen the file
  bool blacklisted = false;    // in modprobe.d, or by modprobe.blacklist=
  std::string built_for = {};  // the release in the file, or else of a kernel that has one
};

// The modules on disk, through libkmod. Nothing here loads one.
class Modules {
 public:
  // `folder` is /lib/modules, and `release` is the running kernel's.
  Modules(fs::path folder, std::string release)
      : folder_(std::move(folder)), release_(std::move(release)) {}

  Module find(const std::string& name) const;
  // The name of a module for the device with this alias, if one is installed and none is loaded.
  std::optional<std::string> wanted_by(const std::string& modalias) const;

 private:
  fs::path folder_;
  std::string release_;
};

// As the kernel spells it in its log and in /sys/module.
std::string with_underscores(std::string name);

}  // namespace vbyone::doctor
