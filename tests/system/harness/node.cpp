// SPDX-License-Identifier: GPL-2.0-only
#include "harness/node.hpp"

#include <algorithm>

namespace vbyone::test {

std::string Node::label() const {
  std::string label = name_;
  std::ranges::replace(label, '-', '_');
  return label;
}

Node& Node::set(const std::string& property, const std::string& value) {
  properties_[property] = value;
  return *this;
}

Node& Node::set(const std::string& property, long long cell) {
  return set(property, "<(" + std::to_string(cell) + ")>");
}

Node& Node::set_text(const std::string& property, const std::string& text) {
  return set(property, '"' + text + '"');
}

Node& Node::remove(const std::string& property) {
  properties_.erase(property);
  return *this;
}

Node& Node::add_children(const std::string& source) {
  children_ += source + '\n';
  return *this;
}

Node& Node::clear() {
  properties_.clear();
  children_.clear();
  return *this;
}

std::string Node::source() const {
  if (empty()) return {};
  std::string text = "/ { " + label() + ": " + name_ + " {\n";
  for (const auto& [property, value] : properties_) {
    text += '\t' + property;
    if (!value.empty()) text += " = " + value;
    text += ";\n";
  }
  return text + children_ + "}; };\n";
}

}  // namespace vbyone::test
