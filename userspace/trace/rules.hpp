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

enum class Phase { kPowerOn, kRunning, kPowerOff, kOrder, kVoltages };
enum class Unit { kMs, kUs, kHz, kPercent, kVolts };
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

// Two waits in a row bound their outer ends, even if the edge between them was not seen.
struct Chain {
  Rule whole, first, second;
};
inline constexpr Chain kChains[] = {{kPowerToLight, kPowerToVideo, kVideoToLight},
                                    {kBacklightPowerToLight, kBacklightPowerToPwm, kPwmToLight},
                                    {kDarkToPowerOff, kDarkToVideoOff, kVideoOffToPowerOff}};

const PerRule<RuleInfo>& all_rules();
std::optional<Rule> find_rule(std::string_view id);

std::string_view unit_name(Unit unit);
std::string_view phase_title(Phase phase);

// Replaces a limit, or gives one to a rule that has none. Throws UsageError.
void override_limit(Datasheet& sheet, std::string_view id, double value);

// Gives each chain that has no limit of its own the sum of its two.
void add_chains(Datasheet& sheet);

}  // namespace vbyone::trace
