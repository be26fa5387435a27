// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/device_tree.hpp"

#include <algorithm>
#include <sstream>

#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

const Node* child_called(const Node& node, std::initializer_list<std::string_view> names) {
  for (const Node* child : node.children) {
    if (std::find(names.begin(), names.end(), child->name()) != names.end()) return child;
  }
  return nullptr;
}

// By convention, port 0 is the input of a panel or a bridge.
const Node* first_port(const Node& node) {
  const Node* ports = child_called(node, {"ports"});
  return child_called(ports != nullptr ? *ports : node, {"port", "port@0"});
}

const Node* owner_of_port(const Node& port) {
  const Node* owner = port.parent;
  return owner != nullptr && owner->name() == "ports" ? owner->parent : owner;
}

}  // namespace

std::vector<std::string> Node::strings(std::string_view property) const {
  std::istringstream bytes(read_bytes(folder / property).value_or(""));
  std::vector<std::string> list;
  for (std::string text; std::getline(bytes, text, '\0');) list.push_back(text);
  return list;
}

std::vector<std::string> Node::properties() const {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const fs::path& entry : list_folder(folder)) {
    if (!fs::is_directory(entry, ignored)) names.push_back(entry.filename().string());
  }
  return names;
}

std::vector<std::uint32_t> Node::cells(std::string_view property) const {
  constexpr std::size_t kCellSize = sizeof(std::uint32_t);
  const std::string bytes = read_bytes(folder / property).value_or("");
  std::vector<std::uint32_t> list(bytes.size() / kCellSize);
  for (std::size_t i = 0; i < list.size() * kCellSize; ++i) {
    list[i / kCellSize] = list[i / kCellSize] << 8 | static_cast<unsigned char>(bytes[i]);
  }
  return list;
}

std::optional<std::uint32_t> Node::first_cell(std::string_view property) const {
  const std::vector<std::uint32_t> list = cells(property);
  return list.empty() ? std::nullopt : std::optional(list.front());
}

std::string Node::compatible() const {
  const std::vector<std::string> list = strings("compatible");
  return list.empty() ? "" : list.front();
}

// The kernel ignores letter case here.
bool Node::is_compatible(std::string_view compatible) const {
  const std::vector<std::string> list = strings("compatible");
  return std::any_of(list.begin(), list.end(), [&](const std::string& entry) {
    return equals_ignoring_case(entry, compatible);
  });
}

const Node* Node::disabled_by() const {
  for (const Node* node = this; node != nullptr; node = node->parent) {
    const std::string status = read_text(node->folder / "status");
    if (node->has("status") && status != "okay" && status != "ok") return node;
  }
  return nullptr;
}

bool names_gpios(std::string_view property) {
  if (property == "nr-gpios" || property.ends_with(",nr-gpios")) return false;  // a count
  return property.ends_with("-gpios") || property.ends_with("-gpio") || property == "gpios" ||
         property == "gpio";
}

DeviceTree::DeviceTree(const fs::path& base) : base_(resolved(base)) {
  if (!base_.empty()) add(base_, nullptr);
}

const Node* DeviceTree::add(const fs::path& folder, const Node* parent) {
  const std::string path =
      parent == nullptr ? "/" : "/" + folder.lexically_relative(base_).string();
  Node& node = nodes_.emplace(folder, Node{folder, path, parent}).first->second;
  if (const auto phandle = node.first_cell("phandle")) by_phandle_[*phandle] = &node;
  for (const fs::path& entry : list_folder(folder)) {
    std::error_code ignored;
    if (fs::is_directory(entry, ignored)) node.children.push_back(add(entry, &node));
  }
  return &node;
}

std::vector<const Node*> DeviceTree::nodes() const {
  std::vector<const Node*> list;
  list.reserve(nodes_.size());
  for (const auto& [folder, node] : nodes_) list.push_back(&node);
  return list;
}

const Node* DeviceTree::find(const fs::path& folder) const {
  const auto found = nodes_.find(resolved(folder));
  return found == nodes_.end() ? nullptr : &found->second;
}

const Node* DeviceTree::with_phandle(std::uint32_t phandle) const {
  const auto found = by_phandle_.find(phandle);
  return found == by_phandle_.end() ? nullptr : found->second;
}

const Node* DeviceTree::referenced_by(const Node& node, std::string_view property) const {
  return with_phandle(node.first_cell(property).value_or(0));
}

// A bridge may have an endpoint for each of the SoC's controllers, of which one is enabled.
const Node* DeviceTree::remote_port(const Node& port) const {
  const Node* fallback = nullptr;
  for (const Node* endpoint : port.children) {
    const Node* remote = referenced_by(*endpoint, "remote-endpoint");
    if (remote == nullptr) continue;
    if (endpoint->disabled_by() == nullptr && remote->disabled_by() == nullptr)
      return remote->parent;
    if (fallback == nullptr) fallback = remote->parent;
  }
  return fallback;
}

std::vector<const Node*> DeviceTree::upstream(const Node& panel) const {
  std::vector<const Node*> chain = {&panel};
  const Node* output = nullptr;
  while (true) {
    // A node whose first port is the output that we came by has no input: it is the controller.
    const Node* input = first_port(*chain.back());
    if (input == nullptr || input == output) return chain;
    output = remote_port(*input);
    const Node* source = output != nullptr ? owner_of_port(*output) : nullptr;
    if (source == nullptr || std::find(chain.begin(), chain.end(), source) != chain.end()) {
      return chain;
    }
    chain.push_back(source);
  }
}

}  // namespace vbyone::doctor
