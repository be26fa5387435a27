// SPDX-License-Identifier: GPL-2.0-only
#include "support/json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "support/fd.hpp"

namespace vbyone {

struct Json::Tree {  // NOLINT(bugprone-exception-escape): the library's destructor allocates.
  nlohmann::ordered_json value;
};

Json::Json() : tree_(std::make_unique<Tree>()) {}
Json::Json(bool value) : Json() { tree_->value = value; }
Json::Json(long long value) : Json() { tree_->value = value; }
Json::Json(double value) : Json() { tree_->value = value; }
Json::Json(std::string_view value) : Json() { tree_->value = value; }
Json::Json(const Json& other) : tree_(std::make_unique<Tree>(*other.tree_)) {}
Json::~Json() = default;

Json& Json::operator=(Json other) {
  tree_.swap(other.tree_);
  return *this;
}

Json Json::array() {
  Json result;
  result.tree_->value = nlohmann::ordered_json::array();
  return result;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> fields) {
  Json result;
  result.tree_->value = nlohmann::ordered_json::object();
  for (const auto& [key, value] : fields) result.set(key, value);
  return result;
}

Json& Json::push_back(const Json& value) {
  tree_->value.push_back(value.tree_->value);
  return *this;
}

Json& Json::set(std::string_view key, const Json& value) {
  tree_->value[std::string(key)] = value.tree_->value;
  return *this;
}

std::string Json::dump() const {
  return tree_->value.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

void print_json(const Json& value) {
  fmt::print("{}\n", value.dump());
  flush_standard_output();
}

}  // namespace vbyone
