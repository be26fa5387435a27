// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "datasheet/limits.hpp"
#include "trace/signal.hpp"

namespace vbyone::trace {

using datasheet::Datasheet;
using datasheet::Limit;
using datasheet::PerRule;
using datasheet::Rule;
using datasheet::Source;
using enum datasheet::Rule;

enum class Phase { kPowerOn, kRunning, kPowerOff, kOrder };
enum class Unit { kMs, kUs, kHz, kPercent };
// kNever: a state that must not occur. Its measure is how long it lasted.
enum class Bound { kAtLeast, kAtMost, kNever };

// What a rule means, whatever the panel.
struct RuleInfo {
  Rule rule;
  std::string_view id;
  std::string_view description;
  Phase phase;
  Bound bound;
  Unit unit;
  SignalSet needs_all;
  SignalSet needs_one = 0;
};

const PerRule<RuleInfo>& all_rules();
std::optional<Rule> find_rule(std::string_view id);

std::string_view unit_name(Unit unit);
std::string_view phase_title(Phase phase);

// Replaces a limit, or gives one to a rule that has none. Throws UsageError.
void override_limit(Datasheet& sheet, std::string_view id, double value);

}  // namespace vbyone::trace
