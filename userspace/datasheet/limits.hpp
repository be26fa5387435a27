// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string_view>

#include "datasheet/model.hpp"
#include "datasheet/rule.hpp"

namespace vbyone::datasheet {

enum class Source { kDatasheet, kAssumed, kUser };

struct Limit {
  double value = 0;  // in the rule's unit
  std::string_view symbol = {};
  Source source = Source::kDatasheet;
  // The part of `value` that allows for the supply to rise, and the symbol of the rest.
  double rise_ms = 0;
  std::string_view symbol_after_rise = {};
  // The datasheet allows a miss on this condition, which no capture shows.
  std::string_view unless = {};
};

// One panel's limits. A rule with no limit does not apply to it.
struct Datasheet {
  std::string_view model;
  PerRule<std::optional<Limit>> limits = {};
  bool zero_duty_allowed = false;
};

// By model name or compatible string, in any letter case. Throws UsageError.
Datasheet find_datasheet(std::string_view name);

// Adds the rules on the order of 24 V, PWM and BLON.
void add_converter_order(Datasheet& sheet);

}  // namespace vbyone::datasheet
