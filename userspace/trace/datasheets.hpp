// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string_view>

#include "trace/rules.hpp"

namespace vbyone::trace {

// The model of a panel that the device tree describes.
inline constexpr std::string_view kGenericModel = "generic";

enum class Source { kDatasheet, kAssumed, kUser };

struct Limit {
  double value = 0;  // in the rule's unit
  std::string_view symbol = {};
  Source source = Source::kDatasheet;
  // The part of `value` that allows for the supply to rise, and the symbol of the rest.
  double rise_ms = 0;
  std::string_view symbol_after_rise = {};
};

// One panel's limits. A rule with no limit does not apply to it.
struct Datasheet {
  std::string_view model;
  PerRule<std::optional<Limit>> limits = {};
  bool zero_duty_allowed = false;
};

// By model name or compatible string, in any letter case. Throws UsageError.
Datasheet find_datasheet(std::string_view model);

// Replaces a limit, or gives one to a rule that has none. Throws UsageError.
void override_limit(Datasheet& sheet, std::string_view id, double value);

}  // namespace vbyone::trace
