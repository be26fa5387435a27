// SPDX-License-Identifier: GPL-2.0-only
#include "trace/report/wording.hpp"

#include <fmt/core.h>

#include <cmath>

namespace vbyone::trace {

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

}  // namespace vbyone::trace
