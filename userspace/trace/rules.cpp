// SPDX-License-Identifier: GPL-2.0-only
#include "trace/rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::trace {
namespace {

constexpr double kLargestLimit = 1e9;
constexpr SignalSet kLink = bit(kVideo) | bit(kLockn);

constexpr RuleInfo voltage(Rule rule, std::string_view id, std::string_view description,
                           Bound bound, SignalSet any_of, Unit unit = Unit::kVolts) {
  return {rule, id, description, Phase::kVoltages, bound, unit, 0, any_of};
}

constexpr PerRule<RuleInfo> kRules = {{
    {kOffOn, "off-on", "12 V off to on again", Phase::kPowerOn, Bound::kAtLeast, Unit::kMs,
     bit(kVdd)},
    {kPowerToVideo, "power-to-video", "12 V on to video", Phase::kPowerOn, Bound::kAtLeast,
     Unit::kMs, bit(kVdd) | bit(kVideo)},
    {kPowerToI2c, "power-to-i2c", "12 V on to I2C or WP", Phase::kPowerOn, Bound::kAtLeast,
     Unit::kMs, bit(kVdd), bit(kScl) | bit(kWp)},
    {kBacklightSupplyOffOn, "backlight-supply-off-on", "24 V off to on again", Phase::kPowerOn,
     Bound::kAtLeast, Unit::kMs, bit(kVbl)},
    {kBacklightPowerToPwm, "backlight-power-to-pwm", "24 V on to PWM", Phase::kPowerOn,
     Bound::kAtLeast, Unit::kMs, bit(kVbl) | bit(kPwm)},
    {kPwmToLight, "pwm-to-light", "PWM to BLON", Phase::kPowerOn, Bound::kAtLeast, Unit::kMs,
     bit(kPwm) | bit(kBlon)},
    {kVideoToLight, "video-to-light", "valid video to BLON", Phase::kPowerOn, Bound::kAtLeast,
     Unit::kMs, bit(kBlon), kLink},
    {kPowerToLight, "power-to-light", "12 V on to BLON", Phase::kPowerOn, Bound::kAtLeast,
     Unit::kMs, bit(kVdd) | bit(kBlon)},
    {kBacklightPowerToLight, "backlight-power-to-light", "24 V on to BLON", Phase::kPowerOn,
     Bound::kAtLeast, Unit::kMs, bit(kVbl) | bit(kBlon)},
    {kLocalDimming, "local-dimming", "both supplies on to BLON, with local dimming on",
     Phase::kPowerOn, Bound::kAtLeast, Unit::kMs, bit(kVdd) | bit(kVbl) | bit(kBlon) | bit(kLd)},
    {kLightToDutyChange, "light-to-duty-change", "BLON to the first change of duty",
     Phase::kPowerOn, Bound::kAtLeast, Unit::kMs, bit(kPwm) | bit(kBlon)},

    {kPwmMinFrequency, "pwm-min-frequency", "lowest PWM frequency", Phase::kRunning,
     Bound::kAtLeast, Unit::kHz, bit(kPwm)},
    {kPwmMaxFrequency, "pwm-max-frequency", "highest PWM frequency", Phase::kRunning,
     Bound::kAtMost, Unit::kHz, bit(kPwm)},
    {kPwmMinDuty, "pwm-min-duty", "lowest PWM duty", Phase::kRunning, Bound::kAtLeast,
     Unit::kPercent, bit(kPwm)},
    {kPwmMaxPartialDuty, "pwm-max-partial-duty", "highest PWM duty below 100%", Phase::kRunning,
     Bound::kAtMost, Unit::kPercent, bit(kPwm)},
    {kI2cClock, "i2c-clock", "highest I2C clock", Phase::kRunning, Bound::kAtMost, Unit::kHz,
     bit(kScl)},
    {kI2cClockLow, "i2c-clock-low", "shortest low pulse of the I2C clock", Phase::kRunning,
     Bound::kAtLeast, Unit::kUs, bit(kScl)},
    {kLockLossToDark, "lock-loss-to-dark", "loss of lock to BLON off", Phase::kRunning,
     Bound::kAtMost, Unit::kMs, bit(kLockn) | bit(kBlon)},
    {kPowerWithoutVideo, "power-without-video", "12 V on with no video", Phase::kRunning,
     Bound::kAtMost, Unit::kMs, bit(kVdd) | bit(kVideo)},

    {kBacklightOff, "backlight-off", "BLON off to BLON on again, or to 24 V off", Phase::kPowerOff,
     Bound::kAtLeast, Unit::kMs, bit(kBlon)},
    {kBacklightSupplyOn, "backlight-supply-on", "24 V on to off again", Phase::kPowerOff,
     Bound::kAtLeast, Unit::kMs, bit(kVbl)},
    {kDarkToVideoOff, "dark-to-video-off", "BLON off to video off", Phase::kPowerOff,
     Bound::kAtLeast, Unit::kMs, bit(kVideo) | bit(kBlon)},
    {kVideoOffToPowerOff, "video-off-to-power-off", "video off to 12 V off", Phase::kPowerOff,
     Bound::kAtLeast, Unit::kMs, bit(kVdd) | bit(kVideo)},
    {kDarkToPowerOff, "dark-to-power-off", "BLON off to 12 V off", Phase::kPowerOff,
     Bound::kAtLeast, Unit::kMs, bit(kVdd) | bit(kBlon)},
    {kI2cToPowerOff, "i2c-to-power-off", "last I2C transfer to 12 V off", Phase::kPowerOff,
     Bound::kAtLeast, Unit::kMs, bit(kVdd) | bit(kScl)},

    {kVideoWithoutPower, "video-without-power", "video while 12 V is off", Phase::kOrder,
     Bound::kNever, Unit::kMs, bit(kVdd) | bit(kVideo)},
    {kI2cWithoutPower, "i2c-without-power", "an I2C transfer while 12 V is off", Phase::kOrder,
     Bound::kNever, Unit::kMs, bit(kVdd) | bit(kScl)},
    {kWpWithoutPower, "wp-without-power", "WP high while 12 V is off", Phase::kOrder, Bound::kNever,
     Unit::kMs, bit(kVdd) | bit(kWp)},
    {kLdWithoutPower, "ld-without-power", "local dimming high while 12 V is off", Phase::kOrder,
     Bound::kNever, Unit::kMs, bit(kVdd) | bit(kLd)},
    {kLightWithoutVideo, "light-without-video", "BLON high without valid video", Phase::kOrder,
     Bound::kNever, Unit::kMs, bit(kBlon), kLink},
    {kPwmWithout24v, "pwm-without-24v", "PWM while 24 V is off", Phase::kOrder, Bound::kNever,
     Unit::kMs, bit(kVbl) | bit(kPwm)},
    {kLightWithout24v, "light-without-24v", "BLON high while 24 V is off", Phase::kOrder,
     Bound::kNever, Unit::kMs, bit(kVbl) | bit(kBlon)},
    {kLightWithoutPwm, "light-without-pwm", "BLON high without PWM", Phase::kOrder, Bound::kNever,
     Unit::kMs, bit(kPwm) | bit(kBlon)},

    voltage(kVddMinVoltage, "vdd-min-voltage", "lowest 12 V in use", Bound::kAtLeast, bit(kVdd)),
    voltage(kVddMaxVoltage, "vdd-max-voltage", "highest 12 V", Bound::kAtMost, bit(kVdd)),
    voltage(kVddMinRise, "vdd-min-rise", "shortest rise of 12 V", Bound::kAtLeast, bit(kVdd),
            Unit::kMs),
    voltage(kVddMaxRise, "vdd-max-rise", "longest rise of 12 V", Bound::kAtMost, bit(kVdd),
            Unit::kMs),
    voltage(kVddResidue, "vdd-residue", "what is left of 12 V before it comes on", Bound::kAtMost,
            bit(kVdd)),
    voltage(kVddRebound, "vdd-rebound", "rebound of 12 V as it decays", Bound::kAtMost, bit(kVdd)),
    voltage(kVblMinVoltage, "vbl-min-voltage", "lowest 24 V in use", Bound::kAtLeast, bit(kVbl)),
    voltage(kVblMaxVoltage, "vbl-max-voltage", "highest 24 V", Bound::kAtMost, bit(kVbl)),
    voltage(kVblMinRise, "vbl-min-rise", "shortest rise of 24 V", Bound::kAtLeast, bit(kVbl),
            Unit::kMs),
    voltage(kBlonMinHigh, "blon-min-high", "lowest high level of BLON", Bound::kAtLeast,
            bit(kBlon)),
    voltage(kBlonMaxHigh, "blon-max-high", "highest level of BLON", Bound::kAtMost, bit(kBlon)),
    voltage(kBlonMaxLow, "blon-max-low", "highest low level of BLON", Bound::kAtMost, bit(kBlon)),
    voltage(kPwmMinHigh, "pwm-min-high", "lowest high level of the PWM", Bound::kAtLeast,
            bit(kPwm)),
    voltage(kPwmMaxHigh, "pwm-max-high", "highest level of the PWM", Bound::kAtMost, bit(kPwm)),
    voltage(kPwmMaxLow, "pwm-max-low", "highest low level of the PWM", Bound::kAtMost, bit(kPwm)),
    voltage(kInputMinHigh, "input-min-high", "lowest high level of LD, WP or SCL", Bound::kAtLeast,
            kPanelInputs),
    voltage(kInputMaxHigh, "input-max-high", "highest level of LD, WP or SCL", Bound::kAtMost,
            kPanelInputs),
    voltage(kInputMaxLow, "input-max-low", "highest low level of LD, WP or SCL", Bound::kAtMost,
            kPanelInputs),
}};

constexpr bool indexed_by_rule() {
  for (std::size_t i = 0; i < kRules.size(); ++i) {
    if (kRules[i].rule != i) return false;
  }
  return true;
}
static_assert(indexed_by_rule());

}  // namespace

const PerRule<RuleInfo>& all_rules() { return kRules; }

std::optional<Rule> find_rule(std::string_view id) {
  for (const RuleInfo& info : kRules) {
    if (info.id == id) return info.rule;
  }
  return std::nullopt;
}

std::string_view unit_name(Unit unit) {
  constexpr std::string_view kNames[] = {"ms", "us", "Hz", "%", "V"};
  return kNames[static_cast<int>(unit)];
}

std::string_view phase_title(Phase phase) {
  constexpr std::string_view kTitles[] = {"Power on", "Running", "Power off", "Order", "Voltages"};
  return kTitles[static_cast<int>(phase)];
}

void override_limit(Datasheet& sheet, std::string_view id, double value) {
  const std::optional<Rule> rule = find_rule(id);
  if (!rule || all_rules()[*rule].bound == Bound::kNever) {
    std::string known;
    for (const RuleInfo& info : all_rules()) {
      if (info.bound != Bound::kNever) add_to_list(known, info.id);
    }
    throw UsageError(fmt::format("no limit is called '{}'; use one of {}", printable(id), known));
  }
  const RuleInfo& info = all_rules()[*rule];
  const double least = info.unit == Unit::kHz ? 10 : 0;
  const double most = info.unit == Unit::kPercent ? 100 : kLargestLimit;
  if (!(value >= least && value <= most)) {
    throw UsageError(fmt::format("the limit of {} must be from {} to {:.0f} {}", id, least, most,
                                 unit_name(info.unit)));
  }
  std::optional<Limit>& limit = sheet.limits[*rule];
  limit = Limit{value, limit ? limit->symbol : "", Source::kUser};
  // Only a panel with a converter has these times.
  if (*rule == kBacklightPowerToPwm || *rule == kPwmToLight) datasheet::add_converter_order(sheet);
}

void add_chains(Datasheet& sheet) {
  for (const Chain& chain : kChains) {
    const std::optional<Limit>& first = sheet.limits[chain.first];
    const std::optional<Limit>& second = sheet.limits[chain.second];
    if (!first || !second || sheet.limits[chain.whole]) continue;
    sheet.limits[chain.whole] = {first->value + second->value, "",
                                 std::max(first->source, second->source), first->rise_ms};
  }
}

}  // namespace vbyone::trace
