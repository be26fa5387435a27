// SPDX-License-Identifier: GPL-2.0-only
#include "trace/report/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace vbyone::trace {
namespace {

// What must happen in a capture for the rule to be put to the test.
std::string_view occasion_for(const RuleInfo& info) {
  switch (info.rule) {
    case kOffOn:
    case kBacklightSupplyOffOn:
    case kBacklightSupplyOn:
      return "a whole cycle of on, off and on";
    case kLocalDimming:
      return "a power-on with local dimming";
    case kPowerToI2c:
    case kI2cClock:
    case kI2cClockLow:
    case kI2cToPowerOff:
      return "an I2C transfer";
    case kLockLossToDark:
      return "a loss of lock";
    case kVddRebound:
      return "a power-off";
    default:
      break;
  }
  if (info.phase == Phase::kPowerOff) return "a power-off";
  return info.phase == Phase::kRunning && info.unit != Unit::kMs ? "the backlight dimmed"
                                                                 : "a power-on";
}

}  // namespace

std::string value_text(double value, Unit unit, bool with_sign) {
  const std::string_view sign = with_sign && value >= 0 ? "+" : "";
  const double size = std::abs(value);
  if (unit == Unit::kMs) {
    if (size >= 1e8) return fmt::format("{}{:.0f} s", sign, value / 1e3);
    if (size >= 1e5) return fmt::format("{}{:.1f} s", sign, value / 1e3);
    return fmt::format("{}{:.3f} ms", sign, value);
  }
  if (unit == Unit::kHz && size >= 1e3) return fmt::format("{}{:.2f} kHz", sign, value / 1e3);
  return fmt::format("{}{:.2f} {}", sign, value, unit_name(unit));
}

std::string limit_text(const RuleResult& result) {
  if (result.info.bound == Bound::kNever) return "never";
  const std::string_view relation = result.info.bound == Bound::kAtLeast ? ">=" : "<=";
  const double value = result.limit.value;
  if (result.info.unit == Unit::kHz && value >= 1e3) {
    return fmt::format("{} {:.10g} kHz", relation, value / 1e3);
  }
  return fmt::format("{} {:.10g} {}", relation, value, unit_name(result.info.unit));
}

std::string duration_text(Time duration) {
  auto value = static_cast<double>(duration);
  for (const std::string_view unit : {"ns", "us", "ms"}) {
    if (value < 999.5) return fmt::format("{:.3g} {}", value, unit);
    value /= 1000;
  }
  return value < 999.5 ? fmt::format("{:.3g} s", value) : fmt::format("{:.0f} s", value);
}

std::string summary_text(const Report& report) {
  return fmt::format("{} broken, {} held, {} not checked", report.count(Verdict::kBroken),
                     report.count(Verdict::kHeld), report.count(Verdict::kNotChecked));
}

std::string_view outcome_text(const Report& report) {
  return report.broken() ? "FAIL" : report.passed() ? "PASS" : "UNDECIDED";
}

std::string rate_text(double hertz) {
  for (const std::string_view prefix : {"", "k", "M"}) {
    if (hertz < 1000) return fmt::format("{:.3g} {}S/s", hertz, prefix);
    hertz /= 1000;
  }
  return fmt::format("{:.3g} GS/s", hertz);
}

std::string next_capture_text(const Report& report) {
  SignalSet signals = 0;
  SignalSet voltages = 0;
  double rate = 0;
  std::set<Gap> gaps;
  std::vector<std::string> parts;
  for (const RuleResult& result : report.rules) {
    gaps.insert(result.gap);
    if (result.gap == Gap::kSignals) signals |= result.missing;
    // No panel has all of these inputs, so they are named only if nothing else is missing.
    if (result.gap == Gap::kVoltages)
      voltages |= result.missing == kPanelInputs ? 0 : result.missing;
    rate = std::max(rate, result.rate_needed_hz);
    if (result.gap != Gap::kDidNotOccur) continue;
    const std::string occasion(occasion_for(result.info));
    if (std::find(parts.begin(), parts.end(), occasion) == parts.end()) parts.push_back(occasion);
  }
  if (voltages == 0 && gaps.contains(Gap::kVoltages)) voltages = kPanelInputs;
  if (signals != 0) parts.push_back(signal_names(signals, " and ") + " too");
  if (voltages != 0) parts.push_back(signal_names(voltages, " and ") + " in volts");
  if (rate > 0) parts.push_back("at " + rate_text(rate) + " or more");
  if (gaps.contains(Gap::kTooClose)) parts.emplace_back("with less noise or more samples");
  if (gaps.contains(Gap::kUnreadable)) parts.emplace_back("again once the warnings are cured");
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : "; ") + part;
  return text;
}

std::string undecided_text(const Report& report) {
  const bool is_generic = report.model == datasheet::model_name(datasheet::Model::kGeneric);
  return fmt::format(
      "no {} of the {} can be decided from {} with {} edges; check the trigger, and capture a "
      "power-on or a power-off, on more channels or at a higher sample rate{}",
      report.count(Verdict::kHeld) == 0 ? "rule" : "interval", report.model,
      signal_names(report.captured, " and "), report.edges,
      is_generic ? ", and give the panel's figures with --limit" : "");
}

std::vector<std::string> wrapped(std::string_view text, std::size_t columns) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    std::size_t end = text.size() <= columns ? text.size() : text.rfind(' ', columns);
    if (end == text.npos) end = std::min(text.find(' '), text.size());
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string warning_text(const Warning& warning) {
  return fmt::format("at {:.3f} s{}: {}", to_seconds(std::min(warning.from, warning.to)),
                     warning.times > 1 ? fmt::format(" ({} times)", warning.times) : "",
                     warning.message);
}

}  // namespace vbyone::trace
