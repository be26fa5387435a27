// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <variant>

#include "panel/panel.hpp"

namespace vbyone::panel {

struct Field {
  using Value = std::variant<std::string, long long, bool>;
  std::string_view name;
  std::optional<Value> value;  // none where the panel or the board lacks the feature
  bool operator==(const Field&) const = default;
};

// Always the same fields in the same order. Once the device is gone, its state is "unbound".
using Status = std::vector<Field>;

Status read_status(const Panel& panel);
bool is_unbound(const Status& status);

// The driver's dark_reason in words, with the cure. Empty while the panel is lit.
std::string why_dark(const Panel& panel);

}  // namespace vbyone::panel
