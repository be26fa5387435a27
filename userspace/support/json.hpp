// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <concepts>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace vbyone {

// A value for output. It hides nlohmann/json.hpp, which costs seconds in each file that has it.
//   print_json(Json::object({{"code", 64}, {"label", panel.label()}}));
class Json {
 public:
  Json();  // null
  Json(bool value);
  Json(long long value);
  Json(double value);  // null unless finite
  Json(std::string_view value);
  Json(const char* value) : Json(std::string_view(value)) {}
  Json(const std::string& value) : Json(std::string_view(value)) {}
  template <std::integral Integer>
  Json(Integer value) : Json(static_cast<long long>(value)) {}
  template <typename Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}
  template <typename Value>
  Json(const std::vector<Value>& values) : Json(array()) {
    for (const Value& value : values) push_back(value);
  }
  Json(const Json& other);
  Json& operator=(Json other);
  ~Json();

  static Json array();
  // Fields keep their order.
  static Json object(std::initializer_list<std::pair<std::string_view, Json>> fields = {});

  Json& push_back(const Json& value);
  Json& set(std::string_view key, const Json& value);

  // One line, with no newline. Invalid UTF-8 becomes U+FFFD.
  std::string dump() const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

inline Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

// One line on standard output, flushed.
void print_json(const Json& value);

}  // namespace vbyone
