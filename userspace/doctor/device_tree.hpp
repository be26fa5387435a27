// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "doctor/files.hpp"
#include "support/sysfs.hpp"

namespace vbyone::doctor {

struct Node {
  fs::path folder;
  std::string path;  // as in /soc/i2c@1000
  const Node* parent = nullptr;
  std::vector<const Node*> children = {};

  std::string name() const { return folder.filename().string(); }
  bool has(std::string_view property) const { return is_present(folder / property); }
  std::vector<std::string> strings(std::string_view property) const;
  std::vector<std::string> properties() const;
  std::vector<std::uint32_t> cells(std::string_view property) const;
  std::optional<std::uint32_t> first_cell(std::string_view property) const;
  // The first and most exact string.
  std::string compatible() const;
  bool is_compatible(std::string_view compatible) const;
  // This node or the ancestor whose status switches it off. Null if it is enabled.
  const Node* disabled_by() const;
};

bool names_gpios(std::string_view property);

// The running kernel's tree, from sysfs.
class DeviceTree {
 public:
  explicit DeviceTree(const fs::path& base);
  // The nodes point at each other.
  DeviceTree(const DeviceTree&) = delete;
  DeviceTree& operator=(const DeviceTree&) = delete;

  // Null on a machine that has no tree.
  const Node* root() const { return find(base_); }
  std::vector<const Node*> nodes() const;
  // Each gives null if there is none.
  const Node* find(const fs::path& folder) const;
  const Node* with_phandle(std::uint32_t phandle) const;
  const Node* referenced_by(const Node& node, std::string_view property) const;

  // The panel, then the node at port 0 of each. The graph has no direction, so from a controller
  // with several outputs this goes one step too far.
  std::vector<const Node*> upstream(const Node& panel) const;

 private:
  const Node* add(const fs::path& folder, const Node* parent);
  const Node* remote_port(const Node& port) const;

  fs::path base_;
  std::map<fs::path, Node> nodes_;
  std::map<std::uint32_t, const Node*> by_phandle_;
};

}  // namespace vbyone::doctor
