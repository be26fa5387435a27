// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <map>
#include <string>

namespace vbyone::test {

// A top-level device-tree node. Its device has the same name, and its label too, with _ for -.
class Node {
 public:
  explicit Node(std::string name) : name_(std::move(name)) {}

  const std::string& name() const { return name_; }
  std::string label() const;

  // The value is device-tree source, as in "<&gpio 1 0>". With none, the property is a flag.
  Node& set(const std::string& property, const std::string& value = {});
  Node& set(const std::string& property, long long cell);
  Node& set_text(const std::string& property, const std::string& text);
  Node& remove(const std::string& property);
  bool has(const std::string& property) const { return properties_.contains(property); }

  // Source of child nodes.
  Node& add_children(const std::string& source);
  // Forgets all properties and children. An empty node is left out of the tree.
  Node& clear();
  bool empty() const { return properties_.empty(); }

  // The node gets no device until Board::plug: a supplier that is late, or never comes.
  Node& unplugged() { return set("board,unplugged"); }

  std::string source() const;

 private:
  std::string name_;
  std::map<std::string, std::string> properties_;
  std::string children_;
};

}  // namespace vbyone::test
